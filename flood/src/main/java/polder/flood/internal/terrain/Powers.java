package polder.flood.internal.terrain;

/** The one approximation of a cube root, from which all of Manning's powers of depth follow. */
public final class Powers {
  /**
   * A float's bits are close to a multiple of its logarithm, so these less a third of them are the
   * bits of its inverse cube root, within 4%.
   */
  public static final int GUESS = 0x54A2_3000;

  /** With a shift of 16 bits before it, this multiplies by a third. */
  public static final int THIRD = 0x5555;

  private Powers() {}

  /** x^(-1/3) for a positive x, within 0.01% after two steps of Newton's method. */
  public static float inverseCubeRoot(float x) {
    float y = Float.intBitsToFloat(GUESS - (Float.floatToRawIntBits(x) >>> 16) * THIRD);
    float third = x * (1 / 3f);
    y *= 4 / 3f - third * y * y * y;
    return y * (4 / 3f - third * y * y * y);
  }
}
