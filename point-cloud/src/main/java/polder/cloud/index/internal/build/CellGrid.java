package polder.cloud.index.internal.build;

import java.util.List;
import java.util.function.IntUnaryOperator;
import polder.cloud.Xyz;
import polder.cloud.index.internal.storage.IndexLayout;
import polder.cloud.las.LasFile;

/**
 * A grid over the whole lattice, with cells a power of two of steps wide. It depends on no bounds.
 */
public record CellGrid(int shiftX, int shiftY, int shiftZ) {
  private static final int MAX_SHIFT = 30;

  /**
   * Keeps coordinates positive, and, being 0101…01 in binary, keeps cell faces away from height 0.
   */
  static final long BIAS = 0x1555_5555_5555_5555L;

  /** Tall columns that hold about a quarter of a chunk each, if the headers' bounds are right. */
  public static CellGrid guessed(List<LasFile> files, IndexLayout layout) {
    double[] areas =
        files.stream()
            .filter(file -> file.points() > 0)
            .mapToDouble(
                file -> {
                  Xyz size = file.claimedBounds().size().times(layout.metresPerUnit());
                  return size.x() * size.y() / file.points();
                })
            .filter(area -> area > 0)
            .sorted()
            .toArray();
    double side =
        areas.length == 0
            ? Double.MAX_VALUE
            : Math.sqrt(areas[areas.length / 2] * layout.batchPoints());
    CellGrid cubes = ofSide(side, layout.stepMetres());
    return new CellGrid(cubes.shiftX, cubes.shiftY, MAX_SHIFT);
  }

  /** Cells that are no wider than {@code metres}, unless one step is. */
  static CellGrid ofSide(double metres, Xyz stepMetres) {
    IntUnaryOperator shift =
        axis -> Math.max(0, Math.min(MAX_SHIFT, Math.getExponent(metres / stepMetres.get(axis))));
    return new CellGrid(shift.applyAsInt(0), shift.applyAsInt(1), shift.applyAsInt(2));
  }

  int shift(int axis) {
    return axis == 0 ? shiftX : axis == 1 ? shiftY : shiftZ;
  }

  /** The lowest position in a cell. */
  long[] cornerOf(Cell.Key key) {
    return new long[] {
      (key.x() << shiftX) - BIAS, (key.y() << shiftY) - BIAS, (key.z() << shiftZ) - BIAS
    };
  }

  boolean isCoarsest() {
    return Math.min(shiftX, shiftY) == MAX_SHIFT;
  }

  public CellGrid coarser() {
    return new CellGrid(Math.min(MAX_SHIFT, shiftX + 4), Math.min(MAX_SHIFT, shiftY + 4), shiftZ);
  }
}
