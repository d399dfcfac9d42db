package polder.cloud.las;

import java.util.Map;

/** The units of length that GeoTIFF keys name by their EPSG code. */
final class LengthUnits {
  static final double FOOT = 0.3048;
  static final double US_SURVEY_FOOT = 1200.0 / 3937;

  private static final double BRITISH_FOOT_OF_1936 = 0.3048007491;

  private static final Map<Integer, Double> METRES =
      Map.of(
          9001,
          1.0,
          9002,
          FOOT,
          9003,
          US_SURVEY_FOOT,
          1025,
          0.001,
          1033,
          0.01,
          9036,
          1000.0,
          9095,
          BRITISH_FOOT_OF_1936,
          9005,
          0.3047972654,
          9014,
          1.8288,
          9096,
          0.9144);

  private LengthUnits() {}

  /** Metres in the unit with this code, or 0. */
  static double metresIn(int code) {
    return METRES.getOrDefault(code, 0.0);
  }

  /**
   * Metres in the unit of the vertical system with this EPSG code, or 0 for what is no such code.
   * GeoTIFF 1.0 numbered ellipsoids and datums from 5001, which tell no unit.
   */
  static double metresInVerticalSystem(int code) {
    return switch (code) {
      case 5614, 6130, 6131, 6132, 8050, 8051, 8228, 8897 -> FOOT;
      case 5702, 6358, 6359, 6360, 8052, 8053 -> US_SURVEY_FOOT;
      case 5754 -> BRITISH_FOOT_OF_1936;
      default ->
          code < 3855 || code >= GeoKeys.USER_DEFINED || (code > 5000 && code < 5193) ? 0 : 1;
    };
  }

  /** The code of the unit that is so many metres long, or 0. */
  static int codeOf(double metres) {
    return METRES.entrySet().stream()
        .filter(unit -> Math.abs(metres / unit.getValue() - 1) < 1e-8)
        .mapToInt(Map.Entry::getKey)
        .findFirst()
        .orElse(0);
  }

  /** As well-known text names it. */
  static String nameOf(double metres) {
    return switch (codeOf(metres)) {
      case 9001 -> "metre";
      case 9002 -> "foot";
      case 9003 -> "US survey foot";
      default -> "unit";
    };
  }
}
