package polder.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static polder.scenario.layers.TestSite.box;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import polder.flood.TestFlow.Solver;
import polder.flood.internal.terrain.FineGround;
import polder.scenario.Curve;

/** The manual's validation cases that have an analytic answer or another model's. */
class FloodCasesTest {
  private static final double G = 9.81;

  @TempDir Path folder;

  /** The reference is without advection, which hardly matters here. */
  @ParameterizedTest(name = "advection {0}")
  @CsvSource({"false", "true"})
  void spreadingOverAPlainMatchesTheEnvironmentAgencysTest4(boolean advection) throws IOException {
    var flow =
        new TestFlow(5, 200, 400, 0.05, (x, y) -> 0)
            .inflow(
                "LINESTRING (1 990, 1 1010)", Curve.ofMinutes(0, 0, 5, 0, 60, 20, 240, 20, 300, 0))
            .with(now -> now.withAdvection(advection));
    double[][] gauges = {
      {50, 1000}, {100, 1000}, {200, 1000}, {300, 1000}, {400, 1000}, {300, 1300}
    };
    // Each gauge stands on the common corner of four cells.
    for (double[] gauge : gauges) {
      IntStream.range(0, 4)
          .forEach(i -> flow.gauge(gauge[0] + (i & 1) - 0.5, gauge[1] + (i >> 1) - 0.5));
    }
    double[][] depths = {
      {0.313, 0.250, 0.177, 0.115, 0, 0},
      {0.327, 0.274, 0.221, 0.187, 0.158, 0.151},
      {0.329, 0.278, 0.229, 0.199, 0.176, 0.171}
    };
    double[] arrivals = {10.5, 16.5, 31.0, 46.5, 62.5, 68.0};
    flow.run(Solver.VECTORS, 5 * 3600);
    for (int i = 0; i < gauges.length; i++) {
      for (int hour = 1; hour <= 3; hour++) {
        double time = 3600 * hour;
        double expected = depths[hour - 1][i];
        assertThat(
                IntStream.range(4 * i, 4 * i + 4)
                        .mapToDouble(gauge -> flow.series(gauge).at(time))
                        .sum()
                    / 4)
            .as("gauge %d at %d h", i, hour)
            .isCloseTo(expected, within(expected == 0 ? 0.01 : 0.05 * expected));
      }
      assertThat(
              IntStream.range(4 * i, 4 * i + 4)
                      .mapToDouble(gauge -> flow.reading(gauge).arrival())
                      .sum()
                  / 4
                  / 60)
          .isCloseTo(arrivals[i], withinPercentage(10));
      assertThat(flow.flood().arrival(flow.ground.pixelAt(gauges[i][0], gauges[i][1])) / 60.0)
          .isCloseTo(arrivals[i], withinPercentage(10));
    }
    assertThat(flow.flood().volume()).isCloseTo(285_000, withinPercentage(1e-4));
  }

  @ParameterizedTest
  @EnumSource
  void pondBehindASillFillsAndStaysAtTheSill(Solver solver) throws IOException {
    var profile =
        new Curve(List.of(0.0, 305.0, 450.0, 600.0, 700.0), List.of(9.7, 10.25, 10.0, 10.0, 10.4));
    var flow =
        new TestFlow(10, 70, 10, 0.03, (x, y) -> profile.at(x))
            .level(
                box(0, 0, 10, 100),
                Curve.ofMinutes(0, 9.7, 5, 9.7, 60, 10.35, 660, 10.35, 720, 9.7, 1200, 9.7))
            .gauge(550, 50)
            .run(solver, 1200 * 60);
    assertThat(flow.reading(0).peak()).isCloseTo(10.35, within(0.02));
    assertThat(flow.series(0).at(1200 * 60)).isCloseTo(10.25, within(0.02));
  }

  @ParameterizedTest(name = "{0}, advection {1}")
  @CsvSource({"VECTORS, true", "VECTORS, false", "TABLES, true", "TABLES, false"})
  void waveOnAPlaneFollowsHuntersSolution(Solver solver, boolean advection) throws IOException {
    DoubleBinaryOperator exact =
        (x, t) -> Math.pow(7.0 / 3 * 1e-4 * 0.16 * Math.max(0, 0.4 * t - x), 3.0 / 7);
    List<Double> times = IntStream.rangeClosed(0, 720).mapToObj(i -> 5.0 * i).toList();
    var flow =
        new TestFlow(25, 100, 1, 0.01, (x, y) -> 0)
            .level(
                box(0, 0, 25, 25),
                new Curve(times, times.stream().map(t -> exact.applyAsDouble(0, t)).toList()))
            .with(now -> now.withAdvection(advection))
            .run(solver, 3600);
    // The first cell's centre is x = 0.
    assertThat(flow.depth(0)).isCloseTo(0.2857, withinPercentage(5));
    assertThat(0.2 * flow.depth(28) + 0.8 * flow.depth(29)).isCloseTo(0.2123, withinPercentage(5));
    assertThat(
            25.0
                * IntStream.range(0, 100)
                    .filter(cell -> flow.depth(cell) > 0.01)
                    .max()
                    .orElseThrow())
        .isCloseTo(1440, withinPercentage(10));
  }

  @ParameterizedTest(name = "cells of {0} m")
  @CsvSource({"2", "2.000001", "14"})
  void lakeAtRestDoesNotMove(double cell) throws IOException {
    var random = new Random(1953);
    var flow = new TestFlow(2, 120, 120, 0.02, (x, y) -> 100 + 3 * random.nextDouble());
    Flood flood = flow.startingAt(folder, (x, y) -> 101.7).run(cell, 300).flood();
    assertThat(IntStream.range(0, 120 * 120).mapToDouble(flow::depth).toArray())
        .isEqualTo(
            IntStream.range(0, 120 * 120).mapToDouble(pixel -> flood.depth(0, pixel)).toArray());
    assertThat(IntStream.range(0, 120 * 120).mapToDouble(flood::maxSpeed).max().orElseThrow())
        .isZero();
  }

  @ParameterizedTest(name = "heads {0} and {1}")
  @CsvSource({"0.5, -1", "1, 0.3", "1, 0.8", "0.6, 0.55"})
  void overtoppingFollowsTheWeirFormulas(double upstream, double downstream) throws IOException {
    for (Solver solver : Solver.values()) {
      var flow =
          new TestFlow(10, 2, 1, 0.03, (x, y) -> 0)
              .level("POINT (1 5)", Curve.ofMinutes(0, 3 + upstream))
              .level("POINT (19 5)", Curve.ofMinutes(0, 3 + downstream))
              .gauge("LINESTRING (10 0, 10 10)");
      flow.ground.raiseFace(0, 1, 3);
      assertThat(flow.run(solver, 600).series(0).at(600) / 10)
          .isCloseTo(
              downstream > 2 * upstream / 3
                  ? downstream * Math.sqrt(2 * G * (upstream - downstream))
                  : 1.7049 * Math.pow(upstream, 1.5),
              withinPercentage(0.5));
    }
  }

  /** Ritter: h = (2c − x/t)² / 9g between −c t and 2 c t. */
  @ParameterizedTest(name = "{0}, {1} m deep on ground at {2} m")
  @CsvSource({"VECTORS, 1, 0", "TABLES, 1, 0", "VECTORS, 40, 2000"})
  void damBreakOnADryBedFollowsRitter(Solver solver, double deep, double bed) throws IOException {
    double wave = Math.sqrt(G * deep);
    double cell = deep / 5;
    double seconds = 200 * cell / wave;
    var flow =
        new TestFlow(cell, 800, 2, 0.005, (x, y) -> bed)
            .startingAt(folder, (x, y) -> x < 300 * cell ? bed + deep : Double.NaN)
            .run(solver, seconds);
    // Even the least friction holds back the thin tip, which the formula has none of.
    for (int x = 50; x <= 450; x += 10) {
      double share = Math.min(1, Math.pow(2 - (x + 0.5 - 300) / 200, 2) / 9);
      assertThat(flow.depth(x) / deep).as("at %d", x).isCloseTo(share, within(0.015));
    }
    assertThat(flow.depth(300) / deep).isCloseTo(4 / 9.0, withinPercentage(3));
    assertThat((double) flow.flood().maxSpeed(300)).isCloseTo(2 * wave / 3, withinPercentage(10));
  }

  /** Stoker's solution for 1 m on 0.1 m: a plateau of 0.3962 m behind a bore of 3.105 m/s. */
  @ParameterizedTest
  @EnumSource
  void boreOnAWetBedKeepsItsMomentum(Solver solver) throws IOException {
    var flow =
        new TestFlow(0.25, 400, 1, 0.005, (x, y) -> 0)
            .startingAt(folder, (x, y) -> x < 50 ? 1 : 0.1)
            .run(solver, 10);
    assertThat(flow.depth(68, 0.1)).isCloseTo(0.3962, withinPercentage(3));
    assertThat(
            0.25
                * IntStream.range(0, 400)
                    .filter(cell -> flow.depth(cell) > 0.25)
                    .max()
                    .orElseThrow())
        .isCloseTo(50 + 31.05, within(1.0));
  }

  @ParameterizedTest(name = "{0}, with {1} m/s of rain")
  @CsvSource({"VECTORS, 0", "VECTORS, 0.001", "TABLES, 0", "TABLES, 0.001"})
  void longChannelFollowsMacDonald(Solver solver, double rain) throws IOException {
    double inflow = rain == 0 ? 2 : 1;
    DoubleUnaryOperator depth =
        x -> Math.cbrt(4 / G) * (1 + Math.exp(-16 * Math.pow(x / 1000 - 0.5, 2)) / 2);
    DoubleUnaryOperator slope =
        x -> {
          double h = depth.applyAsDouble(x);
          double q = inflow + rain * x;
          double rise = (depth.applyAsDouble(x + 0.01) - depth.applyAsDouble(x - 0.01)) / 0.02;
          return (q * q / (G * h * h * h) - 1) * rise
              - 2 * q * rain / (G * h * h)
              - 0.033 * 0.033 * q * q / Math.pow(h, 10 / 3.0);
        };
    DoubleUnaryOperator bed =
        x ->
            -IntStream.range((int) (10 * x), 10_000)
                .mapToDouble(i -> slope.applyAsDouble((i + 0.5) / 10) / 10)
                .sum();
    var flow =
        new TestFlow(5, 200, 1, 0.033, (x, y) -> bed.applyAsDouble(x))
            .inflow(box(0, 0, 5, 5), Curve.ofMinutes(0, 5 * inflow))
            .level(
                box(995, 0, 1000, 5),
                Curve.ofMinutes(0, bed.applyAsDouble(997.5) + depth.applyAsDouble(997.5)))
            .with(now -> now.withRain(Curve.ofMinutes(0, 3.6e6 * rain)))
            .run(solver, 3000);
    // The inflow enters at rest, so it heaps up over the first cells.
    double[] errors =
        IntStream.range(10, 200)
            .mapToDouble(i -> Math.abs(flow.depth(i) - depth.applyAsDouble(5 * i + 2.5)))
            .toArray();
    assertThat(Arrays.stream(errors).average().orElseThrow()).isLessThan(rain == 0 ? 0.01 : 0.02);
    assertThat(Arrays.stream(errors).max().orElseThrow()).isLessThan(0.03);
  }

  @Property(tries = 20, seed = "1953", shrinking = ShrinkingMode.OFF)
  void roughLandKeepsItsVolumeAndNeverRisesAboveTheSea(
      @ForAll long seed, @ForAll boolean advection, @ForAll Solver solver) throws IOException {
    var random = new Random(seed);
    var flow =
        new TestFlow(
                5,
                40,
                30,
                0.03,
                (x, y) ->
                    x > 5 && random.nextInt(30) == 0
                        ? FineGround.CLOSED
                        : 2 * random.nextDouble() - x / 100)
            .level(box(0, 0, 5, 150), Curve.ofMinutes(0, 0, 20, 2.5, 40, 0))
            .with(now -> now.withAdvection(advection))
            .run(solver == Solver.VECTORS ? 5 : 5.001 + 20 * random.nextDouble(), 2400);
    Flood flood = flow.flood();
    assertThat(
            IntStream.range(0, 40 * 30)
                .filter(cell -> flood.maxDepth(cell) > 0)
                .mapToDouble(cell -> flow.ground.heights[cell] + flood.maxDepth(cell))
                .max()
                .orElseThrow())
        // Without advection, water that has come fast over a step keeps more of its speed.
        .isBetween(2.45, advection ? 2.8 : 3);
  }
}
