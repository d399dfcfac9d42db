package polder.flood.ground;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The land around a gap in the data, and whether it looks like the edge of water. */
final class Bank {
  /** A bank that stays within this many metres lies level. */
  private static final double LEVEL = 0.15;

  /** A bank that falls by this many metres towards the gap slopes down to it. */
  private static final double DIP = 0.1;

  /** The metres from the gap within which that fall is looked for. */
  private static final double BREADTH = 6;

  /** The share of a bank that must slope down. It must also be twice the share that slopes up. */
  private static final double SLOPING = 0.3;

  private static final int[][] SIDES = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};

  private final Returns returns;
  private final float[] heights;
  private final double[] levels;
  private int falling;
  private int rising;
  private int measured;

  /** The number of cell sides along which the gap meets data, and of those a roof or a bridge. */
  int length;

  int roofs;
  int bridges;

  /**
   * @param heights the ground, NaN where there is none
   */
  Bank(Returns returns, float[] heights, int[] gap) {
    this.returns = returns;
    this.heights = heights;
    Grid grid = returns.grid;
    int[] sorted = gap.clone();
    Arrays.sort(sorted);
    DoubleStream.Builder found = DoubleStream.builder();
    for (int at : gap) {
      for (int[] side : SIDES) {
        int column = at % grid.columns() + side[0];
        int row = at / grid.columns() + side[1];
        int next = row * grid.columns() + column;
        if (grid.holds(column, row)
            && (returns.seen[next] || returns.spacing[next] > 0)
            && Arrays.binarySearch(sorted, next) < 0) {
          length++;
          roofs += returns.building[next] && Float.isNaN(heights[next]) ? 1 : 0;
          bridges += returns.bridge[next] ? 1 : 0;
          if (!Float.isNaN(heights[next])) {
            found.add(heights[next]);
          }
          measure(column, row, side);
        }
      }
    }
    levels = found.build().sorted().toArray();
  }

  private void measure(int column, int row, int[] side) {
    Grid grid = returns.grid;
    int rim = row * grid.columns() + column;
    if (returns.hasWater(rim)) {
      measured++;
      falling++;
      return;
    }
    // Boats and the foot of a quay are not ground, but show how low the water is.
    float edge =
        Float.isNaN(heights[rim])
            ? returns.lowest[rim]
            : Math.min(heights[rim], returns.lowest[rim]);
    float inland = Float.NaN;
    for (int step = 1; step <= Math.max(1, BREADTH / grid.cell()); step++) {
      int x = column + step * side[0];
      int y = row + step * side[1];
      if (grid.holds(x, y) && !Float.isNaN(heights[y * grid.columns() + x])) {
        inland = heights[y * grid.columns() + x];
      }
    }
    if (inland - edge > DIP) {
      measured++;
      falling++;
    } else if (!Float.isNaN(inland) && !Float.isNaN(heights[rim])) {
      measured++;
      rising += heights[rim] - inland > DIP ? 1 : 0;
    }
  }

  /** The number of places at which its level is known. */
  int known() {
    return levels.length;
  }

  /** The level under which a share of it lies; NaN if it has no ground. */
  double level(double share) {
    return levels.length == 0 ? Double.NaN : levels[(int) (share * (levels.length - 1))];
  }

  boolean liesLevel() {
    return level(0.995) - level(0.005) <= LEVEL;
  }

  /** Whether it slopes down to the gap, as a shore does and the edge of a survey does not. */
  boolean slopesDown() {
    return falling > SLOPING * measured && falling > 2 * rising;
  }
}
