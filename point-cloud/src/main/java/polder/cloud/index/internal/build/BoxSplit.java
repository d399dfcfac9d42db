package polder.cloud.index.internal.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import polder.cloud.Xyz;
import polder.cloud.index.internal.storage.PackedPoints;
import polder.cloud.index.internal.storage.StepBox;

/**
 * Halves a box several times over, each time only along its long sides, so that flat land gets a
 * quadtree. Points are sorted for all of those levels in one pass.
 */
final class BoxSplit {
  private static final int MOST_BITS = 10;

  private final StepBox box;

  /** For each level, the bits of a group's number that are left below it. */
  private final List<Integer> bitsBelow = new ArrayList<>();

  /** For each axis and each of the slabs along it, its bits in a group's number. */
  private final int[][] spread = new int[3][];

  /**
   * @param box holds more than one position
   */
  BoxSplit(StepBox box, Xyz stepMetres, int points, int leafPoints) {
    this.box = box;
    double[] sides =
        IntStream.range(0, 3)
            .mapToDouble(axis -> box.extent(axis) * stepMetres.get(axis))
            .toArray();
    List<Integer> axes = new ArrayList<>();
    List<Integer> above = new ArrayList<>(List.of(0));
    // One level more than even points would need, as they seldom are even.
    while (axes.size() <= MOST_BITS - 3 && (points >> axes.size()) > leafPoints / 2) {
      double longest = Arrays.stream(sides).max().orElseThrow();
      // Lower down, the height of the whole box says little about that of its parts.
      if (!axes.isEmpty() && sides[2] > 0.9 * longest && !axes.contains(2)) {
        break;
      }
      for (int axis = 0; axis < 3; axis++) {
        if (sides[axis] > (axis == 2 ? 0.9 : 0.55) * longest) {
          sides[axis] /= 2;
          axes.add(axis);
        }
      }
      above.add(axes.size());
    }
    above.forEach(bits -> bitsBelow.add(axes.size() - bits));
    Arrays.setAll(spread, axis -> new int[] {0});
    for (int bit = 0; bit < axes.size(); bit++) {
      int[] coarse = spread[axes.get(bit)];
      int value = 1 << (axes.size() - 1 - bit);
      spread[axes.get(bit)] =
          IntStream.range(0, 2 * coarse.length)
              .map(slab -> coarse[slab / 2] + slab % 2 * value)
              .toArray();
    }
  }

  /** How many groups lie under one node of a level. */
  int groupsAt(int level) {
    return 1 << bitsBelow.get(level);
  }

  /**
   * Copies points to the same places of {@code target}, by group, and returns where each group
   * starts and the last ends.
   *
   * @param groups has room for a number for each point
   */
  int[] sort(int[] words, int from, int to, int stride, int[] groups, int[] target) {
    int[] starts = new int[groupsAt(0) + 1];
    count(words, from, to, stride, groups, starts);
    starts[0] = from;
    for (int group = 1; group < starts.length; group++) {
      starts[group] += starts[group - 1];
    }
    PackedPoints.distribute(words, from, to, groups, starts.clone(), target, stride);
    return starts;
  }

  private void count(int[] words, int from, int to, int stride, int[] groups, int[] counts) {
    Slabs x = Slabs.across(box, 0, spread[0].length);
    Slabs y = Slabs.across(box, 1, spread[1].length);
    Slabs z = Slabs.across(box, 2, spread[2].length);
    int[] alongX = spread[0];
    int[] alongY = spread[1];
    int[] alongZ = spread[2];
    for (int i = 0, at = from * stride; i < to - from; i++, at += stride) {
      int group =
          alongX[x.of(words[at])] | alongY[y.of(words[at + 1])] | alongZ[z.of(words[at + 2])];
      groups[i] = group;
      counts[group + 1]++;
    }
  }
}
