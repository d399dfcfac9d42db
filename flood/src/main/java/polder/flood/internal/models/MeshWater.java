package polder.flood.internal.models;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import polder.cloud.Progress;
import polder.flood.internal.result.CellRecord;
import polder.flood.internal.terrain.FineGround;
import polder.scenario.Georeference;

/**
 * The water of one results file on the fine ground. It keeps a value for each of the model's cells
 * and works out a pixel's depth when asked, so that many times take little memory. Immutable once
 * read.
 */
public final class MeshWater {
  /** What it keeps for a pixel, and what it needs for one while it is read. */
  public static final int PIXEL_BYTES = 20;

  private final FineGround ground;
  private final Times times;
  private final boolean levels;

  /** The model's cells that cover a pixel, and for each pixel its index among them, or -1. */
  private final int[] cells;

  private final int[] slots;

  /** Of every so many times, and the last, a value for each of those cells; NaN where dry. */
  private final List<float[]> frames = new ArrayList<>();

  private final int stride;
  private final float[] maxDepth;
  private final float[] arrival;

  /**
   * Reads every time of a file.
   *
   * @param room the bytes for its frames. If not all fit, only some are kept to play, though all
   *     count for the greatest depth and the arrival.
   */
  public static MeshWater read(
      Path file, FineGround ground, Georeference place, double room, Progress progress)
      throws IOException {
    return ModelFile.read(file, model -> new MeshWater(model, ground, place, room, progress));
  }

  private MeshWater(
      Model model, FineGround ground, Georeference place, double room, Progress progress)
      throws IOException {
    this.ground = ground;
    times = model.times();
    levels = hasTimes() && model.frames().get(0).isLevel();
    slots =
        new MeshOverlay(model.mesh(), model.crs(), ground.grid, place).cells(progress.part(0, 0.2));
    cells = renumber(model.mesh().cells());
    double fitting = Math.max(2, room / Float.BYTES / Math.max(1, cells.length));
    int every = 1;
    while (times.count() > fitting * every) {
      every *= 2;
    }
    stride = every;
    maxDepth = new float[slots.length];
    arrival = new float[slots.length];
    Arrays.fill(arrival, Float.NaN);
    if (hasTimes() && !isOutside()) {
      readFrames(model.frames().get(0), progress.part(0.2, 1));
    }
    for (Series series : model.maximaToPlay()) {
      float[] highest = dry();
      for (int row = 0; row < series.rows(); row++) {
        progress.report(1);
        raise(highest, onCells(series.water(row)));
      }
      deepen(highest, series.isLevel());
    }
  }

  /** Turns the pixels' cells into indexes among the cells in use, and returns those. */
  private int[] renumber(int all) {
    int[] index = new int[all];
    Arrays.fill(index, -1);
    IntStream.Builder used = IntStream.builder();
    int count = 0;
    for (int pixel = 0; pixel < slots.length; pixel++) {
      int cell = ground.isOpen(pixel) ? slots[pixel] : -1;
      if (cell >= 0 && index[cell] < 0) {
        index[cell] = count++;
        used.add(cell);
      }
      slots[pixel] = cell < 0 ? -1 : index[cell];
    }
    return used.build().toArray();
  }

  private float[] dry() {
    float[] values = new float[cells.length];
    Arrays.fill(values, Float.NaN);
    return values;
  }

  private float[] onCells(double[] all) {
    float[] values = new float[cells.length];
    for (int slot = 0; slot < cells.length; slot++) {
      values[slot] = (float) all[cells[slot]];
    }
    return values;
  }

  private static void raise(float[] highest, float[] values) {
    for (int slot = 0; slot < values.length; slot++) {
      if (values[slot] > highest[slot] || Float.isNaN(highest[slot])) {
        highest[slot] = values[slot];
      }
    }
  }

  private void deepen(float[] highest, boolean areLevels) {
    for (int pixel = 0; pixel < slots.length; pixel++) {
      maxDepth[pixel] = Math.max(maxDepth[pixel], depthOf(highest, areLevels, pixel));
    }
  }

  private float depthOf(float[] values, boolean areLevels, int pixel) {
    float depth =
        slots[pixel] < 0 ? 0 : values[slots[pixel]] - (areLevels ? ground.heights[pixel] : 0);
    return depth > 0 ? depth : 0;
  }

  private void readFrames(Series series, Progress progress) throws IOException {
    int[] starts = new int[cells.length + 1];
    long[] rising = pixelsFromLowest(starts);
    int[] firstDry = starts.clone();
    float[] highest = dry();
    for (int time = 0; time < times.count(); time++) {
      progress.report((double) time / times.count());
      float[] values = onCells(series.water(times.row(time)));
      raise(highest, values);
      for (int slot = 0; slot < cells.length && times.count() > 1; slot++) {
        while (firstDry[slot] < starts[slot + 1]
            && depthOf(values, levels, (int) rising[firstDry[slot]]) > CellRecord.ARRIVED) {
          arrival[(int) rising[firstDry[slot]++]] = (float) times.seconds(time);
        }
      }
      if (time % stride == 0 || time == times.count() - 1) {
        frames.add(values);
      }
    }
    deepen(highest, levels);
  }

  /**
   * The pixels of each cell in turn, from its lowest up, in the low halves of the numbers. A rising
   * level then visits each pixel once, however many times there are.
   *
   * @param starts gets where those of each cell start
   */
  private long[] pixelsFromLowest(int[] starts) {
    Arrays.stream(slots).filter(slot -> slot >= 0).forEach(slot -> starts[slot + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    long[] pixels = new long[starts[cells.length]];
    int[] next = starts.clone();
    for (int pixel = 0; pixel < slots.length; pixel++) {
      if (slots[pixel] >= 0) {
        int bits = Float.floatToIntBits(ground.heights[pixel]);
        long order = bits < 0 ? bits ^ Integer.MAX_VALUE : bits;
        pixels[next[slots[pixel]]++] = order << 32 | pixel;
      }
    }
    for (int slot = 0; slot < cells.length; slot++) {
      Arrays.sort(pixels, starts[slot], starts[slot + 1]);
    }
    return pixels;
  }

  /** Whether none of its cells lies on the ground. */
  public boolean isOutside() {
    return cells.length == 0;
  }

  /** Whether it has more than maxima. */
  public boolean hasTimes() {
    return times.count() > 0;
  }

  public boolean hasTimesOf(MeshWater other) {
    return times.sameAs(other.times);
  }

  /** The indexes of the times that it kept. Those of a file that kept more include them. */
  public int[] keptTimes() {
    return IntStream.range(0, times.count())
        .filter(time -> time % stride == 0 || time == times.count() - 1)
        .toArray();
  }

  public double seconds(int time) {
    return times.seconds(time);
  }

  /** At one of the {@link #keptTimes}. */
  public float depth(int time, int pixel) {
    return depthOf(frames.get((time + stride - 1) / stride), levels, pixel);
  }

  public float maxDepth(int pixel) {
    return maxDepth[pixel];
  }

  /** NaN if the water never came, or only a maximum shows that it did. */
  public float arrival(int pixel) {
    return arrival[pixel];
  }
}
