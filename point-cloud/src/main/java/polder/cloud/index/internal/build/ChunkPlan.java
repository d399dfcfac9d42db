package polder.cloud.index.internal.build;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import polder.cloud.index.internal.storage.IndexLayout;
import polder.cloud.index.internal.storage.StepBox;
import polder.cloud.index.internal.storage.Subtree;

/**
 * The second stage: groups cells, by their true counts, into chunks that fit in memory, and the
 * chunks into the top of the tree. A cell that is too full is a chunk of its own.
 *
 * @param cells those of a chunk; none for a node above the chunks
 */
public record ChunkPlan(List<Cell> cells, List<ChunkPlan> parts) {
  /** Gives the finished subtree of a chunk. */
  public interface Chunks {
    Subtree of(ChunkPlan chunk) throws IOException;
  }

  /**
   * Plans the tree over some cells.
   *
   * @param cells in the order of their keys
   */
  public static ChunkPlan of(List<Cell> cells, CellGrid grid, IndexLayout layout) {
    var whole = new ChunkPlan(cells, List.of());
    if (cells.size() == 1 || whole.fits(layout)) {
      return whole;
    }
    return new ChunkPlan(
        List.of(),
        (whole.box().isOnePosition() ? slices(cells) : halves(cells, grid, layout))
            .stream().map(part -> of(part, grid, layout)).toList());
  }

  public long points() {
    return cells.stream().mapToLong(Cell::points).sum();
  }

  StepBox box() {
    return StepBox.around(cells.stream().map(cell -> cell.box));
  }

  boolean fits(IndexLayout layout) {
    return points() <= layout.chunkPoints() && box().fitsInts();
  }

  /** Depth first. */
  public List<ChunkPlan> chunks() {
    return parts.isEmpty()
        ? List.of(this)
        : parts.stream().flatMap(part -> part.chunks().stream()).toList();
  }

  /** A hash by which the ledger recognises a chunk with exactly these points. */
  UUID signature() {
    var bytes =
        ByteBuffer.allocate(cells.stream().mapToInt(cell -> 24 + 12 * cell.runs.size()).sum());
    for (Cell cell : cells) {
      bytes.putLong(cell.key.x()).putLong(cell.key.y()).putLong(cell.key.z());
      cell.runs.forEach(run -> bytes.putLong(run.origin()).putInt(run.points()));
    }
    return UUID.nameUUIDFromBytes(bytes.array());
  }

  /** Makes the nodes above the chunks. */
  public Subtree join(Chunks chunks, NodeSampler sampler) throws IOException {
    List<Subtree> children = new ArrayList<>();
    for (ChunkPlan part : parts) {
      children.add(part.join(chunks, sampler));
    }
    return parts.isEmpty() ? chunks.of(this) : sampler.join(children);
  }

  /**
   * Splits at the coarsest grid faces that pass between the cells, so a far-off tile changes
   * nothing here.
   */
  private static List<List<Cell>> halves(List<Cell> cells, CellGrid grid, IndexLayout layout) {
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
}
