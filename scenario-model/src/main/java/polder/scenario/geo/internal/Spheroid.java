package polder.scenario.geo.internal;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector3D;

/**
 * The figure of the earth that a datum takes. Points on it are longitude (x) and latitude (y) in
 * degrees, and geocentric ones are in metres. The formulas are those of EPSG method 9602.
 *
 * @param radius at the equator, in metres
 */
record Spheroid(double radius, double eccentricitySquared) {
  /** The eccentricity squared is f (2 − f), for the flattening f = 1 / 298.257223563. */
  static final Spheroid WGS84 = new Spheroid(6_378_137, 0.00669437999014);

  /** Whether both radii agree to half a metre, as those of WGS 84 and GRS 1980 do. */
  boolean resembles(Spheroid other) {
    return Math.abs(radius - other.radius) < 0.5
        && Math.abs(polarRadius() - other.polarRadius()) < 0.5;
  }

  private double polarRadius() {
    return radius * Math.sqrt(1 - eccentricitySquared);
  }

  Vector3D toGeocentric(Coordinate degrees) {
    double longitude = Math.toRadians(degrees.x);
    double sine = Math.sin(Math.toRadians(degrees.y));
    double normal = radius / Math.sqrt(1 - eccentricitySquared * sine * sine);
    double fromAxis = normal * Math.cos(Math.toRadians(degrees.y));
    return new Vector3D(
        fromAxis * Math.cos(longitude),
        fromAxis * Math.sin(longitude),
        normal * (1 - eccentricitySquared) * sine);
  }

  /** The point on the spheroid that lies under or over a geocentric one. */
  Coordinate toDegrees(Vector3D point) {
    double fromAxis = Math.hypot(point.getX(), point.getY());
    double parametric = Math.atan2(point.getZ() * radius, fromAxis * polarRadius());
    double second = eccentricitySquared / (1 - eccentricitySquared);
    return new Coordinate(
        Math.toDegrees(Math.atan2(point.getY(), point.getX())),
        Math.toDegrees(
            Math.atan2(
                point.getZ() + second * polarRadius() * Math.pow(Math.sin(parametric), 3),
                fromAxis - eccentricitySquared * radius * Math.pow(Math.cos(parametric), 3))));
  }
}
