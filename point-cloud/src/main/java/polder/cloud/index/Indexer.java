package polder.cloud.index;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.cloud.CloudException;
import polder.cloud.Progress;
import polder.cloud.index.internal.build.BatchObserver;
import polder.cloud.index.internal.build.Intake;
import polder.cloud.index.internal.build.Ledger;
import polder.cloud.index.internal.storage.IndexFiles;
import polder.cloud.index.internal.storage.IndexLayout;
import polder.cloud.index.internal.storage.PointRecord;
import polder.cloud.las.LasFile;

/**
 * Keeps an index's folder: one process at a time, and an older index whole until the new one is
 * complete. {@link IndexBuild} does the work.
 */
public final class Indexer {

  private static final String LOCK = "lock";
  private static final List<String> PARTS =
      List.of(IndexFiles.POINTS, IndexFiles.EXTRAS, IndexFiles.NODES, Ledger.FILE, Manifest.FILE);

  /** File locks keep out other processes; within one they throw, so threads queue here. */
  private static final Object ONE_AT_A_TIME = new Object();

  private Indexer() {}

  /**
   * Opens the index of some clouds in a folder, building it first unless it is up to date. A run
   * that was stopped goes on where it was, and only the chunks that a changed tile touches are
   * built again.
   */
  public static CloudIndex update(List<Path> clouds, Path folder, Progress progress)
      throws IOException {
    return update(clouds, folder, IndexLayout.CHUNK_POINTS, progress, null);
  }

  /**
   * @param early is given a stand-in that fills in as the work goes on, if there is much work to do
   */
  static CloudIndex update(
      List<Path> clouds,
      Path folder,
      int chunkPoints,
      Progress progress,
      @Nullable Consumer<CloudIndex> early)
      throws IOException {
    List<Path> paths = CloudFiles.expand(clouds);
    List<Manifest.Source> sources = Manifest.Source.of(paths);
    Optional<Manifest> current = current(folder, sources);
    if (current.isPresent() && current.get().revision() >= PointRecord.REVISION) {
      return new CloudIndex(folder, current.get());
    }
    if (current.isPresent()) {
      List<LasFile> tiles = CloudFiles.open(paths);
      if (!CloudSummary.mixesHeightUnits(tiles)) {
        return new CloudIndex(folder, OlderIndex.reviewed(folder, current.get(), tiles));
      }
    }
    BatchObserver preview = early == null ? BatchObserver.NONE : Preview.start(sources, early);
    List<LasFile> files = CloudFiles.open(paths);
    IndexLayout layout = IndexLayout.of(clouds.get(0), files, chunkPoints);
    claim(folder);
    var build = new IndexBuild(files, sources, layout, progress, preview);
    synchronized (ONE_AT_A_TIME) {
      try (FileChannel lock =
          FileChannel.open(
              folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        while (lock.tryLock() == null) {
          progress.report(0);
          LockSupport.parkNanos(100_000_000);
        }
        current =
            current(folder, sources).filter(found -> found.revision() >= PointRecord.REVISION);
        return new CloudIndex(
            folder, current.isPresent() ? current.get() : extendOrReplace(build, folder));
      } catch (CloudException | FileSystemException e) {
        throw e;
      } catch (IOException e) {
        throw new CloudException(
            folder,
            "could not be written (" + e.getMessage() + ")",
            "free some space and try again, which goes on where this stopped",
            e);
      }
    }
  }

  static Optional<Manifest> current(Path folder, List<Manifest.Source> sources) {
    return CloudIndex.isIndex(folder)
        ? Manifest.read(folder)
            .filter(
                manifest ->
                    sources.equals(manifest.sources()) && accepts(folder, manifest.revision()))
        : Optional.empty();
  }

  /**
   * Whether work of some {@link PointRecord#REVISION} may stay. The cache is only a copy of the
   * tiles, but an index elsewhere is the user's, and may have taken hours.
   */
  static boolean accepts(Path folder, int revision) {
    return revision >= PointRecord.REVISION
        || !folder.startsWith(IndexCache.folder().resolve("index"));
  }

  static boolean isOwn(String name) {
    return PARTS.contains(name)
        || List.of(LOCK, IndexFiles.WORK, IndexFiles.SPILL).contains(name)
        || name.matches("(points|extras)-\\d+\\.bin");
  }

  private static void claim(Path folder) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new CloudException(folder, "is a file", "name a new or empty folder for the index");
    }
    Files.createDirectories(folder);
    try (Stream<Path> entries = Files.list(folder)) {
      List<String> names = entries.map(entry -> entry.getFileName().toString()).toList();
      boolean ours =
          names.contains(Manifest.FILE)
              || (names.contains(LOCK) && names.stream().allMatch(Indexer::isOwn));
      if (!ours && !names.isEmpty()) {
        throw new CloudException(
            folder, "already holds other files", "name a new or empty folder for the index");
      }
    }
  }

  private static Manifest extendOrReplace(IndexBuild build, Path folder) throws IOException {
    Path work = folder.resolve(IndexFiles.WORK);
    if (!Files.exists(work) && build.canExtend(folder)) {
      try {
        Manifest manifest = build.run(folder, false);
        CacheFile.write(folder.resolve(Manifest.FILE), manifest::write);
        return manifest;
      } catch (Intake.GridTooFineException e) {
        Files.deleteIfExists(folder.resolve(IndexFiles.SPILL));
      }
    }
    Files.createDirectories(work);
    // The ledger is moved last of the parts, and says nothing of any that a stopped run has moved
    // already.
    if (!Files.exists(work.resolve(IndexFiles.POINTS))) {
      Files.deleteIfExists(work.resolve(Ledger.FILE));
    }
    Manifest manifest = build.run(work, true);
    manifest.write(work.resolve(Manifest.FILE));
    Files.deleteIfExists(folder.resolve(Manifest.FILE));
    try (DirectoryStream<Path> earlier =
        Files.newDirectoryStream(folder, "{points-[0-9]*,extras-[0-9]*,spill}.bin")) {
      for (Path part : earlier) {
        Files.delete(part);
      }
    }
    for (String part : PARTS) {
      Files.move(work.resolve(part), folder.resolve(part), StandardCopyOption.REPLACE_EXISTING);
    }
    Files.delete(work);
    return manifest;
  }
}
