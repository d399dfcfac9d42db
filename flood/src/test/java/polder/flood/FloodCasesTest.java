package polder.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import polder.flood.ground.Grid;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;

/**
 * The validation cases of the manual, on the solver itself. Each also checks that volume is kept.
 */
class FloodCasesTest {
  static Bed bed(double cell, int columns, int rows, DoubleBinaryOperator ground) {
    var bed = new Bed(new Grid(0, 0, cell, columns, rows));
    for (int at = 0; at < bed.grid.size(); at++) {
      bed.ground[at] = (float) ground.applyAsDouble(bed.centre(at).x, bed.centre(at).y);
    }
    Arrays.fill(bed.eastFace, -Bed.CLOSED);
    Arrays.fill(bed.northFace, -Bed.CLOSED);
    return bed.sealed();
  }

  private static int[] column(Bed bed, int column) {
    return IntStream.range(0, bed.grid.rows())
        .map(row -> row * bed.grid.columns() + column)
        .toArray();
  }

  private static void run(Simulation simulation, double seconds) throws IOException {
    simulation.runUntil(seconds, time -> {});
    assertThat(simulation.water.volume()).isCloseTo(simulation.added(), withinPercentage(1e-4));
    assertThat(
            IntStream.range(0, simulation.water.bed.grid.size())
                .mapToDouble(simulation.water::depth)
                .min()
                .orElseThrow())
        .isGreaterThan(-1e-9);
  }

  /** The mean of the four cells round a gauge, which stands on their common corner. */
  private static double atGauge(Bed bed, double[] gauge, IntToDoubleFunction value) {
    return IntStream.range(0, 4)
        .map(i -> bed.cellAt(gauge[0] + (i & 1) - 0.5, gauge[1] + (i >> 1) - 0.5))
        .mapToDouble(value)
        .average()
        .orElseThrow();
  }

  @Test
  void spreadingOverAPlainMatchesTheEnvironmentAgencysTest4() throws IOException {
    Bed bed = bed(5, 200, 400, (x, y) -> 0);
    int[] inlet = Arrays.copyOfRange(column(bed, 0), 198, 202);
    var run =
        new Simulation(
            new ShallowWater(bed, 0.05),
            List.of(Forcing.inflow(inlet, Curve.ofMinutes(0, 0, 5, 0, 60, 20, 240, 20, 300, 0))));
    double[][] gauges = {
      {50, 1000}, {100, 1000}, {200, 1000}, {300, 1000}, {400, 1000}, {300, 1300}
    };
    double[][] depths = {
      {0.313, 0.250, 0.177, 0.115, 0, 0},
      {0.327, 0.274, 0.221, 0.187, 0.158, 0.151},
      {0.329, 0.278, 0.229, 0.199, 0.176, 0.171}
    };
    double[] arrivals = {10.5, 16.5, 31.0, 46.5, 62.5, 68.0};
    for (int hour = 1; hour <= 3; hour++) {
      run(run, 3600 * hour);
      for (int i = 0; i < gauges.length; i++) {
        assertThat(atGauge(bed, gauges[i], run.water::depth))
            .as("gauge %d at %d h", i, hour)
            .isCloseTo(
                depths[hour - 1][i],
                within(depths[hour - 1][i] == 0 ? 0.01 : 0.05 * depths[hour - 1][i]));
      }
    }
    for (int i = 0; i < gauges.length; i++) {
      assertThat(atGauge(bed, gauges[i], cell -> run.water.arrival[cell]) / 60)
          .isCloseTo(arrivals[i], withinPercentage(10));
    }
    run(run, 5 * 3600);
    assertThat(run.water.volume()).isCloseTo(285_000, withinPercentage(1e-4));
  }

  @Test
  void pondBehindASillFillsAndStaysAtTheSill() throws IOException {
    var profile =
        new Curve(List.of(0.0, 305.0, 450.0, 600.0, 700.0), List.of(9.7, 10.25, 10.0, 10.0, 10.4));
    Bed bed = bed(10, 70, 10, (x, y) -> profile.at(x));
    var run =
        new Simulation(
            new ShallowWater(bed, 0.03),
            List.of(
                Forcing.level(
                    column(bed, 0),
                    bed,
                    Curve.ofMinutes(0, 9.7, 5, 9.7, 60, 10.35, 660, 10.35, 720, 9.7, 1200, 9.7))));
    run(run, 1200 * 60);
    int pond = bed.cellAt(550, 50);
    assertThat(bed.ground[pond] + run.water.maxDepth[pond]).isCloseTo(10.35f, within(0.02f));
    assertThat(run.water.level(pond)).isCloseTo(10.25, within(0.02));
  }

  @Test
  void waveOnAPlaneFollowsHuntersSolution() throws IOException {
    DoubleBinaryOperator exact =
        (x, t) -> Math.pow(7.0 / 3 * 1e-4 * 0.16 * Math.max(0, 0.4 * t - x), 3.0 / 7);
    Bed bed = bed(25, 100, 1, (x, y) -> 0);
    List<Double> times = IntStream.rangeClosed(0, 720).mapToObj(i -> 5.0 * i).toList();
    var run =
        new Simulation(
            new ShallowWater(bed, 0.01),
            List.of(
                Forcing.level(
                    column(bed, 0),
                    bed,
                    new Curve(
                        times, times.stream().map(t -> exact.applyAsDouble(0, t)).toList()))));
    run(run, 3600);
    // The first cell's centre is x = 0.
    assertThat(run.water.depth(0)).isCloseTo(0.2857, withinPercentage(5));
    assertThat(0.2 * run.water.depth(28) + 0.8 * run.water.depth(29))
        .isCloseTo(0.2123, withinPercentage(5));
    assertThat(
            25.0
                * IntStream.range(0, 100)
                    .filter(cell -> run.water.depth(cell) > 0.01)
                    .max()
                    .orElseThrow())
        .isCloseTo(1440, withinPercentage(10));
  }

  @Test
  void lakeAtRestDoesNotMove() throws IOException {
    var random = new Random(1953);
    Bed bed = bed(2, 120, 120, (x, y) -> 100 + 3 * random.nextDouble());
    var water = new ShallowWater(bed, 0.02);
    IntStream.range(0, bed.grid.size()).forEach(cell -> water.setLevel(cell, 101.7));
    double[] before = IntStream.range(0, water.bed.grid.size()).mapToDouble(water::level).toArray();
    new Simulation(water, List.of()).runUntil(300, time -> {});
    assertThat(IntStream.range(0, before.length).mapToDouble(water::level).toArray())
        .isEqualTo(before);
  }

  @ParameterizedTest(name = "heads {0} and {1}")
  @CsvSource({"0.5, -1", "1, 0.3", "1, 0.8", "0.6, 0.55"})
  void overtoppingFollowsTheWeirFormulas(double upstream, double downstream) throws IOException {
    Bed bed = bed(10, 2, 1, (x, y) -> 0);
    bed.eastFace[0] = 3;
    Forcing outside = Forcing.level(new int[] {0}, bed, Curve.ofMinutes(0, 3 + upstream));
    var run =
        new Simulation(
            new ShallowWater(bed, 0.03),
            List.of(
                outside, Forcing.level(new int[] {1}, bed, Curve.ofMinutes(0, 3 + downstream))));
    run.runUntil(600, time -> {});
    double step = run.water.stepFor(3 + upstream) * 0.99;
    run.water.beginStep();
    run.water.accelerate(0, 1, step, new Momentum());
    run.water.fill(0, step, new Continuity(2));
    double flow = (3 + upstream - run.water.level(0)) * 10 / step;
    assertThat(flow)
        .isCloseTo(
            downstream > 2 * upstream / 3
                ? downstream * Math.sqrt(2 * 9.81 * (upstream - downstream))
                : 1.7049 * Math.pow(upstream, 1.5),
            withinPercentage(0.5));
  }

  @ParameterizedTest(name = "clay {0}")
  @CsvSource({"false, 49.9, 117.0, 177.9", "true, 10.6, 32.0, 54.9"})
  void breachGrowsAsVerheijAndVanDerKnaapSay(
      boolean clay, double afterOne, double afterSix, double afterADay) throws IOException {
    Bed bed = bed(50, 8, 12, (x, y) -> 0);
    Arrays.stream(column(bed, 3)).forEach(cell -> bed.eastFace[cell] = 6);
    var breach =
        new Breach(
            BreachSite.near(bed, new Coordinate(205, 310)),
            new FloodEvent.Breach(0, 0, clay, 0),
            bed);
    IntFunction<int[]> side =
        half -> IntStream.range(0, bed.grid.size()).filter(cell -> cell % 8 / 4 == half).toArray();
    var run =
        new Simulation(
            new ShallowWater(bed, 0.03),
            List.of(
                Forcing.level(side.apply(0), bed, Curve.ofMinutes(0, 3.5)),
                Forcing.level(side.apply(1), bed, Curve.ofMinutes(0, 0.5)),
                breach));
    for (double[] expected : new double[][] {{1, afterOne}, {6, afterSix}, {24, afterADay}}) {
      run(run, 3600 * (Breach.DEEPENING_HOURS + expected[0]));
      assertThat(breach.width() - Breach.FIRST_WIDTH).isCloseTo(expected[1], withinPercentage(0.5));
    }
  }

  @Property(tries = 20, seed = "1953")
  void roughLandKeepsItsVolumeAndNeverRisesAboveTheSea(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    Bed bed =
        bed(
            5,
            40,
            30,
            (x, y) ->
                x > 5 && random.nextInt(30) == 0 ? Bed.CLOSED : 2 * random.nextDouble() - x / 100);
    var run =
        new Simulation(
            new ShallowWater(bed, 0.03),
            List.of(Forcing.level(column(bed, 0), bed, Curve.ofMinutes(0, 0, 20, 2.5, 40, 0))));
    run(run, 2400);
    assertThat(
            IntStream.range(0, bed.grid.size())
                .filter(cell -> run.water.maxDepth[cell] > 0)
                .mapToDouble(cell -> bed.ground[cell] + run.water.maxDepth[cell])
                .max()
                .orElseThrow())
        .isBetween(2.45, 2.8);
  }
}
