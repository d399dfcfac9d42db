package polder.app.work.internal.maps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import polder.cloud.Xyz;
import polder.flood.Bed;
import polder.flood.Flood;
import polder.flood.StillFlood;
import polder.flood.ground.Grid;
import polder.gl.Water;

/**
 * The level of a flood for the 3D view, on squares of one or more pixels. A square never stands
 * higher than a dry pixel in it, so a coarse one leaves the land behind a dyke dry.
 *
 * @param levels infinite where a square is dry
 * @param usualLevel about that of the open water, or of all water if there is none
 */
@SuppressWarnings("ArrayRecordComponent") // Handed to the GPU as it is, and never changed.
public record WaterSurface(Grid grid, float[] levels, double usualLevel) {
  /** In metres. */
  private static final float WET = 0.01f;

  private static final float DRY = Float.POSITIVE_INFINITY;

  /**
   * The surface of a flood's fine result.
   *
   * @param frame negative for the greatest depth
   * @param mostSquares about how many it may have
   */
  public static WaterSurface of(Flood flood, int frame, double mostSquares) {
    Flood fine = flood.detail();
    Bed bed = fine.bed();
    Grid pixels = bed.grid;
    int side = (int) Math.max(1, Math.ceil(Math.sqrt(pixels.size() / mostSquares)));
    var grid =
        new Grid(
            pixels.west(),
            pixels.south(),
            side * pixels.cell(),
            (pixels.columns() + side - 1) / side,
            (pixels.rows() + side - 1) / side);
    float[] levels = new float[grid.size()];
    Arrays.fill(levels, DRY);
    // The lowest dry ground of each square; on single pixels, that is read from the bed.
    float[] banks = side == 1 ? new float[0] : levels.clone();
    var wet = new BitSet(levels.length);
    double[] sums = new double[2];
    long[] counts = new long[2];
    for (int row = 0, pixel = 0; row < pixels.rows(); row++) {
      int first = row / side * grid.columns();
      for (int column = 0; column < pixels.columns(); column++, pixel++) {
        int square = first + column / side;
        float depth = frame < 0 ? fine.maxDepth(pixel) : fine.depth(frame, pixel);
        if (depth > WET) {
          float level = bed.ground(pixel) + depth;
          levels[square] = Math.min(levels[square], level);
          wet.set(square);
          int kind = bed.isOpenWater(pixel) ? 1 : 0;
          sums[kind] += level;
          counts[kind]++;
        } else if (side > 1) {
          banks[square] = Math.min(banks[square], bed.ground(pixel));
        }
      }
    }
    if (side > 1) {
      wet.stream()
          .forEach(square -> levels[square] = Math.min(levels[square], banks[square] + WET));
    }
    intoBanks(grid, levels, wet, square -> side == 1 ? bed.ground(square) : banks[square]);
    int usual = counts[1] > 0 ? 1 : 0;
    return new WaterSurface(grid, levels, sums[usual] / Math.max(1, counts[usual]));
  }

  /** Carries the water into higher dry ground, so that the points draw the shore. */
  private static void intoBanks(Grid grid, float[] levels, BitSet wet, IntToDoubleFunction ground) {
    int columns = grid.columns();
    for (int square = wet.nextClearBit(0);
        square < levels.length;
        square = wet.nextClearBit(square + 1)) {
      int column = square % columns;
      float lowest = column > 0 && wet.get(square - 1) ? levels[square - 1] : DRY;
      if (column < columns - 1 && wet.get(square + 1)) {
        lowest = Math.min(lowest, levels[square + 1]);
      }
      if (square >= columns && wet.get(square - columns)) {
        lowest = Math.min(lowest, levels[square - columns]);
      }
      if (wet.get(square + columns)) {
        lowest = Math.min(lowest, levels[square + columns]);
      }
      if (lowest < DRY && ground.applyAsDouble(square) > lowest) {
        levels[square] = lowest;
      }
    }
  }

  /** As {@link #of}, for the renderer. Still water is always on its own pixels, which is free. */
  public static Water water(Flood flood, int frame, double mostSquares) {
    if (flood.detail() instanceof StillFlood still) {
      return water(still.bed().grid, still.wetAt(), still.level(), true);
    }
    WaterSurface surface = of(flood, frame, mostSquares);
    return water(surface.grid, surface.levels, surface.usualLevel, false);
  }

  private static Water water(Grid grid, float[] levels, double usual, boolean still) {
    return new Water(
        new Xyz(grid.west(), grid.south(), 0), grid.cell(), grid.columns(), levels, usual, still);
  }
}
