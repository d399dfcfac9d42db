package polder.app.work.internal.notes;

import java.nio.file.Path;
import java.util.Optional;
import polder.scenario.Georeference;
import polder.scenario.geo.internal.HorizontalSystem;
import polder.scenario.geo.internal.Reprojection;
import polder.vector.ShapeExport;

/** What the user should know about a file that was exported. */
public final class ExportNotes {
  private ExportNotes() {}

  /** Shapes go out in WGS 84, to which a datum shift may not be known. Can take seconds. */
  public static Optional<String> of(Georeference place, Path file) {
    return place.isLocal() || !ShapeExport.canWrite(file)
        ? Optional.empty()
        : Reprojection.warning(
            HorizontalSystem.parse(place.crs()), HorizontalSystem.parse(HorizontalSystem.WGS84));
  }
}
