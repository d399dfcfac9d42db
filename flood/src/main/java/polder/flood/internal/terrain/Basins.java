package polder.flood.internal.terrain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import polder.flood.ground.Grid;

/**
 * Divides the pixels among storage cells. A square of the coarse grid is one cell unless a crest
 * runs through it: each side is then a cell of its own, so that no level is shared across a dyke,
 * and every crest lies on a face between cells. A sliver joins the neighbour that it drains to.
 */
final class Basins {
  /** Two hollows are apart if the way between them is this many metres above both. */
  private static final float CREST = 0.2f;

  /** A basin with less than this share of a square is a sliver. */
  private static final double SLIVER = 0.2;

  /** Slivers do not make a cell more than this many squares long. */
  private static final double LONGEST = 2;

  private static final int ROUNDS = 3;

  /** The cell of each pixel; -1 for one that holds no water. */
  final int[] owner;

  /** For each cell, the lowest pixel of its largest basin. */
  int[] seeds = new int[0];

  private final FineGround ground;
  private final Grid fine;
  private final double ratio;

  /**
   * @param solid the pixels that hold no water, beside those outside the survey
   */
  Basins(FineGround ground, BitSet solid, Grid coarse) {
    this.ground = ground;
    fine = ground.grid;
    ratio = coarse.cell() / fine.cell();
    owner = new int[fine.size()];
    Arrays.fill(owner, -1);
    int[] columns =
        Squares.starts(fine.west() - coarse.west(), fine.columns(), fine, coarse.columns(), coarse);
    int[] rows =
        Squares.starts(fine.south() - coarse.south(), fine.rows(), fine, coarse.rows(), coarse);
    IntStream.range(0, coarse.size())
        .parallel()
        .forEach(
            square -> {
              int column = square % coarse.columns();
              int row = square / coarse.columns();
              split(solid, columns[column], columns[column + 1], rows[row], rows[row + 1]);
            });
    number();
    for (int round = 0; round < ROUNDS && SLIVER * ratio * ratio > 1; round++) {
      joinSlivers();
    }
  }

  /** Orders as the value does, above a number that is not negative. */
  static long sortable(float value, int number) {
    int bits = Float.floatToRawIntBits(value);
    return (long) (bits ^ (bits >> 31) >>> 1) << 32 | number;
  }

  /**
   * Floods a square from its lowest pixel upward. For now each pixel is owned by the lowest pixel
   * of its basin.
   */
  private void split(BitSet solid, int left, int right, int bottom, int top) {
    long[] order = new long[(right - left) * (top - bottom)];
    int count = 0;
    for (int row = bottom; row < top; row++) {
      for (int at = row * fine.columns() + left; at < row * fine.columns() + right; at++) {
        if (ground.isOpen(at) && !solid.get(at)) {
          order[count++] = sortable(ground.heights[at], at);
        }
      }
    }
    Arrays.sort(order, 0, count);
    float[] heights = ground.heights;
    int[] near = new int[4];
    for (int i = 0; i < count; i++) {
      int at = (int) order[i];
      int column = at % fine.columns();
      int row = at / fine.columns();
      near[0] = column > left ? at - 1 : -1;
      near[1] = column < right - 1 ? at + 1 : -1;
      near[2] = row > bottom ? at - fine.columns() : -1;
      near[3] = row < top - 1 ? at + fine.columns() : -1;
      int lowest = -1;
      for (int side = 0; side < 4; side++) {
        int next = near[side];
        near[side] = next >= 0 && owner[next] >= 0 && !ground.hasCrest(at, next) ? next : -1;
        lowest = near[side] >= 0 && (lowest < 0 || heights[next] < heights[lowest]) ? next : lowest;
      }
      owner[at] = lowest < 0 ? at : root(owner, lowest);
      for (int next : near) {
        int own = root(owner, at);
        int other = next < 0 ? own : root(owner, next);
        if (other != own && heights[at] - Math.max(heights[own], heights[other]) <= CREST) {
          owner[heights[own] <= heights[other] ? other : own] =
              heights[own] <= heights[other] ? own : other;
        }
      }
    }
    for (int i = 0; i < count; i++) {
      owner[(int) order[i]] = root(owner, (int) order[i]);
    }
  }

  private static int root(int[] parents, int from) {
    int at = from;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private void number() {
    seeds = IntStream.range(0, owner.length).filter(at -> owner[at] == at).toArray();
    int last = -1;
    int number = -1;
    for (int at = 0; at < owner.length; at++) {
      if (owner[at] >= 0) {
        number = owner[at] == last ? number : Arrays.binarySearch(seeds, owner[at]);
        last = owner[at];
        owner[at] = number;
      }
    }
  }

  private void joinSlivers() {
    int[] sizes = new int[seeds.length];
    // West, south, and minus east and north, so that all four are least values.
    int[] boxes = new int[4 * seeds.length];
    Arrays.fill(boxes, Integer.MAX_VALUE);
    for (int row = 0, at = 0; row < fine.rows(); row++) {
      for (int column = 0; column < fine.columns(); column++, at++) {
        int cell = owner[at];
        if (cell >= 0) {
          sizes[cell]++;
          boxes[4 * cell] = Math.min(boxes[4 * cell], column);
          boxes[4 * cell + 1] = Math.min(boxes[4 * cell + 1], row);
          boxes[4 * cell + 2] = Math.min(boxes[4 * cell + 2], -column);
          boxes[4 * cell + 3] = Math.min(boxes[4 * cell + 3], -row);
        }
      }
    }
    long[] outlets = outlets(sizes);
    int[] parents = IntStream.range(0, seeds.length).toArray();
    for (long lowestFirst :
        IntStream.range(0, seeds.length)
            .filter(cell -> outlets[cell] != Long.MAX_VALUE)
            .mapToLong(cell -> (outlets[cell] & ~0xFFFF_FFFFL) | cell)
            .sorted()
            .toArray()) {
      int sliver = root(parents, (int) lowestFirst);
      int target = root(parents, (int) outlets[(int) lowestFirst]);
      int[] box = new int[4];
      Arrays.setAll(box, side -> Math.min(boxes[4 * sliver + side], boxes[4 * target + side]));
      if (sliver != target
          && isSliver(sizes[sliver])
          && 1 - Math.min(box[0] + box[2], box[1] + box[3]) <= LONGEST * ratio) {
        int larger = sizes[sliver] > sizes[target] ? sliver : target;
        parents[sliver + target - larger] = larger;
        sizes[larger] = sizes[sliver] + sizes[target];
        System.arraycopy(box, 0, boxes, 4 * larger, 4);
      }
    }
    int[] kept = IntStream.range(0, seeds.length).filter(cell -> parents[cell] == cell).toArray();
    int[] numbers = new int[seeds.length];
    Arrays.setAll(numbers, cell -> Arrays.binarySearch(kept, root(parents, cell)));
    Arrays.setAll(owner, at -> owner[at] < 0 ? -1 : numbers[owner[at]]);
    seeds = Arrays.stream(kept).map(cell -> seeds[cell]).toArray();
  }

  private boolean isSliver(int pixels) {
    return pixels < SLIVER * ratio * ratio;
  }

  /** For each sliver, its lowest way out with the cell beyond it, as {@link #sortable} has them. */
  private long[] outlets(int[] sizes) {
    long[] outlets = new long[seeds.length];
    Arrays.fill(outlets, Long.MAX_VALUE);
    for (int at = 0; at < owner.length; at++) {
      int pixel = at;
      int cell = owner[at];
      if (cell >= 0 && isSliver(sizes[cell])) {
        fine.neighbours(
            at,
            next -> {
              if (owner[next] >= 0 && owner[next] != cell) {
                outlets[cell] =
                    Math.min(outlets[cell], sortable(ground.face(pixel, next), owner[next]));
              }
            });
      }
    }
    return outlets;
  }
}
