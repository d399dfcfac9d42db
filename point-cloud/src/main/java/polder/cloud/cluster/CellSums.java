package polder.cloud.cluster;

import java.util.Arrays;

/** Some running totals for each occupied cell. For one thread at a time. */
final class CellSums {
  final CellSlots slots;
  final int width;
  long[] sums;

  /**
   * @param width the totals for each cell
   */
  CellSums(Clustering settings, int width) {
    slots = new CellSlots(settings.cells());
    this.width = width;
    sums = new long[Math.max(1024, slots.size()) * width];
  }

  /**
   * Finds where the totals of some cells start, passing on negative ones as they are. This may
   * replace the array.
   */
  void find(int[] cells, int count, int[] starts) {
    for (int i = 0; i < count; i++) {
      starts[i] = cells[i] < 0 ? -1 : slots.add(cells[i]) * width;
    }
    makeRoom();
  }

  private void makeRoom() {
    if (Math.multiplyExact(slots.size(), width) > sums.length) {
      sums = Arrays.copyOf(sums, Math.multiplyExact(slots.size(), 2 * width));
    }
  }

  /**
   * Takes in another thread's totals.
   *
   * @param greatest the one total that is a maximum and not a sum, or -1
   */
  CellSums merge(CellSums other, int greatest) {
    for (int slot = 0; slot < other.slots.size(); slot++) {
      int at = slots.add(other.slots.cell(slot)) * width;
      makeRoom();
      for (int i = 0; i < width; i++) {
        long value = other.sums[slot * width + i];
        sums[at + i] = i == greatest ? Math.max(sums[at + i], value) : sums[at + i] + value;
      }
    }
    return this;
  }
}
