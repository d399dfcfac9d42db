package polder.scenario.layers;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Sorts triangles into the layout of a {@link Quadtree}. Depth follows the data: a cell splits
 * while it lists more than a few triangles, within an allowance that keeps the tree's size linear
 * even where many edges run together.
 */
final class QuadtreeBuilder {
  private static final int LEAF_TRIANGLES = 8;

  /**
   * Outlines are followed this deep in any case, so that a large shape is told from its
   * surroundings.
   */
  private static final int MIN_DEPTH = 5;

  private static final int ENTRIES_PER_TRIANGLE = 12;
  private static final int SPARE_ENTRIES = 1 << 14;

  private final Mesh mesh;
  private final TreeGrid grid;
  private final double reach;
  private final boolean solid;
  private final IntPredicate timeless;
  private final IntList words = new IntList();

  /** West, south, east and north of each triangle with its reach, in grid units. */
  private final int[] boxes;

  /** Room for the entries of any one cell. */
  private final int[] kept;

  QuadtreeBuilder(Mesh mesh, TreeGrid grid, double reach, boolean solid, IntPredicate timeless) {
    this.mesh = mesh;
    this.grid = grid;
    this.reach = reach + 2 * Math.max(grid.unitX(), grid.unitY());
    this.solid = solid;
    this.timeless = timeless;
    boxes = new int[4 * mesh.size()];
    kept = new int[mesh.size()];
    for (int t = 0; t < mesh.size(); t++) {
      boxes[4 * t] =
          (int)
              grid.column(
                  Math.min(mesh.x(t, 0), Math.min(mesh.x(t, 1), mesh.x(t, 2))) - this.reach);
      boxes[4 * t + 1] =
          (int) grid.row(Math.min(mesh.y(t, 0), Math.min(mesh.y(t, 1), mesh.y(t, 2))) - this.reach);
      boxes[4 * t + 2] =
          (int)
              grid.column(
                  Math.max(mesh.x(t, 0), Math.max(mesh.x(t, 1), mesh.x(t, 2))) + this.reach);
      boxes[4 * t + 3] =
          (int) grid.row(Math.max(mesh.y(t, 0), Math.max(mesh.y(t, 1), mesh.y(t, 2))) + this.reach);
    }
  }

  int[] build() {
    cell(
        IntStream.range(0, mesh.size()).toArray(),
        0,
        0,
        0,
        (double) ENTRIES_PER_TRIANGLE * mesh.size() + SPARE_ENTRIES);
    return words.toArray();
  }

  /** Writes a cell and returns what its parent holds for it. */
  private int cell(int[] entries, int left, int bottom, int depth, double allowance) {
    if (entries.length == 0) {
      return 0;
    }
    int half = TreeGrid.SIZE >> (depth + 1);
    int tests = 0;
    for (int entry : entries) {
      tests += (entry & Quadtree.INSIDE) == 0 ? 1 : 0;
    }
    boolean worthIt =
        tests > (depth < MIN_DEPTH ? 0 : LEAF_TRIANGLES)
            && half * grid.unitX() > Math.max(0.05, reach / 2);
    if (depth > 0 && (!worthIt || half < 2)) {
      return list(entries);
    }
    int[][] quarters = new int[4][];
    int total = 0;
    for (int q = 0; q < 4; q++) {
      quarters[q] = within(entries, left + (q & 1) * half, bottom + (q >> 1) * half, half);
      total += quarters[q].length;
    }
    if (depth > 0 && total > allowance) {
      return list(entries);
    }
    while (words.size() % 4 != 0) {
      words.add(0);
    }
    int node = words.size();
    for (int q = 0; q < 4; q++) {
      words.add(0);
    }
    for (int q = 0; q < 4; q++) {
      words.set(
          node + q,
          cell(
              quarters[q],
              left + (q & 1) * half,
              bottom + (q >> 1) * half,
              depth + 1,
              allowance * quarters[q].length / total));
    }
    return node / 4;
  }

  private int list(int[] entries) {
    int start = words.size();
    for (int i = 0; i < entries.length; i++) {
      words.add(entries[i] | (i == entries.length - 1 ? Quadtree.LAST : 0));
    }
    return -start;
  }

  /**
   * The entries that a cell needs. They stay in order, so the triangles of one shape stay together.
   */
  private int[] within(int[] entries, int left, int bottom, int size) {

    int count = 0;
    for (int i = 0; i < entries.length; ) {
      int shape = mesh.shapeOf[entries[i] & Quadtree.NUMBER];
      int first = count;
      boolean crossed = !solid;
      for (; i < entries.length && mesh.shapeOf[entries[i] & Quadtree.NUMBER] == shape; i++) {
        int t = entries[i];
        if ((t & Quadtree.INSIDE) != 0) {
          kept[count++] = t;
        } else if (boxes[4 * t] <= left + size
            && boxes[4 * t + 2] >= left
            && boxes[4 * t + 1] <= bottom + size
            && boxes[4 * t + 3] >= bottom) {
          int edges = edgesThrough(t, left, bottom, size);
          if (edges >= 0) {
            kept[count++] = t;
            crossed |= (edges & mesh.outline[t]) != 0;
          }
        }
      }
      if (count > first && !crossed) {
        // The shape reaches into the cell and its outline does not, so it covers the cell.
        kept[first] |= Quadtree.INSIDE;
        count = first + 1;
        if (timeless.test(kept[first] & Quadtree.NUMBER)) {
          return new int[] {kept[first]};
        }
      }
    }
    return Arrays.copyOf(kept, count);
  }

  /**
   * A bit for each edge of a triangle whose line passes through a cell, or -1 if one of those lines
   * separates the two. All bits where it cannot be told cheaply.
   */
  private int edgesThrough(int t, int left, int bottom, int size) {
    if (boxes[4 * t] >= left
        && boxes[4 * t + 2] <= left + size
        && boxes[4 * t + 1] >= bottom
        && boxes[4 * t + 3] <= bottom + size) {
      return 7;
    }
    double halfX = size * grid.unitX() / 2;
    double halfY = size * grid.unitY() / 2;
    double centreX = grid.west() + left * grid.unitX() + halfX;
    double centreY = grid.south() + bottom * grid.unitY() + halfY;
    int edges = 0;
    for (int edge = 0; edge < 3; edge++) {
      double x = mesh.x(t, edge);
      double y = mesh.y(t, edge);
      double alongX = mesh.x(t, (edge + 1) % 3) - x;
      double alongY = mesh.y(t, (edge + 1) % 3) - y;
      double apex =
          alongX * (mesh.y(t, (edge + 2) % 3) - y) - alongY * (mesh.x(t, (edge + 2) % 3) - x);
      double centre = alongX * (centreY - y) - alongY * (centreX - x);
      double spread = Math.abs(alongX) * (halfY + reach) + Math.abs(alongY) * (halfX + reach);
      if (centre + spread < Math.min(0, apex) || centre - spread > Math.max(0, apex)) {
        return -1;
      }
      edges |= Math.abs(centre) <= spread ? 1 << edge : 0;
    }
    return edges;
  }
}
