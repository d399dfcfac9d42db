package polder.cloud.index;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import polder.cloud.Box;
import polder.cloud.Lattice;
import polder.cloud.Xyz;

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
  static final int BYTES = 80;

  static void write(ByteBuffer buffer, Subtree node, long firstPoint) {
    Arrays.stream(node.box.min).forEach(buffer::putLong);
    Arrays.stream(node.box.max).forEach(buffer::putLong);
    buffer.putLong(firstPoint).putLong(node.points + node.pointsBelow);
    buffer
        .putFloat((float) node.spacing)
        .putInt(node.points)
        .putInt(node.firstChild)
        .putInt(node.children);
  }

  /** The records of some nodes, for when so many other points and nodes come before them. */
  static ByteBuffer shifted(byte[] records, long points, int nodes) {
    ByteBuffer bytes = ByteBuffer.wrap(records).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < records.length; at += BYTES) {
      bytes
          .putLong(at + 48, bytes.getLong(at + 48) + points)
          .putInt(at + 72, bytes.getInt(at + 72) + nodes);
    }
    return bytes;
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
