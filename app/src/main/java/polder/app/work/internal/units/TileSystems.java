package polder.app.work.internal.units;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Geometry;
import polder.cloud.Box;
import polder.cloud.DeclaredCrs;
import polder.cloud.index.CloudSummary;
import polder.scenario.Georeference;
import polder.scenario.Shapes;
import polder.scenario.geo.Crs;
import polder.scenario.geo.internal.HeightUnit;

/** Looks up what tiles declare in the EPSG database. */
public final class TileSystems {
  /** Metres by which two descriptions of one system may differ, as their datum shifts do. */
  private static final double SAME_PLACE = 3;

  private TileSystems() {}

  /** By its code or else its text, and in the unit that it states. Empty if neither is known. */
  public static Optional<Crs> resolve(DeclaredCrs declared) {
    for (String text :
        List.of(declared.epsg() == 0 ? "" : "EPSG:" + declared.epsg(), declared.wkt())) {
      try {
        if (!text.isEmpty()) {
          Crs crs = Crs.parse(text);
          return Optional.of(
              declared.horizontalUnit() == 0 ? crs : crs.inUnit(declared.horizontalUnit()));
        }
      } catch (IllegalArgumentException e) {
        // The next description may be one that GeoTools knows.
      }
    }
    return Optional.empty();
  }

  /** Metres in the unit of height that is stated, or else part of a compound code; or 0. */
  public static double heightUnit(DeclaredCrs declared) {
    return declared.verticalUnit() != 0 || declared.epsg() == 0
        ? declared.verticalUnit()
        : HeightUnit.of("EPSG:" + declared.epsg()).orElse(0);
  }

  /** Why the tiles cannot all be in one coordinate system, or empty. */
  public static String conflictIn(CloudSummary summary) {
    Box bounds = summary.bounds();
    if (summary.systems().size() < 2 || bounds == null) {
      return summary.conflict();
    }
    List<Crs> known = summary.systems().stream().flatMap(each -> resolve(each).stream()).toList();
    Geometry middle = Shapes.point(bounds.centre().x(), bounds.centre().y());
    for (Crs other : known) {
      if (!agree(known.get(0), other, middle)) {
        // With more than two, the summary may name a pair that does agree.
        return summary.conflict().isEmpty() || known.size() > 2
            ? "some tiles are in " + label(known.get(0)) + " and others in " + label(other)
            : summary.conflict();
      }
    }
    // Heights are converted as tiles are read, but a compound code's unit is not known by then.
    double usual = heightUnit(summary.crs());
    for (DeclaredCrs each : summary.systems()) {
      double own = each.verticalUnit() == 0 ? heightUnit(each) : 0;
      if (own != 0 && usual != 0 && Math.abs(own / usual - 1) > 1e-4) {
        return "the tiles in EPSG:" + each.epsg() + " have another unit of height than the rest";
      }
    }
    return known.size() < summary.systems().size() ? summary.conflict() : "";
  }

  private static boolean agree(Crs one, Crs other, Geometry point) {
    if (one.epsg() != 0 && other.epsg() != 0) {
      return one.epsg() == other.epsg();
    }
    Geometry moved = one.to(other).apply(point);
    double metres = one.isGeographic() ? 111_000 : one.metresPerUnit();
    return !moved.isEmpty() && moved.distance(point) * metres < SAME_PLACE;
  }

  private static String label(Crs crs) {
    return new Georeference(crs.text(), 1, 1, 1).label();
  }
}
