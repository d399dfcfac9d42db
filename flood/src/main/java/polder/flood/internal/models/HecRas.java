package polder.flood.internal.models;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Reads all 2D flow areas of a HEC-RAS plan, such as {@code river.p01.hdf}, as one mesh. */
final class HecRas {
  private static final String AREAS = "Geometry/2D Flow Areas";
  private static final String OUTPUT = "Results/Unsteady/Output/Output Blocks/Base Output/";
  private static final String SERIES = OUTPUT + "Unsteady Time Series/";
  private static final String CORNERS = "/Cells FacePoint Indexes";
  private static final double FOOT = 0.3048;

  private final Store store;
  private final List<String> areas;

  private HecRas(Store store) {
    this.store = store;
    areas =
        store.names(AREAS).stream()
            .filter(area -> store.find(AREAS + "/" + area + CORNERS).isPresent())
            .toList();
  }

  static boolean wrote(Store store) {
    return store.text("File Type").startsWith("HEC-RAS") || !store.names(AREAS).isEmpty();
  }

  static Model read(Store store) throws IOException {
    return new HecRas(store).model();
  }

  private Model model() throws IOException {
    if (areas.isEmpty()) {
      throw new UnusableResults(
          "has no 2D flow areas", "export its depths from RAS Mapper as a GeoTIFF");
    }
    Mesh mesh = mesh(areas.get(0));
    for (String area : areas.subList(1, areas.size())) {
      mesh = mesh.and(mesh(area));
    }
    // The ghost cells round an area have no elevation, and a dry cell's level is its elevation.
    double[] bed = joined(AREAS + "/%s/Cells Minimum Elevation").read(0);
    String levels = SERIES + "2D Flow Areas/%s/Water Surface";
    String highest = OUTPUT + "Summary Output/2D Flow Areas/%s/Maximum Water Surface";
    Times times = Times.NONE;
    List<Series> frames = List.of();
    if (has(levels)) {
      Variable time = store.get(SERIES + "Time");
      times = Times.of(time, time.text("Time").isEmpty() ? "days" : time.text("Time"));
      frames = List.of(Series.overBed(time.rows(), joined(levels), bed));
    }
    // The second row of a maximum has its times.
    List<Series> maxima =
        has(highest) ? List.of(Series.overBed(1, joined(highest), bed)) : List.of();
    return new Model("HEC-RAS", mesh, store.text("Projection"), times, frames, maxima, List.of());
  }

  private boolean has(String path) {
    return areas.stream().anyMatch(area -> store.find(path.replace("%s", area)).isPresent());
  }

  private Mesh mesh(String area) throws IOException {
    Variable corners = store.get(AREAS + "/" + area + CORNERS);
    Mesh.checkSize(corners.rows(), corners.rowSize());
    double[] xy = store.get(AREAS + "/" + area + "/FacePoints Coordinate").all();
    return Mesh.of(
        IntStream.range(0, xy.length / 2).mapToDouble(node -> xy[2 * node]).toArray(),
        IntStream.range(0, xy.length / 2).mapToDouble(node -> xy[2 * node + 1]).toArray(),
        corners.all(),
        (int) corners.rowSize(),
        0);
  }

  /** The heights of all areas in metres, from a path that has %s for an area's name. */
  private Series.Rows joined(String path) throws IOException {
    List<Series.Rows> parts = new ArrayList<>();
    for (String area : areas) {
      int cells = store.get(AREAS + "/" + area + CORNERS).rows();
      parts.add(Series.scaled(store.get(path.replace("%s", area)), cells, unit()));
    }
    return row -> {
      double[] all = new double[0];
      for (Series.Rows part : parts) {
        all = Mesh.joined(all, part.read(row));
      }
      return all;
    };
  }

  private double unit() throws UnusableResults {
    String system = store.text("Units System").toLowerCase(Locale.ROOT);
    if (system.matches("(si|metric).*")) {
      return 1;
    }
    if (system.matches("(us|english).*")) {
      return FOOT;
    }
    throw new UnusableResults(
        "does not say whether it is in feet or metres", "compute the plan with HEC-RAS 5 or later");
  }
}
