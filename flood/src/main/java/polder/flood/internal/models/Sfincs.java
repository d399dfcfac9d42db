package polder.flood.internal.models;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** Reads {@code sfincs_map.nc}, of a regular grid that may be turned, or of a quadtree. */
final class Sfincs {
  private Sfincs() {}

  static boolean wrote(Store store) {
    return Stream.of("zs", "zsmax", "hmax").anyMatch(name -> store.find(name).isPresent())
        && store.find("station_x").isEmpty();
  }

  static Model read(Store store) throws IOException {
    Optional<Variable> topology = Conventions.topology(store);
    Mesh mesh = topology.isPresent() ? Conventions.mesh(store, topology.get()) : grid(store);
    int cells = mesh.cells();
    double[] bed = Conventions.bed(store, "zb", cells);
    if (store.find("msk").isPresent()) {
      double[] mask = Series.scaled(store.get("msk"), cells, 1).read(0);
      Arrays.setAll(bed, cell -> mask[cell] > 0 ? bed[cell] : Double.NaN);
    }
    List<Series> frames = series(store, "zs", "h", bed);
    List<Series> maxima = series(store, "zsmax", "hmax", bed);
    if (maxima.size() == 1 && !maxima.get(0).isLevel() && store.find("zb").isPresent()) {
      // With subgrid tables a depth is that over the cell's lowest point, so it must become a
      // level.
      Series depths = maxima.get(0);
      Series.Rows levels =
          row -> {
            double[] values = depths.water(row);
            Arrays.setAll(values, cell -> values[cell] + bed[cell]);
            return values;
          };
      maxima.add(Series.overBed(depths.rows(), levels, bed));
    }
    return new Model(
        "SFINCS",
        mesh,
        Conventions.crs(store),
        frames.isEmpty() ? Times.NONE : Conventions.times(store),
        frames,
        maxima,
        List.of());
  }

  private static List<Series> series(Store store, String level, String depth, double[] bed)
      throws IOException {
    List<Series> found = new ArrayList<>();
    if (store.find(level).isPresent()) {
      found.add(Conventions.levels(store.get(level), bed));
    }
    if (store.find(depth).isPresent()) {
      found.add(Conventions.depths(store.get(depth), bed.length));
    }
    return found;
  }

  private static Mesh grid(Store store) throws IOException {
    Variable x = store.get("x");
    Variable y = store.get("y");
    boolean axes = x.shape.length == 1;
    int rows = y.rows();
    int columns = axes ? x.rows() : (int) x.rowSize();
    Mesh.checkSize((long) rows * columns, 4);
    int nodes = (rows + 1) * (columns + 1);
    if (store.find("corner_x").filter(corners -> corners.size() == nodes).isPresent()) {
      return Mesh.ofGrid(store.get("corner_x").all(), store.get("corner_y").all(), rows, columns);
    }
    if (rows < 2 || columns < 2) {
      throw UnusableResults.damaged("its cells have no corners");
    }
    double[] xs = x.all();
    double[] ys = y.all();
    return Mesh.ofGrid(
        corners(cell -> xs[axes ? cell % columns : cell], rows, columns),
        corners(cell -> ys[axes ? cell / columns : cell], rows, columns),
        rows,
        columns);
  }

  /** One coordinate of the corners of equal cells, from that of their centres. */
  private static double[] corners(IntToDoubleFunction centre, int rows, int columns) {
    double first = centre.applyAsDouble(0);
    double across = (centre.applyAsDouble(columns - 1) - first) / (columns - 1);
    double up = (centre.applyAsDouble((rows - 1) * columns) - first) / (rows - 1);
    double[] corners = new double[(rows + 1) * (columns + 1)];
    for (int row = 0; row <= rows; row++) {
      for (int column = 0; column <= columns; column++) {
        corners[row * (columns + 1) + column] = first + (column - 0.5) * across + (row - 0.5) * up;
      }
    }
    return corners;
  }
}
