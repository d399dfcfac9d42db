package polder.scenario.internal;

import org.locationtech.jts.geom.Geometry;

/**
 * A place where a flood is followed through time.
 *
 * @param place in the project's system: a point, for the level there, or a line, for the discharge
 *     from its left to its right
 */
public record Gauge(String name, Geometry place) {
  public Gauge {
    if (place.isEmpty() || place.getDimension() > 1) {
      throw new IllegalArgumentException("a gauge needs a point or a line");
    }
  }
}
