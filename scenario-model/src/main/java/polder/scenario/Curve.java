package polder.scenario;

import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import polder.scenario.internal.TimeSeries;

/**
 * A value through time: straight between its points, and level before the first and after the last.
 */
public record Curve(List<Double> seconds, List<Double> values) implements TimeSeries {
  public Curve {
    seconds = List.copyOf(seconds);
    values = List.copyOf(values);
    if (seconds.isEmpty()
        || seconds.size() != values.size()
        || !Stream.concat(seconds.stream(), values.stream()).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("a curve needs a value for each of its times");
    }
    for (int i = 1; i < seconds.size(); i++) {
      if (seconds.get(i) <= seconds.get(i - 1)) {
        throw new IllegalArgumentException("the times of a curve must rise");
      }
    }
  }

  /** From minutes and values in turn. */
  public static Curve ofMinutes(double... pairs) {
    return new Curve(
        IntStream.range(0, pairs.length / 2).mapToObj(i -> 60 * pairs[2 * i]).toList(),
        IntStream.range(0, pairs.length / 2).mapToObj(i -> pairs[2 * i + 1]).toList());
  }

  /** One high water of a twice-daily tide, from a level up to a peak and back. */
  public static Curve tide(double low, double peak) {
    int steps = 24;
    return ofMinutes(
        IntStream.rangeClosed(0, steps)
            .mapToDouble(i -> i)
            .flatMap(
                i ->
                    DoubleStream.of(
                        745 * i / steps,
                        low + (peak - low) * (1 - Math.cos(2 * Math.PI * i / steps)) / 2))
            .toArray());
  }

  @Override
  public double end() {
    return seconds.get(seconds.size() - 1);
  }

  @Override
  public double peak() {
    return Collections.max(values);
  }

  /** The number of the first point later than a time. */
  private int after(double time) {
    int found = Collections.binarySearch(seconds, time);
    return found < 0 ? -found - 1 : found + 1;
  }

  @Override
  public double at(double time) {
    int next = after(time);
    if (next == 0 || next == seconds.size()) {
      return values.get(Math.max(0, next - 1));
    }
    return values.get(next - 1)
        + (values.get(next) - values.get(next - 1))
            * (time - seconds.get(next - 1))
            / (seconds.get(next) - seconds.get(next - 1));
  }

  /** The exact area under the curve between two times. */
  @Override
  public double integral(double from, double to) {
    double sum = 0;
    for (double start = from; start < to; ) {
      int next = after(start);
      double stop = next == seconds.size() ? to : Math.min(to, seconds.get(next));
      sum += (at(start) + at(stop)) / 2 * (stop - start);
      start = stop;
    }
    return sum;
  }
}
