package polder.app.work.internal.cache;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import polder.cloud.Progress;
import polder.cloud.index.IndexCache;
import polder.cloud.index.internal.cache.CacheUse;
import polder.demo.Demo;
import polder.scenario.file.ProjectFile;

/**
 * Measures a cache and frees space in it. It counts and deletes only what Polder made and can make
 * again: the folders from {@link IndexCache#placeFor}, of whatever kind, and the demo.
 */
public final class CacheSpace {
  /** The kinds of Polder 0.1.0, which left no record of its entries. */
  private static final Set<String> UNRECORDED_KINDS =
      Set.of("index", "shapes", "snapshot", "terrain", "text");

  private static final Pattern DEMO = Pattern.compile("demo-\\d+");
  private static final Pattern DEMO_FILE =
      Pattern.compile("demo\\.polder|buildings\\.geojson|zones\\.kml|generated_.*\\.la[sz]");

  /** The demo's project is written right after its other files. A later one is the user's. */
  private static final Duration DEMO_WRITING = Duration.ofSeconds(30);

  /** An entry is renamed first, so that a half-deleted one is never taken for whole. */
  private static final String DOOMED = ".polder-deleting-";

  /**
   * What came of freeing space, in bytes.
   *
   * @param left what the cache still holds
   */
  public record Freed(long freed, long left) {}

  private record Entry(Path folder, long bytes, FileTime used) {}

  private final CacheUse use;

  public CacheSpace(Path cache) {
    use = CacheUse.of(cache);
  }

  public Path folder() {
    return use.root();
  }

  public long bytes() throws IOException {
    return entries().stream().mapToLong(Entry::bytes).sum();
  }

  /** Deletes what is not in use, the least recently used first, until the rest fits. */
  public Freed shrinkTo(long bytes, Progress progress) throws IOException {
    List<Entry> entries = entries();
    long total = entries.stream().mapToLong(Entry::bytes).sum();
    long freed = 0;
    for (Entry entry : entries) {
      if (total - freed > bytes || bytes == 0 || isDoomed(entry.folder())) {
        progress.report(Math.min(1, (double) freed / Math.max(1, total - bytes)));
        freed += delete(entry.folder()) ? entry.bytes() : 0;
      }
    }
    return new Freed(freed, total - freed);
  }

  private static boolean isDoomed(Path folder) {
    return nameOf(folder).startsWith(DOOMED);
  }

  /** False for an entry that is in use, which on Windows may show only as a failure. */
  private boolean delete(Path folder) {
    Path doomed = folder.resolveSibling(DOOMED + UUID.randomUUID());
    try {
      if (!use.removeIfIdle(
          folder, () -> Files.move(folder, doomed, StandardCopyOption.ATOMIC_MOVE))) {
        return false;
      }
      try (Stream<Path> all = Files.walk(doomed)) {
        for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(path);
        }
      }
      return true;
    } catch (IOException | UncheckedIOException e) {
      return false;
    }
  }

  /** The least recently used first. */
  private List<Entry> entries() throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (Path top : foldersIn(folder())) {
      if (DEMO.matcher(nameOf(top)).matches() || isDoomed(top)) {
        measure(top).ifPresent(entries::add);
      } else if (!nameOf(top).startsWith(".")) {
        for (Path entry : foldersIn(top)) {
          if (isDoomed(entry)
              || (CacheUse.ENTRY_NAME.matcher(nameOf(entry)).matches()
                  && (UNRECORDED_KINDS.contains(nameOf(top)) || use.lastUse(entry).isPresent()))) {
            measure(entry).ifPresent(entries::add);
          }
        }
      }
    }
    entries.sort(Comparator.comparing(Entry::used));
    return entries;
  }

  /** None for a folder that is gone, or is not this user's to read. */
  private static List<Path> foldersIn(Path folder) {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(Files::isDirectory).toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  /** Empty if the user has put work in the folder, or another process is changing it. */
  private Optional<Entry> measure(Path folder) {
    if (Files.isSymbolicLink(folder)) {
      return Optional.empty();
    }
    boolean demo = DEMO.matcher(nameOf(folder)).matches();
    try (Stream<Path> all = Files.walk(folder)) {
      long bytes = 0;
      FileTime newest = FileTime.fromMillis(0);
      for (Path file : all.filter(path -> !Files.isDirectory(path, NOFOLLOW_LINKS)).toList()) {
        if (demo ? !isGenerated(file) : ProjectFile.isProject(file) && !isDoomed(folder)) {
          return Optional.empty();
        }
        BasicFileAttributes facts =
            Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS);
        bytes += facts.size();
        newest = facts.lastModifiedTime().compareTo(newest) > 0 ? facts.lastModifiedTime() : newest;
      }
      return Optional.of(new Entry(folder, bytes, use.lastUse(folder).orElse(newest)));
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }

  private static boolean isGenerated(Path file) throws IOException {
    if (!nameOf(file).equals(Demo.PROJECT)) {
      return DEMO_FILE.matcher(nameOf(file)).matches();
    }
    return Files.getLastModifiedTime(file)
        .toInstant()
        .isBefore(
            Files.getLastModifiedTime(file.resolveSibling("zones.kml"))
                .toInstant()
                .plus(DEMO_WRITING));
  }

  private static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }
}
