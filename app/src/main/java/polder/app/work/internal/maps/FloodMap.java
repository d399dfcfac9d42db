package polder.app.work.internal.maps;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.IntStream;
import polder.app.work.internal.text.Translations;
import polder.flood.Flood;
import polder.scenario.FloodEvent;
import polder.styles.Ramp;

/** The maps of a whole flood. Pass each method the flood's {@link Flood#detail}. */
public enum FloodMap {
  DEPTH("metre"),
  LEVEL("metre"),
  SPEED("m/s"),
  /** That of the greatest speed, clockwise from north. */
  DIRECTION("degree"),
  ARRIVAL("s"),
  DURATION("s"),
  RISE("m/h"),
  HAZARD("");

  /** Metres. Rain leaves a film everywhere, which is no hazard. */
  private static final double WET = 0.01;

  /**
   * Where a value lies along a ramp.
   *
   * @param power 2 to spread the low values over more of it, or else 1
   */
  public record Scale(double low, double high, double power) {
    public double shareOf(double value) {
      return Math.pow(Math.max(0, value - low) / Math.max(1e-9, high - low), 1 / power);
    }

    public double valueAt(double share) {
      return low + (high - low) * Math.pow(share, power);
    }
  }

  private final String unit;

  FloodMap(String unit) {
    this.unit = unit;
  }

  /** That of its values, as a GeoTIFF names it; empty for a rating. */
  public String unit() {
    return unit;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** With the unit of {@link #shown}. */
  public String title() {
    return Translations.get("flood.map." + label());
  }

  /** A value as people read it: times in hours. */
  public double shown(double value) {
    return unit.equals("s") ? value / 3600 : value;
  }

  public boolean existsFor(FloodEvent.Kind source) {
    return switch (this) {
      case DEPTH, LEVEL -> true;
      case ARRIVAL, DURATION, RISE -> source.flows() || source == FloodEvent.Kind.RESULTS;
      case SPEED, DIRECTION, HAZARD -> source.flows();
    };
  }

  /** NaN beyond the data. On dry land a level, direction or arrival is NaN too, and the rest 0. */
  public float value(Flood flood, int cell) {
    float ground = flood.bed().ground(cell);
    if (!Float.isFinite(ground)) {
      return Float.NaN;
    }
    float depth = flood.maxDepth(cell);
    if (!(depth > 0)) {
      return this == LEVEL || this == DIRECTION || this == ARRIVAL ? Float.NaN : 0;
    }
    return switch (this) {
      case DEPTH -> depth;
      case LEVEL -> ground + depth;
      case SPEED -> flood.maxSpeed(cell);
      case DIRECTION -> flood.direction(cell);
      case ARRIVAL -> flood.arrival(cell);
      case DURATION -> flood.duration(cell);
      case RISE -> flood.riseRate(cell);
      case HAZARD -> (float) hazard(depth, flood.maxDischarge(cell));
    };
  }

  /**
   * DEFRA's rating as 3Di's manual gives it: d (v + 0.5) + DF, with a debris factor DF of 0.5 up to
   * 0.25 m and 1 above. Its classes change at 0.75, 1.25 and 2.
   *
   * @param depth the greatest d, in metres
   * @param discharge the greatest d v, in m²/s
   */
  static double hazard(double depth, double discharge) {
    return depth < WET ? 0 : discharge + 0.5 * depth + (depth <= 0.25 ? 0.5 : 1);
  }

  public Ramp ramp() {
    return switch (this) {
      case DEPTH -> Ramp.DEPTH;
      case LEVEL, DIRECTION, DURATION -> Ramp.ATTRIBUTE;
      case SPEED, RISE, HAZARD -> Ramp.SPEED;
      case ARRIVAL -> Ramp.ARRIVAL;
    };
  }

  /** For levels this visits every cell. */
  public Scale scale(Flood flood) {
    return switch (this) {
      case DEPTH -> new Scale(0, Ramp.DEEPEST, 2);
      case LEVEL -> levels(flood);
      case SPEED -> new Scale(0, 3, 2);
      case DIRECTION -> new Scale(0, 360, 1);
      case ARRIVAL, DURATION -> new Scale(0, flood.seconds().get(flood.seconds().size() - 1), 1);
      case RISE -> new Scale(0, 4, 2);
      case HAZARD -> new Scale(0.5, 2.5, 1);
    };
  }

  private static Scale levels(Flood flood) {
    DoubleSummaryStatistics levels =
        IntStream.range(0, flood.bed().grid.size())
            .filter(cell -> flood.maxDepth(cell) > Flood.FLOODED)
            .mapToDouble(cell -> LEVEL.value(flood, cell))
            .filter(Double::isFinite)
            .summaryStatistics();
    return levels.getCount() == 0
        ? new Scale(0, 1, 1)
        : new Scale(levels.getMin(), Math.max(levels.getMax(), levels.getMin() + 0.1), 1);
  }
}
