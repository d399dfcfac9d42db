package polder.flood.curve.internal;

import java.util.ArrayList;
import java.util.List;
import polder.scenario.Curve;
import polder.scenario.internal.TimeSeries;

/** Curves of rain, in mm/h. None falls before a curve's first time or after its last. */
public final class Rain {
  /** Half the seconds in which a curve goes from one block's rate to the next. */
  private static final double EDGE = 1e-3;

  /** What the rows of a file mean. */
  public enum Form {
    /** Rates, with a straight line from each to the next. */
    RAMPS,
    /** Rates, of which each holds until the next row. */
    STEPS,
    /** What fell in each row's interval. */
    AMOUNTS,
    /** What had fallen by each row's time. */
    TOTALS
  }

  /**
   * How a file was taken.
   *
   * @param otherTotal the mm that steps in place of ramps, or ramps in place of steps, would give;
   *     NaN if that is much the same
   */
  public record Taken(Form form, double otherTotal) {}

  private Rain() {}

  public static Curve steady(double millimetresAnHour, double seconds) {
    return new Curve(List.of(0.0, seconds), List.of(millimetresAnHour, millimetresAnHour));
  }

  /** The mm that fall up to a time in seconds. */
  public static double total(TimeSeries rain, double until) {
    return rain.integral(Math.max(0, rain.seconds().get(0)), Math.min(until, rain.end())) / 3600;
  }

  /**
   * A rate for each interval, with the same total to rounding.
   *
   * @param edges rising seconds, one more than there are rates
   */
  static Curve blocks(double[] edges, double[] rates) {
    List<Double> seconds = new ArrayList<>(List.of(edges[0]));
    List<Double> values = new ArrayList<>(List.of(rates[0]));
    for (int i = 1; i < rates.length; i++) {
      if (rates[i] != rates[i - 1]) {
        double half =
            Math.min(EDGE, Math.min(edges[i] - edges[i - 1], edges[i + 1] - edges[i]) / 4);
        seconds.addAll(List.of(edges[i] - half, edges[i] + half));
        values.addAll(List.of(rates[i - 1], rates[i]));
      }
    }
    seconds.add(edges[rates.length]);
    values.add(rates[rates.length - 1]);
    return new Curve(seconds, values);
  }

  /** The same rain on a curve that starts at 0, as a plot needs it. */
  static Curve fromZero(Curve rain) {
    double start = rain.seconds().get(0);
    if (start <= EDGE || rain.values().get(0) == 0) {
      return rain;
    }
    List<Double> seconds = new ArrayList<>(List.of(0.0, start - EDGE));
    List<Double> values = new ArrayList<>(List.of(0.0, 0.0));
    seconds.addAll(rain.seconds());
    values.addAll(rain.values());
    return new Curve(seconds, values);
  }
}
