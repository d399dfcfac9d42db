package polder.cloud.index;

import java.nio.ByteBuffer;
import polder.cloud.Box;
import polder.cloud.Lattice;
import polder.cloud.Xyz;
import polder.cloud.index.internal.storage.StepBox;

/**
 * A node of the index. Its points are in random order, so that any prefix is an even sample.
 *
 * @param cornerX with cornerY and cornerZ, the lattice position from which its points are measured
 * @param box around its points and all those below it, in the cloud's units
 * @param spacing between points once it and its ancestors are drawn, in units of y
 * @param total its points and all those below it
 */
public record IndexNode(
    int id,
    long cornerX,
    long cornerY,
    long cornerZ,
    Box box,
    double spacing,
    long firstPoint,
    int points,
    long total,
    int firstChild,
    int childCount) {
  /** A node whose corner is the lowest of a box on the lattice. */
  static IndexNode of(
      StepBox box,
      int id,
      Lattice lattice,
      double spacing,
      long firstPoint,
      int points,
      long total,
      int firstChild,
      int children) {
    return new IndexNode(
        id,
        box.min[0],
        box.min[1],
        box.min[2],
        new Box(
            Xyz.of(axis -> lattice.position(axis, box.min[axis])),
            Xyz.of(axis -> lattice.position(axis, box.max[axis]))),
        spacing,
        firstPoint,
        points,
        total,
        firstChild,
        children);
  }

  static IndexNode read(int id, ByteBuffer record, Lattice lattice, double metresPerUnit) {
    var box =
        new Box(
            Xyz.of(a -> lattice.position(a, record.getLong(8 * a))),
            Xyz.of(a -> lattice.position(a, record.getLong(24 + 8 * a))));
    return new IndexNode(
        id,
        record.getLong(0),
        record.getLong(8),
        record.getLong(16),
        box,
        record.getFloat(64) / metresPerUnit,
        record.getLong(48),
        record.getInt(68),
        record.getLong(56),
        record.getInt(72),
        record.getInt(76));
  }
}
