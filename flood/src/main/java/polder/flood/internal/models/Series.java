package polder.flood.internal.models;

import java.io.IOException;
import java.util.Arrays;

/**
 * Levels or depths in metres for every cell, in one or more rows.
 *
 * @param values as the file has them, with NaN for no value
 * @param depths the water over the model's own bed, by which dry cells are told
 */
record Series(boolean isLevel, int rows, Rows values, Rows depths) {
  /** The metres of water up to which a cell is dry: models leave a film on cells that are. */
  static final double DRY = 0.01;

  /** Fill values that files use without saying so lie at or below this. */
  private static final double UNDECLARED_FILL = -999;

  /** Gives a new array with a value for each cell. */
  @FunctionalInterface
  interface Rows {
    double[] read(int row) throws IOException;
  }

  static Series ofDepths(int rows, Rows depths) {
    return new Series(false, rows, depths, depths);
  }

  /** Levels over a bed. Where that is NaN the cell is not part of the model. */
  static Series overBed(int rows, Rows levels, double[] bed) {
    return new Series(
        true,
        rows,
        levels,
        row -> {
          double[] depths = levels.read(row);
          Arrays.setAll(depths, cell -> depths[cell] - bed[cell]);
          return depths;
        });
  }

  /** The bed of a model that gives none, over which every level is water. */
  static double[] unknownBed(int cells) {
    double[] bed = new double[cells];
    Arrays.fill(bed, Double.NEGATIVE_INFINITY);
    return bed;
  }

  /** How many times a variable has a value for every cell. */
  static int rowsOf(Variable variable, int cells) throws UnusableResults {
    if (variable.shape.length > 1 && variable.rowSize() == cells) {
      return variable.rows();
    }
    if (variable.size() != cells) {
      throw UnusableResults.damaged(
          "\"" + variable.name + "\" does not have a value for each cell");
    }
    return 1;
  }

  /** Its values times a factor. */
  static Rows scaled(Variable variable, int cells, double factor) throws UnusableResults {
    boolean single = rowsOf(variable, cells) == 1;
    return row -> {
      double[] values = single && row == 0 ? variable.all() : variable.read(row, 1);
      if (values.length != cells) {
        throw UnusableResults.damaged("\"" + variable.name + "\" has too few rows");
      }
      for (int cell = 0; cell < cells; cell++) {
        values[cell] = values[cell] <= UNDECLARED_FILL ? Double.NaN : values[cell] * factor;
      }
      return values;
    };
  }

  /** A row with NaN in the dry cells too. */
  double[] water(int row) throws IOException {
    double[] water = values.read(row);
    double[] deep = isLevel ? depths.read(row) : water;
    for (int cell = 0; cell < water.length; cell++) {
      water[cell] = deep[cell] > (isLevel ? DRY : 0) ? water[cell] : Double.NaN;
    }
    return water;
  }
}
