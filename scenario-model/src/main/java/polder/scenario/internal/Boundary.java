package polder.scenario.internal;

import org.locationtech.jts.geom.Geometry;

/**
 * A place where water is given.
 *
 * @param place in the project's system. A line or an area stands for the cells under it. At a
 *     point, a level holds for all the open water that the point is in, and a discharge enters
 *     within 10 m.
 */
public record Boundary(Kind kind, Geometry place, TimeSeries curve) {
  /** What its curve gives. */
  public enum Kind {
    /** In metres. */
    LEVEL,
    /** In m³/s, for the whole place. */
    DISCHARGE
  }

  public Boundary {
    if (place.isEmpty()) {
      throw new IllegalArgumentException("a boundary needs a place");
    }
    for (double value : curve.values()) {
      if (kind == Kind.LEVEL && Math.abs(value) > 10_000) {
        throw new IllegalArgumentException("levels must lie within 10,000 m of zero");
      }
      if (kind == Kind.DISCHARGE && (value < 0 || value > 1e6)) {
        throw new IllegalArgumentException("an inflow must lie between 0 and 1,000,000 m³/s");
      }
    }
  }
}
