package polder.flood.curve.internal;

import java.util.regex.Pattern;

/** Knows the words and numbers that gauges and spreadsheets write where they have no value. */
final class Gaps {
  private static final Pattern WORD =
      Pattern.compile(
          "(?i)|[-–—?.*]{1,3}|#?n[./]?[ab]\\.?|nan|null|none|n\\.?v\\.?t\\.?|missing|no ?data|hiaat");
  private static final Pattern BAD_QUALITY =
      Pattern.compile(
          "(?i)99|.*\\b(hiaat\\w*|ontbre\\w+|afgekeurd|onbetrouwbaar|missing|rejected|invalid|bad"
              + "|unreliable)\\b.*");
  private static final Pattern CODE =
      Pattern.compile(
          "-(9{2,}\\.(0|9+)|9\\.9{2,}|[78]{3,}\\.0|3276[78]\\.0)|9{3,}\\.(0|9+)|99\\.9+|32767\\.0|65535\\.0");

  /** No level or discharge is this large in any unit, and 999999999 and 1e30 are beyond it. */
  private static final double HUGE = 99_999_998;

  private Gaps() {}

  static boolean isWord(String cell) {
    return WORD.matcher(cell).matches();
  }

  /** Rijkswaterstaat's quality code for a gap is 99. */
  static boolean isBadQuality(String cell) {
    return BAD_QUALITY.matcher(cell).matches();
  }

  private static boolean couldBeCode(double value, Unit unit) {
    // Tides pass -99 cm every day, and a discharge may well peak at 999.
    boolean ordinary =
        unit.quantity() == Quantity.LEVEL
            ? Math.abs(value) < 100 && unit.toStandard(1) < 0.1
            : value > 0 && value < 1000;
    return Math.abs(value) == 9_999_999
        || (!ordinary && CODE.matcher(Double.toString(value)).matches());
  }

  /**
   * Replaces codes such as -999 by NaN. One that the values beside it lead up to is a measurement,
   * as 999 cm is on a river.
   */
  static void blankCodes(double[] values, Unit unit) {
    boolean[] suspect = new boolean[values.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.abs(values[i]) > HUGE ? Double.NaN : values[i];
      suspect[i] = couldBeCode(values[i], unit);
    }
    boolean[] reached = new boolean[values.length];
    for (int way = -1; way <= 1; way += 2) {
      double beside = Double.NaN;
      for (int i = way > 0 ? 0 : values.length - 1; i >= 0 && i < values.length; i += way) {
        reached[i] |= Math.abs(values[i] - beside) < Math.abs(values[i]) / 3;
        beside = suspect[i] || Double.isNaN(values[i]) ? beside : values[i];
      }
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = suspect[i] && !reached[i] ? Double.NaN : values[i];
    }
  }
}
