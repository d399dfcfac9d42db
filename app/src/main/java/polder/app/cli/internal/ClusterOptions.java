package polder.app.cli.internal;

import picocli.CommandLine.Option;
import polder.cloud.cluster.Clustering;
import polder.cloud.cluster.LoosePoints;
import polder.cloud.cluster.PointShape;

/** The settings of curvilinear clustering, but for its grid. */
public final class ClusterOptions {
  @Option(
      names = "--no-move",
      description = "Plain clustering, in which every point stays in its cell.")
  private boolean noMove;

  @Option(
      names = "--lower-bound",
      paramLabel = "LB",
      description =
          "Cell widths from its centre within which a cell keeps its points. Default: ${DEFAULT-VALUE}.")
  private double lowerBound = Clustering.USUAL_LOWER_BOUND;

  @Option(
      names = "--gamma",
      paramLabel = "G",
      description = "The higher, the further a heavy cell gives way. Default: ${DEFAULT-VALUE}.")
  private double gamma = 1;

  @Option(
      names = "--weight",
      paramLabel = "ATTRIBUTE",
      description =
          "Any attribute, or linearity, planarity or sphericity. Default: all points weigh the same.")
  private String weight = "";

  @Option(
      names = "--radius",
      paramLabel = "M",
      description =
          "Of the neighbourhood whose linearity, planarity or sphericity is measured. Default: ${DEFAULT-VALUE}.")
  private double radius = PointShape.USUAL_RADIUS;

  public Clustering on(String grid, Console console) {
    try {
      return Clustering.on(grid).withMove(!noMove, lowerBound, gamma);
    } catch (IllegalArgumentException e) {
      throw console.misuse("The clustering is wrong: " + e.getMessage());
    }
  }

  double radius(Console console) {
    if (!(radius >= 0.001 && radius <= 1e6)) {
      throw console.misuse("--radius must lie between 0.001 and 1000000 metres");
    }
    return radius;
  }

  public LoosePoints.Request request(boolean thinned, Console console) {
    return new LoosePoints.Request(weight, radius(console), thinned);
  }
}
