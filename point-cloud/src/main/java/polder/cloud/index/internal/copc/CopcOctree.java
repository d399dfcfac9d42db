package polder.cloud.index.internal.copc;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import polder.cloud.Box;
import polder.cloud.PointBlock;
import polder.cloud.Xyz;
import polder.cloud.index.internal.storage.IndexLayout;
import polder.cloud.index.internal.storage.PackedPoints;
import polder.cloud.index.internal.storage.PointConverter;
import polder.cloud.index.internal.storage.PointRecord;
import polder.cloud.index.internal.storage.StepBox;
import polder.cloud.las.CopcTree;
import polder.cloud.las.LasFile;

/**
 * COPC files as they are: each node is decoded when it is first wanted, and the latest are kept.
 * Several files hang under nodes with no points.
 */
public final class CopcOctree {
  private static final long KEPT_BYTES = Math.min(512 << 20, Runtime.getRuntime().maxMemory() / 8);

  /**
   * A node in its file.
   *
   * @param spacings for each octant, the metres between the points of the whole cloud there
   */
  private record Source(int file, PointBlock block, Xyz centre, List<Double> spacings) {}

  private record Draft(
      StepBox box,
      double spacing,
      double finest,
      long total,
      @Nullable Source source,
      List<Draft> children) {}

  /**
   * A node of the joined tree, whose root has the id 0.
   *
   * @param spacing between points once it and its ancestors are drawn, in units of y
   * @param total its points and all those below it
   */
  public record Node(
      int id,
      StepBox box,
      double spacing,
      long firstPoint,
      int points,
      long total,
      int firstChild,
      int childCount) {}

  private record Decoded(ByteBuffer points, ByteBuffer extras) {}

  private final List<LasFile> files;
  private final IndexLayout layout;
  private final List<Node> nodes = new ArrayList<>();
  private final List<@Nullable Source> sources = new ArrayList<>();
  private final Map<Integer, Decoded> kept = new LinkedHashMap<>(64, 0.75f, true);
  private final List<Boolean> wide;
  private long keptBytes;

  public CopcOctree(
      List<LasFile> files,
      IndexLayout layout,
      List<Boolean> wide,
      Map<Integer, CopcTree> trees,
      Map<Integer, Box> bounds) {
    this.files = files;
    this.layout = layout;
    this.wide = wide;
    Deque<Draft> waiting =
        new ArrayDeque<>(
            List.of(
                above(
                    trees.entrySet().stream()
                        .map(
                            entry ->
                                draft(
                                    entry.getKey(),
                                    entry.getValue(),
                                    CopcTree.Key.ROOT,
                                    requireNonNull(bounds.get(entry.getKey())),
                                    0))
                        .toList())));
    for (long first = 0; !waiting.isEmpty(); ) {
      Draft next = waiting.remove();
      int points = next.source() == null ? 0 : (int) next.source().block().points();
      nodes.add(
          new Node(
              nodes.size(),
              next.box(),
              next.spacing() / layout.metresPerUnit().y(),
              first,
              points,
              next.total(),
              nodes.size() + waiting.size() + 1,
              next.children().size()));
      sources.add(next.source());
      waiting.addAll(next.children());
      first += points;
    }
  }

  /**
   * @param inherited about how many points of the nodes above lie in this one
   */
  private Draft draft(int file, CopcTree tree, CopcTree.Key key, Box bounds, double inherited) {
    PointBlock block = requireNonNull(tree.nodes().get(key));
    Box cube = tree.cubeOf(key);
    var box = new StepBox();
    for (int side = 0; side < 2; side++) {
      Xyz corner = cube.corner(7 * side);
      long[] steps =
          IntStream.range(0, 3)
              .mapToLong(
                  axis ->
                      layout
                          .lattice()
                          .steps(
                              axis,
                              Math.max(
                                  bounds.min().get(axis),
                                  Math.min(bounds.max().get(axis), corner.get(axis)))))
              .toArray();
      // A step to spare, for points that rounding put just outside.
      int spare = 2 * side - 1;
      box.add(steps[0] + spare, steps[1] + spare, steps[2] + spare);
    }
    double grid = Math.scalb(tree.spacing(), -key.depth()) * layout.metresPerUnit().y();
    double points = inherited + block.points();
    double own =
        Math.min(
            2 * grid,
            Math.sqrt(
                (box.extent(0) + 1.0)
                    * layout.stepMetres().x()
                    * (box.extent(1) + 1.0)
                    * layout.stepMetres().y()
                    / Math.max(1, points)));
    List<CopcTree.Key> keys = tree.childrenOf(key);
    List<Draft> children =
        keys.stream()
            .map(child -> draft(file, tree, child, bounds, points / Math.max(4, keys.size())))
            .toList();
    List<Double> spacings =
        IntStream.range(0, 8)
            .map(octant -> keys.indexOf(key.child(octant)))
            .mapToObj(at -> at < 0 ? own : Math.min(own, children.get(at).finest()))
            .toList();
    long total = block.points() + children.stream().mapToLong(Draft::total).sum();
    double finest =
        Math.exp(
            (block.points() * Math.log(own)
                    + children.stream()
                        .mapToDouble(
                            child -> child.total() * Math.log(Math.min(own, child.finest())))
                        .sum())
                / Math.max(1, total));
    return new Draft(
        box,
        children.isEmpty() ? Math.min(grid, own) : grid,
        finest,
        total,
        new Source(file, block, cube.centre(), spacings),
        children);
  }

  /** Halves some files, by their longer side, until each half is one. */
  private Draft above(List<Draft> roots) {
    if (roots.size() == 1) {
      return roots.get(0);
    }
    StepBox box = StepBox.around(roots.stream().map(Draft::box));
    int axis = box.extent(0) >= box.extent(1) ? 0 : 1;
    List<Draft> sorted =
        roots.stream().sorted(Comparator.comparingLong(root -> root.box().min[axis])).toList();
    return new Draft(
        box,
        Double.POSITIVE_INFINITY,
        0,
        roots.stream().mapToLong(Draft::total).sum(),
        null,
        List.of(
            above(sorted.subList(0, sorted.size() / 2)),
            above(sorted.subList(sorted.size() / 2, sorted.size()))));
  }

  /** In the order of their ids. */
  public List<Node> nodes() {
    return List.copyOf(nodes);
  }

  public ByteBuffer points(int id) {
    return decoded(nodes.get(id)).points().duplicate().order(ByteOrder.LITTLE_ENDIAN);
  }

  public ByteBuffer extras(int id) {
    return decoded(nodes.get(id)).extras().duplicate().order(ByteOrder.LITTLE_ENDIAN);
  }

  private Decoded decoded(Node node) {
    synchronized (kept) {
      Decoded known = kept.get(node.id());
      if (known != null) {
        return known;
      }
    }
    Source source = sources.get(node.id());
    int[] words =
        PackedPoints.shuffled(
            source == null || node.points() == 0 ? new int[0] : decode(node, source),
            0,
            node.points(),
            layout.stride());
    var made =
        new Decoded(
            PackedPoints.columns(words, layout.stride(), 0, PointRecord.WORDS),
            PackedPoints.columns(
                words, layout.stride(), PointRecord.WORDS, layout.extras().size()));
    synchronized (kept) {
      keptBytes += kept.put(node.id(), made) == null ? 4L * words.length : 0;
      for (Iterator<Decoded> oldest = kept.values().iterator();
          keptBytes > KEPT_BYTES;
          oldest.remove()) {
        Decoded gone = oldest.next();
        keptBytes -= gone.points().capacity() + gone.extras().capacity();
      }
    }
    return made;
  }

  private int[] decode(Node node, Source source) {
    LasFile file = files.get(source.file());
    var converter = new PointConverter(layout, file.schema());
    long[] centre =
        IntStream.range(0, 3)
            .mapToLong(axis -> layout.lattice().steps(axis, source.centre().get(axis)))
            .toArray();
    int[] codes =
        source.spacings().stream()
            .mapToInt(metres -> PointRecord.spacingCode(metres) << 24)
            .toArray();
    int[] words = new int[node.points() * layout.stride()];
    long[] corner = node.box().min;
    int[] next = {0};
    try {
      file.read(
          List.of(source.block()),
          (records, count) -> {
            for (int at = 0;
                at < count * converter.format.length();
                at += converter.format.length(), next[0] += layout.stride()) {
              long x = converter.x(records, at);
              long y = converter.y(records, at);
              long z = converter.z(records, at);
              words[next[0]] = (int) Math.max(0, x - corner[0]);
              words[next[0] + 1] = (int) Math.max(0, y - corner[1]);
              words[next[0] + 2] = (int) Math.max(0, z - corner[2]);
              converter.fill(records, at, !wide.get(source.file()), words, next[0]);
              words[next[0] + PointRecord.DETAILS] |=
                  codes[
                      (x < centre[0] ? 0 : 1) | (y < centre[1] ? 0 : 2) | (z < centre[2] ? 0 : 4)];
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    return words;
  }
}
