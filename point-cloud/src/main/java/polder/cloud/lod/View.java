package polder.cloud.lod;

import polder.cloud.Box;
import polder.cloud.Xyz;

/**
 * How positions fall on the pixels of a picture, which count from its top left corner.
 *
 * @param focalX with focalY: pixels for each metre, at one metre's depth if there is perspective
 * @param centreX with centreY, the pixel that lies straight ahead
 * @param stretch the vertical exaggeration: heights above the eye are multiplied by it before the
 *     three directions apply
 * @param slab without perspective, only what lies between the eye and this depth is seen; 0 for no
 *     such limit
 */
public record View(
    Xyz eye,
    Xyz right,
    Xyz up,
    Xyz forward,
    double focalX,
    double focalY,
    double centreX,
    double centreY,
    boolean perspective,
    int width,
    int height,
    double stretch,
    double slab) {
  /** True to scale, and with no limit to its depth. */
  public View(
      Xyz eye,
      Xyz right,
      Xyz up,
      Xyz forward,
      double focalX,
      double focalY,
      double centreX,
      double centreY,
      boolean perspective,
      int width,
      int height) {
    this(
        eye,
        right,
        up,
        forward,
        focalX,
        focalY,
        centreX,
        centreY,
        perspective,
        width,
        height,
        1,
        0);
  }

  /**
   * Straight down and north up, without perspective, so that the box's footprint fills the picture.
   */
  public static View top(Box box, int width, int height) {
    return new View(
        new Xyz(box.centre().x(), box.centre().y(), box.max().z()),
        new Xyz(1, 0, 0),
        new Xyz(0, 1, 0),
        new Xyz(0, 0, -1),
        width / box.size().x(),
        height / box.size().y(),
        width / 2.0,
        height / 2.0,
        false,
        width,
        height);
  }

  /** The same picture on another number of pixels. */
  public View resized(int newWidth, int newHeight) {
    return new View(
        eye,
        right,
        up,
        forward,
        focalX * newWidth / width,
        focalY * newHeight / height,
        centreX * newWidth / width,
        centreY * newHeight / height,
        perspective,
        newWidth,
        newHeight,
        stretch,
        slab);
  }

  /** A rectangle of the picture, which may stick out of it. */
  public View part(int left, int top, int newWidth, int newHeight) {
    return new View(
        eye,
        right,
        up,
        forward,
        focalX,
        focalY,
        centreX - left,
        centreY - top,
        perspective,
        newWidth,
        newHeight,
        stretch,
        slab);
  }

  /** With heights exaggerated. What lies at {@code level} keeps its place in the picture. */
  public View stretched(double factor, double level) {
    return new View(
        new Xyz(eye.x(), eye.y(), level + (eye.z() - level) / factor),
        right,
        up,
        forward,
        focalX,
        focalY,
        centreX,
        centreY,
        perspective,
        width,
        height,
        stretch * factor,
        slab);
  }

  /** The way from the eye to a position, exaggerated. */
  public Xyz fromEye(Xyz position) {
    return position.minus(eye).times(new Xyz(1, 1, stretch));
  }

  private Box fromEye(Box box) {
    return new Box(fromEye(box.min()), fromEye(box.max()));
  }

  /** A position's pixel in x and y, and its depth in z. */
  public Xyz project(Xyz position) {
    Xyz offset = fromEye(position);
    double depth = offset.dot(forward);
    double divisor = perspective ? depth : 1;
    return new Xyz(
        centreX + focalX * offset.dot(right) / divisor,
        centreY - focalY * offset.dot(up) / divisor,
        depth);
  }

  /** The position at a depth behind a pixel. */
  public Xyz unproject(double x, double y, double depth) {
    double reach = perspective ? depth : 1;
    return forward
        .times(depth)
        .plus(right.times((x - centreX) / focalX * reach))
        .plus(up.times((centreY - y) / focalY * reach))
        .over(new Xyz(1, 1, stretch))
        .plus(eye);
  }

  /**
   * Where the ray through a pixel comes down to a height, or its point at {@code maxDepth} if not
   * before.
   */
  public Xyz onLevel(double x, double y, double level, double maxDepth) {
    double start = unproject(x, y, 0).z();
    double depth = (level - start) / (unproject(x, y, 1).z() - start);
    return unproject(x, y, depth > 0 && depth < maxDepth ? depth : maxDepth);
  }

  /** False only if none of the box can be in the picture. */
  public boolean sees(Box box) {
    Xyz centre = fromEye(box.centre());
    Xyz half = fromEye(box).size().times(0.5);
    for (int side = 0; side < 4; side++) {
      double reach =
          side < 2
              ? (side == 0 ? centreX : width - centreX) / focalX
              : (side == 3 ? centreY : height - centreY) / focalY;
      Xyz inward =
          (side < 2 ? right : up)
              .times(side % 2 == 0 ? 1 : -1)
              .plus(forward.times(perspective ? reach : 0));
      if (centre.dot(inward) + reachAlong(inward, half) + (perspective ? 0 : reach) < 0) {
        return false;
      }
    }
    return slab > 0
        ? farDepth(box) > 0 && nearDepth(box) < slab
        : !perspective || farDepth(box) > 0;
  }

  public double nearDepth(Box box) {
    return fromEye(box.centre()).dot(forward) - reachAlong(forward, fromEye(box).size().times(0.5));
  }

  public double farDepth(Box box) {
    return fromEye(box.centre()).dot(forward) + reachAlong(forward, fromEye(box).size().times(0.5));
  }

  private static double reachAlong(Xyz direction, Xyz half) {
    return Math.abs(direction.x()) * half.x()
        + Math.abs(direction.y()) * half.y()
        + Math.abs(direction.z()) * half.z();
  }

  /** The size in metres of a pixel at the nearest part of a box. */
  public double pixelSize(Box box) {
    if (!perspective) {
      return 1 / Math.max(focalX, focalY);
    }
    // Depth is what sizes a pixel. Nothing is seen before the steepest ray has come down to the
    // box, and beside the eye, where depth is no guide, distance takes over.
    double steepest = -forward.z() + up.z() * (height - centreY) / focalY;
    double above = steepest > 0 ? -fromEye(box.max()).z() / steepest : 0;
    return Math.max(
            Math.max(1e-9, above),
            Math.max(nearDepth(box), 0.75 * fromEye(box).distanceTo(Xyz.ZERO)))
        / Math.max(focalX, focalY);
  }

  /** The sine of the steepest angle at which the eye looks down, or up, on a box. */
  double steepness(Box box) {
    double height =
        stretch * Math.max(Math.abs(eye.z() - box.min().z()), Math.abs(eye.z() - box.max().z()));
    return perspective
        ? Math.min(1, height / Math.max(1e-9, fromEye(box).distanceTo(Xyz.ZERO)))
        : Math.abs(forward.z());
  }
}
