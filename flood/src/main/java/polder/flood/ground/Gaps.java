package polder.flood.ground;

import java.util.Arrays;

/** Fills the gaps in a grid of values smoothly from their surroundings. */
final class Gaps {

  private Gaps() {}

  /**
   * Replaces each NaN, from a copy at half the size that is filled likewise. Does nothing if all
   * are NaN.
   */
  static void fill(float[] values, int columns, int rows, int smoothingRounds) {
    int[] gaps = new int[values.length];
    int count = 0;
    for (int at = 0; at < values.length; at++) {
      gaps[count] = at;
      count += Float.isNaN(values[at]) ? 1 : 0;
    }
    if (count == 0 || count == values.length) {
      return;
    }
    gaps = Arrays.copyOf(gaps, count);
    int halfColumns = (columns + 1) / 2;
    float[] half = new float[halfColumns * ((rows + 1) / 2)];
    byte[] counts = new byte[half.length];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        if (!Float.isNaN(values[row * columns + column])) {
          half[row / 2 * halfColumns + column / 2] += values[row * columns + column];
          counts[row / 2 * halfColumns + column / 2]++;
        }
      }
    }
    for (int at = 0; at < half.length; at++) {
      half[at] /= counts[at];
    }
    fill(half, halfColumns, (rows + 1) / 2, smoothingRounds);
    for (int at : gaps) {
      values[at] = half[at / columns / 2 * halfColumns + at % columns / 2];
    }
    for (int round = 0; round < smoothingRounds; round++) {
      for (int at : gaps) {
        int column = at % columns;
        values[at] =
            (values[column > 0 ? at - 1 : at]
                    + values[column < columns - 1 ? at + 1 : at]
                    + values[at >= columns ? at - columns : at]
                    + values[at + columns < values.length ? at + columns : at])
                / 4;
      }
    }
  }
}
