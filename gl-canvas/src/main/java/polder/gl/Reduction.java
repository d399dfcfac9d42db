package polder.gl;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToIntFunction;
import polder.cloud.cluster.Clustering;
import polder.cloud.cluster.LoosePoints;
import polder.cloud.cluster.Representative;
import polder.styles.Ramp;

/**
 * A view of points that have no index: one for each cell, by curvilinear clustering.
 *
 * @param frustum whether the cells follow the camera, and not the bounding box
 */
public record Reduction(LoosePoints points, Clustering settings, boolean frustum, Paint paint) {
  /** What the colour of a cell shows. */
  public enum Paint {
    /** What that of its points would. */
    POINTS,
    /** Its weight, on a logarithmic scale up to the heaviest. */
    DENSITY,
    /** The share of its points that came from a neighbour. */
    MOVEMENT;

    ToIntFunction<Representative> over(List<Representative> cells) {
      DoubleSummaryStatistics range =
          cells.stream().mapToDouble(cell -> Math.log(cell.weight())).summaryStatistics();
      return switch (this) {
        case POINTS -> Representative::rgb;
        case DENSITY ->
            cell ->
                Ramp.ATTRIBUTE.at(
                    (Math.log(cell.weight()) - range.getMin())
                        / Math.max(1e-9, range.getMax() - range.getMin()));
        case MOVEMENT -> cell -> Ramp.ATTRIBUTE.at((double) cell.moved() / cell.count());
      };
    }
  }
}
