package polder.cloud.index;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import polder.cloud.Box;
import polder.cloud.Parallel;
import polder.cloud.PointBlock;
import polder.cloud.Tally;
import polder.cloud.index.internal.copc.CopcOctree;
import polder.cloud.index.internal.storage.IndexLayout;
import polder.cloud.las.CopcTree;
import polder.cloud.las.LasFile;

/**
 * Opens COPC files as one cloud, from their headers, their octrees and a sample of their points.
 */
final class CopcCloud {
  private static final int SAMPLED_FILES = 8;

  private CopcCloud() {}

  /**
   * Empty unless every file that has points is a sound COPC file, and all have one unit of height.
   * The counts of the classes are estimates.
   */
  static Optional<CloudIndex> open(List<Path> paths) throws IOException {
    if (!LasFile.open(paths.get(0)).isCopc()) {
      return Optional.empty();
    }
    List<LasFile> files = CloudFiles.open(paths);
    List<Integer> filled =
        IntStream.range(0, files.size())
            .filter(file -> files.get(file).points() > 0)
            .boxed()
            .toList();
    Map<Integer, CopcTree> trees = new ConcurrentSkipListMap<>();
    Parallel.run(
        filled.size(),
        Parallel.cores(),
        () ->
            i ->
                files
                    .get(filled.get(i))
                    .copcTree()
                    .ifPresent(tree -> trees.put(filled.get(i), tree)));
    IndexLayout layout = IndexLayout.of(paths.get(0), files, IndexLayout.CHUNK_POINTS);
    if (trees.size() < filled.size()
        || CloudSummary.mixesHeightUnits(files)
        || trees.values().stream()
            .anyMatch(
                tree ->
                    tree.cube().size().over(layout.lattice().unit()).length()
                        > Integer.MAX_VALUE)) {
      return Optional.empty();
    }
    List<Tally> tallies = sample(files, trees);
    Map<Integer, Box> bounds = new TreeMap<>();
    trees.forEach(
        (file, tree) -> bounds.put(file, boundsOf(files.get(file), tree, tallies.get(file))));
    CloudSummary summary = estimate(files, tallies, List.copyOf(bounds.values()));
    var store =
        new CopcNodes(
            new CopcOctree(files, layout, summary.wideColours(), trees, bounds), layout.lattice());
    return Optional.of(
        new CloudIndex(
            new Manifest(
                Manifest.VERSION,
                Manifest.Source.of(paths),
                summary,
                layout.lattice(),
                layout.metresPerUnit(),
                layout.extras(),
                0,
                0,
                List.of()),
            store));
  }

  /** Tallies the top node of a few files. */
  private static List<Tally> sample(List<LasFile> files, Map<Integer, CopcTree> trees)
      throws IOException {
    List<Tally> tallies = Stream.generate(Tally::new).limit(files.size()).toList();
    List<Integer> numbers = List.copyOf(trees.keySet());
    int count = Math.min(SAMPLED_FILES, numbers.size());
    Parallel.run(
        count,
        Parallel.cores(),
        () ->
            i -> {
              int number = numbers.get(i * numbers.size() / count);
              LasFile file = files.get(number);
              PointBlock top =
                  requireNonNull(trees.get(number)).nodes().entrySet().stream()
                      .filter(node -> node.getValue().points() > 0)
                      .min(
                          Comparator.comparingInt(
                                  (Map.Entry<CopcTree.Key, PointBlock> node) ->
                                      node.getKey().depth())
                              .thenComparingLong(node -> node.getValue().start()))
                      .orElseThrow()
                      .getValue();
              file.read(
                  List.of(top),
                  (records, found) ->
                      tallies.get(number).add(file.schema().format(), records, found));
            });
    return tallies;
  }

  /** The header's, unless those are plainly wrong. */
  private static Box boundsOf(LasFile file, CopcTree tree, Tally sample) {
    Box claimed = file.claimedBounds();
    Box known = sample.bounds(file.schema().lattice()).orElse(claimed).union(claimed);
    double slack = 2 * file.schema().lattice().unit().length();
    return claimed.size().length() > 0
            && known.size().minus(claimed.size()).length() <= slack
            && tree.cube().union(claimed).size().minus(tree.cube().size()).length() <= slack
        ? claimed
        : tree.cube();
  }

  private static CloudSummary estimate(List<LasFile> files, List<Tally> tallies, List<Box> tiles) {
    CloudSummary sampled = CloudSummary.of(files, tallies);
    long points = files.stream().mapToLong(LasFile::points).sum();
    SortedMap<Integer, Long> classes = new TreeMap<>(sampled.classes());
    classes.replaceAll((code, count) -> Math.round((double) count * points / sampled.points()));
    boolean mostlyWide = sampled.wideColours().contains(true) || !sampled.coloured();
    return new CloudSummary(
        points,
        tiles.stream().reduce(Box::union).orElseThrow(),
        tiles,
        sampled.crs(),
        sampled.conflict(),
        classes,
        sampled.attributes(),
        sampled.coloured(),
        tallies.stream()
            .map(
                tally ->
                    tally.hasColour() ? tally.hasWideColour() : mostlyWide && sampled.coloured())
            .toList(),
        sampled.software(),
        sampled.warnings(),
        sampled.systems());
  }
}
