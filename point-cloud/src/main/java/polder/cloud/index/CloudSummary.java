package polder.cloud.index;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.cloud.Box;
import polder.cloud.DeclaredCrs;
import polder.cloud.Progress;
import polder.cloud.Tally;
import polder.cloud.index.internal.build.TileRuns;
import polder.cloud.index.internal.storage.SharedCrs;
import polder.cloud.las.LasFile;
import polder.cloud.las.internal.TileHeights;

/**
 * What a cloud holds, measured from its points.
 *
 * @param bounds in the cloud's own units; null if it has no points
 * @param tiles the bounds of each file that has points
 * @param conflict why the tiles do not seem to be in one coordinate system, or empty
 * @param coloured whether most points come from files with colour
 * @param wideColours for each file, whether its colours use all 16 bits
 * @param software the program that wrote the first file
 * @param systems the different ones that tiles name. Only the EPSG database can tell whether two
 *     codes or texts mean the same.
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
    List<String> warnings,
    List<DeclaredCrs> systems) {

  public CloudSummary {
    systems = Objects.requireNonNullElse(systems, List.of());
  }

  /** With no list of the tiles' systems. */
  public CloudSummary(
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
    this(
        points,
        bounds,
        tiles,
        crs,
        conflict,
        classes,
        attributes,
        coloured,
        wideColours,
        software,
        warnings,
        List.of());
  }

  /** Reads every point of some files, unless the cloud is an index, which knows the answer. */
  public static CloudSummary measure(List<Path> clouds, Progress progress) throws IOException {
    if (clouds.size() == 1 && CloudIndex.isIndex(clouds.get(0))) {
      return IndexCache.openGiven(clouds.get(0), progress).summary();
    }
    List<LasFile> files = CloudFiles.open(CloudFiles.expand(clouds));
    return of(files, TileRuns.measure(files, progress));
  }

  /** From a tally of all the points of each file. */
  public static CloudSummary of(List<LasFile> files, List<Tally> tallies) {
    DeclaredCrs crs = SharedCrs.of(files);
    var total = new Tally();
    List<Box> tiles = new ArrayList<>();
    long coloured = 0;
    for (int i = 0; i < files.size(); i++) {
      Tally tally = tallies.get(i);
      total.add(tally);
      coloured += tally.hasColour() ? tally.points() : 0;
      tally
          .bounds(
              TileHeights.latticeOf(
                  files.get(i).schema().lattice(), files.get(i).schema().crs(), crs.verticalUnit()))
          .ifPresent(tiles::add);
    }
    String conflict =
        files.stream()
            .filter(file -> file.points() > 0 && file.schema().crs().contradicts(crs))
            .findFirst()
            .map(
                file ->
                    file.path()
                        + " is in another coordinate system than "
                        + SharedCrs.mostInformative(files).path())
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
        Stream.concat(
                files.stream().flatMap(file -> file.warnings().stream()),
                guessedHeights(files, crs))
            .toList(),
        systemsOf(files));
  }

  /** A sentence if a tile takes another unit of height from the rest than it would have alone. */
  private static Stream<String> guessedHeights(List<LasFile> files, DeclaredCrs crs) {
    double usual = crs.horizontalUnit() == 0 ? 1 : crs.horizontalUnit();
    return files.stream()
        .filter(file -> file.points() > 0 && file.schema().crs().verticalUnit() == 0)
        .filter(file -> crs.verticalUnit() != 0 && Math.abs(crs.verticalUnit() / usual - 1) > 1e-4)
        .limit(1)
        .map(
            file ->
                file.path() + " names no unit of height, so that of the other tiles is assumed.");
  }

  static List<DeclaredCrs> systemsOf(List<LasFile> files) {
    return files.stream()
        .filter(file -> file.points() > 0)
        .map(file -> file.schema().crs())
        .filter(DeclaredCrs::namesSystem)
        .distinct()
        .toList();
  }

  /** Whether the heights of any tile must be converted. */
  static boolean mixesHeightUnits(List<LasFile> files) {
    double unit = SharedCrs.of(files).verticalUnit();
    return files.stream()
        .anyMatch(file -> file.points() > 0 && TileHeights.factor(file.schema().crs(), unit) != 1);
  }
}
