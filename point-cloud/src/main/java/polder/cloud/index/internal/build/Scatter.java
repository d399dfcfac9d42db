package polder.cloud.index.internal.build;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import polder.cloud.index.internal.storage.IndexLayout;
import polder.cloud.index.internal.storage.PackedPoints;
import polder.cloud.index.internal.storage.PointRecord;
import polder.cloud.index.internal.storage.StepBox;
import polder.cloud.index.internal.storage.WordFile;

/**
 * Sorts batches of points into the cells of a grid, and spills them to disk. One for each thread.
 */
final class Scatter {
  private static final int RECENT = 32;

  private static final class Bin {
    final long x;
    final long y;
    final long z;
    final int number;

    int points;

    Bin(Cell.Key key, int number) {
      x = key.x();
      y = key.y();
      z = key.z();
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

  private final Map<Cell.Key, Bin> bins = new LinkedHashMap<>();
  private final @Nullable Bin[] recent = new Bin[RECENT * RECENT];
  private int count;

  Scatter(IndexLayout layout, CellGrid grid, WordFile spill) {
    this.grid = grid;
    this.spill = spill;

    stride = layout.stride();
    binOfPoint = new int[layout.batchPoints()];
    words = new int[binOfPoint.length * stride];
    sorted = new int[words.length];
  }

  /** How many more points the batch takes. */
  int room() {
    return binOfPoint.length - count;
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
    if (bin == null || ((bin.x ^ keyX) | (bin.y ^ keyY) | (bin.z ^ keyZ)) != 0) {
      bin = find(new Cell.Key(keyX, keyY, keyZ), slot);
    }
    bin.points++;
    int at = count * stride;
    binOfPoint[count++] = bin.number;
    words[at] = (int) x;
    words[at + 1] = (int) y;
    words[at + 2] = (int) z;
    return at;
  }

  private Bin find(Cell.Key key, int slot) {
    Bin bin = bins.computeIfAbsent(key, unused -> new Bin(key, bins.size()));
    recent[slot] = bin;
    return bin;
  }

  /**
   * Spills the batch.
   *
   * @param narrow whether its colours were taken to be 8-bit
   */
  List<RunSummary.Piece> flush(boolean narrow) throws IOException {
    int[] next = new int[bins.size()];
    int start = 0;
    for (Bin bin : bins.values()) {
      next[bin.number] = start;
      start += bin.points;
    }
    PackedPoints.distribute(words, 0, count, binOfPoint, next, sorted, stride);
    long first = spill.append(sorted, count);
    List<RunSummary.Piece> pieces = new ArrayList<>();
    for (Bin bin : bins.values()) {
      int end = next[bin.number];
      var key = new Cell.Key(bin.x, bin.y, bin.z);
      pieces.add(
          new RunSummary.Piece(
              key,
              StepBox.ofPoints(sorted, end - bin.points, end, stride, grid.cornerOf(key)),
              first + end - bin.points,
              bin.points,
              narrow));
    }
    bins.clear();
    Arrays.fill(recent, null);
    count = 0;
    return pieces;
  }

  /** Reads a spilled run back into {@code target}, starting at its point number {@code into}. */
  static void read(WordFile spill, Cell.Run run, int stride, int[] target, int into)
      throws IOException {
    spill.read(run.firstPoint(), run.points(), target, into);
    if (run.black()) {
      // No value here passed 255 in a file of 16-bit colours: these points are black, not 8-bit.
      for (int i = into; i < into + run.points(); i++) {
        target[i * stride + PointRecord.COLOUR] &= 0xFF00_0000;
      }
    }
  }
}
