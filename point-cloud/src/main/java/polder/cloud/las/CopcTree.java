package polder.cloud.las;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import polder.cloud.Box;
import polder.cloud.Channels;
import polder.cloud.PointBlock;
import polder.cloud.Xyz;

/**
 * The octree of a Cloud Optimized Point Cloud: a LAZ file in which each chunk is a node.
 *
 * @param cube that of the root, in the file's units
 * @param spacing between the points of the root; it halves with each level
 * @param nodes the chunk of each node, which may have no points
 */
public record CopcTree(Box cube, double spacing, Map<Key, PointBlock> nodes) {
  static final String USER = "copc";

  private static final int ENTRY = 32;
  private static final int MAX_DEPTH = 30;
  private static final int MAX_NODES = 1 << 22;
  private static final int MAX_NODE_POINTS = 1 << 23;

  /** A cube of the octree, counted from its lowest corner. */
  public record Key(int depth, int x, int y, int z) {
    public static final Key ROOT = new Key(0, 0, 0, 0);

    /** Bits 0, 1 and 2 pick the high side in x, y and z. */
    public Key child(int octant) {
      return new Key(
          depth + 1, 2 * x + (octant & 1), 2 * y + ((octant >> 1) & 1), 2 * z + (octant >> 2));
    }
  }

  public Box cubeOf(Key key) {
    Xyz side = cube.size().times(Math.scalb(1.0, -key.depth()));
    Xyz corner = cube.min().plus(side.times(new Xyz(key.x(), key.y(), key.z())));
    return new Box(corner, corner.plus(side));
  }

  /** The nodes below one. */
  public List<Key> childrenOf(Key key) {
    return key.depth() >= MAX_DEPTH
        ? List.of()
        : IntStream.range(0, 8).mapToObj(key::child).filter(nodes::containsKey).toList();
  }

  private long pointsUnder(Key key) {
    return requireNonNull(nodes.get(key)).points()
        + childrenOf(key).stream().mapToLong(this::pointsUnder).sum();
  }

  /**
   * Empty unless the hierarchy is sound and accounts for every point, so that a file with a damaged
   * one is read as plain LAZ.
   */
  static Optional<CopcTree> read(FileChannel channel, byte[] record, long points)
      throws IOException {
    if (record.length < 56) {
      return Optional.empty();
    }
    ByteBuffer info = ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN);
    Map<Key, PointBlock> nodes = new HashMap<>();
    Deque<PointBlock> pages =
        new ArrayDeque<>(
            List.of(new PointBlock(info.getLong(40), info.getLong(40) + info.getLong(48), 0)));
    for (long room = (long) MAX_NODES * ENTRY; !pages.isEmpty(); ) {
      PointBlock page = pages.remove();
      room -= Math.max(1024, page.end() - page.start());
      if (!isIn(page, channel) || room < 0) {
        return Optional.empty();
      }
      for (ByteBuffer entries =
              Channels.read(channel, page.start(), (int) (page.end() - page.start()));
          entries.remaining() >= ENTRY; ) {
        var key = new Key(entries.getInt(), entries.getInt(), entries.getInt(), entries.getInt());
        long start = entries.getLong();
        var block = new PointBlock(start, start + entries.getInt(), entries.getInt());
        if (block.points() == -1) {
          pages.add(block);
        } else if (block.points() == 0
            || (isIn(block, channel) && block.points() > 0 && block.points() <= MAX_NODE_POINTS)) {
          nodes.put(key, block);
        }
      }
    }
    Xyz centre = Xyz.of(axis -> info.getDouble(8 * axis));
    Xyz half = Xyz.ONE.times(info.getDouble(24));
    return Optional.of(
            new CopcTree(new Box(centre.minus(half), centre.plus(half)), info.getDouble(32), nodes))
        .filter(
            tree ->
                half.x() > 0
                    && tree.spacing > 0
                    && centre.plus(half).length() + tree.spacing < 1e18
                    && nodes.containsKey(Key.ROOT)
                    && tree.pointsUnder(Key.ROOT) == points);
  }

  private static boolean isIn(PointBlock block, FileChannel channel) throws IOException {
    return block.start() >= 0 && block.start() <= block.end() && block.end() <= channel.size();
  }
}
