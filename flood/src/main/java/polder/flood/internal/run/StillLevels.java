package polder.flood.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import polder.flood.internal.result.CellRecord;
import polder.flood.internal.terrain.FineGround;

/**
 * A priority flood over narrow buckets of level. Within a bucket the order is loose, and a cell
 * that turns out to be reachable lower is visited again, so the levels are exact.
 */
public final class StillLevels {
  private static final int BUCKETS = 1 << 15;

  /** A basin counts as a way in if it holds at least this share of the largest. */
  private static final double SIGNIFICANT = 0.2;

  /** For each pixel, the outside level above which it is wet; infinite if it never is. */
  public final float[] wetAt;

  private final FineGround bed;
  private final float lowest;
  private final float perMetre;
  private final int[][] buckets = new int[BUCKETS][];
  private final int[] sizes = new int[BUCKETS];

  public StillLevels(FineGround bed, int[] sources) {
    this.bed = bed;
    wetAt = new float[bed.heights.length];
    Arrays.fill(wetAt, FineGround.CLOSED);
    lowest =
        (float) Arrays.stream(sources).mapToDouble(pixel -> bed.heights[pixel]).min().orElseThrow();
    float highest = lowest + 1;
    for (float ground : bed.heights) {
      highest = ground < FineGround.CLOSED && ground > highest ? ground : highest;
    }
    perMetre = (BUCKETS - 1) / (highest - lowest + 10);
    for (int source : sources) {
      offer(source, lowest, bed.heights[source]);
    }
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      while (sizes[bucket] > 0) {
        spread(buckets[bucket][--sizes[bucket]]);
      }
      buckets[bucket] = new int[0];
    }
  }

  private int bucketOf(float level) {
    return Math.min(BUCKETS - 1, (int) ((level - lowest) * perMetre));
  }

  private void spread(int cell) {
    int columns = bed.grid.columns();
    int column = cell % columns;
    float own = wetAt[cell];
    if (column < columns - 1 && wetAt[cell + 1] > own) {
      offer(cell + 1, own, bed.face(cell, cell + 1));
    }
    if (cell + columns < wetAt.length && wetAt[cell + columns] > own) {
      offer(cell + columns, own, bed.face(cell, cell + columns));
    }
    if (column > 0 && wetAt[cell - 1] > own) {
      offer(cell - 1, own, bed.face(cell, cell - 1));
    }
    if (cell >= columns && wetAt[cell - columns] > own) {
      offer(cell - columns, own, bed.face(cell, cell - columns));
    }
  }

  private void offer(int cell, float behind, float face) {
    float level = face > behind ? face : behind;
    if (level < wetAt[cell]) {
      wetAt[cell] = level;
      int bucket = bucketOf(level);
      if (buckets[bucket] == null || sizes[bucket] == buckets[bucket].length) {
        buckets[bucket] =
            buckets[bucket] == null
                ? new int[64]
                : Arrays.copyOf(buckets[bucket], 2 * sizes[bucket] + 64);
      }
      buckets[bucket][sizes[bucket]++] = cell;
    }
  }

  /**
   * The lowest pass behind which much land lies lower than the pass itself, with its level as z.
   */
  public @Nullable Coordinate weakest() {
    float[] volumes = new float[BUCKETS];
    float[] deepest = new float[BUCKETS];
    int[] lowestPixels = new int[BUCKETS];
    for (int cell = 0; cell < wetAt.length; cell++) {
      float depth = wetAt[cell] - bed.heights[cell];
      if (depth > CellRecord.FLOODED && depth < FineGround.CLOSED && !bed.water.get(cell)) {
        int bucket = bucketOf(wetAt[cell]);
        volumes[bucket] += depth;
        if (depth > deepest[bucket]) {
          deepest[bucket] = depth;
          lowestPixels[bucket] = cell;
        }
      }
    }
    double largest =
        IntStream.range(0, BUCKETS).mapToDouble(bucket -> volumes[bucket]).max().orElseThrow();
    if (largest == 0) {
      return null;
    }
    int basin =
        lowestPixels[
            IntStream.range(0, BUCKETS)
                .filter(bucket -> volumes[bucket] >= SIGNIFICANT * largest)
                .findFirst()
                .orElseThrow()];
    float level = wetAt[basin];
    // Other faces may happen to have the same level, but only these lead into that land.
    List<Integer> passes = new ArrayList<>();
    for (int pixel : bed.patch(basin, level, cell -> wetAt[cell] == level)) {
      bed.grid.neighbours(
          pixel,
          next -> {
            if (wetAt[next] < level && bed.face(pixel, next) == level) {
              passes.add(pixel);
            }
          });
    }
    Coordinate place = passes.isEmpty() ? null : bed.centre(passes.get(passes.size() / 2));
    return place == null ? null : new Coordinate(place.x, place.y, level);
  }
}
