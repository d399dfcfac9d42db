package polder.flood.internal.solver;

import java.util.Optional;

/**
 * The loops of a {@link PixelWater}. Each works on a stretch of {@code runs}, which holds the first
 * slot of each vector.
 */
interface PixelKernels {
  /** In m/s: twice what a dam of 60 m sets free. */
  float FASTEST = 100;

  /**
   * Friction is reckoned from the last step's speed, but from no less than the root of this share
   * of min(b², |b| / k), or a film would start off far too fast. The exact solution of u + k u |u|
   * = b never has a smaller share than 0.38, so a steady flow does not feel it.
   */
  float LEAST_SHARE = 0.35f;

  /** The faces in one direction, each in the slot of the pixel behind it. */
  final class Axis {
    /** From a slot to that of the pixel beyond its face, and to the one beside it. */
    final int ahead;

    final int aside;
    final float[] sill;

    /** g n² of each face. */
    final float[] friction;

    /** The velocity in m/s and the flow in m²/s of the last step, and those being worked out. */
    float[] speed;

    float[] flow;
    float[] nextSpeed;
    float[] nextFlow;

    Axis(int ahead, int aside, int slots) {
      this.ahead = ahead;
      this.aside = aside;
      sill = new float[slots];
      friction = new float[slots];
      speed = new float[slots];
      flow = new float[slots];
      nextSpeed = new float[slots];
      nextFlow = new float[slots];
    }

    void swap() {
      float[] spare = speed;
      speed = nextSpeed;
      nextSpeed = spare;
      spare = flow;
      flow = nextFlow;
      nextFlow = spare;
    }
  }

  /** The floats in a vector, which divide a run. */
  int lanes();

  /**
   * Puts the velocities after advection among the next ones.
   *
   * @param reach Δt / Δx
   */
  void advect(
      Axis own,
      Axis other,
      float[] level,
      float[] ground,
      int[] runs,
      int from,
      int to,
      float reach);

  /** Works out the next velocities and flows, and returns the speed of the fastest wave. */
  float accelerate(
      Axis own,
      Axis other,
      float[] level,
      float[] ground,
      int[] runs,
      int from,
      int to,
      float step,
      float reach,
      boolean advected);

  /**
   * Changes the levels by the next flows.
   *
   * @param rest what each level has that a float cannot hold, or that a pixel gave beyond what it
   *     had
   */
  void fill(
      Axis east,
      Axis north,
      float[] level,
      float[] rest,
      float[] ground,
      int[] runs,
      int from,
      int to,
      float reach);

  /** Those on the Vector API, if this JVM has it or lets it be loaded. */
  static Optional<PixelKernels> available() {
    return VectorModule.KERNELS;
  }
}
