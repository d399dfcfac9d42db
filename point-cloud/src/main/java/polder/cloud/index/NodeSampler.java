package polder.cloud.index;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import polder.cloud.Xyz;

/**
 * Makes a parent by moving one point for each cell of a grid up from its children. One for each
 * thread.
 */
final class NodeSampler {
  /** The most points in any node. */
  static final int MAX_POINTS = 1 << 16;

  /**
   * Cells along a node's longest side. Smaller nodes follow the view more closely, and cost more to
   * keep track of.
   */
  private static final int GRID = 80;

  private final IndexLayout layout;
  private final IndexWriter writer;
  private final long[] taken = new long[GRID * GRID * GRID / 64];
  private final int[] lifted;

  NodeSampler(IndexLayout layout, IndexWriter writer) {
    this.layout = layout;
    this.writer = writer;
    lifted = new int[MAX_POINTS * layout.stride()];
  }

  /** Writes the children, less the sample, and returns their parent. */
  Subtree join(List<Subtree> children) throws IOException {
    StepBox box = StepBox.around(children.stream().map(child -> child.box));
    int count = 0;
    double spacing = Double.POSITIVE_INFINITY;
    // A node too wide for 32-bit positions holds no points itself.
    if (box.fitsInts()) {
      int cells = GRID;
      while (children.stream().mapToInt(child -> child.points).sum() > MAX_POINTS
          && sample(children, box, cells, null) > MAX_POINTS) {
        cells = cells * 3 / 4;
      }
      count = sample(children, box, cells, lifted);
      spacing = box.longest(layout.stepMetres()) / cells;
    }
    var parent =
        new Subtree(box, spacing, Words.shuffled(lifted, 0, count, layout.stride()), count);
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
    Xyz perStep = layout.stepMetres().times(longest == 0 ? 0 : (cells - 1e-6) / longest);
    int baseX = (int) box.min[0];
    int baseY = (int) box.min[1];
    int baseZ = (int) box.min[2];
    Arrays.fill(taken, 0, ((int) (box.extent(2) * perStep.z()) + 1) * (GRID * GRID / 64), 0);
    int count = 0;
    for (Subtree child : children) {
      int[] words = child.words;
      int kept = 0;
      for (int i = 0; i < child.points; i++) {
        int at = i * stride;
        int cell =
            (int) ((words[at] - baseX) * perStep.x())
                + GRID
                    * ((int) ((words[at + 1] - baseY) * perStep.y())
                        + GRID * (int) ((words[at + 2] - baseZ) * perStep.z()));
        boolean first = (taken[cell >> 6] & (1L << cell)) == 0;
        taken[cell >> 6] |= 1L << cell;
        if (target != null) {
          Words.copy(words, i, first ? target : words, first ? count : kept, stride);
        }
        count += first ? 1 : 0;
        kept += first ? 0 : 1;
      }
      if (target != null) {
        child.points = kept;
      }
    }
    return count;
  }
}
