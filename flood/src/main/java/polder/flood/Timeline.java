package polder.flood;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A flood through time, as frames of depth in whole millimetres, or coarser steps where it is over
 * 65 m deep.
 */
final class Timeline implements Flood {
  /** The depths at one time. */
  static final class Frame {
    final double seconds;
    private final char[] steps;
    private final float unit;

    Frame(double seconds, int cells, IntToDoubleFunction depth) {
      this.seconds = seconds;
      unit =
          (float)
              Math.max(1e-3, IntStream.range(0, cells).mapToDouble(depth).max().orElse(0) / 65_000);
      steps = new char[cells];
      for (int cell = 0; cell < cells; cell++) {
        steps[cell] = (char) (Math.max(0, depth.applyAsDouble(cell)) / unit + 0.5);
      }
    }

    float depth(int cell) {
      return steps[cell] * unit;
    }
  }

  private final Bed bed;
  private final List<Frame> frames;
  private final float[] maxDepth;
  private final float @Nullable [] maxSpeedSquared;
  private final float[] arrival;
  private final double volume;
  private final double breachWidth;

  /** The state of a run so far. */
  Timeline(ShallowWater water, List<Frame> frames, double breachWidth) {
    bed = water.bed;
    this.frames = List.copyOf(frames);
    maxDepth = water.maxDepth.clone();
    maxSpeedSquared = water.maxSpeedSquared.clone();
    arrival = water.arrival.clone();
    volume = water.volume();
    this.breachWidth = breachWidth;
  }

  /** From frames alone. */
  Timeline(Bed bed, List<Frame> frames) {
    this.bed = bed;
    this.frames = List.copyOf(frames);
    maxDepth = new float[bed.grid.size()];
    maxSpeedSquared = null;
    arrival = new float[maxDepth.length];
    Arrays.fill(arrival, Float.NaN);
    for (Frame frame : frames) {
      for (int cell = 0; cell < maxDepth.length; cell++) {
        if (frames.size() > 1 && Float.isNaN(arrival[cell]) && frame.depth(cell) > 0.01) {
          arrival[cell] = (float) frame.seconds;
        }
        maxDepth[cell] = Math.max(maxDepth[cell], frame.depth(cell));
      }
    }
    volume =
        IntStream.range(0, maxDepth.length).mapToDouble(frames.get(frames.size() - 1)::depth).sum()
            * bed.grid.cell()
            * bed.grid.cell();
    breachWidth = 0;
  }

  @Override
  public Bed bed() {
    return bed;
  }

  @Override
  public List<Double> seconds() {
    return frames.stream().map(frame -> frame.seconds).toList();
  }

  @Override
  public float depth(int frame, int cell) {
    return frames.get(frame).depth(cell);
  }

  @Override
  public float maxDepth(int cell) {
    return maxDepth[cell];
  }

  @Override
  public float maxSpeed(int cell) {
    return maxSpeedSquared == null ? Float.NaN : (float) Math.sqrt(maxSpeedSquared[cell]);
  }

  @Override
  public float arrival(int cell) {
    return arrival[cell];
  }

  @Override
  public double volume() {
    return volume;
  }

  @Override
  public double breachWidth() {
    return breachWidth;
  }
}
