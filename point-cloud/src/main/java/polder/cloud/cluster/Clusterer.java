package polder.cloud.cluster;

import java.io.IOException;
import java.util.List;
import polder.cloud.Progress;

/** Runs the three steps (cluster, move and reduce) on some points, any number of times. */
public interface Clusterer {
  /**
   * One representative for each cell that ends up with points, in the order of the cells.
   *
   * @param stride 1 for every point, or more to take only one in so many
   */
  List<Representative> run(ClusterGrid grid, int stride, Progress progress) throws IOException;

  static Clusterer onCpu(LoosePoints points) {
    return new CpuClusterer(points);
  }
}
