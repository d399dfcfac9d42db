package polder.flood.internal.models;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import polder.cloud.Progress;
import polder.flood.ground.Grid;
import polder.scenario.Georeference;
import polder.scenario.Shapes;
import polder.scenario.geo.internal.HorizontalSystem;

/** A mesh in any system laid over a grid in metres: which cell lies under each pixel's centre. */
final class MeshOverlay {
  private static final int NODES_AT_A_TIME = 1024;

  private final Mesh mesh;
  private final Grid grid;
  private final double[] x;
  private final double[] y;

  /** A mesh that names no system is taken to be in the project's. */
  MeshOverlay(Mesh mesh, String crs, Grid grid, Georeference place) throws UnusableResults {
    this.mesh = mesh;
    this.grid = grid;
    x = mesh.x.clone();
    y = mesh.y.clone();
    if (!crs.isEmpty() && !place.isLocal() && !crs.equals(place.crs())) {
      try {
        move(HorizontalSystem.parse(crs).to(HorizontalSystem.parse(place.crs())));
      } catch (IllegalArgumentException e) {
        throw new UnusableResults(
            "cannot be placed: " + e.getMessage(), "export it in the project's system");
      }
    }
    Arrays.setAll(x, node -> x[node] * place.metresPerX());
    Arrays.setAll(y, node -> y[node] * place.metresPerY());
  }

  private void move(UnaryOperator<Geometry> move) {
    int[] known =
        IntStream.range(0, x.length).filter(node -> Double.isFinite(x[node] + y[node])).toArray();
    for (int start = 0; start < known.length; start += NODES_AT_A_TIME) {
      move(move, Arrays.copyOfRange(known, start, Math.min(known.length, start + NODES_AT_A_TIME)));
    }
  }

  /** Nodes that have no place in the other system become NaN. */
  private void move(UnaryOperator<Geometry> move, int[] nodes) {
    double[] xy =
        Arrays.stream(nodes)
            .boxed()
            .flatMapToDouble(node -> DoubleStream.of(x[node], y[node]))
            .toArray();
    Coordinate[] moved =
        move.apply(nodes.length == 1 ? Shapes.point(xy[0], xy[1]) : Shapes.line(xy))
            .getCoordinates();
    if (moved.length != nodes.length && nodes.length > 1) {
      Arrays.stream(nodes).forEach(node -> move(move, new int[] {node}));
      return;
    }
    for (int i = 0; i < nodes.length; i++) {
      x[nodes[i]] = moved.length == 0 ? Double.NaN : moved[i].x;
      y[nodes[i]] = moved.length == 0 ? Double.NaN : moved[i].y;
    }
  }

  /** For each pixel, its cell or -1. */
  int[] cells(Progress progress) {
    int[] cells = new int[grid.size()];
    Arrays.fill(cells, -1);
    for (int cell = 0; cell < mesh.cells(); cell++) {
      if (cell % 4096 == 0) {
        progress.report((double) cell / mesh.cells());
      }
      fill(cell, cells);
    }
    return cells;
  }

  private void fill(int cell, int[] cells) {
    int[] nodes = mesh.nodes(cell);
    double south = Double.POSITIVE_INFINITY;
    double north = Double.NEGATIVE_INFINITY;
    for (int node : nodes) {
      if (Double.isNaN(x[node] + y[node])) {
        return;
      }
      south = Math.min(south, y[node]);
      north = Math.max(north, y[node]);
    }
    double[] crossings = new double[nodes.length];
    int lastRow = Math.min(grid.rows() - 1, grid.row(north));
    for (int row = Math.max(0, grid.row(south)); row <= lastRow; row++) {
      double at = grid.y(row);
      int count = 0;
      for (int i = 0; i < nodes.length; i++) {
        // From its lower end, so that two cells find the very same crossing on the side they share.
        int next = nodes[(i + 1) % nodes.length];
        int low = y[nodes[i]] < y[next] ? nodes[i] : next;
        int high = low == next ? nodes[i] : next;
        if (y[low] <= at && at < y[high]) {
          crossings[count++] = x[low] + (x[high] - x[low]) * (at - y[low]) / (y[high] - y[low]);
        }
      }
      Arrays.sort(crossings, 0, count);
      for (int i = 0; i + 1 < count; i += 2) {
        int start = row * grid.columns();
        Arrays.fill(
            cells, start + columnFrom(crossings[i]), start + columnFrom(crossings[i + 1]), cell);
      }
    }
  }

  /** The first column whose centre is not west of a position. */
  private int columnFrom(double east) {
    return (int)
        Math.max(0, Math.min(grid.columns(), Math.ceil((east - grid.west()) / grid.cell() - 0.5)));
  }
}
