package polder.flood;

/** Flow over a broad crest, for each metre of its length, with heads above the crest. */
final class Weir {
  static final double GRAVITY = 9.81;

  /** (2/3)^1.5 √g. */
  private static final double FREE = 1.7049;

  private Weir() {}

  /** The most that passes: free flow, in m²/s. */
  static double freeFlow(double upstream) {
    return FREE * upstream * Math.sqrt(upstream);
  }

  /**
   * The loss in the momentum equation over a length, as a factor on q|q|. With it the flow settles
   * at the drowned formula, h₂ √(2g (h₁ − h₂)), without the see-saw that using that formula
   * directly gives.
   */
  static double loss(double upstream, double downstream, double length) {
    double throat = Math.max(downstream, 2 * upstream / 3);
    return upstream / (2 * throat * throat * length);
  }
}
