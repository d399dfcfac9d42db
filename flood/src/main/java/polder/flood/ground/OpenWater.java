package polder.flood.ground;

import java.util.stream.DoubleStream;

/**
 * Finds the water in a scan, which returns few points or none, and gives each body of it a level.
 */
final class OpenWater {
  /** An unseen patch smaller than this many square metres is a shadow or a puddle. */
  private static final double LEAST_AREA = 20;

  /** How far water is followed under trees, boats and bridges without a class of their own. */
  private static final double COVERED_METRES = 8;

  /** In a scan with no class for buildings, what is this far above the water is taken for one. */
  private static final double HIGHEST_BRIDGE = 5;

  private final Returns returns;
  private final Grid grid;
  private final float[] heights;
  private final boolean knowsBuildings;
  private final boolean[] visited;
  private final int[] queue;
  private int size;

  /** The cells that are water. */
  final boolean[] water;

  /**
   * @param heights the ground, NaN where there is none; the water's levels are entered in it
   */
  OpenWater(Returns returns, float[] heights, boolean knowsBuildings) {
    this.returns = returns;
    this.heights = heights;
    this.knowsBuildings = knowsBuildings;
    grid = returns.grid;
    visited = new boolean[heights.length];
    water = new boolean[heights.length];
    queue = new int[heights.length];
    for (int at = 0; at < heights.length; at++) {
      if (isOpen(at)) {
        settle(at);
      }
    }
  }

  private boolean isOpen(int at) {
    return !visited[at]
        && Float.isNaN(heights[at])
        && (!returns.seen[at] || returns.water[4][at] > 0);
  }

  private void enter(int at) {
    visited[at] = true;
    queue[size++] = at;
  }

  private void settle(int start) {
    size = 0;
    enter(start);
    DoubleStream.Builder surface = DoubleStream.builder();
    DoubleStream.Builder bank = DoubleStream.builder();
    int[] roofs = {0};
    int broad = 0;
    for (int i = 0; i < size; i++) {
      int at = queue[i];
      if (returns.water[4][at] > 0) {
        surface.add(returns.water[0][at] / returns.water[4][at]);
      }
      int[] shore = {0};
      grid.neighbours(
          at,
          next -> {
            shore[0] += returns.seen[next] ? 1 : 0;
            if (isOpen(next)) {
              enter(next);
            } else if (!Float.isNaN(heights[next])) {
              bank.add(heights[next]);
            } else if (returns.building[next]) {
              roofs[0]++;
            }
          });
      broad += shore[0] == 0 ? 1 : 0;
    }
    double[] measured = surface.build().sorted().toArray();
    double[] banks = bank.build().sorted().toArray();
    boolean unseenWater =
        broad * grid.cell() * grid.cell() >= LEAST_AREA && banks.length >= roofs[0];
    if (measured.length == 0 && !unseenWater) {
      return;
    }
    // Water lies no higher than the lowest stretch of its bank.
    float level =
        (float)
            (measured.length > 0
                ? measured[measured.length / 2]
                : banks.length > 0 ? banks[banks.length / 100] : Double.NaN);
    if (broad > 0) {
      followUnderCover(level);
    }
    for (int i = 0; i < size; i++) {
      int at = queue[i];
      water[at] = true;
      heights[at] = returns.water[4][at] > 0 ? returns.water[0][at] / returns.water[4][at] : level;
    }
  }

  private void followUnderCover(float level) {
    for (int ring = 0, first = 0; ring < COVERED_METRES / grid.cell(); ring++) {
      for (int end = size; first < end; first++) {
        grid.neighbours(
            queue[first],
            next -> {
              boolean house =
                  knowsBuildings
                      ? returns.building[next]
                      : returns.lowest[next] > level + HIGHEST_BRIDGE;
              if (!visited[next]
                  && Float.isNaN(heights[next])
                  && Float.isFinite(returns.lowest[next])
                  && !house) {
                enter(next);
              }
            });
      }
    }
  }
}
