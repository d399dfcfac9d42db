package polder.scenario.internal;

import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Polygon;

/**
 * An area where the user says what the ground is, whatever the data suggests.
 *
 * @param outline in the project's system
 * @param level that of the water in metres, where the data has no ground; null for that of its bank
 */
public record GroundArea(String id, Kind kind, Polygon outline, @Nullable Double level) {
  /** What lies there. */
  public enum Kind {
    /** Open water, also where the survey has ended. */
    WATER,
    /** No part of the survey, and closed to water. */
    OUTSIDE,
    /** Land, which is filled from its surroundings where there is no data. */
    LAND;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public GroundArea {
    if (level != null && !(Math.abs(level) <= 10_000)) {
      throw new IllegalArgumentException("the level must lie within 10,000 m of zero");
    }
  }

  public static GroundArea of(Kind kind, Polygon outline, @Nullable Double level) {
    return new GroundArea(UUID.randomUUID().toString(), kind, outline, level);
  }
}
