package polder.cloud.las;

import java.util.Map;

/** The units of length that GeoTIFF keys name by their EPSG code. */
final class LengthUnits {
  static final double FOOT = 0.3048;
  static final double US_SURVEY_FOOT = 1200.0 / 3937;

  private static final Map<Integer, Double> METRES =
      Map.of(9001, 1.0, 9002, FOOT, 9003, US_SURVEY_FOOT, 1025, 0.001, 1033, 0.01, 9036, 1000.0);

  private LengthUnits() {}

  /** Metres in the unit with this code, or 0. */
  static double metresIn(int code) {
    return METRES.getOrDefault(code, 0.0);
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
