package polder.scenario.internal;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Where and when a dyke fails.
 *
 * @param place in the project's system: a point on a dyke, or a line along one, which then fails
 *     wherever it is overtopped
 * @param clay whether the dyke is of clay, and not sand
 * @param startHours before which it holds
 * @param startLevel in metres: it also holds until the water on either side is this high
 */
public record BreachPlan(
    Geometry place, boolean clay, double startHours, @Nullable Double startLevel) {
  public BreachPlan {
    if (place.isEmpty() || place.getDimension() > 1 || !(startHours >= 0 && startHours < 1e6)) {
      throw new IllegalArgumentException("a breach needs a point or a line, and a time");
    }
    if (startLevel != null && !(Math.abs(startLevel) <= 10_000)) {
      throw new IllegalArgumentException("levels must lie within 10,000 m of zero");
    }
  }
}
