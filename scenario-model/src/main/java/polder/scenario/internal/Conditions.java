package polder.scenario.internal;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that an event of flowing water holds beyond its first source and its first breach.
 *
 * @param rain in mm/h on all the land; none falls before its first time or after its last
 * @param openSides those of the data where water runs off freely
 * @param initialLevel in metres; where it has no value, the land starts dry
 * @param roughness Manning's n; where it has no value, the event's own
 * @param infiltration in mm a day; where it has no value, none
 * @param advection whether the water carries its momentum along; without, a run is quicker
 * @param buildingsBlock whether the water has to go round the buildings that are known
 */
public record Conditions(
    List<Boundary> boundaries,
    List<BreachPlan> breaches,
    @Nullable TimeSeries rain,
    Set<Side> openSides,
    @Nullable Field initialLevel,
    @Nullable Field roughness,
    @Nullable Field infiltration,
    boolean advection,
    boolean buildingsBlock,
    List<Gauge> gauges) {
  public static final Conditions NONE =
      new Conditions(List.of(), List.of(), null, Set.of(), null, null, null, true, true, List.of());

  /** In mm/h: far above any shower, and above the analytic test cases. */
  private static final double MAX_RAIN = 10_000;

  /** A side of the data. */
  public enum Side {
    NORTH,
    EAST,
    SOUTH,
    WEST
  }

  public Conditions {
    boundaries = List.copyOf(boundaries);
    breaches = List.copyOf(breaches);
    openSides = Set.copyOf(openSides);
    gauges = List.copyOf(gauges);
    if (rain != null && rain.values().stream().anyMatch(value -> value < 0 || value > MAX_RAIN)) {
      throw new IllegalArgumentException("rain must lie between 0 and 10,000 mm/h");
    }
  }

  public Conditions withBoundaries(List<Boundary> value) {
    return new Conditions(
        value,
        breaches,
        rain,
        openSides,
        initialLevel,
        roughness,
        infiltration,
        advection,
        buildingsBlock,
        gauges);
  }

  public Conditions withBreaches(List<BreachPlan> value) {
    return new Conditions(
        boundaries,
        value,
        rain,
        openSides,
        initialLevel,
        roughness,
        infiltration,
        advection,
        buildingsBlock,
        gauges);
  }

  public Conditions withRain(@Nullable TimeSeries value) {
    return new Conditions(
        boundaries,
        breaches,
        value,
        openSides,
        initialLevel,
        roughness,
        infiltration,
        advection,
        buildingsBlock,
        gauges);
  }

  public Conditions withOpenSides(Set<Side> value) {
    return new Conditions(
        boundaries,
        breaches,
        rain,
        value,
        initialLevel,
        roughness,
        infiltration,
        advection,
        buildingsBlock,
        gauges);
  }

  public Conditions withInitialLevel(@Nullable Field value) {
    return new Conditions(
        boundaries,
        breaches,
        rain,
        openSides,
        value,
        roughness,
        infiltration,
        advection,
        buildingsBlock,
        gauges);
  }

  public Conditions withRoughness(@Nullable Field value) {
    return new Conditions(
        boundaries,
        breaches,
        rain,
        openSides,
        initialLevel,
        value,
        infiltration,
        advection,
        buildingsBlock,
        gauges);
  }

  public Conditions withInfiltration(@Nullable Field value) {
    return new Conditions(
        boundaries,
        breaches,
        rain,
        openSides,
        initialLevel,
        roughness,
        value,
        advection,
        buildingsBlock,
        gauges);
  }

  public Conditions withAdvection(boolean value) {
    return new Conditions(
        boundaries,
        breaches,
        rain,
        openSides,
        initialLevel,
        roughness,
        infiltration,
        value,
        buildingsBlock,
        gauges);
  }

  public Conditions withBuildingsBlock(boolean value) {
    return new Conditions(
        boundaries,
        breaches,
        rain,
        openSides,
        initialLevel,
        roughness,
        infiltration,
        advection,
        value,
        gauges);
  }

  public Conditions withGauges(List<Gauge> value) {
    return new Conditions(
        boundaries,
        breaches,
        rain,
        openSides,
        initialLevel,
        roughness,
        infiltration,
        advection,
        buildingsBlock,
        value);
  }
}
