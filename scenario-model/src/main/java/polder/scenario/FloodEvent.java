package polder.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The water that every scenario of a project faces. Levels are in metres.
 *
 * @param x with y, where it comes from, in the project's system
 * @param hours how long flowing water runs; 0 for as long as its curve
 * @param manning the roughness of the land, in s/m^⅓
 * @param cell the size of the cells in metres; 0 to have one chosen
 */
public record FloodEvent(
    double x,
    double y,
    Source source,
    double hours,
    double manning,
    double cell,
    @Nullable Breach breach) {
  /** The peak of 1 February 1953 at Vlissingen, in metres above NAP. */
  public static final double LEVEL_OF_1953 = 4.55;

  public static final double USUAL_MANNING = 0.05;
  public static final double MAX_HOURS = 24 * 60;

  /** What drives the flood. */
  public sealed interface Source {}

  /** Water that stands at one level wherever it can reach. */
  public record Still(double level) implements Source {
    public Still {
      if (!(Math.abs(level) <= 10_000)) {
        throw new IllegalArgumentException("the level must lie within 10,000 m of zero");
      }
    }
  }

  /** A discharge, in m³/s. */
  public record Inflow(Curve discharge) implements Source {
    public Inflow {
      if (discharge.values().stream().anyMatch(value -> value < 0 || value > 1e6)) {
        throw new IllegalArgumentException("an inflow must lie between 0 and 1,000,000 m³/s");
      }
    }
  }

  /** The level of the open water at the source, or of that one cell where there is none. */
  public record Surge(Curve level) implements Source {
    public Surge {
      if (level.values().stream().anyMatch(value -> Math.abs(value) > 10_000)) {
        throw new IllegalArgumentException("levels must lie within 10,000 m of zero");
      }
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

  public static FloodEvent at(double x, double y, Source source) {
    return new FloodEvent(x, y, source, 0, USUAL_MANNING, 0, null);
  }

  public FloodEvent withPlace(double newX, double newY) {
    return new FloodEvent(newX, newY, source, hours, manning, cell, breach);
  }

  public FloodEvent withSource(Source value) {
    return new FloodEvent(x, y, value, hours, manning, cell, breach);
  }

  public FloodEvent withSettings(double newHours, double newManning, double newCell) {
    return new FloodEvent(x, y, source, newHours, newManning, newCell, breach);
  }

  public FloodEvent withBreach(@Nullable Breach value) {
    return new FloodEvent(x, y, source, hours, manning, cell, value);
  }

  /** The curve of flowing water; empty for any other source. */
  public Optional<Curve> curve() {
    return source instanceof Inflow inflow
        ? Optional.of(inflow.discharge())
        : source instanceof Surge surge ? Optional.of(surge.level()) : Optional.empty();
  }

  /**
   * How long flowing water runs. A curve of one point has no length of its own, and runs for an
   * hour.
   */
  public double seconds() {
    return hours > 0
        ? 3600 * hours
        : Math.min(3600 * MAX_HOURS, curve().map(Curve::end).filter(end -> end > 0).orElse(3600.0));
  }
}
