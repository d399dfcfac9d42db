package polder.flood.ground;

import java.util.Arrays;

/**
 * Carries the crest of a dyke on through a gap in the ground, such as a house on it leaves. Smooth
 * filling would let it sag towards the land on either side, and so open a breach.
 *
 * <p>Rays are cast across each gap from the places on its rim that stand above the land to their
 * left and right, and that run on behind them. One that ends on such a place too is a crest, at the
 * lower of the two levels.
 */
final class Crests {
  private static final int RAYS = 128;

  /** The longest gap that is crossed, and the longest towards the edge of the survey, in metres. */
  private static final double LONGEST = 150;

  private static final double LONGEST_TO_EDGE = 30;

  /** How many metres a crest stands above the land on both sides, at least. */
  private static final double FALL = 0.3;

  /** The same through what was taken for water, where a quay must not pass for a crest. */
  private static final double FALL_AT_WATER = 0.75;

  /** The distances in metres at which that land is looked for. */
  private static final double[] FLANKS = {1.5, 3, 6, 12, 24};

  /** Water that runs on for this many metres to both sides passes under a bridge. */
  private static final double CHANNEL = 30;

  /** The metres for which a crest must run on beyond both ends of the gap. */
  private static final double RUN = 12;

  /** A crest that smooth filling keeps within this many metres needs no help. */
  private static final double SAG = 0.05;

  private final Returns returns;
  private final Grid grid;
  private final float[] ground;
  private final float[] smooth;
  private final float[] waterLevels;
  private final boolean[] outside;
  private final boolean groundOnly;

  /** The level of the crest in each cell that one was carried through; else NaN. */
  final float[] levels;

  /**
   * @param ground NaN in the gaps
   * @param smooth the same with its gaps filled
   * @param waterLevels NaN where there is no water
   * @param groundOnly whether the data holds nothing of what stands on the ground
   */
  Crests(
      Returns returns,
      float[] ground,
      float[] smooth,
      float[] waterLevels,
      boolean[] outside,
      boolean groundOnly) {
    this.groundOnly = groundOnly;
    this.returns = returns;
    this.ground = ground;
    this.smooth = smooth;
    this.waterLevels = waterLevels;
    this.outside = outside;
    grid = returns.grid;
    levels = new float[ground.length];
    Arrays.fill(levels, Float.NaN);
    int columns = grid.columns();
    for (int at = columns; at < ground.length - columns; at++) {
      if (!Float.isNaN(ground[at])
          && (isGap(at - 1) || isGap(at + 1) || isGap(at - columns) || isGap(at + columns))
          && standsOut(at)) {
        for (int ray = 0; ray < RAYS; ray++) {
          cast(at, Direction.ALL[ray]);
        }
      }
    }
  }

  /** A step of one cell along the longer axis, and its length in cells. */
  private record Direction(double x, double y, double length) {
    static final Direction[] ALL = new Direction[RAYS];

    static {
      Arrays.setAll(ALL, ray -> of(2 * Math.PI * ray / RAYS));
    }

    static Direction of(double angle) {
      double longer = Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle)));
      return new Direction(Math.cos(angle) / longer, Math.sin(angle) / longer, 1 / longer);
    }

    Direction left() {
      return new Direction(-y, x, length);
    }
  }

  /**
   * Where the scan shows water or a bridge, there is no dyke. Only where houses leave no points
   * either can one hide in what was taken for water.
   */
  private boolean isGap(int at) {
    return Float.isNaN(ground[at])
        && !outside[at]
        && !returns.hasWater(at)
        && !returns.bridge[at]
        && (groundOnly || Float.isNaN(waterLevels[at]));
  }

  /** The cell some steps away, or -1 beyond the grid. */
  private int along(int from, Direction way, double steps) {
    int column = from % grid.columns() + (int) Math.round(steps * way.x);
    int row = from / grid.columns() + (int) Math.round(steps * way.y);
    return grid.holds(column, row) ? row * grid.columns() + column : -1;
  }

  private double steps(double metres, Direction way) {
    return Math.max(1, metres / grid.cell() / way.length);
  }

  private boolean standsOut(int at) {
    for (int ray = 0; ray < RAYS / 2; ray += RAYS / 8) {
      if (fallsToBothSides(at, Direction.ALL[ray], ground[at] - FALL)) {
        return true;
      }
    }
    return false;
  }

  private boolean fallsToBothSides(int at, Direction way, double level) {
    return fallsTo(at, way.left(), 1, level) && fallsTo(at, way.left(), -1, level);
  }

  private boolean fallsTo(int at, Direction way, int sign, double level) {
    for (double metres : FLANKS) {
      int flank = along(at, way, sign * steps(metres, way));
      if (flank >= 0 && smooth[flank] <= level) {
        return true;
      }
    }
    return false;
  }

  private void cast(int start, Direction way) {
    int count = 1;
    int end = along(start, way, 1);
    if (end < 0 || !isGap(end)) {
      return;
    }
    boolean wet = false;
    float lowest = Float.POSITIVE_INFINITY;
    for (double most = steps(LONGEST, way); end >= 0 && isGap(end) && count <= most; ) {
      wet |= !Float.isNaN(waterLevels[end]);
      lowest = Math.min(lowest, smooth[end]);
      end = along(start, way, ++count);
    }
    if (end < 0) {
      return;
    }
    float level = outside[end] ? ground[start] : Math.min(ground[start], ground[end]);
    double under = level - (wet ? FALL_AT_WATER : FALL);
    if (!(level > lowest + SAG)
        || !runsOn(start, way, -1, level)
        || floats(start, way, count, level)
        || !fallsToBothSides(start, way, under)) {
      return;
    }
    boolean crest =
        outside[end]
            ? !wet && count <= steps(LONGEST_TO_EDGE, way)
            : runsOn(end, way, 1, level)
                && fallsToBothSides(end, way, under)
                && !(wet && isChannel(along(start, way, count / 2.0), way.left()));
    for (int step = 1; crest && step < count; step++) {
      int at = along(start, way, step);
      if (level > smooth[at] && !(level <= levels[at])) {
        levels[at] = level;
      }
    }
  }

  /** Whether the ground beyond a ray's end keeps its level, as a dyke does and a mound does not. */
  private boolean runsOn(int end, Direction way, int sign, float level) {
    int known = 0;
    double most = Math.max(2, steps(RUN, way));
    for (int step = 1; step <= most; step++) {
      int at = along(end, way, sign * step);
      if (at < 0 || outside[at]) {
        return known > 0;
      }
      if (ground[at] < level - FALL && !passesBeside(at, way, level)) {
        return false;
      }
      known += Float.isNaN(ground[at]) ? 0 : 1;
    }
    return known >= most / 4;
  }

  /** Whether a ray only threads between scattered ground points that lie under it, as in a wood. */
  private boolean floats(int start, Direction way, int count, float level) {
    for (int step = 2; step < count - 1; step++) {
      int at = along(start, way, step);
      for (int aside = -2; aside <= 2; aside++) {
        int beside = along(at, way.left(), aside);
        if (beside >= 0
            && ground[beside] < level - FALL * Math.abs(aside) * Math.max(1, grid.cell())) {
          return true;
        }
      }
    }
    return false;
  }

  /** A wall of one cell wanders from side to side of a straight line. */
  private boolean passesBeside(int at, Direction way, float level) {
    int left = along(at, way.left(), 1);
    int right = along(at, way.left(), -1);
    return (left >= 0 && ground[left] >= level - SAG)
        || (right >= 0 && ground[right] >= level - SAG);
  }

  /** Whether water runs far to both sides, in a direction near one. */
  private boolean isChannel(int at, Direction across) {
    int middle = (int) Math.round(Math.atan2(across.y, across.x) / (2 * Math.PI) * RAYS);
    boolean[] open = new boolean[2];
    for (int side = 0; side < 2; side++) {
      for (int ray = -RAYS / 6; ray <= RAYS / 6 && !open[side]; ray++) {
        open[side] = isOpen(at, Direction.ALL[Math.floorMod(middle + ray + side * RAYS / 2, RAYS)]);
      }
    }
    return open[0] && open[1];
  }

  private boolean isOpen(int from, Direction way) {
    for (int step = 1; step <= steps(CHANNEL, way); step++) {
      int at = along(from, way, step);
      if (at >= 0 && !Float.isNaN(ground[at])) {
        return false;
      }
    }
    return true;
  }
}
