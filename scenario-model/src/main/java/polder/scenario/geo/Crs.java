package polder.scenario.geo;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.measure.Unit;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.wkt.Formattable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import polder.scenario.Georeference;
import polder.scenario.Shapes;

/**
 * A horizontal coordinate system, with x east and y north. Making one may open the EPSG database,
 * which takes seconds: keep that off the interface's thread.
 */
public final class Crs {
  public static final String WGS84 = "EPSG:4326";
  private static final Pattern CODE =
      Pattern.compile("(?i)(?:.*EPSG[:/](?:[\\d.]*[:/])?)?(\\d{4,6})");
  private static final Pattern OWN_CODE =
      Pattern.compile("(?is).*(?:AUTHORITY|ID)\\[\"EPSG\",\\s*\"?(\\d+)\"?\\]\\s*\\]");

  /**
   * EPSG:28992 with its datum shift, spelled out so that Dutch work never waits for the EPSG
   * database.
   */
  private static final String DUTCH_GRID =
      """
      PROJCS["Amersfoort / RD New",GEOGCS["Amersfoort",DATUM["Amersfoort",\
      SPHEROID["Bessel 1841",6377397.155,299.1528128],\
      TOWGS84[565.4171,50.3319,465.5524,-0.398957388,0.343987817,-1.87740164,4.0725]],\
      PRIMEM["Greenwich",0],UNIT["degree",0.017453292519943295],AUTHORITY["EPSG","4289"]],\
      PROJECTION["Oblique_Stereographic"],PARAMETER["latitude_of_origin",52.15616055555556],\
      PARAMETER["central_meridian",5.38763888888889],PARAMETER["scale_factor",0.9999079],\
      PARAMETER["false_easting",155000],PARAMETER["false_northing",463000],UNIT["metre",1],\
      AXIS["Easting",EAST],AXIS["Northing",NORTH],AUTHORITY["EPSG","28992"]]""";

  /** Held, as a logger that nothing refers to forgets its level. */
  private static final List<Logger> CHATTY =
      Stream.of(
              "org.geotools",
              "hsqldb.db",
              "org.hsqldb",
              "it.geosolutions",
              "javax.media.jai",
              "com.sun.media",
              // This one has named its logger after its class object.
              "class it.geosolutions.imageio.plugins.arcgrid.AsciiGridsImageReader")
          .map(Logger::getLogger)
          .toList();

  static {
    System.setProperty("org.geotools.referencing.forceXY", "true");
    System.setProperty("hsqldb.reconfig_logging", "false");
    System.setProperty("com.sun.media.jai.disableMediaLib", "true");
    CHATTY.forEach(logger -> logger.setLevel(Level.OFF));
  }

  private final String text;
  private final CoordinateReferenceSystem system;

  private Crs(String text, CoordinateReferenceSystem system) {
    this.text = text;
    this.system = system;
  }

  /** Sets GeoTools up. Call it before any use of GeoTools that does not go through this class. */
  public static void prepare() {}

  /**
   * From an EPSG code in any usual spelling, or well-known text.
   *
   * @throws IllegalArgumentException if it is unknown, with a clause that says so
   */
  public static Crs parse(String given) {
    String text = given.strip();
    try {
      if (text.endsWith("CRS84") || text.equals(WGS84)) {
        return new Crs(WGS84, DefaultGeographicCRS.WGS84);
      }
      Matcher code = CODE.matcher(text);
      if (code.matches()) {
        return of(decode("EPSG:" + code.group(1)));
      }
      return of(CRS.parseWKT(text));
    } catch (FactoryException | RuntimeException e) {
      Matcher own = OWN_CODE.matcher(text);
      if (own.matches()) {
        return parse(own.group(1));
      } // version 2 text, which GeoTools does not read
      throw new IllegalArgumentException(
          "the coordinate system \"" + new Georeference(text, 1, 1, 1).label() + "\" is unknown",
          e);
    }
  }

  private static CoordinateReferenceSystem decode(String code) throws FactoryException {
    return code.equals(Georeference.DUTCH_GRID.crs())
        ? CRS.parseWKT(DUTCH_GRID)
        : CRS.decode(code, true);
  }

  /** The horizontal part of a GeoTools system, under its EPSG code where it clearly has one. */
  public static Crs of(CoordinateReferenceSystem full) {
    CoordinateReferenceSystem system = CRS.getHorizontalCRS(full);
    if (system == null) {
      throw new IllegalArgumentException(
          "the coordinate system \"" + full.getName().getCode() + "\" is not one for maps");
    }
    String wkt = ((Formattable) system).toWKT(0, false);
    Matcher own = OWN_CODE.matcher(wkt);
    // Shapefiles describe the Dutch grid without its code or its datum shift, which is over 100 m.
    boolean dutch =
        wkt.contains("Stereographic")
            && wkt.contains("155000.0")
            && wkt.contains("463000.0")
            && wkt.contains("6377397.155");
    String code =
        dutch ? Georeference.DUTCH_GRID.crs() : own.matches() ? "EPSG:" + own.group(1) : "";
    var described = new Crs(wkt, system);
    try {
      Crs coded = code.isEmpty() ? described : new Crs(code, decode(code));
      return Math.abs(coded.metresPerUnit() - described.metresPerUnit()) < 1e-5 ? coded : described;
    } catch (FactoryException e) {
      return described;
    }
  }

  /**
   * The same projection with x and y in another unit, as files often pair a metric code with feet.
   */
  public Crs inUnit(double metres) {
    if (!(system instanceof ProjectedCRS projected)
        || Math.abs(metres / metresPerUnit() - 1) < 1e-7) {
      return this;
    }
    Unit<?> unit = si.uom.SI.METRE.multiply(metres);
    var axes =
        new org.geotools.referencing.cs.DefaultCartesianCS(
            "axes",
            new org.geotools.referencing.cs.DefaultCoordinateSystemAxis(
                "x", AxisDirection.EAST, unit),
            new org.geotools.referencing.cs.DefaultCoordinateSystemAxis(
                "y", AxisDirection.NORTH, unit));
    var changed =
        new org.geotools.referencing.crs.DefaultProjectedCRS(
            Map.of("name", system.getName().getCode()),
            projected.getConversionFromBase(),
            projected.getBaseCRS(),
            withUnit(projected, metres),
            axes);
    return new Crs(changed.toWKT(0, false), changed);
  }

  private MathTransform withUnit(ProjectedCRS projected, double metres) {
    double factor = metresPerUnit() / metres;
    return org.geotools.referencing.operation.transform.ConcatenatedTransform.create(
        projected.getConversionFromBase().getMathTransform(),
        new org.geotools.referencing.operation.transform.AffineTransform2D(
            factor, 0, 0, factor, 0, 0));
  }

  /** The EPSG code, or well-known text where there is none. */
  public String text() {
    return text;
  }

  /** The EPSG number, or 0. */
  public int epsg() {
    return text.startsWith("EPSG:") ? Integer.parseInt(text.substring(5)) : 0;
  }

  public String wkt() {
    return ((Formattable) system).toWKT(0, false);
  }

  public CoordinateReferenceSystem system() {
    return system;
  }

  public boolean isGeographic() {
    return system instanceof GeographicCRS;
  }

  /** Zero for degrees. */
  public double metresPerUnit() {
    Unit<?> unit = system.getCoordinateSystem().getAxis(0).getUnit();
    return isGeographic()
        ? 0
        : unit.asType(javax.measure.quantity.Length.class)
            .getConverterTo(si.uom.SI.METRE)
            .convert(1.0);
  }

  /** Moves geometries to another system. One that has no place there comes back empty. */
  public UnaryOperator<Geometry> to(Crs target) {
    if (text.equals(target.text)) {
      return geometry -> geometry;
    }
    MathTransform transform;
    try {
      transform =
          Set.of(WGS84, Georeference.DUTCH_GRID.crs()).containsAll(List.of(text, target.text))
              ? new org.geotools.referencing.operation.DefaultCoordinateOperationFactory()
                  .createOperation(system, target.system)
                  .getMathTransform()
              : CRS.findMathTransform(system, target.system, true);
    } catch (FactoryException e) {
      throw new IllegalArgumentException(
          "there is no known way from its coordinate system to the project's", e);
    }
    return geometry -> {
      try {
        Geometry moved = JTS.transform(geometry, transform);
        if (isGeographic() && !target.isGeographic()) {
          undoDrift(moved, transform);
        }
        return Arrays.stream(moved.getCoordinates()).allMatch(Coordinate::isValid)
            ? moved
            : Shapes.FACTORY.createPoint();
      } catch (TransformException | IllegalArgumentException e) {
        return Shapes.FACTORY.createPoint();
      }
    };
  }

  /**
   * The way there and back through a datum shift is a centimetre off. Taking that out here makes an
   * export come back in place.
   */
  private static void undoDrift(Geometry moved, MathTransform transform) throws TransformException {
    MathTransform inverse = transform.inverse();
    for (Coordinate position : moved.getCoordinates()) {
      Coordinate again = JTS.transform(JTS.transform(position, null, inverse), null, transform);
      if (again.distance(position) < 1) {
        position.setCoordinate(new Coordinate(2 * position.x - again.x, 2 * position.y - again.y));
      }
    }
    moved.geometryChanged();
  }
}
