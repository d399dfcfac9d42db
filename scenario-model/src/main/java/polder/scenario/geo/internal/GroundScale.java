package polder.scenario.geo.internal;

import org.geotools.api.metadata.extent.GeographicBoundingBox;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector3D;

/** The metres on the ground in a unit of a projection's x and y. */
public record GroundScale(double x, double y) {
  /**
   * A projection counts as true while areas are off by less than this and lengths by less than
   * twice this. National grids and UTM are, and their users expect the grid's own metres.
   */
  private static final double NEGLIGIBLE = 0.01;

  /** Degrees beyond a system's area of use at which coordinates are no longer believed. */
  private static final double MARGIN = 5;

  /** At a position in a projected system. Their product is the true area of a unit square. */
  public static GroundScale at(HorizontalSystem crs, double x, double y) {
    double unit = crs.metresPerUnit();
    var nominal = new GroundScale(unit, unit);
    if (crs.epsg() == EpsgSystems.DUTCH_GRID) {
      return nominal;
    }
    try {
      var system = new Graticule(crs.system());
      var position = new Coordinate(x, y);
      Coordinate degrees = system.toDegrees(position);
      if (!isInUse(crs, degrees) || !(system.fromDegrees(degrees).distance(position) < 10)) {
        return nominal;
      }
      Vector3D alongX = stride(system, position, 1, 0).divide(unit);
      Vector3D alongY = stride(system, position, 0, 1).divide(unit);
      // The parallelogram that the two steps span: |a × b|² = |a|² |b|² − (a · b)².
      double area =
          Math.sqrt(alongX.dot(alongX) * alongY.dot(alongY) - Math.pow(alongX.dot(alongY), 2));
      double ratio = alongX.length() / alongY.length();
      // Web Mercator's axes differ by up to 0.7%, which is not worth making square cells oblong.
      double stretch = Math.abs(ratio - 1) < NEGLIGIBLE ? 1 : Math.sqrt(ratio);
      boolean distorted = Math.abs(area - 1) > NEGLIGIBLE || Math.abs(stretch - 1) > 2 * NEGLIGIBLE;
      return distorted && area > 0
          ? new GroundScale(unit * Math.sqrt(area) * stretch, unit * Math.sqrt(area) / stretch)
          : nominal;
    } catch (TransformException | IllegalArgumentException e) {
      return nominal;
    }
  }

  private static boolean isInUse(HorizontalSystem crs, Coordinate degrees) {
    GeographicBoundingBox box = CRS.getGeographicBoundingBox(crs.system());
    return box == null
        || new DatumShifts.Area(
                box.getWestBoundLongitude() - MARGIN,
                box.getEastBoundLongitude() + MARGIN,
                box.getSouthBoundLatitude() - MARGIN,
                box.getNorthBoundLatitude() + MARGIN)
            .contains(degrees);
  }

  /** The geocentric step for one unit in a direction, measured over 200. */
  private static Vector3D stride(Graticule system, Coordinate from, int x, int y)
      throws TransformException {
    Coordinate ahead = system.toDegrees(new Coordinate(from.x + 100 * x, from.y + 100 * y));
    Coordinate behind = system.toDegrees(new Coordinate(from.x - 100 * x, from.y - 100 * y));
    return system
        .spheroid
        .toGeocentric(ahead)
        .subtract(system.spheroid.toGeocentric(behind))
        .divide(200);
  }
}
