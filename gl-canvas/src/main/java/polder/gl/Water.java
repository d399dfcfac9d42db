package polder.gl;

import polder.cloud.Xyz;

/**
 * A water surface on a grid, row by row from the south-west, in metres. Its array must not change.
 */
public final class Water {
  final Xyz corner;
  final double cell;
  final int columns;
  final float[] levels;
  final double usualLevel;
  final boolean still;

  /**
   * Makes a surface.
   *
   * @param levels each cell's level, or infinity where it is dry; for still water, the level above
   *     which the cell is wet
   * @param usualLevel that of still water; else about that of the open water, where a scan has no
   *     points to go by
   */
  public Water(
      Xyz corner, double cell, int columns, float[] levels, double usualLevel, boolean still) {
    this.corner = corner;
    this.cell = cell;
    this.columns = columns;
    this.levels = levels;
    this.usualLevel = usualLevel;
    this.still = still;
  }
}
