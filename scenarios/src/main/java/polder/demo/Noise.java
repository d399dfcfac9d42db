package polder.demo;

/**
 * Seeded randomness that depends on position alone, so that any part of the landscape can be made
 * on its own.
 */
final class Noise {
  private static final long SEED = 1953;

  private Noise() {}

  /** From 0 up to 1. */
  static double at(long x, long y, int salt) {
    long bits =
        (x * 0x9E37_79B9_7F4A_7C15L)
            ^ (y * 0xC2B2_AE3D_27D4_EB4FL)
            ^ ((SEED + salt) * 0x1656_67B1_9E37_79F9L);
    bits = (bits ^ (bits >>> 31)) * 0xBF58_476D_1CE4_E5B9L;
    bits = (bits ^ (bits >>> 29)) * 0x94D0_49BB_1331_11EBL;
    return (bits >>> 11) * 0x1p-53;
  }

  /** Rolls between -1 and 1, over distances of about {@code size}. */
  static double smooth(double x, double y, double size, int salt) {
    long column = (long) Math.floor(x / size);
    long row = (long) Math.floor(y / size);
    double u = ease(x / size - column);
    double v = ease(y / size - row);
    double south = at(column, row, salt) * (1 - u) + at(column + 1, row, salt) * u;
    double north = at(column, row + 1, salt) * (1 - u) + at(column + 1, row + 1, salt) * u;
    return 2 * (south * (1 - v) + north * v) - 1;
  }

  /** From 0 to 1 along an S-curve, and level outside that range. */
  static double ease(double share) {
    double t = share < 0 ? 0 : share > 1 ? 1 : share;
    return t * t * (3 - 2 * t);
  }
}
