package polder.scenario.geo.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.geotools.referencing.CRS;
import org.geotools.referencing.wkt.Formattable;
import org.locationtech.jts.geom.Geometry;
import polder.scenario.Georeference;

/**
 * A horizontal coordinate system, with x east and y north. Making one may open the EPSG database,
 * which takes seconds: keep that off the interface's thread.
 */
public final class HorizontalSystem {
  public static final String WGS84 = "EPSG:4326";
  private static final Pattern OWN_CODE =
      Pattern.compile("(?is).*(?:AUTHORITY|ID)\\[\"EPSG\",\\s*\"?(\\d{1,9})\"?\\]\\s*\\]");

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

  /** Takes a system that is known to be horizontal, with the text that names it. */
  public HorizontalSystem(String text, CoordinateReferenceSystem system) {
    this.text = text;
    this.system = system;
  }

  /** Sets GeoTools up. Call it before any use of GeoTools that does not go through this class. */
  public static void prepare() {}

  /**
   * The horizontal part of a system: from an EPSG code in any usual spelling, or from well-known
   * text of version 1, version 2 or ESRI's dialect.
   *
   * @throws IllegalArgumentException if it is unknown, with a clause that says so
   */
  public static HorizontalSystem parse(String given) {
    String text = given.strip();
    try {
      Optional<CrsCode> code = CrsCode.parse(text);
      if (code.isPresent()) {
        return coded(code.get().first());
      }
      var description = new WktDialects(text);
      Optional<HorizontalSystem> coded = codedIn(description.epsg(), description.metresPerUnit());
      return coded.isPresent() ? coded.get() : of(CRS.parseWKT(description.forGeoTools()));
    } catch (FactoryException | RuntimeException e) {
      throw new IllegalArgumentException(
          "the coordinate system \"" + new Georeference(text, 1, 1, 1).label() + "\" is unknown",
          e);
    }
  }

  private static HorizontalSystem coded(int code) throws FactoryException {
    int horizontal = EpsgSystems.horizontal(code);
    return new HorizontalSystem("EPSG:" + horizontal, horizontalOf(EpsgSystems.decode(horizontal)));
  }

  /**
   * Empty for a code that is 0 or unknown, or whose system is in another unit.
   *
   * @param metres in the unit, or 0 for any
   */
  private static Optional<HorizontalSystem> codedIn(int code, double metres) {
    try {
      return code == 0
          ? Optional.empty()
          : Optional.of(coded(code))
              .filter(crs -> metres == 0 || Math.abs(crs.metresPerUnit() - metres) < 1e-5);
    } catch (FactoryException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static CoordinateReferenceSystem horizontalOf(CoordinateReferenceSystem full) {
    CoordinateReferenceSystem system = CRS.getHorizontalCRS(full);
    if (system == null) {
      throw new IllegalArgumentException(
          "the coordinate system \"" + full.getName().getCode() + "\" is not one for maps");
    }
    return system;
  }

  /** The horizontal part of a GeoTools system, under its EPSG code where it clearly has one. */
  public static HorizontalSystem of(CoordinateReferenceSystem full) {
    CoordinateReferenceSystem system = horizontalOf(full);
    String wkt = ((Formattable) system).toWKT(0, false);
    var described = new HorizontalSystem(wkt, system);
    Matcher own = OWN_CODE.matcher(wkt);
    // The Dutch grid is known by its numbers, whatever it is called and without the database.
    boolean dutch =
        wkt.contains("Stereographic")
            && wkt.contains("155000.0")
            && wkt.contains("463000.0")
            && wkt.contains("6377397.155");
    int code = dutch ? EpsgSystems.DUTCH_GRID : own.matches() ? Integer.parseInt(own.group(1)) : 0;
    double metres = described.metresPerUnit();
    return codedIn(code, metres).or(() -> codedIn(EpsgMatch.of(system), metres)).orElse(described);
  }

  /**
   * The same projection with x and y in another unit, as files often pair a metric code with feet.
   */
  public HorizontalSystem inUnit(double metres) {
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
    return new HorizontalSystem(changed.toWKT(0, false), changed);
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

  /** The length of its unit, whatever the scale of the projection. Zero for degrees. */
  public double metresPerUnit() {
    Unit<?> unit = system.getCoordinateSystem().getAxis(0).getUnit();
    return isGeographic()
        ? 0
        : unit.asType(javax.measure.quantity.Length.class)
            .getConverterTo(si.uom.SI.METRE)
            .convert(1.0);
  }

  /**
   * Moves geometries to another system. One that has no place there comes back empty. Where no
   * datum shift is known they are moved without, so pass on {@link Reprojection#warning}.
   */
  public UnaryOperator<Geometry> to(HorizontalSystem target) {
    return text.equals(target.text) ? geometry -> geometry : new Reprojection(this, target);
  }
}
