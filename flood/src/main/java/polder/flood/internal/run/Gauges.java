package polder.flood.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import polder.flood.internal.result.CellRecord;
import polder.flood.internal.result.Reading;
import polder.flood.internal.solver.Crossing;
import polder.flood.internal.solver.Ledger;
import polder.flood.internal.solver.Term;
import polder.flood.internal.solver.Water;
import polder.flood.internal.structure.Structure;
import polder.flood.internal.terrain.FineGround;
import polder.scenario.Georeference;
import polder.scenario.internal.Gauge;

/** Follows the level at points and the discharge across lines. It moves no water. */
final class Gauges implements Term {
  /** The values that are kept of a run. Peaks and arrivals are taken from every step. */
  private static final int SAMPLES = 600;

  private static final class Series {
    final String name;
    final double ground;
    final DoubleSupplier value;
    final List<Double> values = new ArrayList<>();
    double peak;
    double arrival = Double.NaN;

    Series(String name, double ground, DoubleSupplier value) {
      this.name = name;
      this.ground = ground;
      this.value = value;
      peak = Double.isNaN(ground) ? 0 : ground;
    }
  }

  private final List<Series> all = new ArrayList<>();
  private final List<Double> seconds = new ArrayList<>();
  private final double interval;

  Gauges(double duration) {
    interval = duration / SAMPLES;
  }

  /**
   * @param level that of the water on a pixel, or of its ground if it is dry
   * @param structures those whose flow counts too, if they cross a line
   */
  void add(
      Gauge gauge,
      Georeference place,
      Water water,
      FineGround ground,
      IntToDoubleFunction level,
      Supplier<List<Structure>> structures) {
    Geometry where = place.toMetres(gauge.place());
    if (where instanceof LineString line) {
      DoubleSupplier overLand = water.dischargeAcross(line);
      all.add(
          new Series(
              gauge.name(),
              Double.NaN,
              () ->
                  overLand.getAsDouble()
                      + structures.get().stream()
                          .mapToDouble(link -> Crossing.of(line, link.from, link.to) * link.flow())
                          .sum()));
      return;
    }
    int pixel = ground.pixelNear(where.getCoordinate());
    all.add(
        pixel < 0
            ? new Series(gauge.name(), Double.NaN, () -> Double.NaN)
            : new Series(gauge.name(), ground.heights[pixel], () -> level.applyAsDouble(pixel)));
  }

  @Override
  public void apply(Water water, double from, double to, Ledger ledger) {
    read(to, to >= interval * seconds.size());
  }

  private void read(double time, boolean kept) {
    if (kept) {
      seconds.add(time);
    }
    for (Series series : all) {
      double value = series.value.getAsDouble();
      boolean line = Double.isNaN(series.ground);
      series.peak =
          (line ? Math.abs(value) <= Math.abs(series.peak) : value <= series.peak)
              ? series.peak
              : value;
      if (Double.isNaN(series.arrival) && value - series.ground > CellRecord.ARRIVED) {
        series.arrival = time;
      }
      if (kept && !Double.isNaN(value)) {
        series.values.add(value);
      }
    }
  }

  /** Up to and including now. */
  List<Reading> readings(double time) {
    if (seconds.get(seconds.size() - 1) < time && time >= interval * (SAMPLES - 0.5)) {
      read(time, true);
    }
    return all.stream()
        .map(
            series ->
                new Reading(
                    series.name,
                    List.copyOf(seconds.subList(0, series.values.size())),
                    List.copyOf(series.values),
                    series.ground,
                    series.peak,
                    series.arrival))
        .toList();
  }
}
