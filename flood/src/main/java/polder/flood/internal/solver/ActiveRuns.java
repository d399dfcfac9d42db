package polder.flood.internal.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * The short runs of slots that water has reached or may reach in the next few steps, which are the
 * only ones that a {@link PixelWater} visits. Water moves a pixel a step at most.
 */
final class ActiveRuns {
  /** The slots in a run. Each row starts with one that is closed. */
  static final int RUN = 16;

  /**
   * The steps between two looks at where the water is, and so the pixels that are kept to spare.
   */
  private static final int MARGIN = 4;

  private final int stride;
  private final int columns;
  private final int rows;
  private final int lanes;
  private final BitSet active = new BitSet();

  /** Those whose water could still call for another. */
  private final BitSet fringe = new BitSet();

  private boolean grown;
  private int unseen;

  /** The first slot of each vector, rising. */
  int[] slots = new int[64];

  /** Where each row starts among those, and then where the last ends. */
  final int[] rowStarts;

  ActiveRuns(int stride, int columns, int rows, int lanes) {
    this.stride = stride;
    this.columns = columns;
    this.rows = rows;
    this.lanes = lanes;
    rowStarts = new int[rows + 1];
  }

  /** Hears of water that was put in a slot. */
  void wet(int slot) {
    if (fringe.get(slot / RUN) || !active.get(slot / RUN)) {
      spread(slot / stride - 1, slot % stride - RUN, slot % stride - RUN, true);
    }
  }

  /**
   * Tells whether all runs within the margin of some columns of a row are active.
   *
   * @param activates whether to make them so
   */
  private boolean spread(int row, int first, int last, boolean activates) {
    boolean all = true;
    int left = (Math.max(0, first - MARGIN) + RUN) / RUN;
    int right = (Math.min(columns - 1, last + MARGIN) + RUN) / RUN;
    for (int y = Math.max(0, row - MARGIN); y <= Math.min(rows - 1, row + MARGIN); y++) {
      for (int run = (y + 1) * (stride / RUN) + left;
          run <= (y + 1) * (stride / RUN) + right;
          run++) {
        if (!active.get(run)) {
          if (!activates) {
            return false;
          }
          all = false;
          active.set(run);
          fringe.set(run);
          grown = true;
        }
      }
    }
    return all;
  }

  /** Before each step. */
  void follow(IntPredicate wet) {
    if (++unseen >= MARGIN) {
      unseen = 0;
      for (int run = fringe.nextSetBit(0); run >= 0; run = fringe.nextSetBit(run + 1)) {
        look(run * RUN, wet);
      }
    }
    if (grown) {
      grown = false;
      list();
    }
  }

  private void look(int start, IntPredicate wet) {
    int first = 0;
    while (first < RUN && !wet.test(start + first)) {
      first++;
    }
    if (first < RUN) {
      int last = RUN - 1;
      while (!wet.test(start + last)) {
        last--;
      }
      int row = start / stride - 1;
      int column = start % stride - RUN;
      spread(row, column + first, column + last, true);
      fringe.set(start / RUN, !spread(row, column, column + RUN - 1, false));
    }
  }

  private void list() {
    int count = active.cardinality() * (RUN / lanes);
    slots = count <= slots.length ? slots : new int[count + count / 2];
    Arrays.fill(rowStarts, 0);
    int at = 0;
    for (int run = active.nextSetBit(0); run >= 0; run = active.nextSetBit(run + 1)) {
      rowStarts[run * RUN / stride] += RUN / lanes;
      for (int slot = run * RUN; slot < (run + 1) * RUN; slot += lanes) {
        slots[at++] = slot;
      }
    }
    for (int row = 0; row < rows; row++) {
      rowStarts[row + 1] += rowStarts[row];
    }
  }
}
