package polder.flood.internal.impact.buildings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import polder.flood.internal.terrain.ScannedGround;

/**
 * Splits a block of roofs into buildings, at steps in height and at the valleys between ridges: a
 * watershed, in which shallow valleys and small parts are merged. A terrace under one unbroken roof
 * stays one building.
 */
final class RoofSplit {
  /** A rise of more metres than this for each metre is a wall. */
  private static final double STEP = 1.5;

  /** A valley parts two roofs if both rise this many metres above it. */
  private static final double VALLEY = 1;

  /**
   * A part of fewer m² is a dormer, a porch or an extension. Fitted to the register of central
   * Amsterdam.
   */
  private static final double SMALLEST = 40;

  /** Two pixels that share a side, by their places in the block. */
  private record Join(int a, int b) {}

  private final int[] block;
  private final double cell;
  private final double[] heights;
  private final List<Join> joins = new ArrayList<>();

  /** A union-find forest; a part's peak and its pixels of roof are kept at its root. */
  private final int[] parents;

  private final double[] peaks;
  private final int[] sizes;

  /**
   * @param block pixels in rising order
   */
  RoofSplit(int[] block, ScannedGround scan) {
    this.block = block;
    cell = scan.grid.cell();
    heights = Arrays.stream(block).mapToDouble(scan::roofHeight).toArray();
    peaks = heights.clone();
    parents = IntStream.range(0, block.length).toArray();
    sizes = Arrays.stream(parents).map(at -> isRoof(at) ? 1 : 0).toArray();
    for (int i = 0; i < block.length; i++) {
      int from = i;
      scan.grid.neighbours(
          block[i],
          next -> {
            int to = Arrays.binarySearch(block, next);
            if (to > from) {
              joins.add(new Join(from, to));
            }
          });
    }
  }

  /** At a block's edge, a pixel's lowest point is on the ground. */
  private boolean isRoof(int at) {
    return heights[at] >= ScanBuildings.LOWEST_ROOF;
  }

  private double lower(Join join) {
    return Math.min(heights[join.a], heights[join.b]);
  }

  private double rise(Join join) {
    return Math.abs(heights[join.a] - heights[join.b]);
  }

  /** The pixels of each, in rising order. */
  List<int[]> buildings() {
    joins.sort(Comparator.comparingDouble(join -> -lower(join)));
    for (Join join : joins) {
      if (lower(join) >= ScanBuildings.LOWEST_ROOF
          && rise(join) <= STEP * cell
          && Math.min(peaks[root(join.a)], peaks[root(join.b)]) - lower(join) < VALLEY) {
        merge(join);
      }
    }
    joins.sort(Comparator.comparingDouble(this::rise));
    for (Join join : joins) {
      if (Math.min(sizes[root(join.a)], sizes[root(join.b)]) * cell * cell < SMALLEST) {
        merge(join);
      }
    }
    Map<Integer, IntStream.Builder> parts = new LinkedHashMap<>();
    for (int at = 0; at < block.length; at++) {
      parts.computeIfAbsent(root(at), unused -> IntStream.builder()).add(block[at]);
    }
    return parts.values().stream().map(part -> part.build().toArray()).toList();
  }

  private int root(int start) {
    int at = start;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private void merge(Join join) {
    int kept = root(join.a);
    int other = root(join.b);
    if (kept != other) {
      parents[other] = kept;
      sizes[kept] += sizes[other];
      peaks[kept] = Math.max(peaks[kept], peaks[other]);
    }
  }
}
