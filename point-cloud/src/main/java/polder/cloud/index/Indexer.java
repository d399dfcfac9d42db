package polder.cloud.index;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.cloud.CloudException;
import polder.cloud.Parallel;
import polder.cloud.Progress;
import polder.cloud.las.LasFile;

/**
 * Builds an index in three stages: {@link Intake}, {@link ChunkPlan} and {@link ChunkBuilder}.
 * Memory depends on the number of threads, and not on the number of points.
 */
public final class Indexer {
  private static final int CHUNK_POINTS = 1 << 20;
  private static final String LOCK = "lock";
  private static final String WORK = "unfinished";
  private static final String SPILL = "spill.bin";
  private static final List<String> PARTS =
      List.of(CloudIndex.POINTS, CloudIndex.EXTRAS, CloudIndex.NODES, Manifest.FILE);

  /** File locks keep out other processes; within one they throw, so threads queue here. */
  private static final Object ONE_AT_A_TIME = new Object();

  private final List<LasFile> files;
  private final IndexLayout layout;
  private final Path work;
  private final Progress progress;
  private final int threads;

  private Indexer(List<LasFile> files, IndexLayout layout, Path work, Progress progress) {
    this.files = files;
    this.layout = layout;
    this.work = work;
    this.progress = progress;
    long bytesPerThread = 4L * 4 * layout.stride() * layout.chunkPoints();
    threads =
        (int)
            Math.max(
                1,
                Math.min(Parallel.cores(), Runtime.getRuntime().maxMemory() / 2 / bytesPerThread));
  }

  /**
   * Opens the index of some clouds in a folder, building it first unless it is up to date. An older
   * index there stays whole until the new one is complete.
   */
  public static CloudIndex update(List<Path> clouds, Path folder, Progress progress)
      throws IOException {
    return update(clouds, folder, CHUNK_POINTS, progress);
  }

  static CloudIndex update(List<Path> clouds, Path folder, int chunkPoints, Progress progress)
      throws IOException {
    List<Path> paths = CloudFiles.expand(clouds);
    List<Manifest.Source> sources = Manifest.Source.of(paths);
    Optional<Manifest> current = current(folder, sources);
    if (current.isPresent()) {
      return new CloudIndex(folder, current.get());
    }
    List<LasFile> files = CloudFiles.open(paths);
    List<LasFile> filled = files.stream().filter(file -> file.points() > 0).toList();
    if (filled.isEmpty()) {
      throw new CloudException(clouds.get(0), "holds no points", "choose a tile that has some");
    }
    IndexLayout layout = IndexLayout.of(filled, chunkPoints);
    claim(folder);
    synchronized (ONE_AT_A_TIME) {
      try (FileChannel lock =
          FileChannel.open(
              folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        while (lock.tryLock() == null) {
          progress.report(0);
          LockSupport.parkNanos(100_000_000);
        }
        current = current(folder, sources);
        return new CloudIndex(
            folder,
            current.isPresent()
                ? current.get()
                : new Indexer(files, layout, folder.resolve(WORK), progress)
                    .replace(folder, sources));
      }
    }
  }

  private static Optional<Manifest> current(Path folder, List<Manifest.Source> sources) {
    return Manifest.read(folder).filter(manifest -> sources.equals(manifest.sources()));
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
              || (names.contains(LOCK)
                  && names.stream()
                      .allMatch(
                          name -> PARTS.contains(name) || name.equals(LOCK) || name.equals(WORK)));
      if (!ours && !names.isEmpty()) {
        throw new CloudException(
            folder, "already holds other files", "name a new or empty folder for the index");
      }
    }
  }

  private Manifest replace(Path folder, List<Manifest.Source> sources) throws IOException {
    clearWork();
    Files.createDirectory(work);
    try {
      long needed = 2 * 4L * layout.stride() * files.stream().mapToLong(LasFile::points).sum();
      long free = Files.getFileStore(work).getUsableSpace();
      if (free < needed) {
        throw new CloudException(
            folder,
            "has " + (free >> 20) + " MB free and indexing needs " + (needed >> 20) + " MB",
            "free some space, or set POLDER_CACHE to a folder on a larger disk");
      }
      Manifest manifest = build(sources);
      manifest.write(work);
      Files.deleteIfExists(folder.resolve(Manifest.FILE));
      for (String part : PARTS) {
        Files.move(work.resolve(part), folder.resolve(part), StandardCopyOption.REPLACE_EXISTING);
      }
      return manifest;
    } finally {
      clearWork();
    }
  }

  private void clearWork() throws IOException {
    for (String part : PARTS) {
      Files.deleteIfExists(work.resolve(part));
    }
    Files.deleteIfExists(work.resolve(SPILL));
    Files.deleteIfExists(work);
  }

  private Manifest build(List<Manifest.Source> sources) throws IOException {
    CellGrid grid =
        CellGrid.guessed(files.stream().filter(file -> file.points() > 0).toList(), layout);
    while (true) {
      try (var spill = new WordFile(work.resolve(SPILL), layout.stride());
          var writer = new IndexWriter(work, layout)) {
        var reading = new Reading(files, layout.batchPoints() * 3 / 4, progress.part(0, 0.6));
        Collection<Cell> cells = scatter(reading, grid, spill);
        CloudSummary summary = CloudSummary.of(files, reading.tallies());
        buildChunks(
            new ChunkPlan(layout, spill, threads, progress.part(0.6, 0.6)).chunks(cells, grid),
            spill,
            writer,
            summary.points());
        return new Manifest(
            Manifest.VERSION,
            sources,
            summary,
            layout.lattice(),
            layout.metresPerUnit(),
            layout.extras(),
            writer.nodes());
      } catch (Intake.GridTooFineException e) {
        grid = grid.coarser();
      }
    }
  }

  private Collection<Cell> scatter(Reading reading, CellGrid grid, WordFile spill)
      throws IOException {
    Map<Cell.Key, Cell> cells = new ConcurrentHashMap<>();
    Parallel.run(
        reading.runs(),
        threads,
        () -> new Intake(layout, grid, reading, new Scatter(layout, grid, spill, cells))::read);
    return cells.values();
  }

  private void buildChunks(
      List<ChunkPlan.Chunk> chunks, WordFile spill, IndexWriter writer, long points)
      throws IOException {
    Parallel.run(
        chunks.size(),
        threads,
        () -> {
          var sampler = new NodeSampler(layout, writer);
          var builder = new ChunkBuilder(layout, sampler);
          return number -> {
            ChunkPlan.Chunk chunk = chunks.get(number);
            carryUp(builder.build(chunk, spill), chunk.slot(), sampler, writer);
            progress.part(0.6, 1).report((double) writer.points() / points);
          };
        });
  }

  private static void carryUp(
      Subtree subtree, ChunkPlan.@Nullable Slot slot, NodeSampler sampler, IndexWriter writer)
      throws IOException {
    if (slot == null) {
      writer.write(List.of(subtree));
      return;
    }
    List<Subtree> siblings = slot.junction().deliver(slot.place(), subtree);
    if (!siblings.isEmpty()) {
      carryUp(sampler.join(siblings), slot.junction().slot, sampler, writer);
    }
  }
}
