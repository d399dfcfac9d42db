package polder.cloud.index.internal.storage;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The layout of a node in an index's file of nodes. */
public final class NodeRecord {
  public static final int BYTES = 80;

  /** The most points in any node. */
  public static final int MAX_POINTS = 1 << 16;

  private NodeRecord() {}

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
  public static ByteBuffer shifted(byte[] records, long points, int nodes) {
    ByteBuffer bytes = ByteBuffer.wrap(records).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < records.length; at += BYTES) {
      bytes
          .putLong(at + 48, bytes.getLong(at + 48) + points)
          .putInt(at + 72, bytes.getInt(at + 72) + nodes);
    }
    return bytes;
  }
}
