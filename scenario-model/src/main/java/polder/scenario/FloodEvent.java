package polder.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.scenario.internal.Boundary;
import polder.scenario.internal.BreachPlan;
import polder.scenario.internal.Conditions;
import polder.scenario.internal.TimeSeries;

/**
 * The water that every scenario of a project faces. Levels are in metres.
 *
 * @param x with y, where it comes from, in the project's system
 * @param hours how long flowing water runs; 0 for as long as its curves
 * @param manning the roughness of the land, in s/m^⅓
 * @param cell the size of the cells in metres; 0 to have one chosen
 * @param conditions all else that flowing water faces
 */
public record FloodEvent(
    double x,
    double y,
    Source source,
    double hours,
    double manning,
    double cell,
    @Nullable Breach breach,
    Conditions conditions) {
  /** The peak of 1 February 1953 at Vlissingen, in metres above NAP. */
  public static final double LEVEL_OF_1953 = 4.55;

  public static final double USUAL_MANNING = 0.05;
  public static final double MAX_HOURS = 24 * 60;

  /** What drives the flood. */
  public sealed interface Source {
    Kind kind();
  }

  /** The sources by name. Code that tells them apart switches on this, with no default. */
  public enum Kind {
    STILL,
    SURGE,
    INFLOW,
    RESULTS,
    NONE;

    /** Whether Polder works out how such water flows. */
    public boolean flows() {
      return switch (this) {
        case STILL, RESULTS -> false;
        case SURGE, INFLOW, NONE -> true;
      };
    }
  }

  /** No source at the event's own place: the water is all in its conditions, such as rain. */
  public record None() implements Source {
    @Override
    public Kind kind() {
      return Kind.NONE;
    }
  }

  /** Water that stands at one level wherever it can reach. */
  public record Still(double level) implements Source {
    public Still {
      if (!(Math.abs(level) <= 10_000)) {
        throw new IllegalArgumentException("the level must lie within 10,000 m of zero");
      }
    }

    @Override
    public Kind kind() {
      return Kind.STILL;
    }
  }

  /** A discharge, in m³/s. */
  public record Inflow(Curve discharge) implements Source {
    public Inflow {
      if (discharge.values().stream().anyMatch(value -> value < 0 || value > 1e6)) {
        throw new IllegalArgumentException("an inflow must lie between 0 and 1,000,000 m³/s");
      }
    }

    @Override
    public Kind kind() {
      return Kind.INFLOW;
    }
  }

  /** The level of the open water at the source, or of that one cell where there is none. */
  public record Surge(Curve level) implements Source {
    public Surge {
      if (level.values().stream().anyMatch(value -> Math.abs(value) > 10_000)) {
        throw new IllegalArgumentException("levels must lie within 10,000 m of zero");
      }
    }

    @Override
    public Kind kind() {
      return Kind.SURGE;
    }
  }

  /**
   * Another model's results, as rasters in order of time.
   *
   * @param levels whether they hold water levels, and not depths
   */
  public record Results(List<Path> files, boolean levels, double minutesApart) implements Source {
    public Results {
      files = List.copyOf(files);
      if (files.isEmpty() || !(minutesApart > 0 && minutesApart < 1e7)) {
        throw new IllegalArgumentException("results need a file, and a time between files");
      }
    }

    @Override
    public Kind kind() {
      return Kind.RESULTS;
    }
  }

  /**
   * A place where a dyke fails, some hours into the event, and whether it is of clay and not sand.
   */
  public record Breach(double x, double y, boolean clay, double startHours) {
    public Breach {
      if (!Double.isFinite(x + y) || !(startHours >= 0 && startHours <= MAX_HOURS)) {
        throw new IllegalArgumentException("a breach needs a place and a time");
      }
    }
  }

  public FloodEvent {
    if (!Double.isFinite(x + y)) {
      throw new IllegalArgumentException("the source needs a place");
    }
    if (!(hours >= 0 && hours <= MAX_HOURS)) {
      throw new IllegalArgumentException("a flood runs for at most " + (int) MAX_HOURS + " hours");
    }
    if (!(manning >= 0.005 && manning <= 1)) {
      throw new IllegalArgumentException("Manning's n must lie between 0.005 and 1");
    }
    if (!(cell == 0 || (cell >= 0.05 && cell <= 1000))) {
      throw new IllegalArgumentException("cells must measure between 0.05 and 1000 m");
    }
  }

  /** With one source, at most one breach, and no other conditions. */
  public FloodEvent(
      double x,
      double y,
      Source source,
      double hours,
      double manning,
      double cell,
      @Nullable Breach breach) {
    this(x, y, source, hours, manning, cell, breach, Conditions.NONE);
  }

  public static FloodEvent at(double x, double y, Source source) {
    return new FloodEvent(x, y, source, 0, USUAL_MANNING, 0, null);
  }

  public FloodEvent withPlace(double newX, double newY) {
    return new FloodEvent(newX, newY, source, hours, manning, cell, breach, conditions);
  }

  public FloodEvent withSource(Source value) {
    return new FloodEvent(x, y, value, hours, manning, cell, breach, conditions);
  }

  public FloodEvent withSettings(double newHours, double newManning, double newCell) {
    return new FloodEvent(x, y, source, newHours, newManning, newCell, breach, conditions);
  }

  public FloodEvent withBreach(@Nullable Breach value) {
    return new FloodEvent(x, y, source, hours, manning, cell, value, conditions);
  }

  public FloodEvent withConditions(Conditions value) {
    return new FloodEvent(x, y, source, hours, manning, cell, breach, value);
  }

  /** The curve of a surge or an inflow at its own place; empty for any other source. */
  public Optional<Curve> curve() {
    return switch (source.kind()) {
      case INFLOW -> Optional.of(((Inflow) source).discharge());
      case SURGE -> Optional.of(((Surge) source).level());
      case STILL, RESULTS, NONE -> Optional.empty();
    };
  }

  /** That at its own place, if there is one, and then those of its conditions. */
  public List<Boundary> boundaries() {
    Boundary.Kind kind =
        source.kind() == Kind.INFLOW ? Boundary.Kind.DISCHARGE : Boundary.Kind.LEVEL;
    return Stream.concat(
            curve().map(curve -> new Boundary(kind, Shapes.point(x, y), curve)).stream(),
            conditions.boundaries().stream())
        .toList();
  }

  /** Its own, if there is one, and then those of its conditions. */
  public List<BreachPlan> breaches() {
    return Stream.concat(
            Stream.ofNullable(breach)
                .map(
                    own ->
                        new BreachPlan(
                            Shapes.point(own.x(), own.y()), own.clay(), own.startHours(), null)),
            conditions.breaches().stream())
        .toList();
  }

  /**
   * How long flowing water runs: as it says, or until its last curve ends. A curve of one point has
   * no length of its own, and runs for an hour.
   */
  public double seconds() {
    double end =
        Stream.concat(
                boundaries().stream().map(Boundary::curve), Stream.ofNullable(conditions.rain()))
            .mapToDouble(TimeSeries::end)
            .max()
            .orElse(0);
    return hours > 0 ? 3600 * hours : Math.min(3600 * MAX_HOURS, end > 0 ? end : 3600);
  }
}
