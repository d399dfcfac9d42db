package polder.cloud.index.internal;

import polder.cloud.Lattice;
import polder.cloud.Xyz;
import polder.cloud.las.LasSchema;

/** Brings tiles that measure height in different units to that of their cloud. */
public final class TileHeights {
  /** Takes the US survey foot and the international one for the same, at 2 mm in a kilometre. */
  private static final double SAME_UNIT = 1e-5;

  private TileHeights() {}

  /**
   * What the heights of a tile are multiplied by. It is 1 unless both units are known.
   *
   * @param unit metres in the cloud's unit of height, or 0
   */
  public static double factor(LasSchema tile, double unit) {
    double own = tile.crs().verticalUnit();
    return own == 0 || unit == 0 || Math.abs(own / unit - 1) < SAME_UNIT ? 1 : own / unit;
  }

  /** The tile's lattice, with heights in a unit of so many metres. */
  public static Lattice latticeOf(LasSchema tile, double unit) {
    var factors = new Xyz(1, 1, factor(tile, unit));
    return new Lattice(
        tile.lattice().unit().times(factors), tile.lattice().origin().times(factors));
  }
}
