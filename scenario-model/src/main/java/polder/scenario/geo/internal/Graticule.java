package polder.scenario.geo.internal;

import javax.measure.quantity.Angle;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.cs.CoordinateSystemAxis;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.datum.PrimeMeridian;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.operation.transform.IdentityTransform;
import org.locationtech.jts.geom.Coordinate;
import si.uom.NonSI;
import si.uom.SI;

/**
 * Joins a system's own coordinates to longitude (x) and latitude (y) on its own datum, in degrees
 * from Greenwich.
 */
final class Graticule {
  final GeographicCRS base;
  final Spheroid spheroid;

  /** The system's prime meridian, in degrees east of Greenwich. */
  final double meridian;

  private final MathTransform projection;
  private final double degreesPerUnit;
  private final int longitudeAxis;

  /**
   * @throws IllegalArgumentException if the system is not tied to the earth
   */
  Graticule(CoordinateReferenceSystem system) {
    if (system instanceof ProjectedCRS projected) {
      base = projected.getBaseCRS();
      projection = projected.getConversionFromBase().getMathTransform();
    } else if (system instanceof GeographicCRS geographic) {
      base = geographic;
      projection = IdentityTransform.create(2);
    } else {
      throw new IllegalArgumentException(
          "there is no known way from its coordinate system to the project's");
    }
    CoordinateSystemAxis first = base.getCoordinateSystem().getAxis(0);
    longitudeAxis = first.getDirection().equals(AxisDirection.NORTH) ? 1 : 0;
    degreesPerUnit =
        first.getUnit().asType(Angle.class).getConverterTo(NonSI.DEGREE_ANGLE).convert(1.0);
    PrimeMeridian prime = base.getDatum().getPrimeMeridian();
    meridian =
        prime
            .getAngularUnit()
            .getConverterTo(NonSI.DEGREE_ANGLE)
            .convert(prime.getGreenwichLongitude());
    Ellipsoid ellipsoid = base.getDatum().getEllipsoid();
    double ratio = ellipsoid.getSemiMinorAxis() / ellipsoid.getSemiMajorAxis();
    spheroid =
        new Spheroid(
            ellipsoid.getAxisUnit().getConverterTo(SI.METRE).convert(ellipsoid.getSemiMajorAxis()),
            1 - ratio * ratio);
  }

  Coordinate toDegrees(Coordinate own) throws TransformException {
    double[] point = {own.x, own.y};
    projection.inverse().transform(point, 0, point, 0, 1);
    return new Coordinate(
        point[longitudeAxis] * degreesPerUnit + meridian,
        point[1 - longitudeAxis] * degreesPerUnit);
  }

  Coordinate fromDegrees(Coordinate degrees) throws TransformException {
    double[] point = new double[2];
    point[longitudeAxis] = (degrees.x - meridian) / degreesPerUnit;
    point[1 - longitudeAxis] = degrees.y / degreesPerUnit;
    projection.transform(point, 0, point, 0, 1);
    return new Coordinate(point[0], point[1]);
  }
}
