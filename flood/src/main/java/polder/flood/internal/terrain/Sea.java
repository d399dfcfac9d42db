package polder.flood.internal.terrain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import polder.flood.ground.Grid;

/**
 * The part of what lies outside the survey that is sea, because a source was placed in it. It lies
 * only along the source's own shore, which ends where the edge of the survey cuts a crest: water
 * must not reach the land behind a dyke by going round the survey.
 *
 * @param cells outside the survey, and nearer to that shore than to any other edge of it
 * @param shore the cells of the survey along it
 * @param level that of the water at rest, in metres
 */
public record Sea(Coordinate source, BitSet cells, BitSet shore, float level) {
  /** An edge this many metres above or under the shore, with no higher land behind it, is none. */
  private static final double CREST = 0.3;

  /** How many metres inland that higher land is looked for. */
  private static final double INLAND = 15;

  /** The shore of an island, or across a strait, is at most this many metres higher or lower. */
  private static final double SAME_WATER = 1;

  private static final int SIGHT_LINES = 720;

  /** The share of all the land in sight that the first shore must have. */
  private static final double IN_VIEW = 0.05;

  /**
   * Null if no land is in sight of the source.
   *
   * @param ground the edited ground of each cell that is surveyed
   */
  static @Nullable Sea around(
      Coordinate source, Grid grid, IntPredicate surveyed, IntToDoubleFunction ground) {
    return new Search(grid, surveyed, ground).from(source);
  }

  private static final class Search {
    private final Grid grid;
    private final IntToDoubleFunction ground;
    private final BitSet land = new BitSet();
    private final BitSet shore = new BitSet();

    Search(Grid grid, IntPredicate surveyed, IntToDoubleFunction ground) {
      this.grid = grid;
      this.ground = ground;
      for (int at = 0; at < grid.size(); at++) {
        land.set(at, surveyed.test(at));
      }
    }

    private boolean isLand(int column, int row) {
      return grid.holds(column, row) && land.get(row * grid.columns() + column);
    }

    @Nullable Sea from(Coordinate source) {
      List<Integer> sighted = sighted(source);
      if (sighted.isEmpty()) {
        return null;
      }
      double first = Double.NaN;
      var settled = new BitSet();
      for (int start : sighted) {
        double level = ground.applyAsDouble(start);
        if (settled.get(start) || Math.abs(level - first) > SAME_WATER) {
          continue;
        }
        long before = sighted.stream().filter(settled::get).count();
        markLandMass(start, settled);
        // A rock or a boat does not say how high the shore is.
        if (!shore.isEmpty()
            || sighted.stream().filter(settled::get).count() - before >= IN_VIEW * sighted.size()) {
          first = shore.isEmpty() ? level : first;
          follow(start);
        }
      }
      if (shore.isEmpty()) {
        follow(sighted.get(0));
      }
      double[] levels = shore.stream().mapToDouble(ground).sorted().toArray();
      return new Sea(source, offShore(), shore, (float) levels[levels.length / 10]);
    }

    /** The land that each line of sight from the source meets first, the nearest first. */
    private List<Integer> sighted(Coordinate source) {
      double size = grid.envelope().getDiameter();
      double away = grid.envelope().distance(new Envelope(source));
      List<Integer> found = new ArrayList<>();
      for (int line = 0; line < SIGHT_LINES; line++) {
        double angle = 2 * Math.PI * line / SIGHT_LINES;
        for (double run = away; run <= away + size; run += grid.cell() / 2) {
          int column = grid.column(source.x + run * Math.cos(angle));
          int row = grid.row(source.y + run * Math.sin(angle));
          if (isLand(column, row)) {
            found.add(row * grid.columns() + column);
            break;
          }
        }
      }
      found.sort(
          Comparator.comparingDouble(
              at ->
                  source.distance(
                      new Coordinate(grid.x(at % grid.columns()), grid.y(at / grid.columns())))));
      return found;
    }

    private void markLandMass(int start, BitSet settled) {
      Deque<Integer> waiting = new ArrayDeque<>(List.of(start));
      settled.set(start);
      while (!waiting.isEmpty()) {
        grid.neighbours(
            waiting.remove(),
            next -> {
              if (land.get(next) && !settled.get(next)) {
                settled.set(next);
                waiting.add(next);
              }
            });
      }
    }

    /** Along the edge of the survey in both directions, up to the crests that it cuts. */
    private void follow(int start) {
      double level = ground.applyAsDouble(start);
      Deque<Integer> waiting = new ArrayDeque<>(List.of(start));
      shore.set(start);
      while (!waiting.isEmpty()) {
        grid.neighbours(
            waiting.remove(),
            next -> {
              if (land.get(next) && !shore.get(next) && isShore(next, level)) {
                shore.set(next);
                waiting.add(next);
              }
            });
      }
    }

    /** On the edge of the survey, and at a level or else at the foot of higher land. */
    private boolean isShore(int at, double level) {
      int column = at % grid.columns();
      int row = at / grid.columns();
      int east = 0;
      int north = 0;
      boolean edge = false;
      for (int side = 0; side < 9; side++) {
        if (!isLand(column + side % 3 - 1, row + side / 3 - 1)) {
          edge = true;
          east -= side % 3 - 1;
          north -= side / 3 - 1;
        }
      }
      double own = ground.applyAsDouble(at);
      if (!edge || Math.abs(own - level) <= CREST) {
        return edge;
      }
      double length = Math.max(1, Math.hypot(east, north));
      for (int step = 1; step <= Math.max(2, INLAND / grid.cell()); step++) {
        int x = column + (int) Math.round(step * east / length);
        int y = row + (int) Math.round(step * north / length);
        if (isLand(x, y) && ground.applyAsDouble(y * grid.columns() + x) > own + CREST) {
          return true;
        }
      }
      return false;
    }

    /** Spreads from all the land at once, and keeps what the shore reaches first. */
    private BitSet offShore() {
      var reached = (BitSet) land.clone();
      var sea = (BitSet) shore.clone();
      int[] queue = Arrays.copyOf(land.stream().toArray(), grid.size());
      int[] size = {land.cardinality()};
      for (int i = 0; i < size[0]; i++) {
        boolean wet = sea.get(queue[i]);
        grid.neighbours(
            queue[i],
            next -> {
              if (!reached.get(next)) {
                reached.set(next);
                sea.set(next, wet);
                queue[size[0]++] = next;
              }
            });
      }
      sea.andNot(land);
      for (int at = sea.nextSetBit(0); at >= 0; at = sea.nextSetBit(at + 1)) {
        int cell = at;
        grid.neighbours(
            at, next -> sea.set(cell, sea.get(cell) && (!land.get(next) || shore.get(next))));
      }
      return sea;
    }
  }
}
