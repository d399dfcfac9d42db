package polder.cloud.index.internal.storage;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import polder.cloud.DeclaredCrs;
import polder.cloud.las.LasFile;

/** Chooses one coordinate system for all the tiles of a cloud. */
public final class SharedCrs {
  private SharedCrs() {}

  /** Tiles that declare no system, or no unit of height, take that of the others. */
  public static DeclaredCrs of(List<LasFile> files) {
    DeclaredCrs best = mostInformative(files).schema().crs();
    double height =
        Stream.concat(
                Stream.of(best),
                files.stream().filter(file -> file.points() > 0).map(file -> file.schema().crs()))
            .mapToDouble(DeclaredCrs::verticalUnit)
            .filter(unit -> unit != 0)
            .findFirst()
            .orElse(0);
    return new DeclaredCrs(
        best.epsg(), best.wkt(), best.geographic(), best.horizontalUnit(), height);
  }

  public static LasFile mostInformative(List<LasFile> files) {
    return Collections.max(
        files,
        Comparator.comparing((LasFile file) -> file.points() > 0)
            .thenComparing(file -> file.schema().crs().epsg() != 0)
            .thenComparing(file -> file.schema().crs().namesSystem()));
  }
}
