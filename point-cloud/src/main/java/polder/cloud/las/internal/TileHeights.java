package polder.cloud.las.internal;

import polder.cloud.DeclaredCrs;
import polder.cloud.Lattice;
import polder.cloud.Xyz;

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
  public static double factor(DeclaredCrs tile, double unit) {
    double own = tile.verticalUnit();
    return own == 0 || unit == 0 || Math.abs(own / unit - 1) < SAME_UNIT ? 1 : own / unit;
  }

  /** The tile's lattice, with heights in a unit of so many metres. */
  public static Lattice latticeOf(Lattice lattice, DeclaredCrs tile, double unit) {
    var factors = new Xyz(1, 1, factor(tile, unit));
    return new Lattice(lattice.unit().times(factors), lattice.origin().times(factors));
  }
}
