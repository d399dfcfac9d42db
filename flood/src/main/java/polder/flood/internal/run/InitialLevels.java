package polder.flood.internal.run;

import java.util.Arrays;
import polder.flood.internal.solver.Water;
import polder.flood.internal.terrain.FineGround;

/** Puts the water of a map of levels in the cells. */
final class InitialLevels {
  private InitialLevels() {}

  /**
   * A cell that lies wholly in one lake gets its level, so that the lake stays at rest. Any other
   * gets the volume of its pixels.
   *
   * @param levels for each pixel; NaN where it is dry
   */
  static void fill(Water water, FineGround ground, float[] levels) {
    int[] owners = water.owners();
    double[] depths = new double[water.cells()];
    float[] highest = new float[depths.length];
    float[] lowest = new float[depths.length];
    Arrays.fill(highest, Float.NEGATIVE_INFINITY);
    Arrays.fill(lowest, Float.POSITIVE_INFINITY);
    for (int pixel = 0; pixel < owners.length; pixel++) {
      int cell = owners[pixel];
      boolean wet = levels[pixel] > ground.heights[pixel];
      if (cell >= 0) {
        lowest[cell] = Math.min(lowest[cell], wet ? levels[pixel] : ground.heights[pixel]);
      }
      if (cell >= 0 && wet) {
        depths[cell] += (double) levels[pixel] - ground.heights[pixel];
        highest[cell] = Math.max(highest[cell], levels[pixel]);
      }
    }
    for (int cell = 0; cell < depths.length; cell++) {
      if (depths[cell] > 0 && lowest[cell] == highest[cell]) {
        water.setLevel(cell, highest[cell]);
      } else if (depths[cell] > 0) {
        water.add(cell, depths[cell] * ground.grid.cell() * ground.grid.cell());
      }
    }
  }
}
