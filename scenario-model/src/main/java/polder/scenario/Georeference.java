package polder.scenario;

import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * A project's coordinate system, and the metres in a unit along each of its axes.
 *
 * @param crs an EPSG code such as "EPSG:28992", well-known text, or empty for local coordinates
 */
public record Georeference(String crs, double metresPerX, double metresPerY, double metresPerZ) {
  public static final Georeference LOCAL = new Georeference("", 1, 1, 1);
  public static final Georeference DUTCH_GRID = new Georeference("EPSG:28992", 1, 1, 1);

  public Georeference {
    if (!DoubleStream.of(metresPerX, metresPerY, metresPerZ)
        .allMatch(unit -> unit > 0 && Double.isFinite(unit))) {
      throw new IllegalArgumentException("units must be positive");
    }
  }

  public boolean isLocal() {
    return crs.isEmpty();
  }

  /** The code, or the name in the text; empty for local coordinates. */
  public String label() {
    return crs.contains("\"") ? crs.split("\"", -1)[1] : crs;
  }

  /** A geometry in this system, stretched so that its lengths are in metres. */
  public Geometry toMetres(Geometry geometry) {
    return metresPerX == 1 && metresPerY == 1
        ? geometry
        : AffineTransformation.scaleInstance(metresPerX, metresPerY).transform(geometry);
  }
}
