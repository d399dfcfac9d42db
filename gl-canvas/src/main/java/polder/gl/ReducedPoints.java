package polder.gl;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import polder.cloud.Progress;
import polder.cloud.cluster.ClusterGrid;
import polder.cloud.cluster.Clusterer;
import polder.cloud.cluster.LoosePoints;
import polder.cloud.cluster.PackedCells;
import polder.cloud.cluster.Representative;
import polder.cloud.lod.View;

/**
 * Makes the batch that a {@link Reduction} draws, and keeps it for as long as its cells stay the
 * same.
 */
final class ReducedPoints {
  /** Clustering a point costs about this share of drawing one. */
  private static final int POINTS_PER_DRAWN = 4;

  private record Made(
      Reduction reduction, @Nullable View view, int stride, Optional<Batch> batch) {}

  private final Scan scan;
  private final boolean onGpu;
  private @Nullable GpuClusterer gpu;
  private @Nullable Made made;
  private Object version = new Object();

  /**
   * @param onGpu whether there is a real GPU with compute shaders, as the CPU outruns a software
   *     one
   */
  ReducedPoints(Scan scan, boolean onGpu) {
    this.scan = scan;
    this.onGpu = onGpu;
  }

  /** Empty if no point is in view. On a short budget it is made from a share of the points. */
  Optional<Batch> batch(Reduction reduction, View view, long budget) {
    LoosePoints points = reduction.points();
    int stride =
        (int)
            Math.min(
                1000,
                points.summary().points() / points.stride() / POINTS_PER_DRAWN / Math.max(1, budget)
                    + 1);

    View lens = reduction.frustum() ? view : null;
    Made last = made;
    if (last == null
        || !last.reduction().equals(reduction)
        || !Objects.equals(last.view(), lens)
        || last.stride() >= 2 * stride) {
      if (gpu != null && (last == null || !last.reduction().points().equals(points))) {
        gpu.close();
        gpu = null;
      }
      List<Representative> cells =
          cluster(
              points,
              lens == null
                  ? ClusterGrid.over(points.box(), reduction.settings())
                  : ClusterGrid.inView(lens, points.box(), reduction.settings()),
              stride);
      // The scan may itself be a stand-in with fewer points.
      double spacing =
          scan.overview().spacing()
              * scan.metresPerUnit().y()
              * Math.sqrt(
                  (double) scan.index().root().total()
                      * points.stride()
                      * stride
                      / points.summary().points());
      last =
          new Made(
              reduction,
              lens,
              stride,
              Optional.of(cells)
                  .filter(some -> !some.isEmpty())
                  .map(
                      some ->
                          Batch.of(
                              PackedCells.of(
                                  some, scan.lattice(), spacing, reduction.paint().over(some)),
                              reduction.paint() != Reduction.Paint.POINTS)));
      made = last;
      version = new Object();
    }
    return last.batch();
  }

  /** Stands for the last batch. */
  Object version() {
    return version;
  }

  /** Whether the last batch came from all the points. */
  boolean isFinal() {
    return made == null || made.stride() == 1;
  }

  private List<Representative> cluster(LoosePoints points, ClusterGrid grid, int stride) {
    try {
      try {
        if (onGpu) {
          gpu = gpu != null ? gpu : new GpuClusterer(points, null);
          return gpu.run(grid, stride, Progress.NONE);
        }
      } catch (GpuClusterer.FullException e) {
        // The CPU has no such limit.
      }
      return Clusterer.onCpu(points).run(grid, stride, Progress.NONE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
