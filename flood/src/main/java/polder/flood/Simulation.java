package polder.flood;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import polder.cloud.Parallel;

/**
 * Runs flowing water through time on several threads, each with a band of rows that holds an equal
 * share of the wet cells.
 */
final class Simulation {
  /** With fewer wet cells than this for each, threads spend longer meeting than working. */
  private static final int CELLS_PER_THREAD = 4000;

  private static final double LONGEST_STEP = 30;
  private static final int STEPS_PER_STRETCH = 200;
  private static final int STEPS_PER_RECORD = 8;
  private static final int ROWS_AT_A_TIME = 10;

  final ShallowWater water;
  private final List<Forcing> forcings;
  private double time;
  private double step;
  private double deepest;
  private double added;

  Simulation(ShallowWater water, List<Forcing> forcings) {
    this.water = water;
    this.forcings = forcings;
    deepest = IntStream.range(0, water.bed.grid.size()).mapToDouble(water::depth).max().orElse(0);
  }

  /** The cubic metres that the sources have added, less those that they took. */
  double added() {
    return added;
  }

  /**
   * @param progress hears of the time reached, in seconds
   */
  void runUntil(double end, DoubleConsumer progress) throws IOException {
    while (time < end) {
      progress.accept(time);
      runStretch(end);
    }
    for (Forcing forcing : forcings) {
      added += forcing.apply(water, time, 0);
    } // puts given levels right for the reader
  }

  /** The bands are set anew for each stretch of steps, as the water spreads. */
  private void runStretch(double end) throws IOException {
    int rows = water.first.length;
    long[] before = new long[rows + 1];
    for (int row = 0; row < rows; row++) {
      before[row + 1] = before[row] + Math.max(0, water.last[row] + 1 - water.first[row]);
    }
    int threads = (int) Math.max(1, Math.min(Parallel.cores(), before[rows] / CELLS_PER_THREAD));
    int[] bands =
        IntStream.rangeClosed(0, threads)
            .map(
                band ->
                    band == threads
                        ? rows
                        : IntStream.range(0, rows)
                            .filter(row -> before[row] >= before[rows] * band / threads)
                            .findFirst()
                            .orElse(rows))
            .toArray();
    double[] deepestInBand = new double[threads];
    var meeting = new Meeting(threads);
    var stepsLeft = new AtomicInteger(STEPS_PER_STRETCH);
    Runnable between =
        () -> {
          deepest = Arrays.stream(deepestInBand).max().orElseThrow();
          time = step == end - time ? end : time + step;
          if (time < end && stepsLeft.decrementAndGet() > 0) {
            begin(end);
          } else {
            stepsLeft.set(0);
          }
        };
    begin(end);
    Parallel.run(
        threads,
        threads,
        () ->
            band -> {
              try {
                var momentum = new Momentum();
                var continuity = new Continuity(water.bed.grid.columns());
                while (stepsLeft.get() > 0) {
                  deepestInBand[band] =
                      advance(
                          bands[band],
                          bands[band + 1],
                          meeting,
                          momentum,
                          continuity,
                          step == end - time || stepsLeft.get() % STEPS_PER_RECORD == 0);
                  meeting.meet(between);
                }
              } catch (RuntimeException | Error e) {
                meeting.abandon();
                throw e;
              }
            });
  }

  private void begin(double end) {
    step = Math.min(LONGEST_STEP, water.stepFor(deepest));
    for (Forcing forcing : forcings) {
      step = Math.min(step, water.stepFor(forcing.deepest(water, time, step)));
    }
    // Evenly up to the end: one tiny last step would jolt the flows.
    step = (end - time) / Math.ceil((end - time) / step);
    for (Forcing forcing : forcings) {
      added += forcing.apply(water, time, step);
    }
    water.beginStep();
  }

  /**
   * One step for a band. The passes follow each other down the rows while those are in the cache. A
   * row's ration needs the flows of the row before it, and its fill the rations of both neighbours,
   * so the rows at the band's edges wait for the other threads.
   */
  private double advance(
      int firstRow,
      int endRow,
      Meeting meeting,
      Momentum momentum,
      Continuity continuity,
      boolean records) {
    double found = 0;
    int filled = Math.min(firstRow + 2, endRow);
    for (int start = firstRow; start < endRow; start += ROWS_AT_A_TIME) {
      int end = Math.min(start + ROWS_AT_A_TIME, endRow);
      water.accelerate(start, end, step, momentum);
      for (int row = Math.max(start, firstRow + 1); row < end; row++) {
        found = Math.max(found, water.ration(row, step));
      }
      fill(filled, end - 1, continuity, records);
      filled = Math.max(filled, end - 1);
    }
    meeting.meet(() -> {});
    if (firstRow < endRow) {
      found = Math.max(found, water.ration(firstRow, step));
    }
    meeting.meet(() -> {});
    fill(firstRow, Math.min(firstRow + 2, endRow), continuity, records);
    fill(filled, endRow, continuity, records);
    return found;
  }

  private void fill(int firstRow, int endRow, Continuity continuity, boolean records) {
    for (int row = firstRow; row < endRow; row++) {
      water.fill(row, step, continuity);
      if (records) {
        water.record(row, time + step);
      }
    }
  }
}
