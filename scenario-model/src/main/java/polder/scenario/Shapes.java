package polder.scenario;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * Makes and takes apart the JTS geometries that shapes consist of. They are never changed once
 * made.
 */
public final class Shapes {
  public static final GeometryFactory FACTORY = new GeometryFactory();

  private Shapes() {}

  /** From x and y in turn; the ring is closed here. */
  public static Polygon polygon(double... xy) {
    return FACTORY.createPolygon(ring(coordinates(xy)));
  }

  public static LineString line(double... xy) {
    return FACTORY.createLineString(coordinates(xy).toArray(Coordinate[]::new));
  }

  public static Point point(double x, double y) {
    return FACTORY.createPoint(new Coordinate(x, y));
  }

  private static List<Coordinate> coordinates(double[] xy) {
    return IntStream.range(0, xy.length / 2)
        .mapToObj(i -> new Coordinate(xy[2 * i], xy[2 * i + 1]))
        .toList();
  }

  /** A closed ring through the corners, or an empty one if fewer than three differ. */
  public static LinearRing ring(List<Coordinate> corners) {
    var ring = new CoordinateList();
    corners.forEach(corner -> ring.add(corner, false));
    ring.closeRing();
    return ring.size() < 4
        ? FACTORY.createLinearRing()
        : FACTORY.createLinearRing(ring.toCoordinateArray());
  }

  /**
   * From an outline and its holes. Empty holes are dropped, and an empty outline gives an empty
   * polygon.
   */
  public static Polygon withHoles(List<LinearRing> rings) {
    return rings.isEmpty() || rings.get(0).isEmpty()
        ? FACTORY.createPolygon()
        : rings.size() == 1
            ? FACTORY.createPolygon(rings.get(0))
            : FACTORY.createPolygon(
                rings.get(0),
                rings.stream().skip(1).filter(hole -> !hole.isEmpty()).toArray(LinearRing[]::new));
  }

  /** The single polygons, lines and points in a geometry, without the empty ones. */
  public static List<Geometry> parts(Geometry geometry) {
    if (!(geometry instanceof GeometryCollection)) {
      return geometry.isEmpty() ? List.of() : List.of(geometry);
    }
    return IntStream.range(0, geometry.getNumGeometries())
        .mapToObj(geometry::getGeometryN)
        .flatMap(part -> parts(part).stream())
        .toList();
  }

  /** A polygon's outline and then its holes, or a line itself. */
  public static List<LineString> rings(Geometry part) {
    if (part instanceof Polygon polygon) {
      return IntStream.rangeClosed(0, polygon.getNumInteriorRing())
          .<LineString>mapToObj(
              i -> i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1))
          .toList();
    }
    return part instanceof LineString line ? List.of(line) : List.of();
  }
}
