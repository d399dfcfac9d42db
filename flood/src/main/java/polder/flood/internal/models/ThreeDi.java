package polder.flood.internal.models;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the 2D surface water of 3Di's {@code results_3di.nc} and of its aggregated results. */
final class ThreeDi {
  /** The types of node that hold groundwater, within the model and on its boundary. */
  private static final int GROUNDWATER = 2;

  private static final int GROUNDWATER_BOUNDARY = 6;

  private ThreeDi() {}

  static boolean wrote(Store store) {
    return store.find("Mesh2DContour_x").isPresent();
  }

  static Model read(Store store) throws IOException {
    Mesh mesh = Mesh.ofOutlines(store.get("Mesh2DContour_x"), store.get("Mesh2DContour_y"));
    int cells = mesh.cells();
    double[] bed = Conventions.bed(store, "Mesh2DFace_zcc", cells);
    double[] types =
        store.find("Mesh2DNode_type").isEmpty()
            ? new double[cells]
            : Series.scaled(store.get("Mesh2DNode_type"), cells, 1).read(0);
    // Groundwater cells have the outlines of the surface cells above them.
    IntStream.range(0, cells).filter(cell -> isGroundwater(types[cell])).forEach(mesh::leaveOut);
    List<Series> frames = new ArrayList<>();
    if (store.find("Mesh2D_s1").isPresent()) {
      Series levels = surface(store.get("Mesh2D_s1"), types, bed);
      frames.add(
          store.find("Mesh2D_vol").isEmpty()
              ? levels
              : wetByVolume(levels, store.get("Mesh2D_vol"), cells));
    }
    return new Model(
        "3Di",
        mesh,
        Conventions.crs(store),
        frames.isEmpty() ? Times.NONE : Conventions.times(store),
        frames,
        store.find("Mesh2D_s1_max").isEmpty()
            ? List.of()
            : List.of(surface(store.get("Mesh2D_s1_max"), types, bed)),
        List.of());
  }

  private static boolean isGroundwater(double type) {
    return type == GROUNDWATER || type == GROUNDWATER_BOUNDARY;
  }

  private static Series surface(Variable variable, double[] types, double[] bed)
      throws UnusableResults {
    Series.Rows all = Conventions.lengths(variable, bed.length);
    return Series.overBed(
        Series.rowsOf(variable, bed.length),
        row -> {
          double[] levels = all.read(row);
          for (int cell = 0; cell < levels.length; cell++) {
            if (isGroundwater(types[cell])) {
              levels[cell] = Double.NaN;
            }
          }
          return levels;
        },
        bed);
  }

  /** A cell's bed level need not be that of its lowest pixel, so its volume says more. */
  private static Series wetByVolume(Series levels, Variable volume, int cells)
      throws UnusableResults {
    Series.Rows volumes = Series.scaled(volume, cells, 1);
    return new Series(
        true,
        levels.rows(),
        levels.values(),
        row ->
            Arrays.stream(volumes.read(row))
                .map(held -> held > 1e-6 ? Double.POSITIVE_INFINITY : 0)
                .toArray());
  }
}
