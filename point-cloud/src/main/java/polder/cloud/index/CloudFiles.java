package polder.cloud.index;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import polder.cloud.CloudException;
import polder.cloud.Parallel;
import polder.cloud.index.internal.cache.CacheUse;
import polder.cloud.las.LasFile;

/** Finds the LAS and LAZ files that a list of files and folders stands for. */
public final class CloudFiles {
  private static final int MAX_DEPTH = 3;

  private CloudFiles() {}

  public static boolean isTile(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return (name.endsWith(".las") || name.endsWith(".laz")) && !name.startsWith(".");
  }

  /**
   * Absolute paths, sorted and without repeats. A folder stands for the tiles in it or, if it has
   * none, for those in its subfolders. An index stands for the files that it was made from.
   */
  public static List<Path> expand(List<Path> clouds) throws IOException {
    Set<Path> files = new TreeSet<>();
    for (Path cloud : clouds) {
      CacheUse.of(IndexCache.folder()).hold(cloud);
      if (!Files.exists(cloud)) {
        throw new CloudException(
            cloud, "does not exist", "check the path, or whether the drive is connected");
      }
      if (CloudIndex.isIndex(cloud)) {
        files.addAll(expand(Manifest.sourcesOf(cloud)));
      } else if (Files.isDirectory(cloud)) {
        files.addAll(tilesIn(cloud.toRealPath()));
      } else {
        files.add(cloud.toRealPath());
      }
    }
    return List.copyOf(files);
  }

  private static List<Path> tilesIn(Path folder) throws IOException {
    for (int depth = 1; depth <= MAX_DEPTH; depth++) {
      try (Stream<Path> entries = Files.walk(folder, depth)) {
        List<Path> tiles =
            entries.filter(file -> isTile(file) && !Files.isDirectory(file)).toList();
        if (!tiles.isEmpty()) {
          return tiles;
        }
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
    }
    throw new CloudException(
        folder, "holds no LAS or LAZ files", "choose the folder that has the tiles");
  }

  public static List<LasFile> open(List<Path> files) throws IOException {
    var opened = new LasFile[files.size()];
    Parallel.run(
        opened.length, Parallel.cores(), () -> i -> opened[i] = LasFile.open(files.get(i)));
    return List.of(opened);
  }
}
