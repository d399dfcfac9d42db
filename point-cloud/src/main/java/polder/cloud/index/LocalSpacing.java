package polder.cloud.index;

import java.util.Arrays;
import polder.cloud.Xyz;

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
          StoredPoint.spacingCode(
              usual > 0 ? Math.min(usual, 8 * FOR_LONE_POINTS) : FOR_LONE_POINTS);
      for (int i = from; i < to; i++) {
        words[i * stride + StoredPoint.DETAILS] |= code << 24;
      }
      return box.longest(stepMetres) / Math.sqrt(count);
    }
    // Seen from above, unless the leaf is a wall.
    int thin = size.z() > 4 * Math.min(size.x(), size.y()) ? (size.x() < size.y() ? 0 : 1) : 2;
    int across = thin == 0 ? 1 : 0;
    int along = thin == 2 ? 1 : 2;
    double side = Math.sqrt(size.get(across) * size.get(along) * POINTS_PER_CELL / count);
    Xyz cells = Xyz.of(axis -> Math.max(1, Math.min(MAX_CELLS, Math.rint(size.get(axis) / side))));
    Xyz perStep = Xyz.of(axis -> cells.get(axis) / (box.extent(axis) + 1));
    int columns = (int) cells.get(across);
    int[] counts = new int[columns * (int) cells.get(along)];
    int[] ground = new int[counts.length];
    long[] layersUsed = new long[counts.length];
    char[] cellOf = new char[count];
    for (int i = 0; i < count; i++) {
      int at = (from + i) * stride;
      int cell =
          cellOn(across, words, at, box, perStep)
              + columns * cellOn(along, words, at, box, perStep);
      cellOf[i] = (char) cell;
      counts[cell]++;
      ground[cell] += isGround(words, at);
      layersUsed[cell] |= 1L << cellOn(thin, words, at, box, perStep);
    }
    double area = size.get(across) * size.get(along) / counts.length;
    int[] occupied = Arrays.stream(counts).filter(n -> n > 0).sorted().toArray();
    int typical = occupied[occupied.length / 2];
    int[] codes = new int[2 * counts.length];
    for (int cell = 0; cell < counts.length; cell++) {
      if (counts[cell] > 0) {
        // A cell on the edge of the data is not sparse but partly empty, and one with several
        // surfaces is not dense.
        double points =
            Math.max(counts[cell], Math.min(typical, fullestNeighbour(counts, columns, cell)));
        codes[2 * cell] =
            codeFor(area * Math.sqrt(Long.bitCount(layersUsed[cell])) / Math.max(2, points));
        // Under trees, only a part of the cell's points are there to close the ground.
        codes[2 * cell + 1] =
            codeFor(
                area
                    / Math.max(
                        2,
                        Math.max(
                            Math.min(points, typical) / 3, points * ground[cell] / counts[cell])));
      }
    }
    for (int i = 0; i < count; i++) {
      words[(from + i) * stride + StoredPoint.DETAILS] |=
          codes[2 * cellOf[i] + isGround(words, (from + i) * stride)];
    }
    return Math.sqrt(area / typical);
  }

  private static int codeFor(double areaPerPoint) {
    return StoredPoint.spacingCode(Math.sqrt(areaPerPoint)) << 24;
  }

  private static int isGround(int[] words, int at) {
    return words[at + StoredPoint.COLOUR] >>> 24 == 2 ? 1 : 0;
  }

  private static int cellOn(int axis, int[] words, int at, StepBox box, Xyz perStep) {
    return (int) ((words[at + axis] - (int) box.min[axis]) * perStep.get(axis));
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
