package polder.app.work;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import polder.app.work.internal.units.TileSystems;
import polder.cloud.Box;
import polder.cloud.DeclaredCrs;
import polder.cloud.Xyz;
import polder.cloud.index.CloudSummary;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;
import polder.scenario.geo.Crs;
import polder.scenario.geo.internal.GroundScale;
import polder.scenario.geo.internal.HeightUnit;
import polder.scenario.geo.internal.HorizontalSystem;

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
        return new Placement(overridden(given, TileSystems.heightUnit(declared), bounds), "");
      } catch (IllegalArgumentException e) {
        throw new BadFileException(
            cloud,
            "cannot be placed: " + e.getMessage(),
            "give an EPSG code, such as EPSG:28992",
            e);
      }
    }
    String conflict = TileSystems.conflictIn(summary);
    if (!conflict.isEmpty()) {
      throw new BadFileException(
          cloud,
          "is not one cloud: " + conflict,
          "open them apart, or say which is right with \"polder new --crs\"");
    }
    Xyz units = declared.metresPerUnit(bounds.centre().y());
    // The usual case is settled without the EPSG database, which takes seconds to open.
    if (declared.epsg() == 28992 && units.equals(Xyz.ONE)) {
      return new Placement(Georeference.DUTCH_GRID, "");
    }
    Optional<Crs> named = TileSystems.resolve(declared);
    if (named.isPresent()) {
      return new Placement(placed(named.get(), TileSystems.heightUnit(declared), bounds), "");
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

  /** A compound system overrides the unit of height as well. */
  private static Georeference overridden(String given, double declaredHeight, Box bounds) {
    double height = HeightUnit.of(given).orElse(declaredHeight);
    Georeference place = placed(Crs.parse(given), height, bounds);
    // Kept whole where it overrules the files, or the next opening would go by them again.
    return declaredHeight == 0 || Math.abs(height / declaredHeight - 1) < 1e-4
        ? place
        : new Georeference(given.strip(), place.metresPerX(), place.metresPerY(), height);
  }

  private static Georeference placed(Crs crs, double verticalUnit, Box bounds) {
    Xyz middle = bounds.centre();
    Xyz units =
        new DeclaredCrs(0, "", crs.isGeographic(), crs.metresPerUnit(), verticalUnit)
            .metresPerUnit(middle.y());
    GroundScale scale =
        crs.isGeographic()
            ? new GroundScale(units.x(), units.y())
            : GroundScale.at(
                new HorizontalSystem(crs.text(), crs.system()), middle.x(), middle.y());
    return new Georeference(crs.text(), scale.x(), scale.y(), units.z());
  }
}
