package polder.scenario.layers;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The point of one triangle that lies nearest to a position. */
final class Nearest {
  /**
   * Of two triangles that are equally near within this many metres, the first counts, on the GPU as
   * here.
   */
  static final double TIE = 1e-4;

  /** Zero inside the triangle. */
  final double distance;

  private final PreparedLayer layer;
  private final int triangle;
  private final double[] weights = new double[3];

  Nearest(PreparedLayer layer, int triangle, double x, double y) {
    this.layer = layer;
    this.triangle = triangle;
    Mesh mesh = layer.tree.mesh;
    for (int i = 0; i < 3; i++) {
      int a = (i + 1) % 3;
      int b = (i + 2) % 3;
      weights[i] =
          (mesh.x(triangle, a) - x) * (mesh.y(triangle, b) - y)
              - (mesh.y(triangle, a) - y) * (mesh.x(triangle, b) - x);
    }
    double area = weights[0] + weights[1] + weights[2];
    if (area != 0
        && !onLine()
        && weights[0] * area >= 0
        && weights[1] * area >= 0
        && weights[2] * area >= 0) {
      Arrays.setAll(weights, i -> weights[i] / area);
      distance = 0;
    } else {
      distance = Math.max(2 * TIE, toOutline(mesh, x, y));
    }
  }

  private double toOutline(Mesh mesh, double x, double y) {
    double least = Double.POSITIVE_INFINITY;
    for (int a = 0; a < 3; a++) {
      int b = (a + 1) % 3;
      double fromX = x - mesh.x(triangle, a);
      double fromY = y - mesh.y(triangle, a);
      double alongX = mesh.x(triangle, b) - mesh.x(triangle, a);
      double alongY = mesh.y(triangle, b) - mesh.y(triangle, a);
      double share =
          Math.max(
              0,
              Math.min(
                  1,
                  (fromX * alongX + fromY * alongY)
                      / Math.max(1e-12, alongX * alongX + alongY * alongY)));
      double offX = fromX - share * alongX;
      double offY = fromY - share * alongY;
      if (offX * offX + offY * offY < least) {
        least = offX * offX + offY * offY;
        weights[a] = 1 - share;
        weights[b] = share;
        weights[(a + 2) % 3] = 0;
      }
    }
    return Math.sqrt(least);
  }

  /** Whether the triangle is a piece of a line. */
  boolean onLine() {
    return layer.tree.mesh.triangles[3 * triangle + 1]
        == layer.tree.mesh.triangles[3 * triangle + 2];
  }

  /** The corners' float, interpolated. */
  double value() {
    return blend(layer::value);
  }

  /** Something read from the corners' surface, interpolated. */
  double surface(IntToDoubleFunction part) {
    return blend(corner -> part.applyAsDouble(layer.corners[4 * corner + 3]));
  }

  private double blend(IntToDoubleFunction atCorner) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      sum += weights[i] * atCorner.applyAsDouble(layer.tree.mesh.triangles[3 * triangle + i]);
    }
    return sum;
  }
}
