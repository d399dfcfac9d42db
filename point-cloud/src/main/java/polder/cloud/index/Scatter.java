package polder.cloud.index;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import polder.cloud.Tally;

/**
 * Sorts batches of points into the cells of a grid, and spills them to disk. One for each thread.
 */
final class Scatter {
  private static final int RECENT = 32;

  private static final class Bin {
    final Cell.Key key;
    final int number;
    final StepBox box = new StepBox();
    int points;

    Bin(Cell.Key key, int number) {
      this.key = key;
      this.number = number;
    }
  }

  /** The batch: callers fill in all but the position, which {@link #place} sets. */
  final int[] words;

  private final int[] sorted;
  private final int[] binOfPoint;
  private final int stride;
  private final CellGrid grid;
  private final WordFile spill;
  private final Map<Cell.Key, Cell> cells;
  private final Map<Cell.Key, Bin> bins = new LinkedHashMap<>();
  private final @Nullable Bin[] recent = new Bin[RECENT * RECENT];
  private int count;

  Scatter(IndexLayout layout, CellGrid grid, WordFile spill, Map<Cell.Key, Cell> cells) {
    this.grid = grid;
    this.spill = spill;
    this.cells = cells;
    stride = layout.stride();
    binOfPoint = new int[layout.batchPoints()];
    words = new int[binOfPoint.length * stride];
    sorted = new int[words.length];
  }

  int count() {
    return count;
  }

  boolean isFull() {
    return count == binOfPoint.length;
  }

  int cellsInBatch() {
    return bins.size();
  }

  /** Adds a point to the batch, and returns where its words start. */
  int place(long x, long y, long z) {
    long keyX = (x + CellGrid.BIAS) >> grid.shiftX();
    long keyY = (y + CellGrid.BIAS) >> grid.shiftY();
    long keyZ = (z + CellGrid.BIAS) >> grid.shiftZ();
    int slot = (int) (keyX + RECENT * keyY + 331 * keyZ) & (RECENT * RECENT - 1);
    Bin bin = recent[slot];
    if (bin == null || bin.key.x() != keyX || bin.key.y() != keyY || bin.key.z() != keyZ) {
      bin = bins.computeIfAbsent(new Cell.Key(keyX, keyY, keyZ), key -> new Bin(key, bins.size()));
      recent[slot] = bin;
    }
    bin.points++;
    bin.box.add(x, y, z);
    int at = count * stride;
    binOfPoint[count++] = bin.number;
    words[at] = (int) x;
    words[at + 1] = (int) y;
    words[at + 2] = (int) z;
    return at;
  }

  /** Spills the batch; the arguments are those of {@link Cell.Run}. */
  void flush(long order, @Nullable Tally narrowIn) throws IOException {
    int[] next = new int[bins.size()];
    int start = 0;
    for (Bin bin : bins.values()) {
      next[bin.number] = start;
      start += bin.points;
    }
    for (int i = 0; i < count; i++) {
      Words.copy(words, i, sorted, next[binOfPoint[i]]++, stride);
    }
    long first = spill.append(sorted, count);
    for (Bin bin : bins.values()) {
      cells
          .computeIfAbsent(bin.key, Cell::new)
          .add(new Cell.Run(order, first, bin.points, narrowIn), bin.box);
      first += bin.points;
    }
    bins.clear();
    Arrays.fill(recent, null);
    count = 0;
  }

  /** Reads a spilled run back into {@code target}, starting at its point number {@code into}. */
  static void read(WordFile spill, Cell.Run run, int stride, int[] target, int into)
      throws IOException {
    spill.read(run.firstPoint(), run.points(), target, into);
    if (run.narrowIn() != null && run.narrowIn().hasWideColour()) {
      // No value here passed 255 in a file of 16-bit colours: these points are black, not 8-bit.
      for (int i = into; i < into + run.points(); i++) {
        target[i * stride + StoredPoint.COLOUR] &= 0xFF00_0000;
      }
    }
  }
}
