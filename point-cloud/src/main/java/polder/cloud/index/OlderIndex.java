package polder.cloud.index;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import polder.cloud.PointFormat;
import polder.cloud.index.internal.build.TileRuns;
import polder.cloud.index.internal.storage.PointConverter;
import polder.cloud.index.internal.storage.SharedCrs;
import polder.cloud.las.LasFile;

/**
 * Checks an index of an earlier {@code PointRecord#REVISION} against its tiles, without reading
 * them whole.
 */
final class OlderIndex {
  private static final int SAMPLED_RUNS = 64;
  private static final int SAMPLED_POINTS = 1 << 14;

  private OlderIndex() {}

  /** The manifest with the units that the tiles declare, and a warning if it lacks more. */
  static Manifest reviewed(Path folder, Manifest manifest, List<LasFile> files) throws IOException {
    CloudSummary old = manifest.summary();
    List<String> warnings = new ArrayList<>(old.warnings());
    if (sampleHasWithheld(files)) {
      warnings.add(
          folder
              + " was made by an earlier version, which took withheld points for real ones;"
              + " delete it and index the tiles again.");
    }
    return new Manifest(
        manifest.version(),
        manifest.sources(),
        new CloudSummary(
            old.points(),
            old.bounds(),
            old.tiles(),
            SharedCrs.of(files),
            old.conflict(),
            old.classes(),
            old.attributes(),
            old.coloured(),
            old.wideColours(),
            old.software(),
            warnings,
            CloudSummary.systemsOf(files)),
        manifest.lattice(),
        manifest.metresPerUnit(),
        manifest.extras(),
        manifest.nodes(),
        manifest.stored(),
        manifest.parts(),
        manifest.revision());
  }

  private static boolean sampleHasWithheld(List<LasFile> files) throws IOException {
    List<TileRuns.Run> runs = TileRuns.runsOf(files, 1);
    for (int i = 0; i < runs.size(); i += runs.size() / SAMPLED_RUNS + 1) {
      LasFile file = files.get(runs.get(i).file());
      PointFormat format = file.schema().format();
      byte[] records = file.firstRecords(runs.get(i).blocks().get(0), SAMPLED_POINTS);
      for (int at = 0; at < records.length; at += format.length()) {
        if ((records[at + 15] & PointConverter.withheldFlag(format)) != 0) {
          return true;
        }
      }
    }
    return false;
  }
}
