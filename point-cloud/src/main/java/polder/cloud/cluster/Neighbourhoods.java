package polder.cloud.cluster;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntPredicate;
import polder.cloud.Parallel;
import polder.cloud.Progress;
import polder.cloud.Xyz;

/**
 * Measures the distribution tensor around each of some points: the covariance of those within a
 * radius, each weighed by 1 − (distance / radius)². It is taken about their centroid, since about
 * the point itself the edge of a roof would look just like its middle.
 */
final class Neighbourhoods {
  /** Of a fuller cell an even sample stands for all, so that the time for a point has a bound. */
  private static final int MOST_FROM_CELL = 64;

  private static final int CELLS_IN_JOB = 256;
  private static final int KEY_BITS = 21;

  private final Xyz origin;
  private final double radius;
  private final CellSlots cells = new CellSlots(Long.MAX_VALUE);

  /** Three for each point, in radii from the origin. */
  private float[][] places;

  private int[] slots;
  private int size;

  /**
   * @param origin a position near the points, in metres like the radius
   */
  Neighbourhoods(int expected, Xyz origin, double radius) {
    this.origin = origin;
    this.radius = radius;
    places = new float[3][Math.max(1, expected)];
    slots = new int[places[0].length];
  }

  void add(double x, double y, double z) {
    if (size == slots.length) {
      slots = Arrays.copyOf(slots, 2 * size);
      Arrays.setAll(places, axis -> Arrays.copyOf(places[axis], 2 * size));
    }
    places[0][size] = (float) ((x - origin.x()) / radius);
    places[1][size] = (float) ((y - origin.y()) / radius);
    places[2][size] = (float) ((z - origin.z()) / radius);
    slots[size] = cells.add(key(size, 0, 0, 0));
    size++;
  }

  /**
   * That of a cell beside a point's own. Cells two million apart share a key, which only costs
   * time.
   */
  private long key(int point, int east, int north, int up) {
    long mask = (1L << KEY_BITS) - 1;
    return (((long) Math.floor(places[0][point]) + east) & mask)
        | ((((long) Math.floor(places[1][point]) + north) & mask) << KEY_BITS)
        | ((((long) Math.floor(places[2][point]) + up) & mask) << (2 * KEY_BITS));
  }

  /**
   * The {@linkplain PointShape#code code} of each wanted point, in the order in which they were
   * added.
   */
  char[] measure(IntPredicate wanted, Progress progress) throws IOException {
    int[] starts = new int[cells.size() + 1];
    for (int point = 0; point < size; point++) {
      starts[slots[point]]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] order = new int[size];
    for (int point = size - 1; point >= 0; point--) {
      order[--starts[slots[point]]] = point;
    }
    char[] codes = new char[size];
    int jobs = (cells.size() + CELLS_IN_JOB - 1) / CELLS_IN_JOB;
    Parallel.run(
        jobs,
        Parallel.cores(),
        () -> {
          float[] near = new float[27 * MOST_FROM_CELL * 4];
          return job -> {
            progress.report((double) job / jobs);
            for (int cell = job * CELLS_IN_JOB;
                cell < Math.min(cells.size(), (job + 1) * CELLS_IN_JOB);
                cell++) {
              int end = gather(order[starts[cell]], starts, order, near);
              for (int i = starts[cell]; i < starts[cell + 1]; i++) {
                codes[order[i]] = wanted.test(order[i]) ? shapeAt(order[i], near, end) : 0;
              }
            }
          };
        });
    return codes;
  }

  /**
   * Lists x, y, z and a multiplicity for the points in and around a point's cell, and returns where
   * the list ends.
   */
  private int gather(int point, int[] starts, int[] order, float[] near) {
    int end = 0;
    for (int side = 0; side < 27; side++) {
      int cell = cells.find(key(point, side % 3 - 1, side / 3 % 3 - 1, side / 9 - 1));
      int count = cell < 0 ? 0 : starts[cell + 1] - starts[cell];
      int taken = Math.min(count, MOST_FROM_CELL);
      for (int i = 0; i < taken; i++) {
        // Steps of the golden ratio do not fall in with the rows of a scan, as even steps would.
        int other =
            order[
                starts[cell]
                    + (taken == count ? i : (int) (i * 0.618_033_988_749_895 % 1 * count))];
        near[end++] = places[0][other];
        near[end++] = places[1][other];
        near[end++] = places[2][other];
        near[end++] = (float) count / taken;
      }
    }
    return end;
  }

  private char shapeAt(int point, float[] near, int end) {
    float centreX = places[0][point];
    float centreY = places[1][point];
    float centreZ = places[2][point];
    float total = 0;
    float sumX = 0;
    float sumY = 0;
    float sumZ = 0;
    float xx = 0;
    float yy = 0;
    float zz = 0;
    float xy = 0;
    float xz = 0;
    float yz = 0;
    for (int at = 0; at < end; at += 4) {
      float x = near[at] - centreX;
      float y = near[at + 1] - centreY;
      float z = near[at + 2] - centreZ;
      float nearness = 1 - x * x - y * y - z * z;
      float weight = (nearness + Math.abs(nearness)) * near[at + 3];
      total += weight;
      sumX += weight * x;
      sumY += weight * y;
      sumZ += weight * z;
      xx += weight * x * x;
      yy += weight * y * y;
      zz += weight * z * z;
      xy += weight * x * y;
      xz += weight * x * z;
      yz += weight * y * z;
    }
    return shapeOf(
        xx - sumX * sumX / total,
        yy - sumY * sumY / total,
        zz - sumZ * sumZ / total,
        xy - sumX * sumY / total,
        xz - sumX * sumZ / total,
        yz - sumY * sumZ / total);
  }

  /**
   * The code for a covariance matrix A. With m = trace(A) / 3 and s² = trace((A − mI)²) / 6, its
   * eigenvalues are m + 2s cos(θ + 2πk / 3) for k = 0, 1, 2, where cos 3θ = det(A − mI) / 2s³: the
   * trigonometric solution of its characteristic cubic. Only their ratios are used, so A needs no
   * unit.
   */
  private static char shapeOf(double xx, double yy, double zz, double xy, double xz, double yz) {
    double mean = (xx + yy + zz) / 3;
    double a = xx - mean;
    double b = yy - mean;
    double c = zz - mean;
    double spread = Math.sqrt((a * a + b * b + c * c + 2 * (xy * xy + xz * xz + yz * yz)) / 6);
    if (!(mean > 1e-12 && spread > 0)) {
      return PointShape.code(0, 0);
    }
    double determinant = a * (b * c - yz * yz) - xy * (xy * c - yz * xz) + xz * (xy * yz - b * xz);
    double angle =
        Math.acos(Math.max(-1, Math.min(1, determinant / (2 * spread * spread * spread)))) / 3;
    double most = mean + 2 * spread * Math.cos(angle);
    double least = Math.max(0, mean + 2 * spread * Math.cos(angle + 2 * Math.PI / 3));
    double middle = Math.max(least, Math.min(most, 3 * mean - most - least));
    double sum = most + middle + least;
    return PointShape.code((most - middle) / sum, 2 * (middle - least) / sum);
  }
}
