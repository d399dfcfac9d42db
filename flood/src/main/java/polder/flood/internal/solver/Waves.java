package polder.flood.internal.solver;

/**
 * Which waves set the time step. A few deep, calm places such as ditches would make it short for
 * all the shallow land. They may instead be too deep for the step: their faces are then made
 * heavier, which slows their waves and leaves their steady flow as it is. Water that runs fast, or
 * that holds much of the volume, always has a step that suits it.
 */
final class Waves {
  /** The share of its speed for which a wave in water at rest counts. */
  static final float CALM = 0.5f;

  /** It counts fully from a Froude number of (1 − CALM) / (STIRRED − 1), which is 0.25. */
  static final float STIRRED = 3;

  /** The step suits this many times the depth in which the average cubic metre lies. */
  private static final double BULK = 1.4;

  private double depths;
  private double squares;
  private double deepest;

  /** In m/s, from the speed of waves and that of the water. */
  static float counted(float wave, float speed) {
    float full = wave + speed;
    float calm = CALM * wave + STIRRED * speed;
    return full < calm ? full : calm;
  }

  /** Adds a cell with a mean depth over its wet area. */
  void add(double depth, double area) {
    depths += depth * area;
    squares += depth * depth * area;
    deepest = depth > deepest ? depth : deepest;
  }

  /** Takes in what was added to another. */
  Waves with(Waves other) {
    depths += other.depths;
    squares += other.squares;
    deepest = Math.max(deepest, other.deepest);
    return this;
  }

  /** The speed in m/s of waves in the bulk of the water that was added. */
  double ofBulk() {
    return depths == 0 ? 0 : Math.sqrt(Weir.GRAVITY * Math.min(deepest, BULK * squares / depths));
  }
}
