package polder.cloud.cluster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import polder.cloud.Box;
import polder.cloud.Lattice;
import polder.cloud.index.StoredPoint;

/**
 * Representatives as {@link StoredPoint}s in random order, each as wide as its cell.
 *
 * @param corner the lattice position from which they are measured
 * @param box around them, in metres
 * @param spacing the usual width, in metres
 */
public record PackedCells(ByteBuffer points, List<Long> corner, Box box, double spacing) {
  /**
   * Packs at least one.
   *
   * @param lattice in metres
   * @param least the width in metres below which cells are taken to be finer than the scan
   * @param colour gives each its colour, as 0xRRGGBB
   */
  public static PackedCells of(
      List<Representative> cells,
      Lattice lattice,
      double least,
      ToIntFunction<Representative> colour) {
    Box box =
        cells.stream()
            .map(cell -> new Box(cell.position(), cell.position()))
            .reduce(Box::union)
            .orElseThrow();
    long[] corner =
        IntStream.range(0, 3).mapToLong(axis -> lattice.steps(axis, box.min().get(axis))).toArray();
    List<Representative> shuffled = new ArrayList<>(cells);
    Collections.shuffle(shuffled, new Random(0));
    var points =
        ByteBuffer.allocate(cells.size() * StoredPoint.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (Representative cell : shuffled) {
      StoredPoint.put(
          points,
          (int) (lattice.steps(0, cell.position().x()) - corner[0]),
          (int) (lattice.steps(1, cell.position().y()) - corner[1]),
          (int) (lattice.steps(2, cell.position().z()) - corner[2]),
          cell.classification(),
          colour.applyAsInt(cell),
          StoredPoint.spacingCode(Math.max(least, cell.width())));
      points.putChar(points.position() - 4, (char) cell.intensity());
    }
    return new PackedCells(
        points.flip(),
        Arrays.stream(corner).boxed().toList(),
        box,
        Math.max(least, cells.get(cells.size() / 2).width()));
  }
}
