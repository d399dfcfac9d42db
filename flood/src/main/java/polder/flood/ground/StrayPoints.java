package polder.flood.ground;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lone points far under the ground that multiple reflections leave in a scan, and that
 * would dig pits in it.
 */
final class StrayPoints {
  /** How many metres a stray point lies under all around it, at least. */
  private static final double DEPTH = 1;

  /**
   * In metres: wide enough that the few points which reach a forest's floor vouch for each other.
   */
  private static final double RADIUS = 10;

  /** A hollow of more square metres than this is real. */
  private static final double LARGEST_PIT = 16;

  private static final int MOST_COMPANIONS = 4;
  private static final int LEAST_WITNESSES = 8;

  private StrayPoints() {}

  /** For each cell, the level under which points are strays; null if there are none at all. */
  static float @Nullable [] floor(Returns returns) {
    float[] floor = null;
    for (int at = 0; at < returns.lowest.length; at++) {
      float[] heights =
          returns.lowestGround[at] < Float.POSITIVE_INFINITY
              ? returns.lowestGround
              : returns.lowest;
      boolean counts = heights == returns.lowestGround || returns.unclassified[at];
      float level = counts ? levelAbove(returns, heights, at) : Float.NaN;
      if (!Float.isNaN(level)) {
        if (floor == null) {
          floor = new float[heights.length];
          Arrays.fill(floor, Float.NEGATIVE_INFINITY);
        }
        floor[at] = level;
      }
    }
    return floor;
  }

  /** A level between a cell's lowest point and its surroundings if that is a stray; else NaN. */
  private static float levelAbove(Returns returns, float[] heights, int at) {
    Grid grid = returns.grid;
    int apart = Math.max(1, returns.spacing[at] - 1);
    double metresApart = apart * grid.cell();
    int radius = (int) Math.max(3 * apart, RADIUS / grid.cell());
    double near = heights[at] + DEPTH + 0.1 * Math.max(0, metresApart - 1);
    double companions = Math.min(MOST_COMPANIONS, LARGEST_PIT / metresApart / metresApart - 1);
    int witnesses = 0;
    float around = Float.POSITIVE_INFINITY;
    int column = at % grid.columns();
    int row = at / grid.columns();
    // Ring by ring, as nearly every point finds its companions in the first.
    for (int ring = 1; ring <= radius; ring++) {
      for (int y = -ring; y <= ring; y++) {
        for (int x = -ring; x <= ring; x += Math.abs(y) == ring ? 1 : 2 * ring) {
          float other =
              grid.holds(column + x, row + y)
                  ? heights[at + y * grid.columns() + x]
                  : Float.POSITIVE_INFINITY;
          if (other <= near) {
            if (--companions < 0) {
              return Float.NaN;
            }
          } else if (other < Float.POSITIVE_INFINITY) {
            witnesses++;
            around = Math.min(around, other);
          }
        }
      }
    }
    return witnesses >= LEAST_WITNESSES ? (float) (around - DEPTH / 2) : Float.NaN;
  }
}
