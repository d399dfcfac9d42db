package polder.app.work;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntUnaryOperator;
import polder.cloud.Xyz;
import polder.flood.Bed;
import polder.flood.Flood;
import polder.flood.StillFlood;
import polder.flood.ground.Grid;
import polder.gl.Water;
import polder.styles.Ramp;

/** Turns a flood into a surface for the 3D view, and into colours for maps. */
public final class FloodPictures {
  /** In place of a frame's number: the greatest depth of each cell. */
  public static final int DEEPEST = -1;

  /** The change in depth, in metres, at the ends of its ramp. */
  public static final double MOST_CHANGE = 2;

  private static final int OPACITY = 0xD0 << 24;
  private static final double FASTEST = 3;

  /** What a map of a flood shows. */
  public enum Quantity {
    DEPTH,
    MAX_DEPTH,
    SPEED,
    ARRIVAL;

    public Ramp ramp() {
      return this == SPEED ? Ramp.SPEED : this == ARRIVAL ? Ramp.ARRIVAL : Ramp.DEPTH;
    }

    /** The value at a share of the way along the ramp: metres, m/s, or hours. */
    public double valueAt(double share, Flood flood) {
      return this == ARRIVAL
          ? share * flood.seconds().get(flood.seconds().size() - 1) / 3600
          : share * share * (this == SPEED ? FASTEST : Ramp.DEEPEST);
    }
  }

  /** A colour as 0xAARRGGBB for each position in metres. */
  @FunctionalInterface
  public interface Colours {
    int at(double x, double y);
  }

  private FloodPictures() {}

  private static float depth(Flood flood, int frame, int cell) {
    return frame == DEEPEST ? flood.maxDepth(cell) : flood.depth(frame, cell);
  }

  public static Water water(Flood flood, int frame) {
    Bed bed = flood.bed();
    Grid grid = bed.grid;
    var corner = new Xyz(grid.west(), grid.south(), 0);
    if (flood instanceof StillFlood still) {
      return new Water(corner, grid.cell(), grid.columns(), still.wetAt(), still.level(), true);
    }
    float[] levels = new float[grid.size()];
    Arrays.fill(levels, Float.POSITIVE_INFINITY);
    var wet = new DoubleSummaryStatistics();
    var open = new DoubleSummaryStatistics();
    for (int cell = 0; cell < levels.length; cell++) {
      if (depth(flood, frame, cell) > 0.01) {
        float level = bed.ground(cell) + depth(flood, frame, cell);
        levels[cell] = level;
        (bed.isOpenWater(cell) ? open : wet).accept(level);
        // Into the bank too, where the points and not the cell's edge then draw the shore.
        grid.neighbours(
            cell,
            bank ->
                levels[bank] =
                    bed.ground(bank) > level && depth(flood, frame, bank) <= 0.01
                        ? Math.min(levels[bank], level)
                        : levels[bank]);
      }
    }
    return new Water(
        corner,
        grid.cell(),
        grid.columns(),
        levels,
        (open.getCount() > 0 ? open : wet).getAverage(),
        false);
  }

  private static Colours byCell(Grid grid, IntUnaryOperator colour) {
    return (x, y) -> {
      int column = grid.column(x);
      int row = grid.row(y);
      return grid.holds(column, row) ? colour.applyAsInt(row * grid.columns() + column) : 0;
    };
  }

  public static Colours map(Flood flood, int frame, Quantity quantity) {
    double most = Math.max(1e-9, quantity.valueAt(1, flood));
    return byCell(
        flood.bed().grid,
        cell -> {
          float depth = depth(flood, quantity == Quantity.DEPTH ? frame : DEEPEST, cell);
          double share =
              quantity == Quantity.ARRIVAL
                  ? flood.arrival(cell) / 3600 / most
                  : Math.sqrt((quantity == Quantity.SPEED ? flood.maxSpeed(cell) : depth) / most);
          return depth > Flood.FLOODED && !Double.isNaN(share)
              ? OPACITY | quantity.ramp().at(share)
              : 0;
        });
  }

  /** Where the greatest depth differs between two floods on the same grid. */
  public static Colours change(Flood from, Flood to) {
    return byCell(
        from.bed().grid,
        cell -> {
          double change = to.maxDepth(cell) - from.maxDepth(cell);
          return Math.abs(change) > Flood.FLOODED
              ? OPACITY | Ramp.CHANGE.at(0.5 + change / MOST_CHANGE / 2)
              : 0;
        });
  }
}
