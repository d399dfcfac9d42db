package polder.cloud.index.internal.build;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import polder.cloud.Parallel;
import polder.cloud.Progress;
import polder.cloud.Tally;
import polder.cloud.index.internal.storage.IndexLayout;
import polder.cloud.index.internal.storage.IndexWriter;
import polder.cloud.index.internal.storage.StepBox;
import polder.cloud.index.internal.storage.Subtree;
import polder.cloud.index.internal.storage.WordFile;

/**
 * The third stage: builds chunks from a spill file, on several threads. A chunk that is too full
 * for memory is scattered again on a finer grid.
 */
public record ChunkWork(
    IndexLayout layout, WordFile spill, IndexWriter writer, int threads, Progress progress) {
  /** Hears of each finished chunk, on any thread. */
  public interface Results {
    void accept(ChunkPlan chunk, Subtree built) throws IOException;
  }

  public void build(List<ChunkPlan> chunks, CellGrid grid, Results results) throws IOException {
    Map<Boolean, List<ChunkPlan>> byFit =
        chunks.stream().collect(Collectors.partitioningBy(chunk -> chunk.fits(layout)));
    List<ChunkPlan> fitting = requireNonNull(byFit.get(true));
    Parallel.run(
        fitting.size(),
        threads,
        () -> {
          var builder = new ChunkBuilder(layout, new NodeSampler(layout, writer));
          return number -> {
            progress.report(0);
            results.accept(fitting.get(number), builder.build(fitting.get(number), spill));
          };
        });
    for (ChunkPlan full : requireNonNull(byFit.get(false))) {
      results.accept(full, refine(full.cells().get(0), grid));
    }
  }

  private Subtree refine(Cell full, CellGrid grid) throws IOException {
    CellGrid finer = full.box.isOnePosition() ? grid : gridFor(full.box, full.points());
    ChunkPlan plan =
        ChunkPlan.of(
            full.box.isOnePosition() ? cellForEachRun(full) : scatterAgain(full, finer),
            finer,
            layout);
    Map<ChunkPlan, Subtree> built = new ConcurrentHashMap<>();
    build(plan.chunks(), finer, built::put);
    return plan.join(chunk -> requireNonNull(built.remove(chunk)), new NodeSampler(layout, writer));
  }

  private static List<Cell> cellForEachRun(Cell pile) {
    return pile.runs.stream()
        .map(
            run -> {
              var cell = new Cell(pile.key);
              cell.add(run, pile.box);
              return cell;
            })
        .toList();
  }

  private CellGrid gridFor(StepBox box, long points) {
    double longest = box.longest(layout.stepMetres());
    boolean solid = box.extent(2) * layout.stepMetres().z() > longest / 4;
    double divisions = Math.pow((double) points / layout.batchPoints(), solid ? 1.0 / 3 : 0.5);
    return CellGrid.ofSide(
        longest / Math.max(2, Math.min(divisions, solid ? 6 : 24)), layout.stepMetres());
  }

  private List<Cell> scatterAgain(Cell full, CellGrid grid) throws IOException {
    var surveys = new RunSummary[full.runs.size()];
    long[] min = full.box.min;
    Parallel.run(
        surveys.length,
        threads,
        () -> {
          var scatter = new Scatter(layout, grid, spill);
          int[] words = scatter.words;
          return number -> {
            progress.report(0);
            Cell.Run run = full.runs.get(number);
            Scatter.read(spill, run, layout.stride(), words, 0);
            for (int at = 0; at < run.points() * layout.stride(); at += layout.stride()) {
              scatter.place(
                  widen(words[at], min[0]),
                  widen(words[at + 1], min[1]),
                  widen(words[at + 2], min[2]));
            }
            surveys[number] = new RunSummary(new Tally(), scatter.flush(false));
          };
        });
    Map<Cell.Key, Cell> cells = new TreeMap<>();
    Arrays.stream(surveys).forEach(survey -> survey.addTo(cells, 0, false));
    return List.copyOf(cells.values());
  }

  private static long widen(int lowBits, long min) {
    int above = lowBits - (int) min;
    return min + above;
  }
}
