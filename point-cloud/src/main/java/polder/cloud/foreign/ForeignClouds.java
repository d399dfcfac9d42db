package polder.cloud.foreign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import polder.cloud.Progress;
import polder.cloud.index.CacheFile;
import polder.cloud.index.CloudFiles;
import polder.cloud.internal.Shortcut;
import polder.cloud.web.internal.RemoteFile;

/**
 * Lets text files and GADGET-2 snapshots open as clouds, by keeping a LAS copy of each in the
 * cache.
 */
public final class ForeignClouds {
  /** What the copy of a snapshot names as its software. */
  public static final String SNAPSHOT = "Polder GADGET-2";

  private static final Pattern TEXT = Pattern.compile("(?i)[^.].*\\.(xyz|csv|tsv|txt|pts)");

  /** A folder's other text files are more often notes and tables than points. */
  private static final Pattern TEXT_TILE = Pattern.compile("(?i)[^.].*\\.(xyz|pts)");

  private ForeignClouds() {}

  /**
   * The clouds with each such file, or folder of them, replaced by copies. A web address must lead
   * to LAS or LAZ.
   */
  public static List<Path> resolve(List<Path> clouds, Progress progress) throws IOException {
    Set<Path> sources = new LinkedHashSet<>();
    for (Path cloud : clouds) {
      sources.addAll(
          Files.isDirectory(cloud)
              ? inFolder(cloud)
              : GadgetFile.isSnapshot(cloud) ? GadgetFile.parts(cloud) : List.of(cloud));
    }
    List<Path> resolved = new ArrayList<>();
    for (Path source : sources) {
      Progress part =
          progress.part(
              (double) resolved.size() / sources.size(), (resolved.size() + 1.0) / sources.size());
      if (Shortcut.isShortcut(source) && Files.isRegularFile(source)) {
        RemoteFile.reportWaitsTo(progress);
        new RemoteFile(source).requireLas();
        resolved.add(source);
      } else if (GadgetFile.isSnapshot(source)) {
        resolved.add(
            CacheFile.copyOf(source, "snapshot", copy -> GadgetFile.convert(source, copy, part)));
      } else if (Files.isRegularFile(source) && isNamed(source, TEXT)) {
        resolved.add(
            CacheFile.copyOf(source, "text", copy -> TextCloud.convert(source, copy, part)));
      } else {
        resolved.add(source);
      }
    }
    return resolved;
  }

  private static boolean isNamed(Path file, Pattern pattern) {
    return pattern.matcher(String.valueOf(file.getFileName())).matches();
  }

  private static List<Path> inFolder(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> files = entries.sorted().toList();
      List<Path> texts = files.stream().filter(file -> isNamed(file, TEXT_TILE)).toList();
      return texts.isEmpty() || files.stream().anyMatch(CloudFiles::isTile)
          ? List.of(folder)
          : texts;
    }
  }
}
