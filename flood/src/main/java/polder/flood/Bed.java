package polder.flood;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import polder.flood.ground.Grid;

/**
 * The ground as water meets it. A cell has its mean level, and a face between two cells the highest
 * level on the way from one centre to the other, so that a dyke far thinner than a cell still
 * holds.
 */
public final class Bed {
  /** The level of a cell beyond the data, and of a face that no water crosses. */
  static final float CLOSED = Float.POSITIVE_INFINITY;

  public final Grid grid;
  final float[] ground;
  final float[] eastFace;
  final float[] northFace;

  /** The cells that are open water before any flood. */
  final boolean[] water;

  /** The share of each cell that lies within the survey. */
  final float[] share;

  /** Where a source outside the survey made sea. */
  @Nullable Sea sea;

  private double seaShore;

  Bed(Grid grid) {
    this(
        grid,
        new float[grid.size()],
        new float[grid.size()],
        new float[grid.size()],
        new boolean[grid.size()],
        new float[grid.size()]);
  }

  private Bed(
      Grid grid,
      float[] ground,
      float[] eastFace,
      float[] northFace,
      boolean[] water,
      float[] share) {
    this.share = share;
    this.grid = grid;
    this.ground = ground;
    this.eastFace = eastFace;
    this.northFace = northFace;
    this.water = water;
  }

  Bed copy() {
    return new Bed(
        grid, ground.clone(), eastFace.clone(), northFace.clone(), water.clone(), share.clone());
  }

  /** Closes the edges, and lifts each face to at least the cells on its sides. */
  Bed sealed() {
    int columns = grid.columns();
    for (int row = 0; row < grid.rows(); row++) {
      for (int at = row * columns, end = at + columns; at < end; at++) {
        eastFace[at] =
            at == end - 1 ? CLOSED : higher(eastFace[at], higher(ground[at], ground[at + 1]));
        northFace[at] =
            row == grid.rows() - 1
                ? CLOSED
                : higher(northFace[at], higher(ground[at], ground[at + columns]));
      }
    }
    return this;
  }

  private static float higher(float a, float b) {
    return a > b ? a : b;
  }

  /** Infinite beyond the data. */
  public float ground(int cell) {
    return ground[cell];
  }

  void setSea(Sea value, double cell) {
    sea = value;
    seaShore = value.shore().cardinality() * cell;
  }

  /** About how many metres of shore a source outside the survey has; 0 for any other source. */
  public double seaShore() {
    return seaShore;
  }

  public boolean isOpenWater(int cell) {
    return water[cell];
  }

  /** The cell at a position, or -1 beyond the data. */
  public int cellAt(double x, double y) {
    // A position on the far edge belongs to the last cell.
    int column = grid.column(x == grid.envelope().getMaxX() ? x - grid.cell() / 2 : x);
    int row = grid.row(y == grid.envelope().getMaxY() ? y - grid.cell() / 2 : y);
    return grid.holds(column, row) && ground[row * grid.columns() + column] < CLOSED
        ? row * grid.columns() + column
        : -1;
  }

  Coordinate centre(int cell) {
    return new Coordinate(grid.x(cell % grid.columns()), grid.y(cell / grid.columns()));
  }

  /** The face between two cells that share a side. */
  float face(int a, int b) {
    return (Math.abs(a - b) == grid.columns() ? northFace : eastFace)[Math.min(a, b)];
  }

  void setFace(int a, int b, float level) {
    (Math.abs(a - b) == grid.columns() ? northFace : eastFace)[Math.min(a, b)] = level;
  }

  /**
   * The cells that can be reached from one, through those that pass a test and over faces no higher
   * than a limit.
   */
  int[] patch(int start, float limit, IntPredicate belongs) {
    var found = new BitSet();
    Deque<Integer> waiting = new ArrayDeque<>(List.of(start));
    found.set(start);
    while (!waiting.isEmpty()) {
      int cell = waiting.remove();
      grid.neighbours(
          cell,
          next -> {
            if (!found.get(next) && face(cell, next) <= limit && belongs.test(next)) {
              found.set(next);
              waiting.add(next);
            }
          });
    }
    return found.stream().toArray();
  }
}
