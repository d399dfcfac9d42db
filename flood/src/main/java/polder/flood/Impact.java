package polder.flood;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a flood does to one scenario, and what the scenario costs: first estimates. Areas are in m²
 * and deeper than 5 cm.
 *
 * @param floodedArea all of it, open water included
 * @param floodedLand without what was open water before
 * @param volume in m³, at the end
 * @param buildingSource if that is unknown, the counts of buildings and the damage are 0 and mean
 *     nothing
 */
public record Impact(
    double floodedArea,
    double floodedLand,
    double volume,
    int buildings,
    int buildingsReached,
    Money damage,
    double fillVolume,
    Money cost,
    List<Zone> zones,
    List<Route> routes,
    BuildingSource buildingSource) {

  /** Where the buildings came from. */
  public enum BuildingSource {
    REGISTER,
    /** Some or all were found in the scan, so their number is an estimate. */
    SCAN,
    /** There is no register, and the data shows none, as with a bare terrain. */
    UNKNOWN
  }

  /** With buildings from a register. */
  public Impact(
      double floodedArea,
      double floodedLand,
      double volume,
      int buildings,
      int buildingsReached,
      Money damage,
      double fillVolume,
      Money cost,
      List<Zone> zones,
      List<Route> routes) {
    this(
        floodedArea,
        floodedLand,
        volume,
        buildings,
        buildingsReached,
        damage,
        fillVolume,
        cost,
        zones,
        routes,
        BuildingSource.REGISTER);
  }

  /**
   * In euros. Real projects and real damage vary by about a factor of three, so money is a range
   * that wide.
   */
  public record Money(double low, double high) {
    static Money around(double estimate) {
      return new Money(estimate / Math.sqrt(3), estimate * Math.sqrt(3));
    }
  }

  /** A colour layer's areas, as far as they lie within the survey. */
  public record Zone(
      String name, double area, double floodedArea, double maxDepth, int buildingsReached) {}

  /**
   * A route layer.
   *
   * @param seconds when it first cannot be driven; null if that never happens, and 0 under water
   *     that does not move
   * @param level for still water, the outside level at which that happens, whatever the level now;
   *     else null
   */
  public record Route(String name, @Nullable Double seconds, @Nullable Double level) {}
}
