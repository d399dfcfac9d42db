package polder.flood.ground;

import java.util.Collections;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The ground in the cells of a grid, with each gap in the data settled as outside the survey, open
 * water, or land that is filled from its surroundings.
 */
final class BareGround {
  private static final int SMOOTHING_ROUNDS = 4;

  /** A crest in the whole survey is trusted where its cells are at most this many metres wide. */
  private static final double FINE_ENOUGH = 2.5;

  /** It counts where the ground would else be this many metres lower. */
  private static final double LOST_CREST = 0.5;

  /** The classes that a roof may have. */
  private static final Set<Integer> STANDING = Set.of(0, 1, 6);

  final Grid grid;

  /** Also outside the survey, unless the grid has no ground or water at all: then they are NaN. */
  final float[] heights;

  /** The same if there were no water. */
  final float[] asLand;

  private final boolean[] measured;
  private final boolean[] outside;
  private final boolean[] gap;
  private final float[] waterLevels;
  private final float[] crests;

  /**
   * @param classes all that the cloud has
   * @param whole the whole survey, which settles the gaps that go on beyond this grid; null if this
   *     is that
   */
  BareGround(Returns returns, Set<Integer> classes, @Nullable BareGround whole) {
    grid = returns.grid;
    float[] ground = Returns.mean(returns.ground, 0);
    outside = Outside.find(returns, ground, whole);
    gap = new boolean[ground.length];
    measured = new boolean[ground.length];
    asLand = new float[ground.length];
    for (int at = 0; at < ground.length; at++) {
      measured[at] = !outside[at] && (returns.hasGround(at) || returns.hasWater(at));
      gap[at] = Float.isNaN(ground[at]) && (!returns.seen[at] || returns.hasWater(at));
    }
    waterLevels = new OpenWater(returns, ground, outside, classes.contains(6), whole).levels;
    float[] smooth = filled(returns, ground.clone());
    crests =
        new Crests(
                returns,
                ground,
                smooth,
                waterLevels,
                outside,
                Collections.disjoint(classes, STANDING))
            .levels;
    boolean raised = false;
    for (int at = 0; at < ground.length; at++) {
      if (whole != null && Float.isNaN(ground[at]) && Float.isNaN(crests[at]) && !outside[at]) {
        float far = whole.crestUnder(grid, at);
        crests[at] = far > smooth[at] + LOST_CREST ? far : Float.NaN;
      }
      if (!Float.isNaN(crests[at])) {
        ground[at] = crests[at];
        waterLevels[at] = Float.NaN;
        raised = true;
      }
    }
    heights = raised ? filled(returns, ground) : smooth;
  }

  /** Gaps on land are filled from land alone, or a quayside house would stand in a hollow. */
  private float[] filled(Returns returns, float[] land) {
    Gaps.fill(land, grid.columns(), grid.rows(), SMOOTHING_ROUNDS);
    System.arraycopy(land, 0, asLand, 0, land.length);
    for (int at = 0; at < land.length; at++) {
      if (!Float.isNaN(waterLevels[at])) {
        land[at] = returns.hasWater(at) ? returns.waterLevel(at) : waterLevels[at];
      }
    }
    Gaps.fill(land, grid.columns(), grid.rows(), SMOOTHING_ROUNDS);
    return land;
  }

  /** Whether another grid's cells are cells of this one. */
  boolean linesUpWith(Grid other) {
    return other.cell() == grid.cell()
        && Math.abs(Math.IEEEremainder(other.west() - grid.west(), grid.cell())) < 1e-6
        && Math.abs(Math.IEEEremainder(other.south() - grid.south(), grid.cell())) < 1e-6;
  }

  /** The cell under the centre of one of another grid, or -1 beyond this grid. */
  int cellUnder(Grid other, int at) {
    int column = grid.column(other.x(at % other.columns()));
    int row = grid.row(other.y(at / other.columns()));
    return grid.holds(column, row) ? row * grid.columns() + column : -1;
  }

  private float crestUnder(Grid other, int at) {
    int cell = grid.cell() <= Math.max(FINE_ENOUGH, other.cell()) ? cellUnder(other, at) : -1;
    return cell < 0 ? Float.NaN : crests[cell];
  }

  /** Whether it has points of the ground or of the water. */
  boolean isMeasured(int cell) {
    return measured[cell];
  }

  boolean isOutside(int cell) {
    return cell < 0 || outside[cell];
  }

  /** Whether it lies within the survey, and nothing but water or a bridge was seen there. */
  boolean isInnerGap(int cell) {
    return !isOutside(cell) && gap[cell];
  }

  /** NaN where there is no open water. */
  float waterLevel(int cell) {
    return waterLevels[cell];
  }
}
