package polder.flood.ground;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import polder.cloud.Progress;
import polder.cloud.index.CloudFiles;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.CloudSummary;
import polder.scenario.geo.RasterFile;

/**
 * Lets a GeoTIFF or ASCII-grid terrain open as a cloud, by keeping a LAS copy in the cache: a
 * ground point for each cell.
 */
public final class TerrainCloud {
  private static final int MAX_DEPTH = 3;

  private TerrainCloud() {}

  /** The clouds with each terrain, or folder of terrains, replaced by its copy. */
  public static List<Path> resolve(List<Path> clouds, Progress progress) throws IOException {
    List<Path> scans = new ArrayList<>();
    SortedSet<Path> terrains = new TreeSet<>();
    for (Path cloud : clouds) {
      List<Path> found = terrainsIn(cloud);
      found.forEach(file -> terrains.add(file.toAbsolutePath().normalize()));
      if (found.isEmpty()) {
        scans.add(cloud);
      }
    }
    if (terrains.isEmpty()) {
      return scans;
    }
    List<Path> copies = TerrainCopies.of(List.copyOf(terrains), !scans.isEmpty(), progress);
    return Stream.concat(copies.stream(), scans.stream()).toList();
  }

  /** The terrains nearest the top of a folder, unless a scan's tiles lie as near. */
  private static List<Path> terrainsIn(Path cloud) throws IOException {
    if (!Files.isDirectory(cloud)) {
      return RasterFile.isRaster(cloud) ? List.of(cloud) : List.of();
    }
    for (int depth = 1; depth <= MAX_DEPTH && !CloudIndex.isIndex(cloud); depth++) {
      try (Stream<Path> entries = Files.walk(cloud, depth, FileVisitOption.FOLLOW_LINKS)) {
        List<Path> files = entries.filter(file -> !isHidden(cloud.relativize(file))).toList();
        if (files.stream().anyMatch(CloudFiles::isTile)) {
          break;
        }
        if (files.stream().anyMatch(RasterFile::isRaster)) {
          return files.stream().filter(RasterFile::isRaster).toList();
        }
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
    }
    return List.of();
  }

  /** Such as the side files that macOS leaves. */
  private static boolean isHidden(Path relative) {
    for (Path name : relative) {
      if (name.toString().startsWith(".") || name.toString().equals("__MACOSX")) {
        return true;
      }
    }
    return false;
  }

  /** The shortest side of a cell, in the cloud's units, if the cloud came from a terrain. */
  public static OptionalDouble cellOf(CloudSummary summary) {
    return TerrainLabel.parse(summary.software()).stream()
        .mapToDouble(TerrainLabel::finest)
        .findFirst();
  }

  /**
   * Sentences about terrain tiles that were left out, or that disagree where they overlap.
   *
   * @param copies from {@link #resolve}
   */
  public static List<String> notes(List<Path> copies) {
    return TerrainCopies.notes(copies);
  }
}
