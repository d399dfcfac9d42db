package polder.demo;

/**
 * Seeded randomness that depends on position alone, so that any part of the landscape can be made
 * on its own.
 */
final class Noise {
  private static final long SEED = 1953;

  private static final int SIDE = 64;
  private static final float[] LATTICE = new float[SIDE * SIDE];

  static {
    for (int i = 0; i < LATTICE.length; i++) {
      LATTICE[i] = (float) (2 * at(i % SIDE, i / SIDE, 0) - 1);
    }
  }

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
    double across = x * (1 / size) + 1000 + 7 * salt;
    double along = y * (1 / size) + 1000 + 19 * salt;
    int column = (int) across;
    int row = (int) along;
    double u = across - column;
    double v = along - row;
    u *= u * (3 - 2 * u);
    double south = corner(column, row) + u * (corner(column + 1, row) - corner(column, row));
    double north =
        corner(column, row + 1) + u * (corner(column + 1, row + 1) - corner(column, row + 1));
    return south + v * v * (3 - 2 * v) * (north - south);
  }

  private static float corner(int column, int row) {
    return LATTICE[(row & (SIDE - 1)) * SIDE + (column & (SIDE - 1))];
  }

  /** From 0 to 1 along an S-curve, and level outside that range. */
  static double ease(double share) {
    double t = share < 0 ? 0 : share > 1 ? 1 : share;
    return t * t * (3 - 2 * t);
  }
}
