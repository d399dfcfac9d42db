package polder.scenario.layers;

import java.util.List;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Envelope;

/**
 * The prepared layers of a scenario, bottom to top, and their effect on the CPU. Safe for any
 * number of threads.
 *
 * @param year negative for a scenario with no year
 * @param problems a sentence for each layer that had to be left out
 */
public record LayerStack(List<PreparedLayer> layers, int year, List<String> problems) {
  public static final LayerStack EMPTY = new LayerStack(List.of(), -1, List.of());

  public LayerStack {
    layers = List.copyOf(layers);
    problems = List.copyOf(problems);
  }

  public EditedPoint apply(EditedPoint point) {
    for (int i = 0; i < layers.size() && point.kept; i++) {
      layers.get(i).apply(point, year);
    }
    return point;
  }

  /**
   * The edited ground at a position.
   *
   * @param scanned the ground there before any layer
   * @param probe is overwritten
   */
  public double ground(double x, double y, double scanned, EditedPoint probe) {
    probe.start(x, y, scanned, EditedPoint.GROUND, 0, false).ground = scanned;
    for (PreparedLayer layer : layers) {
      if (layer.layer.operation().changesGround()) {
        layer.apply(probe, year);
        probe.classification = EditedPoint.GROUND;
      }
    }
    return probe.z;
  }

  /** Only the layers that reach into a rectangle and pass a test. */
  public LayerStack within(Envelope area, Predicate<PreparedLayer> wanted) {
    return new LayerStack(
        layers.stream()
            .filter(
                layer ->
                    wanted.test(layer)
                        && layer.tree.cover(
                                area.getMinX(), area.getMinY(), area.getMaxX(), area.getMaxY())
                            != Quadtree.Cover.NONE)
            .toList(),
        year,
        problems);
  }

  /** The lowest and highest level that points in a rectangle can reach, from between two levels. */
  public double[] widen(Envelope area, double low, double high) {
    return widen(layers, area, low, high);
  }

  static double[] widen(List<PreparedLayer> layers, Envelope area, double low, double high) {
    double[] range = {low, high};
    for (PreparedLayer layer : layers) {
      if (layer.tree.isNear(area.getMinX(), area.getMinY(), area.getMaxX(), area.getMaxY())) {
        range[0] = Math.min(range[0] - layer.limits.mostDown(), layer.limits.lowestLevel());
        range[1] = Math.max(range[1] + layer.limits.mostUp(), layer.limits.highestLevel());
      }
    }
    return range;
  }
}
