package polder.flood.ground;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.index.CloudSummary;

/**
 * Gives ground to the land that nobody classified: a whole scan, or a tile among classified ones.
 * In AHN2 roofs and bridges have no class either; those are narrow, or stand above their
 * surroundings.
 */
final class UnclassifiedLand {
  /** Such land has a place this many metres from classified ground, and from any gap. */
  private static final double FROM_GROUND = 15;

  private static final double FROM_GAP = 8;

  /** It meets the classified ground with a step of less than this, in metres. */
  private static final double STEP = 1;

  private UnclassifiedLand() {}

  static void enterGround(Returns returns, CloudSummary summary, Xyz metresPerUnit) {
    Grid grid = returns.grid;
    if (Collections.disjoint(summary.classes().keySet(), Returns.GROUND_CLASSES)) {
      boolean[] ground = GroundFilter.find(returns);
      enter(returns, IntStream.range(0, grid.size()).filter(at -> ground[at]).toArray());
      return;
    }
    IntPredicate bare = at -> returns.unclassified[at] && !returns.hasGround(at);
    if (IntStream.range(0, grid.size()).noneMatch(bare)) {
      return;
    }
    boolean[] sure = farFromGround(returns, summary, metresPerUnit);
    if (IntStream.range(0, grid.size()).noneMatch(at -> sure[at] && bare.test(at))) {
      return;
    }
    boolean[] ground = GroundFilter.find(returns);
    boolean[] joined = new boolean[ground.length];
    Regions.each(
        grid,
        at ->
            returns.seen[at] && !isClassified(returns, at) && (ground[at] || isEmpty(returns, at)),
        cells -> {
          if (Arrays.stream(cells).anyMatch(at -> sure[at] && ground[at])
              && meetsGround(returns, cells, ground)) {
            joined[cells[0]] = true;
          }
        });
    IntStream.Builder found = IntStream.builder();
    Regions.each(
        grid,
        at -> returns.seen[at] && !isClassified(returns, at),
        cells -> {
          if (Arrays.stream(cells).anyMatch(at -> joined[at]) || !bordersGround(returns, cells)) {
            Arrays.stream(cells).filter(at -> ground[at] && bare.test(at)).forEach(found);
          }
        });
    enter(returns, found.build().toArray());
  }

  private static boolean isClassified(Returns returns, int at) {
    return returns.lowestGround[at] < Float.POSITIVE_INFINITY || returns.building[at];
  }

  /** More than a hole between scattered points. */
  private static boolean isGap(Returns returns, int at) {
    boolean[] seen = {returns.seen[at]};
    if (!seen[0]) {
      returns.grid.neighbours(at, next -> seen[0] |= returns.seen[next]);
    }
    return !seen[0];
  }

  private static boolean isEmpty(Returns returns, int at) {
    return returns.lowest[at] == Float.POSITIVE_INFINITY;
  }

  private static void enter(Returns returns, int[] cells) {
    for (int at : cells) {
      Returns.sum(returns.ground, at, returns.lowest[at], returns.lowestColour[at], 1);
    }
  }

  private static boolean[] farFromGround(Returns returns, CloudSummary summary, Xyz metresPerUnit) {
    Grid grid = returns.grid;
    float[] fromGround = Regions.distanceTo(grid, at -> isClassified(returns, at));
    float[] fromGap = Regions.distanceTo(grid, at -> isGap(returns, at));
    boolean[] far = new boolean[grid.size()];
    for (int at = 0; at < far.length; at++) {
      far[at] = fromGround[at] >= FROM_GROUND + grid.cell() && fromGap[at] >= FROM_GAP;
    }
    summary.tiles().forEach(tile -> markIfBare(returns, tile.times(metresPerUnit), far));
    return far;
  }

  /** A tile too small for the distances to tell counts if it has no ground at all. */
  private static void markIfBare(Returns returns, Box tile, boolean[] sure) {
    Grid grid = returns.grid;
    int left = grid.column(tile.min().x()) + 1;
    int right = grid.column(tile.max().x()) - 1;
    int bottom = grid.row(tile.min().y()) + 1;
    int top = grid.row(tile.max().y()) - 1;
    if (!grid.holds(left, bottom) || !grid.holds(right, top) || left > right) {
      return;
    }
    for (int row = bottom; row <= top; row++) {
      for (int column = left; column <= right; column++) {
        if (returns.lowestGround[row * grid.columns() + column] < Float.POSITIVE_INFINITY) {
          return;
        }
      }
    }
    for (int row = bottom; row <= top; row++) {
      Arrays.fill(sure, row * grid.columns() + left, row * grid.columns() + right + 1, true);
    }
  }

  private static boolean bordersGround(Returns returns, int[] cells) {
    boolean[] found = {false};
    for (int i = 0; i < cells.length && !found[0]; i++) {
      returns.grid.neighbours(cells[i], next -> found[0] |= isClassified(returns, next));
    }
    return found[0] || cells.length * Math.pow(returns.grid.cell(), 2) < FROM_GROUND * FROM_GROUND;
  }

  /** Whether what the filter takes for ground runs on into the classified ground. */
  private static boolean meetsGround(Returns returns, int[] cells, boolean[] ground) {
    DoubleStream.Builder found = DoubleStream.builder();
    for (int at : cells) {
      returns.grid.neighbours(
          at,
          next -> {
            if (ground[at] && returns.hasGround(next)) {
              found.add(returns.lowest[at] - returns.ground[0][next] / returns.ground[4][next]);
            }
          });
    }
    double[] steps = found.build().sorted().toArray();
    return steps.length > 0 && steps[steps.length / 2] < STEP;
  }
}
