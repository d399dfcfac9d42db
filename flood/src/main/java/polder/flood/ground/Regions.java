package polder.flood.ground;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** Connected regions of a grid, and distances on it. */
final class Regions {
  private static final float DIAGONAL = (float) Math.sqrt(2);

  private Regions() {}

  /** Passes on the cells of each region whose cells pass a test and are joined by their sides. */
  static void each(Grid grid, IntPredicate belongs, Consumer<int[]> visitor) {
    boolean[] visited = new boolean[grid.size()];
    int[] queue = new int[visited.length];
    int[] size = {0};
    for (int start = 0; start < visited.length; start++) {
      if (visited[start] || !belongs.test(start)) {
        continue;
      }
      visited[start] = true;
      queue[0] = start;
      size[0] = 1;
      for (int i = 0; i < size[0]; i++) {
        grid.neighbours(
            queue[i],
            next -> {
              if (!visited[next] && belongs.test(next)) {
                visited[next] = true;
                queue[size[0]++] = next;
              }
            });
      }
      visitor.accept(Arrays.copyOf(queue, size[0]));
    }
  }

  static boolean onBorder(Grid grid, int at) {
    int column = at % grid.columns();
    return column == 0
        || column == grid.columns() - 1
        || at < grid.columns()
        || at >= grid.size() - grid.columns();
  }

  static boolean touchesBorder(Grid grid, int[] cells) {
    return Arrays.stream(cells).anyMatch(at -> onBorder(grid, at));
  }

  /**
   * The distance in metres from each cell to the nearest that passes a test, in steps to any of the
   * eight neighbours, so up to 8% too long; infinite if none passes.
   */
  static float[] distanceTo(Grid grid, IntPredicate target) {
    int columns = grid.columns();
    float side = (float) grid.cell();
    float[] distance = new float[grid.size()];
    for (int at = 0; at < distance.length; at++) {
      distance[at] = target.test(at) ? 0 : Float.POSITIVE_INFINITY;
    }
    for (int way : new int[] {1, -1}) {
      for (int i = 0; i < grid.rows(); i++) {
        for (int j = 0; j < columns; j++) {
          int at = way > 0 ? i * columns + j : distance.length - 1 - i * columns - j;
          float best = distance[at];
          if (best == 0) {
            continue;
          }
          best = j > 0 ? Math.min(best, distance[at - way] + side) : best;
          if (i > 0) {
            int before = at - way * columns;
            best = Math.min(best, distance[before] + side);
            best = j > 0 ? Math.min(best, distance[before - way] + side * DIAGONAL) : best;
            best =
                j < columns - 1 ? Math.min(best, distance[before + way] + side * DIAGONAL) : best;
          }
          distance[at] = best;
        }
      }
    }
    return distance;
  }

  /** Tells whether a region may grow into a cell that is so many steps from where it began. */
  interface Growth {
    boolean reaches(int cell, int steps);
  }

  /** Grows a region step by step, into any of the eight neighbours of its cells. */
  static void grow(Grid grid, boolean[] region, Growth growth) {
    int[] queue = new int[region.length];
    int size = 0;
    for (int at = 0; at < region.length; at++) {
      queue[size] = at;
      size += region[at] && size < queue.length - 1 ? 1 : 0;
    }
    for (int first = 0, steps = 1; first < size; steps++) {
      for (int end = size; first < end; first++) {
        int column = queue[first] % grid.columns();
        int row = queue[first] / grid.columns();
        for (int y = Math.max(0, row - 1); y <= Math.min(grid.rows() - 1, row + 1); y++) {
          for (int x = Math.max(0, column - 1);
              x <= Math.min(grid.columns() - 1, column + 1);
              x++) {
            int next = y * grid.columns() + x;
            if (!region[next] && growth.reaches(next, steps)) {
              region[next] = true;
              queue[size++] = next;
            }
          }
        }
      }
    }
  }
}
