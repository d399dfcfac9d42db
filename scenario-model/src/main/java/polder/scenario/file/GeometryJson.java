package polder.scenario.file;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.Shapes;

/** Geometries as GeoJSON writes them, in two dimensions and to the last digit. */
public final class GeometryJson {
  private GeometryJson() {}

  /**
   * Rings are closed here. A polygon or line with too few corners comes back empty.
   *
   * @throws IllegalArgumentException if it is not a geometry
   */
  public static Geometry read(JsonNode node) {
    String type = Json.text(node, "type");
    if (type.equals("GeometryCollection")) {
      return collection(Json.list(node, "geometries", GeometryJson::read));
    }
    return type.startsWith("Multi")
        ? collection(
            Json.list(node, "coordinates", part -> single(type.substring("Multi".length()), part)))
        : single(type, node.path("coordinates"));
  }

  private static Geometry collection(List<Geometry> parts) {
    return Shapes.FACTORY.createGeometryCollection(parts.toArray(Geometry[]::new));
  }

  private static Geometry single(String type, JsonNode coordinates) {
    return switch (type) {
      case "Point" -> Shapes.FACTORY.createPoint(position(coordinates));
      case "LineString" ->
          coordinates.size() < 2
              ? Shapes.FACTORY.createLineString()
              : Shapes.FACTORY.createLineString(positions(coordinates).toArray(Coordinate[]::new));
      case "Polygon" -> {
        List<LinearRing> rings = new ArrayList<>(1);
        coordinates.forEach(ring -> rings.add(Shapes.ring(positions(ring))));
        yield Shapes.withHoles(rings);
      }
      default -> throw new IllegalArgumentException("\"" + type + "\" is not a kind of geometry");
    };
  }

  private static List<Coordinate> positions(JsonNode list) {
    List<Coordinate> positions = new ArrayList<>(list.size());
    list.forEach(position -> positions.add(position(position)));
    return positions;
  }

  private static Coordinate position(JsonNode pair) {
    if (!pair.path(0).isNumber()
        || !pair.path(1).isNumber()
        || !Double.isFinite(pair.get(0).doubleValue() + pair.get(1).doubleValue())) {
      throw new IllegalArgumentException("a position is not a pair of numbers");
    }
    return new Coordinate(pair.get(0).doubleValue(), pair.get(1).doubleValue());
  }

  /** Writes one polygon, line or point, on one line. */
  public static void write(JsonGenerator json, Geometry part) throws IOException {
    var text = new StringBuilder("{\"type\": \"");
    if (part instanceof Point point) {
      append(text.append("Point\", \"coordinates\": "), point.getCoordinate());
    } else {
      boolean polygon = part instanceof Polygon;
      text.append(polygon ? "Polygon\", \"coordinates\": [" : "LineString\", \"coordinates\": ");
      for (LineString ring : Shapes.rings(part)) {
        text.append('[');
        for (Coordinate corner : ring.getCoordinates()) {
          append(text, corner).append(',');
        }
        text.setCharAt(text.length() - 1, ']');
        text.append(',');
      }
      text.setCharAt(text.length() - 1, polygon ? ']' : ' ');
    }
    json.writeRawValue(text.append('}').toString());
  }

  private static StringBuilder append(StringBuilder text, Coordinate position) {
    return text.append('[').append(position.x).append(',').append(position.y).append(']');
  }
}
