package polder.app.work;

import java.util.function.IntUnaryOperator;
import polder.app.work.internal.maps.WaterSurface;
import polder.flood.Flood;
import polder.flood.ground.Grid;
import polder.gl.Water;
import polder.styles.Ramp;

/** Turns a flood into a surface for the 3D view, and into colours for maps, on its fine ground. */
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
    return WaterSurface.water(flood, frame, Double.POSITIVE_INFINITY);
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
    Flood fine = flood.detail();
    return byCell(
        fine.bed().grid,
        cell -> {
          float depth = depth(fine, quantity == Quantity.DEPTH ? frame : DEEPEST, cell);
          double share =
              quantity == Quantity.ARRIVAL
                  ? fine.arrival(cell) / 3600 / most
                  : Math.sqrt((quantity == Quantity.SPEED ? fine.maxSpeed(cell) : depth) / most);
          return depth > Flood.FLOODED && !Double.isNaN(share)
              ? OPACITY | quantity.ramp().at(share)
              : 0;
        });
  }

  private static float deepestAt(Flood fine, double x, double y) {
    int pixel = fine.bed().cellAt(x, y);
    return pixel < 0 ? 0 : fine.maxDepth(pixel);
  }

  /** Where the greatest depth differs between two floods. */
  public static Colours change(Flood from, Flood to) {
    Flood before = from.detail();
    Flood after = to.detail();
    return (x, y) -> {
      double change = deepestAt(after, x, y) - deepestAt(before, x, y);
      return Math.abs(change) > Flood.FLOODED
          ? OPACITY | Ramp.CHANGE.at(0.5 + change / MOST_CHANGE / 2)
          : 0;
    };
  }
}
