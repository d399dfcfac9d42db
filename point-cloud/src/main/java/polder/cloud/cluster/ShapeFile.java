package polder.cloud.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import polder.cloud.Box;
import polder.cloud.Channels;
import polder.cloud.Progress;
import polder.cloud.Xyz;
import polder.cloud.index.CacheFile;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.IndexCache;
import polder.cloud.index.IndexNode;
import polder.cloud.index.PointField;

/**
 * The {@link PointShape}s of all points of an index, measured block by block and kept in the cache:
 * two bytes for each, in the index's order.
 */
public final class ShapeFile {
  private static final int BLOCK_POINTS = 3_000_000;

  private final CloudIndex index;
  private final Xyz metres;
  private final double radius;
  private final Path file;
  private final int blockPoints;

  /** The points of a node that lie in or near a block. */
  private record Part(IndexNode node, BitSet taken, int first) {}

  private ShapeFile(CloudIndex index, Xyz metres, double radius, int blockPoints) {
    this.index = index;
    this.metres = metres;
    this.radius = radius;
    this.blockPoints = blockPoints;
    file =
        IndexCache.placeFor("shapes", index.sources())
            .resolve(
                UUID.nameUUIDFromBytes(
                        (index.build() + metres + radius + blockPoints).getBytes(UTF_8))
                    + ".bin");
  }

  /**
   * One of the shapes as a field, measured now unless that was done before.
   *
   * @param radius in metres
   */
  public static PointField field(
      CloudIndex index, Xyz metresPerUnit, PointShape shape, double radius, Progress progress)
      throws IOException {
    return field(index, metresPerUnit, shape, radius, BLOCK_POINTS, progress);
  }

  static PointField field(
      CloudIndex index,
      Xyz metresPerUnit,
      PointShape shape,
      double radius,
      int blockPoints,
      Progress progress)
      throws IOException {
    var shapes = new ShapeFile(index, metresPerUnit, radius, blockPoints);
    if (!Files.exists(shapes.file)) {
      CacheFile.write(shapes.file, temporary -> shapes.write(temporary, progress));
    }
    return node -> shapes.read(node, shape);
  }

  private float[] read(IndexNode node, PointShape shape) {
    try (FileChannel channel = FileChannel.open(file)) {
      CharBuffer codes =
          Channels.read(channel, 2 * node.firstPoint(), 2 * node.points()).asCharBuffer();
      float[] values = new float[node.points()];
      for (int i = 0; i < values.length; i++) {
        values[i] = shape.of(codes.get(i));
      }
      return values;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(Path target, Progress progress) throws IOException {
    try (FileChannel channel =
        FileChannel.open(
            target, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.CREATE)) {
      var end = new AtomicLong();
      index.walk(node -> end.accumulateAndGet(node.firstPoint() + node.points(), Math::max) >= 0);
      Channels.write(channel, ByteBuffer.allocate(1), 2 * end.get() - 1);
      split(grown(index.root().box().times(metres)), channel, progress);
    }
  }

  private Box grown(Box box) {
    return new Box(box.min().minus(Xyz.ONE.times(radius)), box.max().plus(Xyz.ONE.times(radius)));
  }

  private List<IndexNode> nodesIn(Box box) {
    List<IndexNode> nodes = new ArrayList<>();
    index.walk(
        node -> {
          Box own = node.box().times(metres);
          return own.overlaps(box.min().x(), box.min().y(), box.max().x(), box.max().y())
              && own.min().z() <= box.max().z()
              && own.max().z() >= box.min().z()
              && nodes.add(node);
        });
    return nodes;
  }

  private void split(Box block, FileChannel channel, Progress progress) throws IOException {
    Xyz size = block.size();
    int axis = size.z() > Math.max(size.x(), size.y()) ? 2 : size.y() > size.x() ? 1 : 0;
    if (size.get(axis) < 8 * radius
        || nodesIn(grown(block)).stream().mapToLong(IndexNode::points).sum() <= blockPoints) {
      measure(block, channel, progress);
      return;
    }
    double middle = block.centre().get(axis);
    split(
        new Box(block.min(), Xyz.of(a -> a == axis ? middle : block.max().get(a))),
        channel,
        progress.part(0, 0.5));
    split(
        new Box(Xyz.of(a -> a == axis ? middle : block.min().get(a)), block.max()),
        channel,
        progress.part(0.5, 1));
  }

  private static boolean holds(Box box, double x, double y, double z) {
    return x >= box.min().x()
        && x < box.max().x()
        && y >= box.min().y()
        && y < box.max().y()
        && z >= box.min().z()
        && z < box.max().z();
  }

  private void measure(Box block, FileChannel channel, Progress progress) throws IOException {
    Box reach = grown(block);
    var near = new Neighbourhoods(1 << 16, block.centre(), radius);
    var own = new BitSet();
    List<Part> parts = new ArrayList<>();
    int count = 0;
    for (IndexNode node : nodesIn(reach)) {
      var part = new Part(node, new BitSet(), count);
      IntBuffer points = index.points(node).asIntBuffer();
      for (int i = 0; i < node.points(); i++) {
        double x = index.position(node, points, i, 0) * metres.x();
        double y = index.position(node, points, i, 1) * metres.y();
        double z = index.position(node, points, i, 2) * metres.z();
        if (holds(reach, x, y, z)) {
          near.add(x, y, z);
          part.taken().set(i);
          own.set(count++, holds(block, x, y, z));
        }
      }
      parts.add(part);
    }
    char[] codes = near.measure(own::get, progress);
    for (Part part : parts) {
      ByteBuffer bytes =
          Channels.read(channel, 2 * part.node().firstPoint(), 2 * part.node().points());
      for (int i = part.taken().nextSetBit(0), next = part.first();
          i >= 0;
          i = part.taken().nextSetBit(i + 1), next++) {
        if (own.get(next)) {
          bytes.putChar(2 * i, codes[next]);
        }
      }
      Channels.write(channel, bytes, 2 * part.node().firstPoint());
    }
  }
}
