package polder.flood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Water that stands at one level wherever it can reach from its source. Another level costs
 * nothing.
 */
public final class StillFlood implements Flood {
  private static final int BUCKETS = 1 << 15;

  /** A basin counts as a way in if it holds at least this share of the largest. */
  private static final double SIGNIFICANT = 0.2;

  /** Where water first gets into low land, and at what outside level. */
  public record WeakestPoint(double x, double y, double level) {}

  private final Bed bed;
  private final float[] wetAt;
  private final double level;
  private final @Nullable WeakestPoint weakest;

  private StillFlood(Bed bed, float[] wetAt, double level, @Nullable WeakestPoint weakest) {
    this.bed = bed;
    this.wetAt = wetAt;
    this.level = level;
    this.weakest = weakest;
  }

  static StillFlood from(Bed bed, int[] sources, double level) {
    var search = new Search(bed, sources);
    return new StillFlood(bed, search.wetAt, level, search.weakest());
  }

  public StillFlood atLevel(double other) {
    return new StillFlood(bed, wetAt, other, weakest);
  }

  public double level() {
    return level;
  }

  /**
   * For each cell, the outside level above which it is wet; infinite if it never is. Never changed.
   */
  public float[] wetAt() {
    return wetAt;
  }

  public Optional<WeakestPoint> weakest() {
    return Optional.ofNullable(weakest);
  }

  @Override
  public Bed bed() {
    return bed;
  }

  @Override
  public List<Double> seconds() {
    return List.of(0.0);
  }

  @Override
  public float depth(int frame, int cell) {
    return maxDepth(cell);
  }

  @Override
  public float maxDepth(int cell) {
    return wetAt[cell] < (float) level ? (float) (level - bed.ground[cell]) : 0;
  }

  @Override
  public double volume() {
    return IntStream.range(0, wetAt.length)
            .mapToDouble(cell -> maxDepth(cell) * (double) bed.share[cell])
            .sum()
        * bed.grid.cell()
        * bed.grid.cell();
  }

  /**
   * A priority flood over narrow buckets of level. Within a bucket the order is loose, and a cell
   * that turns out to be reachable lower is visited again, so the levels are exact.
   */
  private static final class Search {
    final float[] wetAt;
    private final Bed bed;
    private final float lowest;
    private final float perMetre;
    private final int[][] buckets = new int[BUCKETS][];
    private final int[] sizes = new int[BUCKETS];

    Search(Bed bed, int[] sources) {
      this.bed = bed;
      wetAt = new float[bed.ground.length];
      Arrays.fill(wetAt, Bed.CLOSED);
      lowest = (float) Arrays.stream(sources).mapToDouble(bed::ground).min().orElseThrow();
      float highest = lowest + 1;
      for (float ground : bed.ground) {
        highest = ground < Bed.CLOSED && ground > highest ? ground : highest;
      }
      perMetre = (BUCKETS - 1) / (highest - lowest + 10);
      for (int source : sources) {
        offer(source, lowest, bed.ground[source]);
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

    /** The faces on the grid's edges are closed, so only the ends of the array need a check. */
    private void spread(int cell) {
      int columns = bed.grid.columns();
      float own = wetAt[cell];
      if (bed.eastFace[cell] < Bed.CLOSED) {
        offer(cell + 1, own, bed.eastFace[cell]);
      }
      if (bed.northFace[cell] < Bed.CLOSED) {
        offer(cell + columns, own, bed.northFace[cell]);
      }
      if (cell > 0) {
        offer(cell - 1, own, bed.eastFace[cell - 1]);
      }
      if (cell >= columns) {
        offer(cell - columns, own, bed.northFace[cell - columns]);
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

    /** The lowest pass behind which much land lies lower than the pass itself. */
    @Nullable WeakestPoint weakest() {
      float[] volumes = new float[BUCKETS];
      float[] deepest = new float[BUCKETS];
      float[] levels = new float[BUCKETS];
      for (int cell = 0; cell < wetAt.length; cell++) {
        float depth = wetAt[cell] - bed.ground[cell];
        if (depth > FLOODED && depth < Bed.CLOSED && !bed.water[cell]) {
          int bucket = bucketOf(wetAt[cell]);
          volumes[bucket] += depth;
          if (depth > deepest[bucket]) {
            deepest[bucket] = depth;
            levels[bucket] = wetAt[cell];
          }
        }
      }
      double largest =
          IntStream.range(0, BUCKETS).mapToDouble(bucket -> volumes[bucket]).max().orElseThrow();
      float level =
          levels[
              IntStream.range(0, BUCKETS)
                  .filter(bucket -> volumes[bucket] >= SIGNIFICANT * largest)
                  .findFirst()
                  .orElseThrow()];
      List<Integer> passes = new ArrayList<>();
      int columns = bed.grid.columns();
      for (int cell = 0; cell < wetAt.length && largest > 0; cell++) {
        if ((bed.eastFace[cell] == level && isPass(cell, cell + 1, level))
            || (bed.northFace[cell] == level && isPass(cell, cell + columns, level))) {
          passes.add(cell);
        }
      }
      Coordinate place = passes.isEmpty() ? null : bed.centre(passes.get(passes.size() / 2));
      return place == null ? null : new WeakestPoint(place.x, place.y, level);
    }

    private boolean isPass(int a, int b, float level) {
      return Math.min(wetAt[a], wetAt[b]) < level && Math.max(wetAt[a], wetAt[b]) == level;
    }
  }
}
