package polder.flood.internal.models;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import polder.scenario.geo.internal.HorizontalSystem;
import polder.scenario.raster.internal.LengthUnit;

/** What NetCDF files share through the CF and UGRID conventions: units, systems and meshes. */
final class Conventions {
  private static final Pattern CODE = Pattern.compile("(?i)(?:EP[SG]{2}:+)?([1-9]\\d{3,5})");

  private Conventions() {}

  /** A variable's values in metres, which they are taken to be if it names no unit. */
  static Series.Rows lengths(Variable variable, int cells) throws UnusableResults {
    String unit = variable.text("units");
    double metres =
        unit.isEmpty()
            ? 1
            : LengthUnit.named(unit)
                .orElseThrow(
                    () ->
                        new UnusableResults(
                            "has \"" + variable.name + "\" in the unknown unit \"" + unit + "\"",
                            "write it in metres"))
                .metres;
    return Series.scaled(variable, cells, metres);
  }

  static Series depths(Variable variable, int cells) throws UnusableResults {
    return Series.ofDepths(Series.rowsOf(variable, cells), lengths(variable, cells));
  }

  static Series levels(Variable variable, double[] bed) throws UnusableResults {
    return Series.overBed(Series.rowsOf(variable, bed.length), lengths(variable, bed.length), bed);
  }

  static double[] bed(Store store, String name, int cells) throws IOException {
    return store.find(name).isEmpty()
        ? Series.unknownBed(cells)
        : lengths(store.get(name), cells).read(0);
  }

  static Times times(Store store) throws IOException {
    Variable time = store.get("time");
    return Times.of(time, time.text("units"));
  }

  /** The system as an EPSG code or as text; empty if there is none. */
  static String crs(Store store) throws IOException {
    for (String name :
        List.of("projected_coordinate_system", "wgs84", "crs", "spatial_ref", "inp")) {
      String found = store.find(name).isEmpty() ? "" : crs(store.get(name));
      if (!found.isEmpty()) {
        return found;
      }
    }
    return store.variables().anyMatch(each -> each.text("units").matches("degrees?_?(east|E)"))
            && store
                .variables()
                .noneMatch(each -> each.text("standard_name").startsWith("projection_x"))
        ? HorizontalSystem.WGS84
        : "";
  }

  private static String crs(Variable mapping) throws IOException {
    List<String> codes = new ArrayList<>();
    for (String key : List.of("epsg", "EPSG", "EPSG_code", "epsg_code")) {
      codes.add(mapping.text(key));
      codes.add(String.valueOf((long) mapping.number(key, 0)));
    }
    // SFINCS has the code as the variable's value.
    if (mapping.name.equals("crs") && !mapping.text("EPSG").isEmpty() && mapping.size() == 1) {
      codes.add(String.valueOf((long) mapping.all()[0]));
    }
    return Stream.concat(
            codes.stream()
                .map(CODE::matcher)
                .filter(Matcher::matches)
                .map(code -> "EPSG:" + code.group(1)),
            Stream.of("crs_wkt", "wkt", "spatial_ref")
                .map(mapping::text)
                .filter(text -> text.contains("[")))
        .findFirst()
        .orElse("");
  }

  /** The variable that describes a 2D mesh. */
  static Optional<Variable> topology(Store store) {
    return store
        .variables()
        .filter(each -> each.text("cf_role").equals("mesh_topology"))
        .filter(each -> !each.text("face_node_connectivity").isEmpty())
        .findFirst();
  }

  static Mesh mesh(Store store, Variable topology) throws IOException {
    String[] axes = topology.text("node_coordinates").split("\\s+", -1);
    Variable faces = store.get(topology.text("face_node_connectivity"));
    if (axes.length < 2 || faces.shape.length != 2) {
      throw UnusableResults.damaged("its mesh has no nodes or faces");
    }
    Mesh.checkSize(faces.rows(), faces.rowSize());
    return Mesh.of(
        store.get(axes[0]).all(),
        store.get(axes[1]).all(),
        faces.all(),
        faces.shape[1],
        faces.text("start_index").equals("1") ? 1 : (int) faces.number("start_index", 0));
  }
}
