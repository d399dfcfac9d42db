package polder.app.work;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.Box;
import polder.cloud.DeclaredCrs;
import polder.cloud.Xyz;
import polder.cloud.index.CloudSummary;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;
import polder.scenario.geo.Crs;

/**
 * Where a cloud lies on the earth, as far as its files, its bounds or the user tell.
 *
 * @param note a sentence about what was assumed, or empty
 */
public record Placement(Georeference georeference, String note) {
  /** Where the Dutch grid is defined. */
  private static final Envelope DUTCH_GRID = new Envelope(-7000, 300_000, 289_000, 629_000);

  /**
   * Takes the first that is known of the given system, the declared one, and the Dutch grid.
   *
   * @param given a code that overrides the files, or empty
   * @param cloud is named in messages
   */
  public static Placement of(CloudSummary summary, String given, Path cloud) throws IOException {
    DeclaredCrs declared = summary.crs();
    Box bounds = Objects.requireNonNullElse(summary.bounds(), new Box(Xyz.ZERO, Xyz.ZERO));
    if (!given.isEmpty()) {
      try {
        return placed(Crs.parse(given), 0, declared.verticalUnit(), bounds);
      } catch (IllegalArgumentException e) {
        throw new BadFileException(
            cloud,
            "cannot be placed: " + e.getMessage(),
            "give an EPSG code, such as EPSG:28992",
            e);
      }
    }
    if (!summary.conflict().isEmpty()) {
      throw new BadFileException(
          cloud,
          "is not one cloud: " + summary.conflict(),
          "open them apart, or say which is right with \"polder new --crs\"");
    }
    Xyz units = declared.metresPerUnit(bounds.centre().y());
    // The usual case is settled without the EPSG database, which takes seconds to open.
    if (declared.epsg() == 28992 && units.equals(Xyz.ONE)) {
      return new Placement(Georeference.DUTCH_GRID, "");
    }
    for (String text :
        List.of(declared.epsg() == 0 ? "" : "EPSG:" + declared.epsg(), declared.wkt())) {
      try {
        if (!text.isEmpty()) {
          return placed(
              Crs.parse(text), declared.horizontalUnit(), declared.verticalUnit(), bounds);
        }
      } catch (IllegalArgumentException e) {
        // The next description may be one that GeoTools knows.
      }
    }
    if (!declared.namesSystem()
        && units.x() == 1
        && DUTCH_GRID.covers(
            new Envelope(bounds.min().x(), bounds.max().x(), bounds.min().y(), bounds.max().y()))) {
      return new Placement(
          new Georeference(Georeference.DUTCH_GRID.crs(), 1, 1, units.z()),
          "The cloud names no coordinate system and lies within the Dutch grid, so EPSG:28992 is assumed.");
    }
    return new Placement(
        new Georeference("", units.x(), units.y(), units.z()),
        "The cloud names no coordinate system"
            + (declared.namesSystem() ? " that Polder knows" : "")
            + ", so it is in local coordinates.");
  }

  private static Placement placed(
      Crs named, double horizontalUnit, double verticalUnit, Box bounds) {
    Crs crs = horizontalUnit == 0 ? named : named.inUnit(horizontalUnit);
    Xyz units =
        new DeclaredCrs(0, "", crs.isGeographic(), crs.metresPerUnit(), verticalUnit)
            .metresPerUnit(bounds.centre().y());
    return new Placement(new Georeference(crs.text(), units.x(), units.y(), units.z()), "");
  }
}
