package polder.vector;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import polder.scenario.Shapes;

/** The geometries and coordinate systems in the JSON that ArcGIS and its servers write. */
final class EsriJson {
  private EsriJson() {}

  static boolean isGeometry(JsonNode node) {
    return !node.has("type")
        && ((node.has("x") && (node.has("y") || node.get("x").isNull()))
            || Stream.of("points", "paths", "rings", "curvePaths", "curveRings")
                .anyMatch(key -> node.path(key).isArray()));
  }

  /** The code or well-known text of an object's system, or empty if it names none. */
  static String crs(JsonNode owner) {
    JsonNode system = owner.path("spatialReference");
    int code = system.path("latestWkid").asInt(system.path("wkid").asInt());
    // Esri's own numbers start at 100000, and two of them are Web Mercator.
    return code == 102100 || code == 102113
        ? "EPSG:3857"
        : code > 0 && code < 100_000
            ? "EPSG:" + code
            : system.path("wkt").asText(code > 0 ? "ESRI:" + code : "");
  }

  /**
   * @throws IllegalArgumentException if it is damaged
   * @throws UnsupportedOperationException for curves other than arcs through three points
   */
  static Geometry geometry(JsonNode node) {
    if (node.has("x")) {
      return node.get("x").isNumber()
          ? Shapes.FACTORY.createPoint(position(node.get("x"), node.path("y")))
          : Shapes.FACTORY.createPoint();
    }
    if (node.has("points")) {
      return Shapes.FACTORY.createMultiPointFromCoords(
          corners(node.get("points")).toArray(Coordinate[]::new));
    }
    boolean area = node.has("rings") || node.has("curveRings");
    List<List<Coordinate>> parts =
        Stream.of("curveRings", "rings", "curvePaths", "paths")
            .filter(node::has)
            .limit(1)
            .flatMap(key -> node.get(key).valueStream())
            .map(EsriJson::corners)
            .toList();
    return ShapefileReader.assemble(parts, area);
  }

  private static List<Coordinate> corners(JsonNode part) {
    List<Coordinate> corners = new ArrayList<>();
    for (JsonNode step : part) {
      if (step.has("c") && !corners.isEmpty()) {
        Coordinate start = corners.get(corners.size() - 1);
        // The system may be named only after the features, so degrees are told by their size.
        var arcs = new Arcs(Math.abs(start.x) <= 360 && Math.abs(start.y) <= 90);
        corners.addAll(
            arcs.through(start, position(step.get("c").path(1)), position(step.get("c").path(0))));
      } else if (step.has("a") || step.has("b")) {
        throw new UnsupportedOperationException(
            "with elliptic or Bézier curves; densify them first");
      } else {
        corners.add(position(step));
      }
    }
    return corners;
  }

  private static Coordinate position(JsonNode pair) {
    return position(pair.path(0), pair.path(1));
  }

  private static Coordinate position(JsonNode x, JsonNode y) {
    var position = new Coordinate(x.doubleValue(), y.doubleValue());
    if (!x.isNumber() || !y.isNumber() || !position.isValid()) {
      throw new IllegalArgumentException("a position is not two numbers");
    }
    return position;
  }
}
