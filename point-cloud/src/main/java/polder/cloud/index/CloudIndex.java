package polder.cloud.index;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import polder.cloud.Lattice;
import polder.cloud.Xyz;

/**
 * An open index, safe to read from any thread: memory-mapped files, COPC files, or a stand-in in
 * memory. Only the stand-in for a cloud that is being indexed ever changes.
 */
public final class CloudIndex {

  private final Manifest manifest;
  private final NodeStore store;
  private final String build;

  CloudIndex(Path folder, Manifest manifest) throws IOException {
    this.manifest = manifest;
    store = new DiskNodes(folder, manifest);
    build =
        folder.toAbsolutePath() + " " + Files.getLastModifiedTime(folder.resolve(Manifest.FILE));
  }

  CloudIndex(Manifest manifest, NodeStore store) {
    this.manifest = manifest;
    this.store = store;
    build =
        store instanceof CopcNodes ? manifest.sources().toString() : UUID.randomUUID().toString();
  }

  /** One node of {@link StoredPoint}s that stands for some files, with nothing on disk. */
  public static CloudIndex inMemory(
      List<Path> files,
      CloudSummary summary,
      Lattice lattice,
      Xyz metresPerUnit,
      IndexNode leaf,
      ByteBuffer points)
      throws IOException {
    var nodes = new MemoryNodes(0);
    nodes.add(leaf, points);
    return new CloudIndex(
        new Manifest(
            Manifest.VERSION,
            Manifest.Source.of(files),
            summary,
            lattice,
            metresPerUnit,
            List.of(),
            0,
            0,
            List.of()),
        nodes);
  }

  boolean isMapped() {
    return store instanceof DiskNodes;
  }

  /** The same text only for indexes that hold the same points in the same order. */
  public String build() {
    return build;
  }

  public static boolean isIndex(Path folder) {
    return Files.isRegularFile(folder.resolve(Manifest.FILE));
  }

  public CloudSummary summary() {
    return manifest.summary();
  }

  /** The files that the points came from. */
  public List<Path> sources() {
    return manifest.sources().stream().map(source -> Path.of(source.path())).toList();
  }

  public Lattice lattice() {
    return manifest.lattice();
  }

  /** The metres in a unit of y that point spacings were measured with. */
  public double spacingUnit() {
    return manifest.metresPerUnit().y();
  }

  public IndexNode root() {
    return store.node(store.rootId());
  }

  public List<IndexNode> children(IndexNode node) {
    return IntStream.range(node.firstChild(), node.firstChild() + node.childCount())
        .mapToObj(store::node)
        .toList();
  }

  /** Visits nodes from the root down. The visitor returns whether to go on to a node's children. */
  public void walk(Predicate<IndexNode> visitor) {
    Deque<IndexNode> waiting = new ArrayDeque<>(List.of(root()));
    while (!waiting.isEmpty()) {
      IndexNode node = waiting.remove();
      if (visitor.test(node)) {
        waiting.addAll(children(node));
      }
    }
  }

  /** A node's points, each a {@link StoredPoint}. Reading them may wait for the disk. */
  public ByteBuffer points(IndexNode node) {
    return store.points(node);
  }

  /** One coordinate of one of a node's points, in the cloud's units. */
  public double position(IndexNode node, IntBuffer points, int index, int axis) {
    return node.box().min().get(axis)
        + StoredPoint.steps(points, index, axis) * lattice().unit().get(axis);
  }

  /** The names of the extra attributes, in the order of their values. */
  public List<String> extraNames() {
    return manifest.extras();
  }

  /** The extra attributes of a node's points, point by point; NaN where a point has none. */
  public FloatBuffer extras(IndexNode node) {
    return store.extras(node).asFloatBuffer();
  }
}
