package polder.cloud.index;

import java.nio.ByteBuffer;
import java.util.List;
import polder.cloud.Lattice;
import polder.cloud.index.internal.copc.CopcOctree;

/** The nodes of COPC files, as those of an index. */
final class CopcNodes implements NodeStore {
  private final CopcOctree octree;
  private final List<IndexNode> nodes;

  CopcNodes(CopcOctree octree, Lattice lattice) {
    this.octree = octree;
    nodes =
        octree.nodes().stream()
            .map(
                node ->
                    IndexNode.of(
                        node.box(),
                        node.id(),
                        lattice,
                        node.spacing(),
                        node.firstPoint(),
                        node.points(),
                        node.total(),
                        node.firstChild(),
                        node.childCount()))
            .toList();
  }

  @Override
  public int rootId() {
    return 0;
  }

  @Override
  public IndexNode node(int id) {
    return nodes.get(id);
  }

  @Override
  public ByteBuffer points(IndexNode node) {
    return octree.points(node.id());
  }

  @Override
  public ByteBuffer extras(IndexNode node) {
    return octree.extras(node.id());
  }
}
