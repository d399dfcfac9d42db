package polder.scenario.layers;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.locationtech.jts.geom.Geometry;
import polder.scenario.geo.Pixels;

/** An image and the projective map that takes a position to its pixels. */
public final class Drape {
  public final Pixels pixels;

  /**
   * Three rows of three: from metres east and north of the tree's corner, and 1, to u·w, v·w and w.
   */
  public final double[] toImage = new double[9];

  private final TreeGrid grid;

  Drape(Pixels pixels, Geometry outline, TreeGrid grid) {
    this.pixels = pixels;
    this.grid = grid;
    double[][] corners =
        Arrays.stream(outline.getCoordinates())
            .map(c -> new double[] {c.x - grid.west(), c.y - grid.south(), 1})
            .toArray(double[][]::new);
    // u is a ratio of distances to two lines: the left edge, and the horizon where opposite edges
    // meet.
    double[] left = cross(corners[0], corners[3]);
    double[] top = cross(corners[0], corners[1]);
    double[] horizon =
        cross(
            cross(left, cross(corners[1], corners[2])), cross(top, cross(corners[3], corners[2])));
    for (int i = 0; i < 3; i++) {
      toImage[i] = left[i] / dot(left, corners[2]);
      toImage[3 + i] = top[i] / dot(top, corners[2]);
      toImage[6 + i] = horizon[i] / dot(horizon, corners[2]);
    }
  }

  private static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  /** Interpolates something read from each pixel's word. Zero outside the image. */
  double sample(double x, double y, IntToDoubleFunction value) {
    double east = x - grid.west();
    double north = y - grid.south();
    double w = toImage[6] * east + toImage[7] * north + toImage[8];
    double u = (toImage[0] * east + toImage[1] * north + toImage[2]) / w;
    double v = (toImage[3] * east + toImage[4] * north + toImage[5]) / w;
    if (!(u >= 0 && u <= 1 && v >= 0 && v <= 1)) {
      return 0;
    }
    u = Math.max(0, u * pixels.width - 0.5);
    v = Math.max(0, v * pixels.height - 0.5);
    double sum = 0;
    for (int corner = 0; corner < 4; corner++) {
      int column = Math.min(pixels.width - 1, (int) u + (corner & 1));
      int row = Math.min(pixels.height - 1, (int) v + (corner >> 1));
      double weight = ((corner & 1) == 0 ? 1 - u % 1 : u % 1) * (corner < 2 ? 1 - v % 1 : v % 1);
      sum += weight * value.applyAsDouble(pixels.words[row * pixels.width + column]);
    }
    return sum;
  }
}
