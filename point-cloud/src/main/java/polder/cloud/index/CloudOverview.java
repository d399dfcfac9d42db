package polder.cloud.index;

import java.nio.IntBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import polder.cloud.Box;

/**
 * Where most of a cloud lies and what its values span, from a sample of the index, so that a stray
 * point spoils neither the first view nor the colours.
 *
 * @param core the box around all but outlying points
 * @param spacing the usual distance between neighbouring points, in units of y
 */
public record CloudOverview(Box core, Range heights, Range intensities, double spacing) {
  private static final int SAMPLE = 40_000;

  /** From the 1st to the 99th percentile. */
  public record Range(double low, double high) {
    static Range of(double[] sorted) {
      return new Range(sorted[sorted.length / 100], sorted[sorted.length * 99 / 100]);
    }
  }

  public static CloudOverview of(CloudIndex index) {
    IndexNode core = index.root();
    for (boolean narrowed = true; narrowed; ) {
      Optional<IndexNode> main =
          index.children(core).stream().filter(child -> holdsNearlyAll(index, child)).findFirst();
      narrowed = main.isPresent();
      core = main.orElse(core);
    }
    DoubleStream.Builder heights = DoubleStream.builder();
    DoubleStream.Builder intensities = DoubleStream.builder();
    DoubleStream.Builder spacings = DoubleStream.builder();
    sample(
        index,
        core,
        Math.min(1, (double) SAMPLE / core.total()),
        (node, count) -> {
          IntBuffer points = index.points(node).asIntBuffer();
          for (int i = 0; i < count; i++) {
            heights.add(index.position(node, points, i, 2));
            intensities.add(StoredPoint.intensity(points, i));
            spacings.add(StoredPoint.spacing(points, i) / index.spacingUnit());
          }
        });
    double[] sorted = spacings.build().sorted().toArray();
    return new CloudOverview(
        core.box(),
        Range.of(heights.build().sorted().toArray()),
        Range.of(intensities.build().sorted().toArray()),
        sorted[sorted.length / 2]);
  }

  /** Copies of a point count once, or enough of them would make strays of all the others. */
  private static boolean holdsNearlyAll(CloudIndex index, IndexNode node) {
    long needed = 999 * (index.root().total() - node.total());
    return node.total() >= needed && places(index, node, needed) >= needed;
  }

  /** The points in and below a node with piles of copies as one, counted until there are enough. */
  private static long places(CloudIndex index, IndexNode node, long enough) {
    if (isOnePlace(node)) {
      return 1;
    }
    long places = node.points();
    for (IndexNode child : places < enough ? index.children(node) : List.<IndexNode>of()) {
      places += places(index, child, enough - places);
    }
    return places;
  }

  private static boolean isOnePlace(IndexNode node) {
    return node.total() > 0 && node.box().min().equals(node.box().max());
  }

  /** A sample of a field's finite values, sorted. */
  public static double[] sample(CloudIndex index, PointField field) {
    DoubleStream.Builder values = DoubleStream.builder();
    sample(
        index,
        index.root(),
        Math.min(1, (double) SAMPLE / index.root().total()),
        (node, count) -> {
          float[] all = field.of(node);
          IntStream.range(0, count).forEach(i -> values.add(all[i]));
        });
    return values.build().filter(Double::isFinite).sorted().toArray();
  }

  /** Takes a share of every node; below a small enough subtree, its top node speaks for it. */
  private static void sample(
      CloudIndex index, IndexNode node, double share, ObjIntConsumer<IndexNode> prefixes) {
    if (isOnePlace(node)) {
      if (node.points() > 0) {
        prefixes.accept(node, 1);
      } else {
        index.children(node).stream()
            .limit(1)
            .forEach(child -> sample(index, child, share, prefixes));
      }
      return;
    }
    boolean stop =
        node.total() * share <= Math.min(node.points(), SAMPLE / (index.isMapped() ? 100 : 1));
    prefixes.accept(
        node,
        (int) Math.min(node.points(), Math.ceil(share * (stop ? node.total() : node.points()))));
    List<IndexNode> children = stop ? List.of() : index.children(node);
    // Each node of a COPC file has to be decoded, so of very many files only some are sampled.
    boolean few =
        !index.isMapped()
            && children.size() == 2
            && node.points() == 0
            && node.total() * share < SAMPLE / 8.0;
    (few ? children.subList(0, 1) : children)
        .forEach(child -> sample(index, child, few ? 2 * share : share, prefixes));
  }
}
