package polder.cloud.index.internal.build;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import polder.cloud.Xyz;
import polder.cloud.index.internal.storage.PointRecord;
import polder.cloud.index.internal.storage.StepBox;

/**
 * Estimates how far each point of a leaf lies from its neighbours, by counting them in a coarse
 * grid. The renderer makes points that wide, so that they close up into surfaces.
 */
final class LocalSpacing {
  private static final int POINTS_PER_CELL = 16;
  private static final int MAX_CELLS = 64;
  private static final double FOR_LONE_POINTS = 0.25;

  private LocalSpacing() {}

  /**
   * Writes each point's spacing code and returns the typical spacing, in metres.
   *
   * @param usual the spacing around the leaf, for when it has too few points to tell; 0 if unknown
   */
  static double assign(
      int[] words, int from, int to, int stride, StepBox box, Xyz stepMetres, double usual) {
    int count = to - from;
    Xyz size = Xyz.of(axis -> (box.extent(axis) + 1) * stepMetres.get(axis));
    if (count < 2 * POINTS_PER_CELL || box.isOnePosition()) {
      int code =
          PointRecord.spacingCode(
              usual > 0 ? Math.min(usual, 8 * FOR_LONE_POINTS) : FOR_LONE_POINTS);
      for (int i = from; i < to; i++) {
        words[i * stride + PointRecord.DETAILS] |= code << 24;
      }
      return box.longest(stepMetres) / Math.sqrt(count);
    }
    // Seen from above, unless the leaf is a wall.
    int thin = size.z() > 4 * Math.min(size.x(), size.y()) ? (size.x() < size.y() ? 0 : 1) : 2;
    int across = thin == 0 ? 1 : 0;
    int along = thin == 2 ? 1 : 2;
    double side = Math.sqrt(size.get(across) * size.get(along) * POINTS_PER_CELL / count);
    Xyz cells = Xyz.of(axis -> Math.max(1, Math.min(MAX_CELLS, Math.rint(size.get(axis) / side))));

    int columns = (int) cells.get(across);
    int[] counts = new int[columns * (int) cells.get(along)];
    int[] ground = new int[counts.length];
    long[] layersUsed = new long[counts.length];
    char[] cellOf = new char[count];
    sort(
        words,
        from,
        stride,
        new int[] {across, along, thin},
        Stream.of(across, along, thin)
            .map(axis -> Slabs.across(box, axis, cells.get(axis)))
            .toList(),
        columns,
        cellOf,
        counts,
        layersUsed);
    for (int cell = 0; cell < ground.length; cell++) {
      ground[cell] = counts[cell] >>> 16;
      counts[cell] &= 0xFFFF;
    }
    double area = size.get(across) * size.get(along) / counts.length;
    int typical = medianAboveZero(counts);
    mark(
        words,
        from,
        stride,
        cellOf,
        codes(counts, ground, layersUsed, columns, typical, (float) area));
    return Math.sqrt(area / typical);
  }

  /**
   * Finds each point's cell, with a last bit for ground, and counts each cell's points, and above
   * 16 bits those of the ground.
   */
  private static void sort(
      int[] words,
      int from,
      int stride,
      int[] axes,
      List<Slabs> slabs,
      int columns,
      char[] cellOf,
      int[] counts,
      long[] layersUsed) {
    Slabs across = slabs.get(0);
    Slabs along = slabs.get(1);
    Slabs thin = slabs.get(2);
    for (int i = 0, at = from * stride; i < cellOf.length; i++, at += stride) {
      int cell = across.of(words[at + axes[0]]) + columns * along.of(words[at + axes[1]]);
      int ground = (((words[at + PointRecord.COLOUR] >>> 24) ^ 2) - 1) >>> 31;
      cellOf[i] = (char) (2 * cell + ground);
      counts[cell] += 1 + (ground << 16);
      layersUsed[cell] |= 1L << thin.of(words[at + axes[2]]);
    }
  }

  /** For each cell, the code of its other points and then that of its ground. */
  private static int[] codes(
      int[] counts, int[] ground, long[] layersUsed, int columns, int typical, float area) {
    int[] codes = new int[2 * counts.length];
    for (int cell = 0; cell < counts.length; cell++) {
      // A cell on the edge of the data is not sparse but partly empty, and one with several
      // surfaces is not dense.
      int points =
          Math.max(
              2,
              counts[cell] >= typical || counts[cell] == 0
                  ? counts[cell]
                  : Math.min(typical, fullestNeighbour(counts, columns, cell)));
      codes[2 * cell] = codeFor(area * (float) Math.sqrt(Long.bitCount(layersUsed[cell])) / points);
      // Under trees, only a part of the cell's points are there to close the ground.
      codes[2 * cell + 1] =
          codeFor(
              area
                  / Math.max(
                      2,
                      Math.max(
                          Math.min(points, typical) / 3f,
                          (float) points * ground[cell] / Math.max(1, counts[cell]))));
    }
    return codes;
  }

  private static void mark(int[] words, int from, int stride, char[] cellOf, int[] codes) {
    for (int i = 0, at = from * stride + PointRecord.DETAILS;
        i < cellOf.length;
        i++, at += stride) {
      words[at] |= codes[cellOf[i]];
    }
  }

  private static int medianAboveZero(int[] counts) {
    int[] cellsWith = new int[Arrays.stream(counts).max().orElseThrow() + 1];
    for (int count : counts) {
      cellsWith[count]++;
    }
    int median = 0;
    for (int left = (counts.length - cellsWith[0]) / 2; left >= 0; left -= cellsWith[median]) {
      median++;
    }
    return median;
  }

  /**
   * {@link PointRecord#spacingCode} of the root of an area, to within one: a float's bits are close
   * to its logarithm, and far cheaper.
   */
  private static int codeFor(float areaPerPoint) {
    int quarterDoublings =
        (Float.floatToRawIntBits(areaPerPoint) - Float.floatToRawIntBits(1) + (11 << 17)) >> 21;
    return Math.max(1, Math.min(255, 128 + quarterDoublings)) << 24;
  }

  private static int fullestNeighbour(int[] counts, int columns, int cell) {
    int column = cell % columns;
    int fullest = 0;
    for (int row = Math.max(0, cell - column - columns);
        row <= Math.min(counts.length - 1, cell - column + columns);
        row += columns) {
      for (int x = Math.max(0, column - 1); x <= Math.min(columns - 1, column + 1); x++) {
        fullest = Math.max(fullest, counts[row + x]);
      }
    }
    return fullest;
  }
}
