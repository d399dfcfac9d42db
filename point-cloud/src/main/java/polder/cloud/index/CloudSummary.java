package polder.cloud.index;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import polder.cloud.Box;
import polder.cloud.DeclaredCrs;
import polder.cloud.Progress;
import polder.cloud.Tally;
import polder.cloud.las.LasFile;

/**
 * What a cloud holds, measured from its points.
 *
 * @param bounds in the cloud's own units; null if it has no points
 * @param tiles the bounds of each file that has points
 * @param conflict why the tiles cannot all be in one coordinate system, or empty
 * @param coloured whether most points come from files with colour
 * @param wideColours for each file, whether its colours use all 16 bits
 * @param software the program that wrote the first file
 */
public record CloudSummary(
    long points,
    @Nullable Box bounds,
    List<Box> tiles,
    DeclaredCrs crs,
    String conflict,
    SortedMap<Integer, Long> classes,
    List<String> attributes,
    boolean coloured,
    List<Boolean> wideColours,
    String software,
    List<String> warnings) {

  /** Reads every point of some files, unless the cloud is an index, which knows the answer. */
  public static CloudSummary measure(List<Path> clouds, Progress progress) throws IOException {
    if (clouds.size() == 1 && CloudIndex.isIndex(clouds.get(0))) {
      return IndexCache.openGiven(clouds.get(0), progress).summary();
    }
    List<LasFile> files = CloudFiles.open(CloudFiles.expand(clouds));
    return of(files, Reading.measure(files, progress));
  }

  /** From a tally of all the points of each file. */
  public static CloudSummary of(List<LasFile> files, List<Tally> tallies) {
    var total = new Tally();
    List<Box> tiles = new ArrayList<>();
    long coloured = 0;
    for (int i = 0; i < files.size(); i++) {
      Tally tally = tallies.get(i);
      total.add(tally);
      coloured += tally.hasColour() ? tally.points() : 0;
      tally.bounds(files.get(i).schema().lattice()).ifPresent(tiles::add);
    }
    DeclaredCrs crs = crsOf(files);
    String conflict =
        files.stream()
            .filter(file -> file.points() > 0 && file.schema().crs().contradicts(crs))
            .findFirst()
            .map(
                file ->
                    file.path()
                        + " is in another coordinate system than "
                        + mostInformative(files).path())
            .orElse("");
    return new CloudSummary(
        total.points(),
        tiles.stream().reduce(Box::union).orElse(null),
        tiles,
        crs,
        conflict,
        total.classes(),
        files.stream().flatMap(file -> file.schema().attributes().stream()).distinct().toList(),
        2 * coloured > total.points(),
        tallies.stream().map(Tally::hasWideColour).toList(),
        files.get(0).software(),
        files.stream().flatMap(file -> file.warnings().stream()).toList());
  }

  /** Tiles that declare no system take that of the others. */
  static DeclaredCrs crsOf(List<LasFile> files) {
    return mostInformative(files).schema().crs();
  }

  private static LasFile mostInformative(List<LasFile> files) {
    return Collections.max(
        files,
        Comparator.comparing((LasFile file) -> file.points() > 0)
            .thenComparing(file -> file.schema().crs().epsg() != 0)
            .thenComparing(file -> file.schema().crs().namesSystem()));
  }
}
