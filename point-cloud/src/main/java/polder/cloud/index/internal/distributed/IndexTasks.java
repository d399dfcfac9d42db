package polder.cloud.index.internal.distributed;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import polder.cloud.Channels;
import polder.cloud.PointBlock;
import polder.cloud.Progress;
import polder.cloud.Tally;
import polder.cloud.index.internal.build.BatchObserver;
import polder.cloud.index.internal.build.Cell;
import polder.cloud.index.internal.build.CellGrid;
import polder.cloud.index.internal.build.ChunkPlan;
import polder.cloud.index.internal.build.ChunkWork;
import polder.cloud.index.internal.build.Intake;
import polder.cloud.index.internal.build.Ledger;
import polder.cloud.index.internal.build.RunSummary;
import polder.cloud.index.internal.storage.IndexFiles;
import polder.cloud.index.internal.storage.IndexLayout;
import polder.cloud.index.internal.storage.IndexWriter;
import polder.cloud.index.internal.storage.Subtree;
import polder.cloud.index.internal.storage.WordFile;
import polder.cloud.las.LasFile;

/**
 * The two kinds of task that workers run for a {@link DistributedIndexing}. A task comes and
 * answers as bytes, and uses the same code as one machine does. It leaves its result in the shared
 * folder, so that running it again changes nothing and costs little.
 */
public final class IndexTasks {
  static final ObjectMapper JSON = new ObjectMapper();

  /**
   * A task that either spills or builds: exactly one of spill and part is set.
   *
   * @param work the shared folder for unfinished work
   */
  record Task(
      String work,
      int number,
      IndexLayout layout,
      CellGrid grid,
      @Nullable Spill spill,
      @Nullable Part part) {}

  /** Takes in some runs of a tile, the last of them excluded. */
  record Spill(String address, String path, int firstRun, int endRun) {}

  /**
   * Builds some chunks, each given by its cells.
   *
   * @param spills the tasks that have points of theirs, each with whether its file's colours are
   *     16-bit
   */
  record Part(List<List<Cell.Key>> chunks, SortedMap<Integer, Boolean> spills) {}

  private final Task task;
  private final SharedStorage shared;
  private final Path scratch;

  private IndexTasks(Task task, SharedStorage shared, Path scratch) {
    this.task = task;
    this.shared = shared;
    this.scratch = scratch;
  }

  public static byte[] run(byte[] task, SharedStorage shared) throws IOException {
    Path scratch = Files.createTempDirectory("polder-task");
    try {
      var runner = new IndexTasks(JSON.readValue(task, Task.class), shared, scratch);
      return runner.task.spill() != null
          ? runner.spill(runner.task.spill())
          : runner.build(requireNonNull(runner.task.part()));
    } finally {
      deleteFlat(scratch);
    }
  }

  public static void deleteFlat(Path folder) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }

  static DataInputStream whole(SharedStorage shared, String name) throws IOException {
    try (FileChannel channel = shared.open(name)) {
      return new DataInputStream(
          new ByteArrayInputStream(
              Channels.read(channel, 0, Math.toIntExact(channel.size())).array()));
    }
  }

  private String nameOf(String kind, int number) {
    return task.work() + "/" + kind + "-" + number;
  }

  private void put(Ledger.Content content, String name) throws IOException {
    shared.put(Files.write(scratch.resolve("small"), Ledger.bytes(content)), name);
  }

  /**
   * Answers with a survey that has one piece for each cell, or with nothing if the grid is too
   * fine.
   */
  private byte[] spill(Spill runs) throws IOException {
    String name = nameOf("survey", task.number());
    if (!shared.exists(name)) {
      LasFile file = LasFile.open(Path.of(runs.path()), () -> shared.openTile(runs.address()));
      var all = new RunSummary(new Tally(), new ArrayList<>());
      try (var spill = new WordFile(scratch.resolve(IndexFiles.SPILL), task.layout().stride())) {
        var intake = new Intake(task.layout(), task.grid(), spill, count -> {}, BatchObserver.NONE);
        for (List<PointBlock> blocks :
            file.runs(task.layout().runPoints()).subList(runs.firstRun(), runs.endRun())) {
          RunSummary survey = intake.read(file, blocks);
          all.tally().add(survey.tally());
          all.pieces().addAll(survey.pieces());
        }
      } catch (Intake.GridTooFineException e) {
        return new byte[0];
      }
      shared.put(scratch.resolve(IndexFiles.SPILL), nameOf("spill", task.number()));
      put(all::write, name);
    }
    RunSummary survey = RunSummary.read(whole(shared, name));
    Map<Cell.Key, Cell> cells = new TreeMap<>();
    survey.addTo(cells, 0, false);
    return Ledger.bytes(
        new RunSummary(
                survey.tally(),
                cells.values().stream()
                    .map(
                        cell ->
                            new RunSummary.Piece(
                                cell.key, cell.box, 0, Math.toIntExact(cell.points()), false))
                    .toList())
            ::write);
  }

  /**
   * Leaves the part's points, extras and nodes, and last of all its count of points and the top of
   * each chunk.
   */
  private byte[] build(Part part) throws IOException {
    if (shared.exists(nameOf("tops", task.number()))) {
      return new byte[0];
    }
    IndexLayout layout = task.layout();
    Map<ChunkPlan, Subtree> built = new ConcurrentHashMap<>();
    try (var spill = new WordFile(scratch.resolve(IndexFiles.SPILL), layout.stride());
        var writer = new IndexWriter(scratch, layout, 0)) {
      Map<Cell.Key, Cell> cells = fetch(part, spill);
      List<ChunkPlan> chunks =
          part.chunks().stream()
              .map(
                  keys ->
                      new ChunkPlan(
                          keys.stream().map(key -> requireNonNull(cells.get(key))).toList(),
                          List.of()))
              .toList();
      // On one thread, so that two attempts at a task write the very same files.
      new ChunkWork(layout, spill, writer, 1, Progress.NONE).build(chunks, task.grid(), built::put);
      shared.put(
          scratch.resolve(IndexFiles.POINTS), IndexFiles.nameOf(IndexFiles.POINTS, task.number()));
      shared.put(
          scratch.resolve(IndexFiles.EXTRAS), IndexFiles.nameOf(IndexFiles.EXTRAS, task.number()));
      shared.put(scratch.resolve(IndexFiles.NODES), nameOf("nodes", task.number()));
      put(
          output -> {
            output.writeLong(writer.points());
            for (ChunkPlan chunk : chunks) {
              requireNonNull(built.get(chunk)).write(output, layout.stride());
            }
          },
          nameOf("tops", task.number()));
    }
    return new byte[0];
  }

  /** Copies the points of the part's cells to a spill file on this machine. */
  private Map<Cell.Key, Cell> fetch(Part part, WordFile spill) throws IOException {
    Set<Cell.Key> wanted = part.chunks().stream().flatMap(List::stream).collect(Collectors.toSet());
    Map<Cell.Key, Cell> cells = new HashMap<>();
    int stride = task.layout().stride();
    int[] words = new int[task.layout().batchPoints() * stride];
    for (Map.Entry<Integer, Boolean> from : part.spills().entrySet()) {
      var here = new RunSummary(new Tally(), new ArrayList<>());
      try (FileChannel channel = shared.open(nameOf("spill", from.getKey()))) {
        for (RunSummary.Piece piece :
            RunSummary.read(whole(shared, nameOf("survey", from.getKey()))).pieces()) {
          if (wanted.contains(piece.key())) {
            Channels.read(channel, 4L * stride * piece.firstPoint(), 4 * stride * piece.points())
                .asIntBuffer()
                .get(words, 0, stride * piece.points());
            here.pieces()
                .add(
                    new RunSummary.Piece(
                        piece.key(),
                        piece.box(),
                        spill.append(words, piece.points()),
                        piece.points(),
                        piece.narrow()));
          }
        }
      }
      here.addTo(cells, 0, from.getValue());
    }
    return cells;
  }
}
