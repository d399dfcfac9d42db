package polder.flood.ground;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

  /** Where half a bank is more metres than this above its lowest part, it follows a stream. */
  private static final double HIGHEST_QUAY = 2.5;

  private final Returns returns;
  private final Grid grid;
  private final float[] ground;
  private final boolean[] outside;
  private final boolean knowsBuildings;
  private final @Nullable BareGround whole;

  /** The level of the body of water that each cell belongs to; NaN for land. */
  final float[] levels;

  /**
   * @param ground NaN where there is none
   * @param whole the whole survey, which knows the bodies that go on beyond this grid
   */
  OpenWater(
      Returns returns,
      float[] ground,
      boolean[] outside,
      boolean knowsBuildings,
      @Nullable BareGround whole) {
    this.returns = returns;
    this.ground = ground;
    this.outside = outside;
    this.knowsBuildings = knowsBuildings;
    this.whole = whole;
    grid = returns.grid;
    levels = new float[ground.length];
    Arrays.fill(levels, Float.NaN);
    Regions.each(grid, this::isOpen, this::settle);
  }

  private boolean isOpen(int at) {
    return Float.isNaN(ground[at]) && !outside[at] && (!returns.seen[at] || returns.hasWater(at));
  }

  private void settle(int[] cells) {
    int broad = 0;
    int bridged = 0;
    int measured = 0;
    int[] shore = {0};
    for (int at : cells) {
      shore[0] = 0;
      grid.neighbours(at, next -> shore[0] += returns.seen[next] ? 1 : 0);
      broad += shore[0] == 0 ? 1 : 0;
      bridged += returns.bridge[at] ? 1 : 0;
      measured += returns.hasWater(at) ? 1 : 0;
    }
    if (measured == 0 && broad * grid.cell() * grid.cell() < LEAST_AREA) {
      return;
    }
    float level = levelBeyond(cells);
    if (Float.isNaN(level)) {
      level = measured > 0 ? measuredLevel(cells) : levelOfBank(cells, bridged > 0);
    }
    if (!Float.isFinite(level)) {
      return;
    }
    for (int at : cells) {
      levels[at] = level;
    }
    if (broad > 0) {
      followUnderCover(cells, level);
    }
  }

  /**
   * What the whole survey says of a gap that this grid cuts off: its level, infinity if it is land,
   * or NaN if the gap is too small to show there.
   */
  private float levelBeyond(int[] cells) {
    BareGround all = whole;
    if (all == null || !Regions.touchesBorder(grid, cells)) {
      return Float.NaN;
    }
    double[] found =
        Arrays.stream(cells)
            .map(at -> all.cellUnder(grid, at))
            .filter(all::isInnerGap)
            .mapToDouble(all::waterLevel)
            .map(level -> Double.isNaN(level) ? Double.POSITIVE_INFINITY : level)
            .sorted()
            .toArray();
    return 2 * found.length > cells.length ? (float) found[found.length / 2] : Float.NaN;
  }

  private float measuredLevel(int[] cells) {
    double[] surface =
        Arrays.stream(cells)
            .filter(returns::hasWater)
            .mapToDouble(returns::waterLevel)
            .sorted()
            .toArray();
    return (float) surface[surface.length / 2];
  }

  /** Water lies no higher than the lowest stretch of its bank. NaN for a gap that is not water. */
  private float levelOfBank(int[] cells, boolean bridged) {
    var bank = new Bank(returns, ground, cells);
    boolean water =
        bank.known() >= bank.roofs
            && (bridged
                || bank.liesLevel()
                || (bank.slopesDown() && bank.level(0.5) - bank.level(0.01) <= HIGHEST_QUAY));
    return water ? (float) bank.level(0.01) : Float.NaN;
  }

  private void followUnderCover(int[] cells, float level) {
    int[] front = cells;
    for (int ring = 0; ring < COVERED_METRES / grid.cell() && front.length > 0; ring++) {
      IntStream.Builder covered = IntStream.builder();
      for (int at : front) {
        grid.neighbours(
            at,
            next -> {
              boolean house =
                  knowsBuildings
                      ? returns.building[next]
                      : returns.lowest[next] > level + HIGHEST_BRIDGE;
              if (Float.isNaN(levels[next])
                  && Float.isNaN(ground[next])
                  && Float.isFinite(returns.lowest[next])
                  && !house) {
                levels[next] = level;
                covered.add(next);
              }
            });
      }
      front = covered.build().toArray();
    }
  }
}
