package polder.app.work.internal.units;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import polder.app.work.internal.text.Translations;
import polder.cloud.Box;
import polder.cloud.index.CloudSummary;
import polder.scenario.Georeference;
import polder.scenario.Project;
import polder.scenario.Viewpoint;
import polder.scenario.geo.Crs;
import polder.scenario.geo.internal.GroundScale;
import polder.scenario.geo.internal.HeightUnit;
import polder.scenario.geo.internal.HorizontalSystem;

/**
 * A saved project with its units checked against its cloud. Its coordinate system stays, as the
 * user may have chosen it.
 *
 * @param project the very same one if nothing was wrong
 * @param notes a sentence for each correction
 */
public record UnitReview(Project project, List<String> notes) {
  public static UnitReview of(Project project, CloudSummary summary) {
    Georeference saved = project.georeference();
    Georeference right = corrected(saved, summary);
    if (right.equals(saved)) {
      return new UnitReview(project, List.of());
    }
    double x = right.metresPerX() / saved.metresPerX();
    double y = right.metresPerY() / saved.metresPerY();
    double z = right.metresPerZ() / saved.metresPerZ();
    List<String> notes = new ArrayList<>();
    if (x != 1 || y != 1) {
      notes.add(
          Translations.get(
              "scaleCorrected", saved.label(), right.metresPerY(), saved.metresPerY()));
    }
    if (z != 1) {
      notes.add(Translations.get("heightsCorrected", right.metresPerZ(), saved.metresPerZ()));
    }
    List<Viewpoint> viewpoints =
        project.viewpoints().stream()
            .map(
                old ->
                    new Viewpoint(
                        old.name(),
                        old.x() * x,
                        old.y() * y,
                        old.z() * z,
                        old.distance() * y,
                        old.heading(),
                        old.tilt()))
            .toList();
    return new UnitReview(
        new Project(
            right,
            project.clouds(),
            project.scenarios(),
            project.current(),
            viewpoints,
            project.flood(),
            project.prices(),
            project.minutes(),
            project.base()),
        List.copyOf(notes));
  }

  /** With the projection's true scale, and the unit of height that the files state. */
  public static Georeference corrected(Georeference saved, CloudSummary summary) {
    GroundScale scale = scaleOf(saved, summary.bounds());
    double stated = TileSystems.heightUnit(summary.crs());
    boolean wrong =
        stated != 0
            && Math.abs(stated / saved.metresPerZ() - 1) > 1e-4
            && HeightUnit.of(saved.crs()).isEmpty();
    return new Georeference(saved.crs(), scale.x(), scale.y(), wrong ? stated : saved.metresPerZ());
  }

  /** Only the projection's bare unit is replaced, so that a part of a cloud keeps its scale. */
  private static GroundScale scaleOf(Georeference saved, @Nullable Box bounds) {
    var kept = new GroundScale(saved.metresPerX(), saved.metresPerY());
    if (bounds == null
        || saved.isLocal()
        || kept.x() != kept.y()
        || saved.crs().equals(Georeference.DUTCH_GRID.crs())) {
      return kept;
    }
    try {
      Crs crs = Crs.parse(saved.crs());
      if (Math.abs(crs.metresPerUnit() / kept.x() - 1) > 1e-9) {
        return kept;
      }
      GroundScale measured =
          GroundScale.at(
              new HorizontalSystem(crs.text(), crs.system()),
              bounds.centre().x(),
              bounds.centre().y());
      return measured.x() == crs.metresPerUnit() ? kept : measured;
    } catch (IllegalArgumentException e) {
      return kept;
    }
  }
}
