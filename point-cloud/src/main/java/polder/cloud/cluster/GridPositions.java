package polder.cloud.cluster;

/**
 * Works out where a run of points lies in the grid. Each step is a plain loop over short arrays,
 * which the JIT compiler can vectorise. For one thread.
 */
final class GridPositions {
  static final int RUN = 1024;

  private static final int BITS = ClusterGrid.FRACTION_BITS;

  /** In fractions of a cell, from the grid's corner. */
  final int[] x = new int[RUN];

  final int[] y = new int[RUN];
  final int[] z = new int[RUN];

  /** Negative for a point outside the grid. */
  final int[] cells = new int[RUN];

  /**
   * The largest offset from the cell's centre, above three bits that name the face which it points
   * to.
   */
  final int[] largest = new int[RUN];

  /** Where the totals of each point's cell start, or -1. */
  final int[] starts = new int[RUN];

  /** 1 for a point that has changed cells. */
  final int[] moved = new int[RUN];

  private final int[] other = new int[RUN];
  private final float[] fromX = new float[RUN];
  private final float[] fromY = new float[RUN];
  private final float[] fromZ = new float[RUN];
  private final ClusterGrid grid;

  GridPositions(ClusterGrid grid) {
    this.grid = grid;
  }

  /** Places {@code count} points, from {@code first} on. */
  void locate(PointChunk chunk, float[] map, int first, int stride, int count) {
    if (grid.closed && stride == 1) {
      clamp(chunk.x, first, map[0], map[3], grid.settings.columns(), x, count);
      clamp(chunk.y, first, map[5], map[7], grid.settings.rows(), y, count);
      clamp(chunk.z, first, map[10], map[11], grid.settings.levels(), z, count);
    } else {
      for (int i = 0; i < count; i++) {
        fromX[i] = chunk.x[first + i * stride];
        fromY[i] = chunk.y[first + i * stride];
        fromZ[i] = chunk.z[first + i * stride];
      }
      if (grid.closed) {
        clamp(fromX, 0, map[0], map[3], grid.settings.columns(), x, count);
        clamp(fromY, 0, map[5], map[7], grid.settings.rows(), y, count);
        clamp(fromZ, 0, map[10], map[11], grid.settings.levels(), z, count);
      } else {
        project(map, count);
      }
    }
    number(count);
  }

  private static void clamp(
      float[] from, int first, float factor, float term, int side, int[] to, int count) {
    float scaledFactor = factor * ClusterGrid.ONE;
    float scaledTerm = term * ClusterGrid.ONE;
    int last = (side << BITS) - 1;
    for (int i = 0; i < count; i++) {
      to[i] = (int) (from[first + i] * scaledFactor + scaledTerm);
    }
    for (int i = 0; i < count; i++) {
      int over = (to[i] & ~(to[i] >> 31)) - last;
      to[i] = last + (over & (over >> 31));
    }
  }

  private void project(float[] map, int count) {
    for (int i = 0; i < count; i++) {
      float across = map[0] * fromX[i] + map[1] * fromY[i] + map[2] * fromZ[i] + map[3];
      float down = map[4] * fromX[i] + map[5] * fromY[i] + map[6] * fromZ[i] + map[7];
      float deep = map[8] * fromX[i] + map[9] * fromY[i] + map[10] * fromZ[i] + map[11];
      if (grid.nearBits != 0) {
        across /= deep;
        down /= deep;
        deep = deep > 0 ? (Float.floatToRawIntBits(deep) - grid.nearBits) * grid.levelsPerBit : -1;
      }
      x[i] = (int) (across * ClusterGrid.ONE);
      y[i] = (int) (down * ClusterGrid.ONE);
      z[i] = (int) (deep * ClusterGrid.ONE);
    }
  }

  void findFaces(int count) {
    towards(x, 0, largest, count);
    towards(y, 2, other, count);
    keepLarger(count);
    towards(z, 4, other, count);
    keepLarger(count);
  }

  private static void towards(int[] places, int face, int[] to, int count) {
    for (int i = 0; i < count; i++) {
      int offset = (places[i] & (ClusterGrid.ONE - 1)) - ClusterGrid.ONE / 2;
      to[i] = ((offset ^ (offset >> 31)) << 3) | face | (offset >>> 31);
    }
  }

  private void keepLarger(int count) {
    for (int i = 0; i < count; i++) {
      int lead = largest[i] - other[i];
      largest[i] -= lead & (lead >> 31);
    }
  }

  private void number(int count) {
    int columns = grid.settings.columns();
    int rows = grid.settings.rows();
    int levels = grid.settings.levels();
    for (int i = 0; i < count; i++) {
      cells[i] = (x[i] >> BITS) + columns * ((y[i] >> BITS) + rows * (z[i] >> BITS));
    }
    for (int i = 0; i < count && !grid.closed; i++) {
      cells[i] |=
          (x[i]
                  | y[i]
                  | z[i]
                  | (columns - 1 - (x[i] >> BITS))
                  | (rows - 1 - (y[i] >> BITS))
                  | (levels - 1 - (z[i] >> BITS)))
              >> 31;
    }
  }
}
