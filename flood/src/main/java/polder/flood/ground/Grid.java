package polder.flood.ground;

import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Envelope;

/** Square cells, numbered row by row from the south-west corner. */
public record Grid(double west, double south, double cell, int columns, int rows) {
  /**
   * The smallest grid that covers an area, with cell edges on multiples of the cell size plus an
   * offset.
   */
  public static Grid covering(Envelope area, double cell, double offsetX, double offsetY) {
    double west = offsetX + cell * Math.floor((area.getMinX() - offsetX) / cell);
    double south = offsetY + cell * Math.floor((area.getMinY() - offsetY) / cell);
    return new Grid(
        west,
        south,
        cell,
        (int) Math.max(1, Math.ceil((area.getMaxX() - west) / cell)),
        (int) Math.max(1, Math.ceil((area.getMaxY() - south) / cell)));
  }

  public int size() {
    return Math.multiplyExact(columns, rows);
  }

  public double x(int column) {
    return west + (column + 0.5) * cell;
  }

  public double y(int row) {
    return south + (row + 0.5) * cell;
  }

  public int column(double x) {
    return (int) Math.floor((x - west) / cell);
  }

  public int row(double y) {
    return (int) Math.floor((y - south) / cell);
  }

  public boolean holds(int column, int row) {
    return column >= 0 && column < columns && row >= 0 && row < rows;
  }

  public Envelope envelope() {
    return new Envelope(west, west + columns * cell, south, south + rows * cell);
  }

  /** A rectangle of cells, which may stick out of the grid. */
  public Grid part(int column, int row, int width, int height) {
    return new Grid(west + column * cell, south + row * cell, cell, width, height);
  }

  /** Passes on the cells that share a side with one. */
  public void neighbours(int at, IntConsumer visitor) {
    int column = at % columns;
    if (column > 0) {
      visitor.accept(at - 1);
    }
    if (column < columns - 1) {
      visitor.accept(at + 1);
    }
    if (at >= columns) {
      visitor.accept(at - columns);
    }
    if (at < (rows - 1) * columns) {
      visitor.accept(at + columns);
    }
  }
}
