package polder.cloud.index.internal.build;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import polder.cloud.Xyz;
import polder.cloud.index.internal.storage.IndexLayout;
import polder.cloud.index.internal.storage.PackedPoints;
import polder.cloud.index.internal.storage.StepBox;
import polder.cloud.index.internal.storage.Subtree;
import polder.cloud.index.internal.storage.WordFile;

/** Splits one chunk into leaves in memory and joins them into a subtree. One for each thread. */
final class ChunkBuilder {
  private static final int LEAF_POINTS = 10_000;
  private static final int PILE_SAMPLE = 64;

  private final IndexLayout layout;
  private final int stride;
  private final Xyz stepMetres;
  private final NodeSampler sampler;
  private int[] loaded = new int[0];
  private int[] spare = new int[0];
  private int[] groups = new int[0];

  ChunkBuilder(IndexLayout layout, NodeSampler sampler) {
    this.layout = layout;
    this.sampler = sampler;
    stride = layout.stride();
    stepMetres = layout.stepMetres();
  }

  Subtree build(ChunkPlan chunk, WordFile spill) throws IOException {
    if (groups.length < chunk.points()) {
      groups =
          new int
              [layout.chunkPoints() < 4 * chunk.points()
                  ? layout.chunkPoints()
                  : (int) chunk.points()];
      loaded = new int[groups.length * stride];
      spare = new int[loaded.length];
    }
    int count = 0;
    for (Cell cell : chunk.cells()) {
      for (Cell.Run run : cell.runs) {
        Scatter.read(spill, run, stride, loaded, count);
        count += run.points();
      }
    }
    return build(loaded, spare, 0, count, chunk.box(), 0);
  }

  /**
   * Every split halves the longest side or the number of duplicates, so no tree is deeper than
   * about a hundred levels.
   */
  private Subtree build(
      int[] words, int[] other, int from, int to, StepBox box, double usualSpacing)
      throws IOException {
    int count = to - from;
    if (count <= LEAF_POINTS) {
      double spacing = LocalSpacing.assign(words, from, to, stride, box, stepMetres, usualSpacing);
      return new Subtree(box, spacing, PackedPoints.shuffled(words, from, count, stride), count);
    }
    List<Subtree> children = new ArrayList<>();
    if (box.isOnePosition()) {
      int parts = Math.min(8, count / LEAF_POINTS + 1);
      for (int i = 0; i < parts; i++) {
        children.add(
            build(
                words,
                other,
                from + i * count / parts,
                from + (i + 1) * count / parts,
                box,
                usualSpacing));
      }
      return sampler.join(children);
    }
    var split = new BoxSplit(box, stepMetres, count, LEAF_POINTS);
    int[] starts = split.sort(words, from, to, stride, groups, other);
    int places = 0;
    for (int group = 0; group < split.groupsAt(0); group++) {
      places += placesAmong(other, starts[group], starts[group + 1]);
    }
    return below(
        split, starts, 0, 0, other, words, box, box.longest(stepMetres) / Math.sqrt(places));
  }

  /** The number of points or, if a sample shows them to be piles of copies, of those piles. */
  private int placesAmong(int[] words, int from, int to) {
    if (to - from <= LEAF_POINTS) {
      return to - from;
    }
    long distinct =
        IntStream.range(0, PILE_SAMPLE)
            .map(i -> (from + i * ((to - from) / PILE_SAMPLE)) * stride)
            .mapToObj(at -> List.of(words[at], words[at + 1], words[at + 2]))
            .distinct()
            .count();
    return distinct <= PILE_SAMPLE / 2 ? (int) distinct : to - from;
  }

  /**
   * The subtree of the groups that the splits down to some level have left together, from {@code
   * first} on.
   */
  private Subtree below(
      BoxSplit split,
      int[] starts,
      int first,
      int level,
      int[] sorted,
      int[] scratch,
      StepBox outer,
      double spacing)
      throws IOException {
    int size = split.groupsAt(level);
    int from = starts[first];
    int to = starts[first + size];
    if (size == 1 || to - from <= LEAF_POINTS) {
      return build(
          sorted,
          scratch,
          from,
          to,
          StepBox.ofPoints(sorted, from, to, stride, outer.min),
          spacing);
    }
    List<Subtree> children = new ArrayList<>();
    for (int part = first, each = split.groupsAt(level + 1); part < first + size; part += each) {
      if (starts[part + each] > starts[part]) {
        children.add(below(split, starts, part, level + 1, sorted, scratch, outer, spacing));
      }
    }
    return children.size() == 1 ? children.get(0) : sampler.join(children);
  }
}
