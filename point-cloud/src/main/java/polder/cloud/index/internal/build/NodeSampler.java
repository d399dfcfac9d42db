package polder.cloud.index.internal.build;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import polder.cloud.index.internal.storage.IndexLayout;
import polder.cloud.index.internal.storage.IndexWriter;
import polder.cloud.index.internal.storage.NodeRecord;
import polder.cloud.index.internal.storage.PackedPoints;
import polder.cloud.index.internal.storage.StepBox;
import polder.cloud.index.internal.storage.Subtree;

/**
 * Makes a parent by moving one point for each cell of a grid up from its children. One for each
 * thread.
 */
public final class NodeSampler {

  /**
   * Cells along a node's longest side. Smaller nodes follow the view more closely, and cost more to
   * keep track of.
   */
  private static final int GRID = 80;

  private final IndexLayout layout;
  private final IndexWriter writer;
  private final long[] taken = new long[GRID * GRID * GRID / 64];
  private final int[] lifted;
  private final int[] order = new int[NodeRecord.MAX_POINTS + 1];

  public NodeSampler(IndexLayout layout, IndexWriter writer) {
    this.layout = layout;
    this.writer = writer;
    lifted = new int[NodeRecord.MAX_POINTS * layout.stride()];
  }

  /** Writes the children, less the sample, and returns their parent. */
  Subtree join(List<Subtree> children) throws IOException {
    StepBox box = StepBox.around(children.stream().map(child -> child.box));
    int count = 0;
    double spacing = Double.POSITIVE_INFINITY;
    // A node too wide for 32-bit positions holds no points itself.
    if (box.fitsInts()) {
      int cells = GRID;
      while (children.stream().mapToInt(child -> child.points).sum() > NodeRecord.MAX_POINTS
          && sample(children, box, cells, null) > NodeRecord.MAX_POINTS) {
        cells = cells * 3 / 4;
      }
      count = sample(children, box, cells, lifted);
      spacing = box.longest(layout.stepMetres()) / cells;
    }
    var parent =
        new Subtree(box, spacing, PackedPoints.shuffled(lifted, 0, count, layout.stride()), count);
    List<Subtree> left =
        children.stream().filter(child -> child.points + child.pointsBelow > 0).toList();
    parent.pointsBelow = left.stream().mapToLong(child -> child.points + child.pointsBelow).sum();
    parent.children = left.size();
    parent.firstChild = writer.write(left);
    return parent;
  }

  /**
   * Counts the first point in each cell, and moves those to {@code target} if there is one. The
   * children are in random order, so the first is a random one.
   */
  private int sample(List<Subtree> children, StepBox box, int cells, int @Nullable [] target) {
    int stride = layout.stride();
    double longest = box.longest(layout.stepMetres());
    Slabs[] slabs =
        IntStream.range(0, 3)
            .mapToObj(
                axis ->
                    Slabs.across(
                        box,
                        axis,
                        longest == 0
                            ? 1
                            : Math.min(
                                cells,
                                cells
                                    * (box.extent(axis) + 1)
                                    * layout.stepMetres().get(axis)
                                    / longest)))
            .toArray(Slabs[]::new);
    Arrays.fill(taken, 0, (slabs[2].of((int) box.max[2]) + 1) * (GRID * GRID / 64), 0);
    int count = 0;
    for (Subtree child : children) {
      int firsts = sift(child, slabs[0], slabs[1], slabs[2], stride);
      if (target != null) {
        PackedPoints.gather(child.words, order, 0, firsts, target, count, stride);
        child.points = dropFirsts(child, firsts, stride);
      }
      count += firsts;
    }
    return count;
  }

  /** Lists the points that are the first in their cell, and returns how many they are. */
  private int sift(Subtree child, Slabs x, Slabs y, Slabs z, int stride) {
    int[] words = child.words;
    int firsts = 0;
    for (int i = 0, at = 0; i < child.points; i++, at += stride) {
      int cell = x.of(words[at]) + GRID * (y.of(words[at + 1]) + GRID * z.of(words[at + 2]));
      long bits = taken[cell >> 6];
      taken[cell >> 6] = bits | (1L << cell);
      order[firsts] = i;
      firsts += (int) (~bits >>> cell) & 1;
    }
    return firsts;
  }

  /**
   * Fills their places with points from the end, which are as random as any, and returns how many
   * are left.
   */
  private int dropFirsts(Subtree child, int firsts, int stride) {
    int left = child.points;
    for (int i = firsts - 1; i >= 0; i--) {
      PackedPoints.copy(child.words, --left, child.words, order[i], stride);
    }
    return left;
  }
}
