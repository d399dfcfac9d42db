package polder.bench.internal.flood;

import java.io.IOException;
import java.nio.file.Path;
import polder.scenario.geo.RasterFile;

/**
 * How two maps of depth on one grid differ, over the pixels that either wets.
 *
 * @param rms in metres; not a number if both are dry
 * @param wetInBoth the share of those pixels that both wet
 */
public record DepthDifference(double rms, double wetInBoth, int pixels) {
  /** Metres. A thinner film would add pixels with next to no difference, and lower the RMS. */
  private static final double WET = 0.01;

  static DepthDifference between(Path one, Path other) throws IOException {
    try (RasterFile first = RasterFile.open(one);
        RasterFile second = RasterFile.open(other)) {
      if (first.width() != second.width()
          || first.height() != second.height()
          || !first.outline().equalsExact(second.outline(), 1e-3)) {
        throw new IOException(one + " and " + other + " are not on the same grid.");
      }
      return between(first.rows(0, first.height()), second.rows(0, second.height()));
    }
  }

  /** No data is dry. */
  public static DepthDifference between(float[] one, float[] other) {
    double squares = 0;
    int either = 0;
    int both = 0;
    for (int i = 0; i < one.length; i++) {
      double first = Float.isNaN(one[i]) ? 0 : one[i];
      double second = Float.isNaN(other[i]) ? 0 : other[i];
      if (Math.max(first, second) > WET) {
        squares += (first - second) * (first - second);
        either++;
        both += Math.min(first, second) > WET ? 1 : 0;
      }
    }
    return new DepthDifference(Math.sqrt(squares / either), (double) both / either, either);
  }
}
