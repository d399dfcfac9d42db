package polder.flood.internal.result;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The depths at one time, in whole millimetres, or coarser steps where it is over 65 m deep. */
public final class Frame {
  public final double seconds;

  /** The metres in a step. */
  public final float unit;

  /** Never changed. */
  public final char[] steps;

  public Frame(double seconds, float unit, char[] steps) {
    this.seconds = seconds;
    this.unit = unit;
    this.steps = steps;
  }

  public static Frame of(double seconds, int cells, IntToDoubleFunction depth) {
    float unit =
        (float)
            Math.max(1e-3, IntStream.range(0, cells).mapToDouble(depth).max().orElse(0) / 65_000);
    char[] steps = new char[cells];
    for (int cell = 0; cell < cells; cell++) {
      steps[cell] = (char) (Math.max(0, depth.applyAsDouble(cell)) / unit + 0.5);
    }
    return new Frame(seconds, unit, steps);
  }

  public float depth(int cell) {
    return steps[cell] * unit;
  }
}
