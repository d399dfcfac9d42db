package polder.cloud.cluster;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import polder.cloud.Parallel;
import polder.cloud.Progress;
import polder.cloud.Xyz;

/**
 * Clusters on all cores. Each thread sums into a table of its own. The shader "cluster.comp.glsl"
 * is its twin.
 */
final class CpuClusterer implements Clusterer {
  private static final int ONE = ClusterGrid.ONE;

  private static final int FACES = 6;

  // A cell's totals. The three colours follow each other, and so do the three coordinates.
  private static final int COUNT = 0;
  private static final int MOVED = 1;
  private static final int WEIGHT = 2;
  private static final int POSITION = 3;
  private static final int COLOUR = 6;
  private static final int CENTRAL = 9;
  private static final int TOTALS = 10;

  private final LoosePoints points;

  CpuClusterer(LoosePoints points) {
    this.points = points;
  }

  /** Adds a run of placed points to a table. */
  private interface Step {
    void add(CellSums table, GridPositions places, PointChunk chunk, int first, int count);
  }

  /** For each occupied cell and each of its faces, the offset beyond which a point leaves. */
  @SuppressWarnings("ArrayRecordComponent") // read for every point, and never compared
  private record Bounds(CellSlots slots, char[] offsets, int[] steps) {}

  @Override
  public List<Representative> run(ClusterGrid grid, int stride, Progress progress)
      throws IOException {
    Clustering settings = grid.settings;
    Bounds bounds =
        !settings.move()
            ? null
            : boundsOf(
                grid,
                pass(
                    grid,
                    stride,
                    1,
                    progress.part(0, 0.4),
                    (table, places, chunk, first, count) ->
                        weigh(table, places, chunk, first, stride, count)));
    CellSums totals =
        pass(
            grid,
            stride,
            TOTALS,
            progress.part(bounds == null ? 0 : 0.4, 1),
            (table, places, chunk, first, count) -> {
              places.findFaces(count);
              if (bounds != null) {
                move(places, count, bounds);
              }
              gather(table, places, chunk, first, stride, count);
            });
    long[] order =
        IntStream.range(0, totals.slots.size())
            .filter(slot -> totals.sums[slot * TOTALS + COUNT] > 0)
            .mapToLong(slot -> (totals.slots.cell(slot) << 32) | slot)
            .sorted()
            .toArray();
    return Arrays.stream(order)
        .parallel()
        .mapToObj(pair -> reduce(grid, (int) (pair >> 32), totals.sums, (int) pair * TOTALS))
        .toList();
  }

  private CellSums pass(ClusterGrid grid, int stride, int width, Progress progress, Step step)
      throws IOException {
    Queue<CellSums> tables = new ConcurrentLinkedQueue<>();
    Parallel.run(
        points.chunks(),
        Parallel.cores(),
        () -> {
          var table = new CellSums(grid.settings, width);
          var places = new GridPositions(grid);
          tables.add(table);
          return number -> {
            progress.report((double) number / points.chunks());
            PointChunk chunk = points.chunk(number);
            float[] map = grid.map(chunk, points.metresPerUnit());
            for (int first = 0; first < chunk.size(); first += GridPositions.RUN * stride) {
              int count = Math.min(GridPositions.RUN, (chunk.size() - first + stride - 1) / stride);
              places.locate(chunk, map, first, stride, count);
              step.add(table, places, chunk, first, count);
            }
          };
        });
    return tables.stream().reduce((all, next) -> all.merge(next, CENTRAL)).orElseThrow();
  }

  /** The cluster step: the density of each cell. */
  private static void weigh(
      CellSums table, GridPositions places, PointChunk chunk, int first, int stride, int count) {
    table.find(places.cells, count, places.starts);
    int[] starts = places.starts;
    long[] sums = table.sums;
    for (int i = 0, index = first; i < count; i++, index += stride) {
      if (starts[i] >= 0) {
        sums[starts[i]] += chunk.weights[index];
      }
    }
  }

  private static Bounds boundsOf(ClusterGrid grid, CellSums densities) {
    Clustering settings = grid.settings;
    int layer = settings.columns() * settings.rows();
    int[] steps = {1, -1, settings.columns(), -settings.columns(), layer, -layer};
    char[] offsets = new char[FACES * densities.slots.size()];
    IntStream.range(0, densities.slots.size())
        .parallel()
        .filter(slot -> densities.sums[slot] > 0)
        .forEach(
            slot -> {
              int cell = (int) densities.slots.cell(slot);
              for (int face = 0; face < FACES; face++) {
                boolean atEdge =
                    grid.index(cell, face / 2) == (face % 2 == 0 ? settings.side(face / 2) - 1 : 0);
                int other = atEdge ? -1 : densities.slots.find((long) cell + steps[face]);
                offsets[FACES * slot + face] =
                    (char)
                        (atEdge
                            ? ONE
                            : ONE
                                * settings.bound(
                                    (double) densities.sums[slot],
                                    other < 0 ? 0 : (double) densities.sums[other]));
              }
            });
    return new Bounds(densities.slots, offsets, steps);
  }

  /** The move step. It does not branch on where a point lies, which is as good as random. */
  private static void move(GridPositions places, int count, Bounds bounds) {
    int[] cells = places.cells;
    int[] largest = places.largest;
    // Two arrays that are not yet in use serve for what the second loop, which is vectorised,
    // needs.
    int[] limits = places.moved;
    int[] steps = places.starts;
    for (int i = 0; i < count; i++) {
      int face = largest[i] & 7;
      limits[i] = cells[i] < 0 ? ONE : bounds.offsets[FACES * bounds.slots.find(cells[i]) + face];
      steps[i] = bounds.steps[face];
    }
    for (int i = 0; i < count; i++) {
      int leaves = (limits[i] - (largest[i] >> 3)) >> 31;
      cells[i] += leaves & steps[i];
      limits[i] = leaves & 1;
    }
  }

  private static void gather(
      CellSums table, GridPositions places, PointChunk chunk, int first, int stride, int count) {
    table.find(places.cells, count, places.starts);
    long[] sums = table.sums;
    for (int i = 0, index = first; i < count; i++, index += stride) {
      int at = places.starts[i];
      if (at < 0) {
        continue;
      }
      long weight = chunk.weights[index];
      int colour = chunk.colours[index];

      sums[at + COUNT]++;
      sums[at + MOVED] += places.moved[i];
      sums[at + WEIGHT] += weight;
      sums[at + POSITION] += weight * places.x[i];
      sums[at + POSITION + 1] += weight * places.y[i];
      sums[at + POSITION + 2] += weight * places.z[i];
      sums[at + COLOUR] += (colour >> 16) & 0xFF;
      sums[at + COLOUR + 1] += (colour >> 8) & 0xFF;
      sums[at + COLOUR + 2] += colour & 0xFF;
      int nearness = ((ONE - (places.largest[i] >> 3)) >> 8) & (places.moved[i] - 1);
      sums[at + CENTRAL] =
          Math.max(
              (int) sums[at + CENTRAL],
              (nearness << 24) | ((colour >>> 24) << 16) | chunk.intensities[index]);
    }
  }

  private Representative reduce(ClusterGrid grid, int cell, long[] sums, int at) {
    long count = sums[at + COUNT];
    double weight = (double) sums[at + WEIGHT];
    int rgb = 0;
    for (int channel = 0; channel < 3; channel++) {
      rgb = (rgb << 8) | (int) ((sums[at + COLOUR + channel] + count / 2) / count);
    }
    // The sums of positions may have wrapped around, but their difference from the cell's own is
    // small and exact.
    Xyz mean =
        Xyz.of(
            axis ->
                (sums[at + POSITION + axis]
                        - sums[at + WEIGHT] * ((long) grid.index(cell, axis) * ONE - ONE / 2))
                    / weight);
    return Representative.of(
        grid,
        cell,
        mean,
        count,
        sums[at + MOVED],
        weight * points.weightUnit(),
        rgb,
        (int) sums[at + CENTRAL]);
  }
}
