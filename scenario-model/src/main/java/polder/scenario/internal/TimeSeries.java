package polder.scenario.internal;

import java.util.List;

/** A value through time, as a {@code Curve} is. Times are seconds from the start of an event. */
public interface TimeSeries {
  List<Double> seconds();

  List<Double> values();

  double at(double time);

  double integral(double from, double to);

  double end();

  double peak();
}
