package polder.cloud.lod;

import java.util.stream.IntStream;
import polder.cloud.Box;
import polder.cloud.Xyz;

/**
 * A perspective camera that looks at a target from a distance, and never rolls.
 *
 * @param heading the direction of view, in degrees clockwise from north
 * @param tilt degrees below the horizon: 90 looks straight down
 */
public record Camera(Xyz target, double distance, double heading, double tilt) {
  /** From the bottom of the picture to the top, in degrees. */
  public static final double FIELD_OF_VIEW = 45;

  private static final double MIN_TILT = -20;
  private static final double MIN_DISTANCE = 0.05;
  private static final double MAX_DISTANCE = 1e12;

  /** About as close as it can be while a picture of that width over height holds all of the box. */
  public static Camera fitting(Box box, double heading, double tilt, double aspect) {
    var camera = new Camera(box.centre(), 1, heading, tilt);
    double slope = 0.96 * Math.tan(Math.toRadians(FIELD_OF_VIEW / 2));
    double distance = 1;
    for (int corner = 0; corner < 8; corner++) {
      Xyz seen = camera.toCamera(box.corner(corner).minus(box.centre()));
      distance =
          Math.max(
              distance,
              Math.max(Math.abs(seen.x()) / aspect, Math.abs(seen.y())) / slope - seen.z());
    }
    // Perspective makes the near side larger, so the box is centred in the picture and fitted
    // again.
    camera = new Camera(box.centre(), distance, heading, tilt);
    for (int round = 0; round < 4; round++) {
      View view = camera.view((int) Math.ceil(1000 * aspect), 1000);
      Box seen =
          IntStream.range(0, 8)
              .mapToObj(box::corner)
              .map(view::project)
              .map(pixel -> new Box(pixel, pixel))
              .reduce(Box::union)
              .orElseThrow();
      double fill =
          Math.max(seen.size().x() / view.width(), seen.size().y() / view.height()) / 0.96;
      camera =
          new Camera(
              view.unproject(seen.centre().x(), seen.centre().y(), camera.distance),
              Math.max(1, camera.distance * (1 + fill) / 2),
              heading,
              tilt);
    }
    return camera;
  }

  public Xyz right() {
    return new Xyz(Math.cos(Math.toRadians(heading)), -Math.sin(Math.toRadians(heading)), 0);
  }

  public Xyz up() {
    return direction(tilt - 90);
  }

  public Xyz forward() {
    return direction(tilt);
  }

  private Xyz direction(double belowHorizon) {
    double level = Math.cos(Math.toRadians(belowHorizon));
    return new Xyz(
        level * Math.sin(Math.toRadians(heading)),
        level * Math.cos(Math.toRadians(heading)),
        -Math.sin(Math.toRadians(belowHorizon)));
  }

  public Xyz eye() {
    return target.minus(forward().times(distance));
  }

  private Xyz toCamera(Xyz offset) {
    return new Xyz(offset.dot(right()), offset.dot(up()), offset.dot(forward()));
  }

  /** Turned about a point, which keeps its place in the picture. */
  public Camera orbited(Xyz pivot, double turn, double tip) {
    Xyz seen = toCamera(target.minus(pivot));
    var turned =
        new Camera(
            pivot, distance, (heading + turn) % 360, Math.max(MIN_TILT, Math.min(90, tilt + tip)));
    return turned.moved(
        turned
            .right()
            .times(seen.x())
            .plus(turned.up().times(seen.y()))
            .plus(turned.forward().times(seen.z())));
  }

  public Camera moved(Xyz offset) {
    return new Camera(target.plus(offset), distance, heading, tilt);
  }

  /**
   * With its distance from a point multiplied by {@code factor}. The point keeps its place in the
   * picture.
   */
  public Camera zoomed(Xyz point, double factor) {
    double limited = Math.max(MIN_DISTANCE, Math.min(MAX_DISTANCE, distance * factor)) / distance;
    return new Camera(
        point.plus(target.minus(point).times(limited)), distance * limited, heading, tilt);
  }

  /** Part of the way, from 0 to 1, to another camera, turning the short way round. */
  public Camera towards(Camera other, double share) {
    return new Camera(
        target.plus(other.target.minus(target).times(share)),
        distance * Math.pow(other.distance / distance, share),
        heading + share * Math.IEEEremainder(other.heading - heading, 360),
        tilt + share * (other.tilt - tilt));
  }

  public View view(int width, int height) {
    double focal = height / 2.0 / Math.tan(Math.toRadians(FIELD_OF_VIEW / 2));
    return new View(
        eye(),
        right(),
        up(),
        forward(),
        focal,
        focal,
        width / 2.0,
        height / 2.0,
        true,
        width,
        height);
  }
}
