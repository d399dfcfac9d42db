package polder.app.work.internal.flood;

import java.util.function.IntUnaryOperator;
import polder.app.work.FloodPictures;
import polder.flood.Bed;
import polder.flood.ground.EditedGround;
import polder.flood.ground.Grid;
import polder.scenario.layers.Terrain;

/** Colours for a map that show what is taken for open water, and what for outside the survey. */
public final class GroundCover {
  public static final int WATER = 0xB03AA592;
  public static final int OUTSIDE = 0x90707680;

  private GroundCover() {}

  /** Before there is a flood. Reads all the data once, coarsely. */
  public static FloodPictures.Colours of(EditedGround ground) {
    int[] flags = ground.overview();
    return colours(
        ground.overviewGrid(),
        cell -> (flags[cell] & Terrain.Tile.OUTSIDE) != 0 ? OUTSIDE : flags[cell] == 0 ? 0 : WATER);
  }

  /** As a flood meets it, with the sea that its source makes. */
  public static FloodPictures.Colours of(Bed bed) {
    return colours(
        bed.grid,
        cell -> Float.isInfinite(bed.ground(cell)) ? OUTSIDE : bed.isOpenWater(cell) ? WATER : 0);
  }

  private static FloodPictures.Colours colours(Grid grid, IntUnaryOperator colour) {
    return (x, y) -> {
      int column = grid.column(x);
      int row = grid.row(y);
      return grid.holds(column, row) ? colour.applyAsInt(row * grid.columns() + column) : OUTSIDE;
    };
  }
}
