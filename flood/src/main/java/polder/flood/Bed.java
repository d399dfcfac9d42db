package polder.flood;

import polder.flood.ground.Grid;
import polder.flood.internal.terrain.FineGround;

/** The ground that a flood lies on. A cell that is coarser than the data has its mean level. */
public final class Bed {
  public final Grid grid;
  final FineGround fine;
  private final double seaShore;

  Bed(FineGround fine) {
    this(
        fine,
        fine.seas.stream().mapToDouble(sea -> sea.shore().cardinality()).sum() * fine.grid.cell());
  }

  Bed(FineGround fine, double seaShore) {
    this.fine = fine;
    this.seaShore = seaShore;
    grid = fine.grid;
  }

  /** Infinite beyond the data. */
  public float ground(int cell) {
    return fine.heights[cell];
  }

  /** About how many metres of shore the sources outside the survey have; 0 if there are none. */
  public double seaShore() {
    return seaShore;
  }

  public boolean isOpenWater(int cell) {
    return fine.water.get(cell);
  }

  /** The cell at a position, or -1 beyond the data. */
  public int cellAt(double x, double y) {
    return fine.pixelAt(x, y);
  }
}
