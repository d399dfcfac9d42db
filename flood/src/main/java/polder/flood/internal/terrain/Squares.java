package polder.flood.internal.terrain;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import polder.flood.ground.Grid;

/** The pixels in each square of a coarser grid: those whose centres lie in it. */
public final class Squares {
  public final Grid coarse;
  private final FineGround ground;
  private final int[] columns;
  private final int[] rows;

  public Squares(FineGround ground, Grid coarse) {
    this.ground = ground;
    this.coarse = coarse;
    Grid fine = ground.grid;
    columns = starts(fine.west() - coarse.west(), fine.columns(), fine, coarse.columns(), coarse);
    rows = starts(fine.south() - coarse.south(), fine.rows(), fine, coarse.rows(), coarse);
  }

  /** Along one axis, the first pixel of each square, and then the number of pixels. */
  static int[] starts(double offset, int pixels, Grid fine, int squares, Grid coarse) {
    int[] starts = new int[squares + 1];
    Arrays.setAll(
        starts,
        square ->
            (int)
                Math.max(
                    0,
                    Math.min(
                        pixels,
                        Math.ceil((square * coarse.cell() - offset) / fine.cell() - 0.5001))));
    starts[0] = 0;
    starts[squares] = pixels;
    return starts;
  }

  /** Those that lie within the survey. */
  public IntStream pixels(int square) {
    int column = square % coarse.columns();
    int row = square / coarse.columns();
    int width = columns[column + 1] - columns[column];
    return IntStream.range(0, width * (rows[row + 1] - rows[row]))
        .map(i -> (rows[row] + i / width) * ground.grid.columns() + columns[column] + i % width)
        .filter(ground::isOpen);
  }

  /** The mean of a value over a square's pixels; a default if it has none. */
  public double mean(int square, IntToDoubleFunction value, double ifNone) {
    int column = square % coarse.columns();
    int row = square / coarse.columns();
    double sum = 0;
    int count = 0;
    for (int y = rows[row]; y < rows[row + 1]; y++) {
      for (int x = columns[column]; x < columns[column + 1]; x++) {
        if (ground.isOpen(y * ground.grid.columns() + x)) {
          sum += value.applyAsDouble(y * ground.grid.columns() + x);
          count++;
        }
      }
    }
    return count == 0 ? ifNone : sum / count;
  }

  /** The least of the values of a square's pixels; infinite if it has none. */
  public float least(int square, float[] values) {
    int column = square % coarse.columns();
    int row = square / coarse.columns();
    float least = Float.POSITIVE_INFINITY;
    for (int y = rows[row]; y < rows[row + 1]; y++) {
      for (int x = columns[column]; x < columns[column + 1]; x++) {
        int pixel = y * ground.grid.columns() + x;
        least = ground.isOpen(pixel) && values[pixel] < least ? values[pixel] : least;
      }
    }
    return least;
  }

  /** The ground with each square as one pixel, at its mean height, and water if most of it is. */
  public FineGround averaged() {
    var mean = new FineGround(coarse, new float[coarse.size()]);
    for (int square = 0; square < coarse.size(); square++) {
      mean.heights[square] = (float) mean(square, at -> ground.heights[at], FineGround.CLOSED);
      mean.water.set(square, mean(square, at -> ground.water.get(at) ? 1 : 0, 0) > 0.5);
    }
    return mean;
  }
}
