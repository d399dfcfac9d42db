package polder.scenario;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;

/**
 * One polygon, line or point of a layer, in the project's coordinate system.
 *
 * @param built the year in which the thing it outlines was built, if known
 */
public record Shape(
    Geometry geometry, String name, @Nullable Integer built, @Nullable Integer demolished) {
  public static final int FIRST_YEAR = 0;
  public static final int LAST_YEAR = 9999;

  public Shape {
    if (geometry instanceof GeometryCollection || geometry.isEmpty()) {
      throw new IllegalArgumentException("a shape is one polygon, line or point");
    }
    checkYear(built);
    checkYear(demolished);
  }

  static void checkYear(@Nullable Integer year) {
    if (year != null && (year < FIRST_YEAR || year > LAST_YEAR)) {
      throw new IllegalArgumentException("the year " + year + " is not between 0 and 9999");
    }
  }

  public static Shape of(Geometry geometry) {
    return new Shape(geometry, "", null, null);
  }

  public Shape withGeometry(Geometry other) {
    return new Shape(other, name, built, demolished);
  }

  public Shape withName(String other) {
    return new Shape(geometry, other, built, demolished);
  }

  public Shape withYears(@Nullable Integer newBuilt, @Nullable Integer newDemolished) {
    return new Shape(geometry, name, newBuilt, newDemolished);
  }

  /**
   * The first year in which an operation applies to this shape. What takes away applies before the
   * thing was built; what adds applies while it stands.
   */
  public int appliesFrom(Operation operation) {
    if (operation.takesAway()) {
      return built == null && demolished != null ? demolished : FIRST_YEAR;
    }
    return built == null ? FIRST_YEAR : built;
  }

  /** The first year in which it no longer does. */
  public int appliesUntil(Operation operation) {
    Integer end = operation.takesAway() ? built : demolished;
    return end == null ? LAST_YEAR + 1 : end;
  }

  /** In a scenario with no year, every shape applies. */
  public boolean applies(Operation operation, @Nullable Integer year) {
    return year == null || (year >= appliesFrom(operation) && year < appliesUntil(operation));
  }
}
