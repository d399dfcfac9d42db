package polder.cloud.foreign;

import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.Set;

/**
 * Tells the heights that stand for "no data" in a text cloud, which cannot declare one as a raster
 * does. A customary value such as -9999 is a real height only if other heights come near it.
 */
final class MissingHeights {
  /** Beyond any height: the limits of a float, which AHN and others use. */
  private static final double HUGE = 1e18;

  private static final Set<Double> CUSTOMARY =
      Set.of(
          -999.0,
          -999.9,
          -999.99,
          -999.999,
          -9999.0,
          -9999.9,
          -9999.99,
          -9999.999,
          -99999.0,
          -999999.0,
          -9999999.0,
          9999.0,
          99999.0,
          999999.0,
          -32768.0,
          -32767.0,
          32767.0,
          65535.0,
          -2147483648.0,
          -2147483647.0,
          2147483647.0,
          4294967295.0);

  /** As a share of the customary value. */
  private static final double NEAR = 0.05;

  private final Set<Double> real = new HashSet<>();
  private final Set<Double> skipped = new HashSet<>();
  private final DoubleSummaryStatistics others = new DoubleSummaryStatistics();

  static boolean isCustomary(double height) {
    return !(Math.abs(height) < HUGE) || (Math.abs(height) >= 999 && CUSTOMARY.contains(height));
  }

  /** Call it for every height of the file, as it is written. */
  boolean skips(double height) {
    if (!isCustomary(height)) {
      others.accept(height);
      return false;
    }
    if (CUSTOMARY.contains(height)) {
      skipped.add(height);
    }
    return !real.contains(height);
  }

  /** Whether some that it skipped have proved real, so that the file must be read again. */
  boolean reconsider() {
    return real.addAll(
        skipped.stream()
            .filter(
                height ->
                    height + NEAR * Math.abs(height) >= others.getMin()
                        && height - NEAR * Math.abs(height) <= others.getMax())
            .toList());
  }
}
