package polder.cloud.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import polder.cloud.Xyz;

/**
 * The third stage: splits one chunk into leaves in memory and joins them into a subtree. One for
 * each thread.
 */
final class ChunkBuilder {
  private static final int LEAF_POINTS = 10_000;

  private final IndexLayout layout;
  private final int stride;
  private final Xyz stepMetres;
  private final NodeSampler sampler;
  private int[] loaded = new int[0];
  private int[] spare = new int[0];

  ChunkBuilder(IndexLayout layout, NodeSampler sampler) {
    this.layout = layout;
    this.sampler = sampler;
    stride = layout.stride();
    stepMetres = layout.stepMetres();
  }

  Subtree build(ChunkPlan.Chunk chunk, WordFile spill) throws IOException {
    if (loaded.length < chunk.points() * stride) {
      loaded = new int[Math.min(2 * chunk.points(), layout.chunkPoints()) * stride];
      spare = new int[loaded.length];
    }
    int count = 0;
    for (Cell cell : chunk.cells()) {
      for (Cell.Run run : cell.runs()) {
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
      return new Subtree(box, spacing, Words.shuffled(words, from, count, stride), count);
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
    int[] ends = partition(words, other, from, to, box);
    double spacing = box.longest(stepMetres) / Math.sqrt(count);
    int start = from;
    for (int end : ends) {
      if (end > start) {
        children.add(
            build(
                other,
                words,
                start,
                end,
                StepBox.ofPoints(other, start, end, stride, box),
                spacing));
      }
      start = end;
    }
    return sampler.join(children);
  }

  /** Copies the points into octants, halving only the long sides: flat land gets a quadtree. */
  private int[] partition(int[] words, int[] target, int from, int to, StepBox box) {
    int lastX = lastOfLowHalf(box, 0);
    int lastY = lastOfLowHalf(box, 1);
    int lastZ = lastOfLowHalf(box, 2);
    int[] next = new int[8];
    for (int at = from * stride; at < to * stride; at += stride) {
      next[octant(words, at, lastX, lastY, lastZ)]++;
    }
    int start = from;
    for (int octant = 0; octant < next.length; octant++) {
      int size = next[octant];
      next[octant] = start;
      start += size;
    }
    for (int i = from; i < to; i++) {
      Words.copy(words, i, target, next[octant(words, i * stride, lastX, lastY, lastZ)]++, stride);
    }
    return next;
  }

  private static int octant(int[] words, int at, int lastX, int lastY, int lastZ) {
    return ((lastX - words[at]) >>> 31)
        | (((lastY - words[at + 1]) >>> 31) << 1)
        | (((lastZ - words[at + 2]) >>> 31) << 2);
  }

  private int lastOfLowHalf(StepBox box, int axis) {
    boolean halved =
        box.extent(axis) * stepMetres.get(axis)
            > (axis == 2 ? 0.9 : 0.55) * box.longest(stepMetres);
    return (int) (halved ? box.min[axis] + box.extent(axis) / 2 : box.max[axis]);
  }
}
