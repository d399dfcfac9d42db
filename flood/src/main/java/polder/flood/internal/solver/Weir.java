package polder.flood.internal.solver;

/**
 * Flow through a throat, such as over a crest or through a culvert. Levels are in metres above its
 * sill. With the depth d in the throat, the formulas for free and for drowned flow are one: q = d
 * √(2g (h₁ − d)), where d is the larger of h₂ and ⅔ h₁.
 */
public final class Weir {
  /** In m/s². */
  public static final double GRAVITY = 9.81;

  /** The speed of free flow over a crest, ⅔ √(2g h₁ / 3), as a share of √(g h₁). */
  static final float FREE = 0.5443f;

  private Weir() {}

  public static double throat(double upstream, double downstream) {
    return Math.max(downstream, 2 * upstream / 3);
  }

  /**
   * Solves u + k u |u| = b, which is the momentum equation with its losses taken at the end of the
   * step. The flow then settles at the formula's, without the see-saw that using that directly
   * gives.
   *
   * @param driven b, the speed after the step if nothing resisted
   * @param loss k, in s/m
   */
  public static double resisted(double driven, double loss) {
    return 2 * driven / (1 + Math.sqrt(1 + 4 * loss * Math.abs(driven)));
  }
}
