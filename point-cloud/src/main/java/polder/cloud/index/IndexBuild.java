package polder.cloud.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import polder.cloud.CloudException;
import polder.cloud.Parallel;
import polder.cloud.Progress;
import polder.cloud.Tally;
import polder.cloud.index.internal.build.BatchObserver;
import polder.cloud.index.internal.build.Cell;
import polder.cloud.index.internal.build.CellGrid;
import polder.cloud.index.internal.build.ChunkPlan;
import polder.cloud.index.internal.build.ChunkWork;
import polder.cloud.index.internal.build.Intake;
import polder.cloud.index.internal.build.Ledger;
import polder.cloud.index.internal.build.NodeSampler;
import polder.cloud.index.internal.build.TileRuns;
import polder.cloud.index.internal.storage.IndexFiles;
import polder.cloud.index.internal.storage.IndexLayout;
import polder.cloud.index.internal.storage.IndexWriter;
import polder.cloud.index.internal.storage.WordFile;
import polder.cloud.las.LasFile;

/**
 * Brings the files of an index in one folder up to date with some tiles, doing only what its {@link
 * Ledger} lacks. The files only grow, so an index that is open stays whole. Memory depends on the
 * number of threads, and not on the number of points.
 */
final class IndexBuild {

  private final List<LasFile> files;
  private final List<Manifest.Source> sources;
  private final IndexLayout layout;
  private final Progress progress;
  private final BatchObserver preview;
  private final List<TileRuns.Run> runs;
  private final long[] origins;
  private final int threads;

  IndexBuild(
      List<LasFile> files,
      List<Manifest.Source> sources,
      IndexLayout layout,
      Progress progress,
      BatchObserver preview) {
    this.files = files;
    this.sources = sources;
    this.layout = layout;
    this.progress = progress;
    this.preview = preview;
    runs = TileRuns.runsOf(files, layout.runPoints());
    origins =
        runs.stream()
            .mapToLong(
                run ->
                    UUID.nameUUIDFromBytes(
                            (sources.get(run.file()) + " " + run.blocks().get(0).start())
                                .getBytes(UTF_8))
                        .getLeastSignificantBits())
            .toArray();
    threads =
        (int)
            Math.max(
                1,
                Math.min(
                    Parallel.cores(),
                    Runtime.getRuntime().maxMemory()
                        / 2
                        / (16L * layout.stride() * layout.chunkPoints())));
  }

  /** The grid of the work so far, if that can be built on. */
  private Optional<CellGrid> gridIn(Path folder, Ledger ledger) {
    return ledger
        .gridFor(layout)
        .filter(grid -> Indexer.accepts(folder, ledger.revision()))
        .filter(grid -> ledger.revision() > 0 || !CloudSummary.mixesHeightUnits(files));
  }

  private long pointsIn(IntStream numbers) {
    return numbers.mapToLong(number -> runs.get(number).points()).sum();
  }

  private IntStream unsurveyed(Ledger ledger) {
    return IntStream.range(0, runs.size()).filter(number -> ledger.survey(origins[number]) == null);
  }

  /**
   * Whether a complete index is worth adding to: at least half of what its files hold is still
   * wanted.
   */
  boolean canExtend(Path folder) throws IOException {
    if (!Files.exists(folder.resolve(Ledger.FILE)) || Manifest.read(folder).isEmpty()) {
      return false;
    }
    try (var ledger = new Ledger(folder)) {
      long kept = pointsIn(IntStream.range(0, runs.size())) - pointsIn(unsurveyed(ledger));
      return gridIn(folder, ledger).isPresent()
          && 2 * kept * StoredPoint.BYTES >= Files.size(folder.resolve(IndexFiles.POINTS));
    }
  }

  /**
   * Returns the manifest, which is yet to be written.
   *
   * @param mayRestart whether what the folder holds may be thrown away
   * @throws Intake.GridTooFineException if it would have to be, and may not
   */
  Manifest run(Path folder, boolean mayRestart) throws IOException {
    try (var ledger = new Ledger(folder)) {
      CellGrid grid = gridIn(folder, ledger).orElse(null);
      // Work on other tiles would only take up room.
      if (grid == null || (mayRestart && unsurveyed(ledger).count() == runs.size())) {
        grid = restart(folder, ledger, CellGrid.guessed(files, layout));
      }
      while (true) {
        try {
          return build(folder, ledger, grid);
        } catch (Intake.GridTooFineException e) {
          if (!mayRestart) {
            throw e;
          }
          grid = restart(folder, ledger, grid.coarser());
        }
      }
    }
  }

  private CellGrid restart(Path folder, Ledger ledger, CellGrid grid) throws IOException {
    ledger.restart(layout, grid);
    for (String name :
        List.of(IndexFiles.SPILL, IndexFiles.POINTS, IndexFiles.EXTRAS, IndexFiles.NODES)) {
      Files.deleteIfExists(folder.resolve(name));
    }
    return grid;
  }

  private Manifest build(Path folder, Ledger ledger, CellGrid grid) throws IOException {
    checkRoom(folder, 2 * pointsIn(unsurveyed(ledger)));
    Manifest manifest;
    try (var spill = new WordFile(folder.resolve(IndexFiles.SPILL), layout.stride());
        var writer = new IndexWriter(folder, layout, 0)) {
      ledger.begin(spill, writer.files());
      takeIn(unsurveyed(ledger).toArray(), grid, spill, ledger, progress.part(0, 0.55));
      List<ChunkPlan> missing =
          plan(ledger, grid).chunks().stream().filter(chunk -> !ledger.has(chunk)).toList();
      Set<Long> needed =
          missing.stream()
              .flatMap(chunk -> chunk.cells().stream())
              .flatMap(cell -> cell.runs.stream())
              .map(Cell.Run::origin)
              .collect(Collectors.toSet());
      int[] again =
          IntStream.range(0, runs.size())
              .filter(
                  number -> needed.contains(origins[number]) && !ledger.isSpilled(origins[number]))
              .toArray();
      long points = missing.stream().mapToLong(ChunkPlan::points).sum();
      checkRoom(folder, points + pointsIn(Arrays.stream(again)));
      takeIn(again, grid, spill, ledger, progress.part(0.55, 0.6));
      ChunkPlan plan = plan(ledger, grid);
      long before = writer.points();
      new ChunkWork(
              layout,
              spill,
              writer,
              threads,
              unused -> progress.part(0.6, 1).report((double) (writer.points() - before) / points))
          .build(
              plan.chunks().stream().filter(chunk -> !ledger.has(chunk)).toList(),
              grid,
              (chunk, built) -> ledger.add(chunk, built, layout.stride()));
      writer.write(List.of(plan.join(ledger::subtreeOf, new NodeSampler(layout, writer))));
      manifest =
          Manifest.of(sources, CloudSummary.of(files, tallies(ledger)), layout, writer, List.of())
              .withRevision(ledger.revision());
      ledger.finish();
    }
    Files.delete(folder.resolve(IndexFiles.SPILL));
    progress.report(1);
    return manifest;
  }

  private void checkRoom(Path folder, long points) throws IOException {
    long needed = 4L * layout.stride() * points / 100 * 103;
    long free = Files.getFileStore(folder).getUsableSpace();
    if (free < needed) {
      throw new CloudException(
          folder,
          "has " + (free >> 20) + " MB free and indexing needs " + (needed >> 20) + " MB",
          "free some space, or set POLDER_CACHE to a folder on a larger disk");
    }
  }

  private void takeIn(int[] numbers, CellGrid grid, WordFile spill, Ledger ledger, Progress part)
      throws IOException {
    double total = pointsIn(Arrays.stream(numbers));
    var done = new AtomicLong();
    Parallel.run(
        numbers.length,
        threads,
        () -> {
          var intake =
              new Intake(
                  layout,
                  grid,
                  spill,
                  count -> part.report(done.addAndGet(count) / total),
                  preview);
          return i ->
              ledger.add(
                  origins[numbers[i]],
                  intake.read(
                      files.get(runs.get(numbers[i]).file()), runs.get(numbers[i]).blocks()));
        });
  }

  private List<Tally> tallies(Ledger ledger) {
    List<Tally> tallies = Stream.generate(Tally::new).limit(files.size()).toList();
    IntStream.range(0, runs.size())
        .forEach(
            number ->
                tallies
                    .get(runs.get(number).file())
                    .add(requireNonNull(ledger.survey(origins[number])).tally()));
    return tallies;
  }

  private ChunkPlan plan(Ledger ledger, CellGrid grid) {
    List<Tally> tallies = tallies(ledger);
    Map<Cell.Key, Cell> cells = new TreeMap<>();
    for (int number = 0; number < runs.size(); number++) {
      requireNonNull(ledger.survey(origins[number]))
          .addTo(cells, origins[number], tallies.get(runs.get(number).file()).hasWideColour());
    }
    return ChunkPlan.of(List.copyOf(cells.values()), grid, layout);
  }
}
