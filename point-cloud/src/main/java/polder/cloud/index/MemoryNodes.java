package polder.cloud.index;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Leaves that are held in memory, under a root with no points of its own. More may be added while
 * it is being read.
 */
final class MemoryNodes implements NodeStore {
  private record Leaf(IndexNode node, ByteBuffer points) {}

  private final List<Leaf> leaves = new CopyOnWriteArrayList<>();
  private final long expected;
  private volatile @Nullable IndexNode root;

  /**
   * @param expected about how many points there will be in the end
   */
  MemoryNodes(long expected) {
    this.expected = expected;
  }

  /**
   * @param leaf all but its number and first point count
   */
  synchronized void add(IndexNode leaf, ByteBuffer points) {
    IndexNode before = root;
    long first = leaves.stream().mapToLong(each -> each.node().points()).sum();
    leaves.add(
        new Leaf(
            new IndexNode(
                leaves.size() + 1,
                leaf.cornerX(),
                leaf.cornerY(),
                leaf.cornerZ(),
                leaf.box(),
                leaf.spacing(),
                first,
                leaf.points(),
                leaf.points(),
                0,
                0),
            points));
    root =
        new IndexNode(
            0,
            0,
            0,
            0,
            before == null ? leaf.box() : before.box().union(leaf.box()),
            Double.POSITIVE_INFINITY,
            0,
            0,
            Math.max(expected, first + leaf.points()),
            1,
            leaves.size());
  }

  boolean isEmpty() {
    return root == null;
  }

  @Override
  public int rootId() {
    return 0;
  }

  @Override
  public IndexNode node(int id) {
    return id == 0 ? requireNonNull(root) : leaves.get(id - 1).node();
  }

  @Override
  public ByteBuffer points(IndexNode node) {
    return (node.id() == 0
            ? ByteBuffer.allocate(0)
            : leaves.get(node.id() - 1).points().duplicate())
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public ByteBuffer extras(IndexNode node) {
    return ByteBuffer.allocate(0);
  }
}
