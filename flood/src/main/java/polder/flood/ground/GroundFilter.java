package polder.flood.ground;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Finds the ground in a scan without classes, by a progressive morphological filter (Zhang and
 * others, 2003): what a growing window shaves off faster than a slope would explain is not ground.
 * That also takes the top off a steep dyke, so the ground is then followed back up any slope that
 * goes on without a step, as a dyke's does and a wall or a tree does not.
 */
final class GroundFilter {
  /** Half the window, in metres. The last sets the widest building that is recognised. */
  private static final double[] REACHES = {1, 2, 4, 7, 10, 14, 18, 23, 28};

  /** Steeper than the usual dyke's 1:3. */
  private static final double SLOPE = 0.4;

  private static final double NOISE = 0.25;
  private static final double LOWEST_BUILDING = 2.5;

  /** The steepest slope that is followed: a little over 1:1.5. */
  private static final double STEEPEST = 0.75;

  /**
   * In metres: how much higher than the slope so far the next point may be, and any step at all.
   */
  private static final double BEND = 0.15;

  private static final double HIGHEST_STEP = 1.6;

  private GroundFilter() {}

  /** The cells whose lowest point is ground. */
  static boolean[] find(Returns returns) {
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
    boolean[] ground = new boolean[surface.length];
    for (int at = 0; at < surface.length; at++) {
      ground[at] = !rejected[at] && Float.isFinite(surface[at]);
    }
    followSlopes(returns, ground);
    return ground;
  }

  /**
   * Takes back each cell that continues the ground of the two before it, in at least two of the
   * eight directions.
   */
  private static void followSlopes(Returns returns, boolean[] ground) {
    Grid grid = returns.grid;
    Deque<Integer> waiting = new ArrayDeque<>();
    boolean[] queued = new boolean[ground.length];
    IntConsumer offer =
        at -> {
          if (at >= 0 && !ground[at] && !queued[at] && Float.isFinite(returns.lowest[at])) {
            queued[at] = true;
            waiting.add(at);
          }
        };
    IntStream.range(0, grid.size()).forEach(offer);
    while (!waiting.isEmpty()) {
      int at = waiting.remove();
      queued[at] = false;
      int votes = 0;
      for (int way = 0; way < 9; way++) {
        votes += way != 4 && continuesGround(returns, ground, at, way) ? 1 : 0;
      }
      ground[at] = votes >= 2;
      for (int way = 0; ground[at] && way < 9; way++) {
        int next = way == 4 ? -1 : nextPoint(returns, at, way);
        offer.accept(next);
        offer.accept(next < 0 ? -1 : nextPoint(returns, next, way));
      }
    }
  }

  private static boolean continuesGround(Returns returns, boolean[] ground, int at, int way) {
    int near = nextPoint(returns, at, way);
    int far = near < 0 || !ground[near] ? -1 : nextPoint(returns, near, way);
    if (far < 0 || !ground[far]) {
      return false;
    }
    float[] lowest = returns.lowest;
    double run = distance(returns.grid, at, near);
    double slope = (lowest[near] - lowest[far]) / distance(returns.grid, near, far);
    double rise = lowest[at] - lowest[near];
    return rise <= Math.max(0, Math.min(STEEPEST, slope)) * run + BEND
        && Math.abs(rise) <= Math.min(HIGHEST_STEP, STEEPEST * run + BEND);
  }

  private static double distance(Grid grid, int a, int b) {
    int across = a % grid.columns() - b % grid.columns();
    int up = a / grid.columns() - b / grid.columns();
    return grid.cell() * Math.sqrt(across * across + up * up);
  }

  /** The next cell with a point in one of the directions of a 3 by 3 block; -1 if none is near. */
  private static int nextPoint(Returns returns, int from, int way) {
    Grid grid = returns.grid;
    for (int step = 1; step <= 2 * returns.spacing[from]; step++) {
      int column = from % grid.columns() + step * (way % 3 - 1);
      int row = from / grid.columns() + step * (way / 3 - 1);
      if (grid.holds(column, row)
          && Float.isFinite(returns.lowest[row * grid.columns() + column])) {
        return row * grid.columns() + column;
      }
    }
    return -1;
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
