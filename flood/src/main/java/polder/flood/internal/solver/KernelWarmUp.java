package polder.flood.internal.solver;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Brings the vector kernels before the optimising compiler at once. Until that has been at them
 * they run a hundred times slower, and so take seconds to count up to its thresholds. Calls with
 * nothing to do count as well, and take no time; a few real ones between them show it what the
 * loops do.
 */
final class KernelWarmUp {
  private static final int ROUNDS = 40;
  private static final int EMPTY_CALLS = 3000;
  private static final int STRIDE = 4 * ActiveRuns.RUN;
  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private KernelWarmUp() {}

  static void start() {
    if (!STARTED.getAndSet(true)) {
      var thread =
          new Thread(() -> PixelKernels.available().ifPresent(KernelWarmUp::run), "polder-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void run(PixelKernels kernels) {
    var east = new PixelKernels.Axis(1, STRIDE, 4 * STRIDE);
    var north = new PixelKernels.Axis(STRIDE, 1, 4 * STRIDE);
    float[] level = new float[4 * STRIDE];
    float[] ground = new float[level.length];
    float[] rest = new float[level.length];
    int[] runs = new int[24];
    Arrays.fill(runs, STRIDE + ActiveRuns.RUN);
    for (int call = 0; call < ROUNDS * EMPTY_CALLS; call++) {
      int end = call % EMPTY_CALLS == EMPTY_CALLS - 1 ? runs.length : 0;
      kernels.advect(east, north, level, ground, runs, 0, end, 1);
      kernels.accelerate(east, north, level, ground, runs, 0, end, 1, 1, call % 2 == 0);
      kernels.fill(east, north, level, rest, ground, runs, 0, end, 1);
    }
  }
}
