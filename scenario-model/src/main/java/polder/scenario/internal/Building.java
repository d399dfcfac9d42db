package polder.scenario.internal;

import java.time.Year;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Polygon;

/**
 * A building of a register.
 *
 * @param parts its footprint, in the project's system
 * @param built the year, if known
 * @param use in the register's own words, or empty
 */
public record Building(
    String id,
    List<Polygon> parts,
    @Nullable Integer built,
    @Nullable Integer demolished,
    String use,
    Status status) {
  /** What the register says of it today. */
  public enum Status {
    STANDING,
    PLANNED,
    DEMOLISHED;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Building {
    parts = List.copyOf(parts);
    if (parts.isEmpty() || parts.stream().anyMatch(Polygon::isEmpty)) {
      throw new IllegalArgumentException("a building has no footprint");
    }
  }

  /**
   * From the year of building up to, but not in, that of demolition. One that was demolished in an
   * unknown year never stands, and a planned one only in a year that is asked for.
   *
   * @param year negative for today
   */
  public boolean standsIn(int year) {
    int asked = year < 0 ? Year.now(ZoneOffset.UTC).getValue() : year;
    boolean inTime =
        (built == null || built <= asked) && (demolished == null || asked < demolished);
    return inTime
        && switch (status) {
          case STANDING -> true;
          case PLANNED -> year >= 0 && built != null;
          case DEMOLISHED -> demolished != null;
        };
  }
}
