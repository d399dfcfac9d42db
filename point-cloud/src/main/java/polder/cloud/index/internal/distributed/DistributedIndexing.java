package polder.cloud.index.internal.distributed;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.cloud.Channels;
import polder.cloud.Parallel;
import polder.cloud.Tally;
import polder.cloud.index.internal.build.Cell;
import polder.cloud.index.internal.build.CellGrid;
import polder.cloud.index.internal.build.ChunkPlan;
import polder.cloud.index.internal.build.Ledger;
import polder.cloud.index.internal.build.NodeSampler;
import polder.cloud.index.internal.build.RunSummary;
import polder.cloud.index.internal.storage.IndexFiles;
import polder.cloud.index.internal.storage.IndexLayout;
import polder.cloud.index.internal.storage.IndexWriter;
import polder.cloud.index.internal.storage.NodeRecord;
import polder.cloud.index.internal.storage.Subtree;
import polder.cloud.las.LasFile;

/**
 * Builds an index on many machines, with the same points in the same nodes as one machine would
 * give. This is the driver's share: it plans {@link IndexTasks} and joins their results. Run again
 * after a failure, it goes on where it was.
 */
public final class DistributedIndexing {

  /**
   * A LAS or LAZ file.
   *
   * @param path by which the index names it
   */
  public record Tile(String address, String path, long bytes, long modified) {}

  /**
   * Has {@link IndexTasks#run} called for each task, somewhere, and gives the answers in the same
   * order.
   */
  @FunctionalInterface
  public interface Workers {
    List<byte[]> run(List<byte[]> tasks) throws IOException;
  }

  /**
   * What the manifest must describe.
   *
   * @param tiles with files and tallies, in the order of their paths
   * @param stored the points in the file without a number
   * @param parts the points in each numbered file
   */
  public record Built(
      List<Tile> tiles,
      List<LasFile> files,
      List<Tally> tallies,
      IndexLayout layout,
      int nodes,
      long stored,
      List<Long> parts) {}

  private final List<Tile> tiles;
  private final SharedStorage shared;
  private final Workers workers;
  private final long taskPoints;
  private final List<LasFile> files;
  private final IndexLayout layout;

  /** The tile that each task of the first kind reads. */
  private final List<Integer> tileOfSpill = new ArrayList<>();

  private final List<IndexTasks.Spill> spills = new ArrayList<>();
  private CellGrid grid;

  /**
   * Reads the headers of the tiles.
   *
   * @param taskPoints about how many points each task gets
   */
  public DistributedIndexing(
      List<Tile> tiles, SharedStorage shared, Workers workers, int taskPoints) throws IOException {
    List<Tile> sorted =
        tiles.stream()
            .distinct()
            .sorted(Comparator.comparing(tile -> Path.of(tile.path())))
            .toList();
    this.tiles = sorted;
    this.shared = shared;
    this.workers = workers;
    this.taskPoints = taskPoints;
    var opened = new LasFile[sorted.size()];
    Parallel.run(
        opened.length,
        8 * Parallel.cores(),
        () ->
            i ->
                opened[i] =
                    LasFile.open(
                        Path.of(sorted.get(i).path()),
                        () -> shared.openTile(sorted.get(i).address())));
    files = List.of(opened);
    layout = IndexLayout.of(opened[0].path(), files, IndexLayout.CHUNK_POINTS);
    grid = CellGrid.guessed(files, layout);
    int runsEach = Math.max(1, taskPoints / layout.runPoints());
    for (int file = 0; file < opened.length; file++) {
      int runs = opened[file].runs(layout.runPoints()).size();
      for (int first = 0; first < runs; first += runsEach) {
        tileOfSpill.add(file);
        spills.add(
            new IndexTasks.Spill(
                sorted.get(file).address(),
                sorted.get(file).path(),
                first,
                Math.min(runs, first + runsEach)));
      }
    }
  }

  /** What earlier runs left is of use only if they had the same tiles and settings. */
  private String work() {
    return IndexFiles.WORK
        + "/"
        + UUID.nameUUIDFromBytes(
            List.of(tiles, layout, grid, taskPoints).toString().getBytes(UTF_8));
  }

  private byte[] task(
      int number, IndexTasks.@Nullable Spill spill, IndexTasks.@Nullable Part part) {
    try {
      return IndexTasks.JSON.writeValueAsBytes(
          new IndexTasks.Task(work(), number, layout, grid, spill, part));
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Leaves all of the index but its manifest, and the work from which another run can resume. */
  public Built run() throws IOException {
    shared.delete(Ledger.FILE);
    List<RunSummary> surveys = survey();
    List<Tally> tallies = Stream.generate(Tally::new).limit(files.size()).toList();
    Map<Cell.Key, Cell> cells = new TreeMap<>();
    for (int number = 0; number < surveys.size(); number++) {
      tallies.get(tileOfSpill.get(number)).add(surveys.get(number).tally());
      surveys.get(number).addTo(cells, number, false);
    }
    ChunkPlan plan = ChunkPlan.of(List.copyOf(cells.values()), grid, layout);
    List<List<ChunkPlan>> parts = new ArrayList<>();
    long held = taskPoints;
    for (ChunkPlan chunk : plan.chunks()) {
      if (held >= taskPoints) {
        parts.add(new ArrayList<>());
        held = 0;
      }
      parts.get(parts.size() - 1).add(chunk);
      held += chunk.points();
    }
    workers.run(
        IntStream.range(0, parts.size())
            .mapToObj(number -> task(number, null, describe(parts.get(number), tallies)))
            .toList());
    Path scratch = Files.createTempDirectory("polder-top");
    try {
      return join(plan, parts, tallies, scratch);
    } finally {
      IndexTasks.deleteFlat(scratch);
    }
  }

  private List<RunSummary> survey() throws IOException {
    for (; ; grid = grid.coarser()) {
      // The numbered parts of the index are shared by all settings, so the work of any others must
      // go.
      if (!shared.exists(work()) && grid.equals(CellGrid.guessed(files, layout))) {
        shared.delete(IndexFiles.WORK);
      }
      List<byte[]> answers =
          workers.run(
              IntStream.range(0, spills.size())
                  .mapToObj(number -> task(number, spills.get(number), null))
                  .toList());
      if (answers.stream().allMatch(answer -> answer.length > 0)) {
        List<RunSummary> surveys = new ArrayList<>();
        for (byte[] answer : answers) {
          surveys.add(RunSummary.read(new DataInputStream(new ByteArrayInputStream(answer))));
        }
        return surveys;
      }
    }
  }

  private IndexTasks.Part describe(List<ChunkPlan> chunks, List<Tally> tallies) {
    SortedMap<Integer, Boolean> from = new TreeMap<>();
    chunks.stream()
        .flatMap(chunk -> chunk.cells().stream())
        .flatMap(cell -> cell.runs.stream())
        .forEach(
            run ->
                from.put(
                    (int) run.origin(),
                    tallies.get(tileOfSpill.get((int) run.origin())).hasWideColour()));
    return new IndexTasks.Part(
        chunks.stream()
            .map(chunk -> chunk.cells().stream().map(cell -> cell.key).toList())
            .toList(),
        from);
  }

  /** Numbers the parts' nodes and points as one index, and adds the nodes above the chunks. */
  private Built join(ChunkPlan plan, List<List<ChunkPlan>> parts, List<Tally> tallies, Path scratch)
      throws IOException {
    List<Long> sizes = new ArrayList<>();
    int[] firstNodes = new int[parts.size()];
    long points = 0;
    try (FileChannel nodes =
        FileChannel.open(
            scratch.resolve(IndexFiles.NODES),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      for (int part = 0; part < parts.size(); part++) {
        firstNodes[part] = Math.toIntExact(nodes.size() / NodeRecord.BYTES);
        Channels.append(
            nodes,
            NodeRecord.shifted(
                IndexTasks.whole(shared, work() + "/nodes-" + part).readAllBytes(),
                points,
                firstNodes[part]));
        sizes.add(IndexTasks.whole(shared, work() + "/tops-" + part).readLong());
        points += sizes.get(part);
      }
    }
    Built built;
    try (var writer = new IndexWriter(scratch, layout, points)) {
      Deque<Subtree> tops = new ArrayDeque<>();
      PrimitiveIterator.OfInt nextPart = IntStream.range(0, parts.size()).iterator();
      // The chunks are asked for in the order in which they were shared out.
      writer.write(
          List.of(
              plan.join(
                  chunk -> {
                    if (tops.isEmpty()) {
                      int part = nextPart.nextInt();
                      DataInput input = IndexTasks.whole(shared, work() + "/tops-" + part);
                      input.skipBytes(Long.BYTES);
                      while (tops.size() < parts.get(part).size()) {
                        tops.add(Subtree.read(input));
                        tops.getLast().firstChild += firstNodes[part];
                      }
                    }
                    return tops.remove();
                  },
                  new NodeSampler(layout, writer))));
      built = new Built(tiles, files, tallies, layout, writer.nodes(), writer.points(), sizes);
    }
    for (String name : List.of(IndexFiles.POINTS, IndexFiles.EXTRAS, IndexFiles.NODES)) {
      shared.put(scratch.resolve(name), name);
    }
    return built;
  }
}
