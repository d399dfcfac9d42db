package polder.flood.internal.solver;

import java.util.Arrays;

/** Shares work that lies in a row among threads. */
final class Bands {
  private Bands() {}

  /**
   * Where each band starts, and then where the last ends.
   *
   * @param before for each item and for the end, the work that comes before it
   * @param least the work that is worth a thread
   */
  static int[] of(long[] before, int threads, long least) {
    long all = before[before.length - 1];
    int count = (int) Math.max(1, Math.min(threads, all / least));
    int[] starts = new int[count + 1];
    for (int band = 1; band < count; band++) {
      int found = Arrays.binarySearch(before, all * band / count);
      starts[band] = Math.max(starts[band - 1], found < 0 ? -found - 1 : found);
    }
    starts[count] = before.length - 1;
    return starts;
  }
}
