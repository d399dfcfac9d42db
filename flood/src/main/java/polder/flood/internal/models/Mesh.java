package polder.flood.internal.models;

import java.io.IOException;
import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/**
 * Cells as polygons, in the file's own system. One with fewer than three corners covers nothing.
 */
final class Mesh {
  private static final int MAX_CELLS = 20_000_000;
  private static final int MAX_CORNERS = 64;

  /** Of the nodes; NaN where one is not known. */
  final double[] x;

  final double[] y;

  /** For each cell, {@link #width} nodes in order round it, padded with -1. */
  private final int[] corners;

  private final int width;

  private Mesh(double[] x, double[] y, int[] corners, int width) {
    this.x = x;
    this.y = y;
    this.corners = corners;
    this.width = width;
  }

  static void checkSize(long cells, long corners) throws UnusableResults {
    if (cells > MAX_CELLS || corners > MAX_CORNERS) {
      throw new UnusableResults(
          "has over 20 million cells, or cells of over 64 corners", "export a part of it");
    }
    if (cells == 0 || corners == 0) {
      throw new UnusableResults("has no 2D cells", "choose the results of a 2D model");
    }
  }

  /**
   * @param nodes for each cell, the numbers of its nodes; NaN or less than the first for none
   * @param first the number of the first node
   */
  static Mesh of(double[] x, double[] y, double[] nodes, int width, int first)
      throws UnusableResults {
    if (x.length != y.length || Arrays.stream(nodes).anyMatch(node -> node - first >= x.length)) {
      throw UnusableResults.damaged("a cell has a corner that is not among the nodes");
    }
    int[] corners = new int[nodes.length];
    Arrays.setAll(corners, i -> nodes[i] >= first ? (int) nodes[i] - first : -1);
    return new Mesh(x, y, corners, width);
  }

  /** From two tables with a row of corners for each cell. */
  static Mesh ofOutlines(Variable x, Variable y) throws IOException {
    checkSize(x.rows(), x.rowSize());
    double[] xs = x.all();
    double[] nodes = new double[xs.length];
    Arrays.setAll(nodes, i -> Double.isNaN(xs[i]) ? -1 : i);
    return of(xs, y.all(), nodes, (int) x.rowSize(), 0);
  }

  /** From the corners of a grid, of which there is one more each way than there are cells. */
  static Mesh ofGrid(double[] x, double[] y, int rows, int columns) throws UnusableResults {
    double[] nodes = new double[4 * rows * columns];
    int[] around = {0, 1, columns + 2, columns + 1};
    Arrays.setAll(nodes, i -> i / 4 + i / 4 / columns + around[i % 4]);
    return of(x, y, nodes, 4, 0);
  }

  /** The cells of one after those of the other. */
  Mesh and(Mesh other) throws UnusableResults {
    int both = Math.max(width, other.width);
    checkSize((long) cells() + other.cells(), both);
    int[] all = new int[(cells() + other.cells()) * both];
    Arrays.fill(all, -1);
    for (int cell = 0; cell < cells() + other.cells(); cell++) {
      int[] nodes = cell < cells() ? nodes(cell) : other.nodes(cell - cells());
      for (int i = 0; i < nodes.length; i++) {
        all[cell * both + i] = nodes[i] + (cell < cells() ? 0 : x.length);
      }
    }
    return new Mesh(joined(x, other.x), joined(y, other.y), all, both);
  }

  static double[] joined(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** Makes a cell cover nothing. */
  void leaveOut(int cell) {
    Arrays.fill(corners, cell * width, (cell + 1) * width, -1);
  }

  int cells() {
    return corners.length / width;
  }

  int[] nodes(int cell) {
    int end = cell * width;
    while (end < (cell + 1) * width && corners[end] >= 0) {
      end++;
    }
    return Arrays.copyOfRange(corners, cell * width, end);
  }

  Envelope bounds() {
    var bounds = new Envelope();
    for (int node : corners) {
      if (node >= 0 && Double.isFinite(x[node] + y[node])) {
        bounds.expandToInclude(x[node], y[node]);
      }
    }
    return bounds;
  }
}
