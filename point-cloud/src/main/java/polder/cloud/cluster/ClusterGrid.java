package polder.cloud.cluster;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.lod.View;

/**
 * Lays the cells over a box or a camera's frustum, in metres. A position first goes through an
 * affine map. With perspective, its x and y are then divided by its depth, and the bits of that
 * float, which are close to its logarithm, give the level.
 */
public final class ClusterGrid {
  /** Positions are held to this many bits of a cell, so that sums are exact in any order. */
  public static final int FRACTION_BITS = 14;

  static final int ONE = 1 << FRACTION_BITS;

  public final Clustering settings;

  /** Whether every point belongs to it, even one that rounding puts just outside. */
  public final boolean closed;

  /** With perspective, the bits of the nearest depth; else 0. */
  public final int nearBits;

  /** With perspective, the levels for each step of those bits. */
  public final float levelsPerBit;

  private final Xyz origin;
  private final List<Xyz> rows;
  private final Xyz shift;
  private final UnaryOperator<Xyz> back;

  private ClusterGrid(
      Clustering settings,
      Xyz origin,
      List<Xyz> rows,
      Xyz shift,
      int nearBits,
      float levelsPerBit,
      boolean closed,
      UnaryOperator<Xyz> back) {
    this.settings = settings;
    this.origin = origin;
    this.rows = rows;
    this.shift = shift;
    this.nearBits = nearBits;
    this.levelsPerBit = levelsPerBit;
    this.closed = closed;
    this.back = back;
  }

  /** Over the bounding box. Along a side of no length, the points lie in the middle of a cell. */
  public static ClusterGrid over(Box box, Clustering settings) {
    Xyz cell = Xyz.of(axis -> box.size().get(axis) / settings.side(axis));
    Xyz scale = Xyz.of(axis -> cell.get(axis) > 0 ? 1 / cell.get(axis) : 0);
    return new ClusterGrid(
        settings,
        box.min(),
        List.of(new Xyz(scale.x(), 0, 0), new Xyz(0, scale.y(), 0), new Xyz(0, 0, scale.z())),
        Xyz.of(axis -> cell.get(axis) > 0 ? 0 : 0.5),
        0,
        0,
        true,
        place -> box.min().plus(place.times(cell)));
  }

  /**
   * Over as much of a box as a view sees. With perspective, cells grow with their distance in all
   * three directions.
   */
  public static ClusterGrid inView(View view, Box box, Clustering settings) {
    double far =
        view.slab() > 0
            ? view.slab()
            : Math.max(
                view.perspective() ? 1e-3 : -Double.MAX_VALUE,
                view.farDepth(box) + 1e-4 * box.size().length());
    double near =
        view.slab() > 0
            ? 0
            : Math.min(
                far - 1e-6,
                Math.max(
                    view.nearDepth(box) - 1e-4 * box.size().length(),
                    view.perspective() ? nearest(view, box, far) : -Double.MAX_VALUE));
    double across = (double) settings.columns() / view.width();
    double down = (double) settings.rows() / view.height();
    Xyz x = view.right().times(view.focalX() * across);
    Xyz y = view.up().times(-view.focalY() * down);
    Xyz stretch = new Xyz(1, 1, view.stretch());
    if (!view.perspective()) {
      double deep = settings.levels() / (far - near);
      return new ClusterGrid(
          settings,
          view.eye(),
          Stream.of(x, y, view.forward().times(deep)).map(stretch::times).toList(),
          new Xyz(view.centreX() * across, view.centreY() * down, -near * deep),
          0,
          0,
          false,
          place -> view.unproject(place.x() / across, place.y() / down, near + place.z() / deep));
    }
    int nearBits = Float.floatToIntBits((float) near);
    float perBit = settings.levels() / (Float.floatToIntBits((float) far) - nearBits + 1f);
    return new ClusterGrid(
        settings,
        view.eye(),
        Stream.of(
                x.plus(view.forward().times(view.centreX() * across)),
                y.plus(view.forward().times(view.centreY() * down)),
                view.forward())
            .map(stretch::times)
            .toList(),
        Xyz.ZERO,
        nearBits,
        perBit,
        false,
        place ->
            view.unproject(
                place.x() / across,
                place.y() / down,
                Float.intBitsToFloat(nearBits + (int) (place.z() / perBit))));
  }

  /** No level is spent on the air between the eye and the cloud. */
  private static double nearest(View view, Box box, double far) {
    return Math.max(far * 1e-4, view.pixelSize(box) * Math.max(view.focalX(), view.focalY()));
  }

  /** The affine map for a chunk's coordinates: three rows, each of three factors and a term. */
  public float[] map(PointChunk chunk, Xyz metresPerUnit) {
    float[] map = new float[12];
    Xyz offset = chunk.origin.times(metresPerUnit).minus(origin);
    for (int row = 0; row < 3; row++) {
      for (int axis = 0; axis < 3; axis++) {
        map[4 * row + axis] = (float) (rows.get(row).get(axis) * metresPerUnit.get(axis));
      }
      map[4 * row + 3] = (float) (rows.get(row).dot(offset) + shift.get(row));
    }
    return map;
  }

  /** The position of a place that is given in cell widths from a cell's lowest corner. */
  Xyz position(int cell, Xyz within) {
    return back.apply(Xyz.of(axis -> within.get(axis) + index(cell, axis)));
  }

  /** A cell's column, row or level. */
  int index(int cell, int axis) {
    return cell
        / (axis == 0 ? 1 : axis == 1 ? settings.columns() : settings.columns() * settings.rows())
        % settings.side(axis);
  }

  /** The longer of a cell's sides along the first two axes, which face the viewer or the sky. */
  double width(int cell) {
    Xyz corner = position(cell, new Xyz(0, 0, 0.5));
    return Math.max(
        position(cell, new Xyz(1, 0, 0.5)).minus(corner).length(),
        position(cell, new Xyz(0, 1, 0.5)).minus(corner).length());
  }
}
