package polder.flood.ground;

/**
 * Finds the ground in a scan without classes, by a progressive morphological filter (Zhang and
 * others, 2003): what a growing window shaves off faster than a slope would explain is not ground.
 */
final class GroundFilter {
  /** Half the window, in metres. The last sets the widest building that is recognised. */
  private static final double[] REACHES = {1, 2, 4, 7, 10, 14, 18, 23, 28};

  /** Steeper than a dyke's 1:3, so that dykes stay. */
  private static final double SLOPE = 0.4;

  private static final double NOISE = 0.25;
  private static final double LOWEST_BUILDING = 2.5;

  private GroundFilter() {}

  /** Enters the lowest point of each cell that passes as the cell's ground. */
  static void apply(Returns returns) {
    Grid grid = returns.grid;
    float[] surface = returns.lowest.clone();
    boolean[] rejected = new boolean[surface.length];
    int before = 0;
    for (double metres : REACHES) {
      int reach = (int) Math.round(metres / grid.cell());
      if (reach == before) {
        continue;
      }
      float[] opened = negated(erode(negated(erode(surface, grid, reach)), grid, reach));
      double allowed = Math.min(LOWEST_BUILDING, NOISE + SLOPE * (reach - before) * grid.cell());
      for (int at = 0; at < surface.length; at++) {
        rejected[at] |= surface[at] - opened[at] > allowed;
        surface[at] = Float.isFinite(surface[at]) ? opened[at] : surface[at];
      }
      before = reach;
    }
    for (int at = 0; at < surface.length; at++) {
      if (!rejected[at] && Float.isFinite(surface[at])) {
        Returns.sum(returns.ground, at, returns.lowest[at], returns.lowestColour[at], 1);
      }
    }
  }

  /** Empty cells stay infinitely high, so that they never win a minimum. */
  private static float[] negated(float[] values) {
    for (int at = 0; at < values.length; at++) {
      values[at] = Float.isFinite(values[at]) ? -values[at] : values[at];
    }
    return values;
  }

  /** The minimum over a square window, grown in steps that each nearly triple it. */
  private static float[] erode(float[] values, Grid grid, int reach) {
    float[] result = values;
    for (int done = 0; done < reach; ) {
      int step = Math.min(reach - done, done + 1);
      result = least(least(result, grid, step, 0), grid, 0, step);
      done += step;
    }
    return result;
  }

  private static float[] least(float[] values, Grid grid, int across, int up) {
    float[] result = new float[values.length];
    int width = grid.columns();
    for (int row = 0; row < grid.rows(); row++) {
      int below = Math.max(0, row - up) * width;
      int above = Math.min(grid.rows() - 1, row + up) * width;
      for (int column = 0; column < width; column++) {
        result[row * width + column] =
            Math.min(
                values[row * width + column],
                Math.min(
                    values[below + Math.max(0, column - across)],
                    values[above + Math.min(width - 1, column + across)]));
      }
    }
    return result;
  }
}
