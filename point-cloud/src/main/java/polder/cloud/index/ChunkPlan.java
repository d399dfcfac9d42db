package polder.cloud.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import polder.cloud.Parallel;
import polder.cloud.Progress;

/**
 * The second stage: groups cells, by their true counts, into chunks that fit in memory, and the
 * chunks into the top of the tree. A cell that is too full is scattered again on a finer grid.
 */
final class ChunkPlan {
  /** A node above the chunks. Whoever delivers its last child joins them. */
  static final class Junction {
    final @Nullable Slot slot;
    private final @Nullable Subtree[] children;
    private int missing;

    Junction(@Nullable Slot slot, int children) {
      this.slot = slot;
      this.children = new Subtree[children];
      missing = children;
    }

    /** All the children, if this was the last one missing. */
    synchronized List<Subtree> deliver(int place, Subtree child) {
      children[place] = child;
      if (--missing > 0) {
        return List.of();
      }
      List<Subtree> all = Arrays.stream(children).map(Objects::requireNonNull).toList();
      Arrays.fill(children, null);
      return all;
    }
  }

  /** Where a finished subtree goes. The root has none. */
  record Slot(Junction junction, int place) {}

  record Chunk(List<Cell> cells, StepBox box, int points, @Nullable Slot slot) {}

  private final IndexLayout layout;
  private final WordFile spill;
  private final int threads;
  private final Progress progress;
  private final List<Chunk> chunks = new ArrayList<>();

  ChunkPlan(IndexLayout layout, WordFile spill, int threads, Progress progress) {
    this.layout = layout;
    this.spill = spill;
    this.threads = threads;
    this.progress = progress;
  }

  /** The chunks, depth first, so that few finished ones wait for their neighbours. */
  List<Chunk> chunks(Collection<Cell> cells, CellGrid grid) throws IOException {
    plan(sorted(cells), grid, null);
    return chunks;
  }

  private static List<Cell> sorted(Collection<Cell> cells) {
    return cells.stream().sorted(Comparator.comparing(cell -> cell.key, Cell.Key.ORDER)).toList();
  }

  private void plan(List<Cell> cells, CellGrid grid, @Nullable Slot slot) throws IOException {
    long points = cells.stream().mapToLong(Cell::points).sum();
    StepBox box = StepBox.around(cells.stream().map(cell -> cell.box));
    if (points <= layout.chunkPoints() && box.fitsInts()) {
      chunks.add(new Chunk(cells, box, (int) points, slot));
    } else if (cells.size() > 1) {
      List<List<Cell>> parts = box.isOnePosition() ? slices(cells) : halves(cells, grid);
      var junction = new Junction(slot, parts.size());
      for (int i = 0; i < parts.size(); i++) {
        plan(parts.get(i), grid, new Slot(junction, i));
      }
    } else if (box.isOnePosition()) {
      plan(cellForEachRun(cells.get(0)), grid, slot);
    } else {
      CellGrid finer = gridFor(box, points);
      plan(scatterAgain(cells.get(0), finer), finer, slot);
    }
  }

  /**
   * Splits at the coarsest grid faces that pass between the cells, so a far-off tile changes
   * nothing here.
   */
  private List<List<Cell>> halves(List<Cell> cells, CellGrid grid) {
    long[] bits = new long[3];
    double[] metres = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      for (Cell cell : cells) {
        bits[axis] |= cell.key.get(axis) ^ cells.get(0).key.get(axis);
      }
      bits[axis] = Long.highestOneBit(bits[axis]);
      metres[axis] = Math.scalb(bits[axis] * layout.stepMetres().get(axis), grid.shift(axis));
    }
    double widest = Arrays.stream(metres).max().orElseThrow();
    Map<Integer, List<Cell>> parts = new TreeMap<>();
    for (Cell cell : cells) {
      int part = 0;
      for (int axis = 0; axis < 3; axis++) {
        part |= metres[axis] > widest / 2 && (cell.key.get(axis) & bits[axis]) != 0 ? 1 << axis : 0;
      }
      parts.computeIfAbsent(part, key -> new ArrayList<>()).add(cell);
    }
    return List.copyOf(parts.values());
  }

  /** A pile of points at one position has no geometry to split by. */
  private static List<List<Cell>> slices(List<Cell> cells) {
    int parts = Math.min(8, cells.size());
    return IntStream.range(0, parts)
        .mapToObj(i -> cells.subList(i * cells.size() / parts, (i + 1) * cells.size() / parts))
        .toList();
  }

  private static List<Cell> cellForEachRun(Cell pile) {
    return pile.runs().stream()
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
    Map<Cell.Key, Cell> cells = new ConcurrentHashMap<>();
    List<Cell.Run> runs = full.runs();
    long[] min = full.box.min;
    Parallel.run(
        runs.size(),
        threads,
        () -> {
          var scatter = new Scatter(layout, grid, spill, cells);
          int[] words = scatter.words;
          return number -> {
            progress.report(0);
            Cell.Run run = runs.get(number);
            Scatter.read(spill, run, layout.stride(), words, 0);
            for (int at = 0; at < run.points() * layout.stride(); at += layout.stride()) {
              scatter.place(
                  widen(words[at], min[0]),
                  widen(words[at + 1], min[1]),
                  widen(words[at + 2], min[2]));
            }
            scatter.flush(run.order(), null);
          };
        });
    return sorted(cells.values());
  }

  private static long widen(int lowBits, long min) {
    int above = lowBits - (int) min;
    return min + above;
  }
}
