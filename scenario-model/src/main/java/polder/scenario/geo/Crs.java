package polder.scenario.geo;

import java.util.function.UnaryOperator;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.locationtech.jts.geom.Geometry;
import polder.scenario.geo.internal.HorizontalSystem;
import polder.scenario.geo.internal.Reprojection;

/**
 * A horizontal coordinate system, with x east and y north. Making one may open the EPSG database,
 * which takes seconds: keep that off the interface's thread.
 */
public final class Crs {
  public static final String WGS84 = HorizontalSystem.WGS84;

  private final HorizontalSystem horizontal;

  Crs(HorizontalSystem horizontal) {
    this.horizontal = horizontal;
  }

  /** Sets GeoTools up. Call it before any use of GeoTools that does not go through this class. */
  public static void prepare() {
    HorizontalSystem.prepare();
  }

  /**
   * The horizontal part of a system: from an EPSG code in any usual spelling, or from well-known
   * text of version 1, version 2 or ESRI's dialect.
   *
   * @throws IllegalArgumentException if it is unknown, with a clause that says so
   */
  public static Crs parse(String given) {
    return new Crs(HorizontalSystem.parse(given));
  }

  /** The horizontal part of a GeoTools system, under its EPSG code where it clearly has one. */
  public static Crs of(CoordinateReferenceSystem full) {
    return new Crs(HorizontalSystem.of(full));
  }

  /**
   * The same projection with x and y in another unit, as files often pair a metric code with feet.
   */
  public Crs inUnit(double metres) {
    HorizontalSystem changed = horizontal.inUnit(metres);
    return changed == horizontal ? this : new Crs(changed);
  }

  /** The EPSG code, or well-known text where there is none. */
  public String text() {
    return horizontal.text();
  }

  /** The EPSG number, or 0. */
  public int epsg() {
    return horizontal.epsg();
  }

  public String wkt() {
    return horizontal.wkt();
  }

  public CoordinateReferenceSystem system() {
    return horizontal.system();
  }

  public boolean isGeographic() {
    return horizontal.isGeographic();
  }

  /** The length of its unit, whatever the scale of the projection. Zero for degrees. */
  public double metresPerUnit() {
    return horizontal.metresPerUnit();
  }

  /**
   * Moves geometries to another system. One that has no place there comes back empty. Where no
   * datum shift is known they are moved without, so pass on {@link Reprojection#warning}.
   */
  public UnaryOperator<Geometry> to(Crs target) {
    return horizontal.to(target.horizontal);
  }
}
