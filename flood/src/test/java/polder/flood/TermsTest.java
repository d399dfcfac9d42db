package polder.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static polder.scenario.layers.TestSite.box;
import static polder.scenario.layers.TestSite.geometry;
import static polder.scenario.layers.TestSite.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import polder.flood.internal.result.Balance;
import polder.flood.internal.result.Passage;
import polder.flood.internal.result.Remark;
import polder.flood.internal.structure.Breach;
import polder.scenario.Curve;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.internal.BreachPlan;
import polder.scenario.internal.Conditions;
import polder.scenario.internal.Field;

/** Each term against its formula, on the pixels of 5 m and on cells of 50 m. */
class TermsTest {
  private static final String WEST = box(0, 0, 195, 600);
  private static final String ACROSS = "LINESTRING (180 300, 220 300)";

  @TempDir Path folder;

  /** Flat land at 0, with a wall of 6 m along x = 200 that is 4 m high around y = 450. */
  private static TestFlow walled() {
    var flow = new TestFlow(5, 80, 120, 0.03, (x, y) -> 0);
    for (int row = 0; row < 120; row++) {
      flow.ground.raiseFace(80 * row + 39, 80 * row + 40, Math.abs(row - 90) < 4 ? 4 : 6);
    }
    return flow;
  }

  private static TestFlow between(double west, double east) {
    return walled()
        .level(box(0, 0, 200, 600), Curve.ofMinutes(0, west))
        .level(box(200, 0, 400, 600), Curve.ofMinutes(0, east));
  }

  private static TestFlow breached(
      TestFlow flow, String place, boolean clay, double hours, Double level) {
    return flow.with(
        now -> now.withBreaches(List.of(new BreachPlan(geometry(place), clay, hours, level))));
  }

  @ParameterizedTest(name = "clay {0}")
  @CsvSource({"false, 49.9, 117.0, 177.9", "true, 10.6, 32.0, 54.9"})
  void breachGrowsAsVerheijAndVanDerKnaapSay(
      boolean clay, double afterOne, double afterSix, double afterADay) throws IOException {
    for (double[] expected : new double[][] {{1, afterOne}, {6, afterSix}, {24, afterADay}}) {
      TestFlow flow =
          breached(between(3.5, 0.5), "POINT (205 310)", clay, 0, null)
              .run(50, 3600 * (Breach.DEEPENING_HOURS + expected[0]));
      Passage breach = flow.account().breaches().get(0);
      assertThat(breach.width() - Breach.FIRST_WIDTH).isCloseTo(expected[1], withinPercentage(0.5));
      assertThat(breach.peakFlow())
          .isCloseTo(1.7049 * Math.pow(3.5, 1.5) * breach.width(), withinPercentage(2));
    }
  }

  @ParameterizedTest(name = "cells of {0} m")
  @ValueSource(doubles = {5, 50})
  void breachWaitsForItsTimeItsLevelOrItsOvertopping(double cell) throws IOException {
    Curve rising = Curve.ofMinutes(0, 0, 50, 5);
    TestFlow timed =
        breached(walled().level(WEST, rising), "POINT (205 100)", false, 0.25, null)
            .run(cell, 1500);
    // The gap deepens from 6 m by a metre a minute, and meets the water at 1.94 m.
    assertThat(timed.account().breaches().get(0).opened()).isCloseTo(900 + 245, within(15.0));
    TestFlow level =
        breached(walled().level(WEST, rising), "POINT (205 100)", false, 0, 3.0).run(cell, 2300);
    assertThat(level.account().breaches().get(0).opened()).isCloseTo(1800 + 164, within(25.0));
    TestFlow overtopped =
        breached(walled().level(WEST, rising), "LINESTRING (203 0, 197 600)", false, 0, null)
            .run(cell, 2800);
    assertThat(overtopped.account().breaches())
        .singleElement()
        .satisfies(
            breach -> {
              assertThat(breach.opened()).isCloseTo(2400, within(30.0));
              assertThat(breach.y()).isCloseTo(450, within(45.0));
            });
  }

  @ParameterizedTest(name = "levels {0} and {1}, round {2}, flap {3}")
  @CsvSource({
    "3, 2, false, false",
    "3, 2.9, true, false",
    "2, 3, true, false",
    "2, 3, true, true",
    "0.9, 0.1, false, false"
  })
  void culvertFollowsItsFormula(double west, double east, boolean round, boolean flap)
      throws IOException {
    // 40 m long and 1 m high, a box being 2 m wide. Free, it runs at two thirds of the head.
    double depth = Math.min(1, Math.max(east, 2 * west / 3));
    double area = round ? Math.PI / 4 : 2 * depth;
    double radius = round ? 0.25 : area / (depth < 1 ? 2 + 2 * depth : 6);
    double mu = 1 / Math.sqrt(1.5 + 2 * 9.81 * 0.0145 * 0.0145 * 40 / Math.pow(radius, 4 / 3.0));
    double fall = west - Math.max(east, depth);
    double expected =
        flap && fall < 0 ? 0 : Math.signum(fall) * mu * area * Math.sqrt(2 * 9.81 * Math.abs(fall));
    for (double cell : new double[] {5, 50}) {
      TestFlow flow =
          between(west, east)
              .gauge("LINESTRING (200 0, 200 600)")
              .run(
                  cell,
                  600,
                  layer(
                      new Operation.Culvert(round ? 1 : 2, 1, round, null, flap, 0.0145), ACROSS));
      assertThat(flow.series(0).at(600)).isCloseTo(expected, within(0.005 * Math.abs(expected)));
    }
  }

  @ParameterizedTest(name = "cells of {0} m")
  @ValueSource(doubles = {5, 50})
  void culvertLevelsTwoPondsWithoutChatter(double cell) throws IOException {
    TestFlow flow =
        walled()
            .startingAt(folder, (x, y) -> x < 200 ? 2.2 : 2)
            .run(
                cell,
                4 * 3600,
                layer(new Operation.Culvert(2, 1, false, null, false, 0.0145), ACROSS));
    assertThat(new double[] {flow.depth(10, 10), flow.depth(390, 10)})
        .containsExactly(new double[] {2.1, 2.1}, within(0.005));
    assertThat(flow.account().structures().get(0).volume())
        .isCloseTo(0.1 * 200 * 600, withinPercentage(5));
  }

  @ParameterizedTest(name = "cells of {0} m")
  @ValueSource(doubles = {5, 50})
  void pumpMovesItsCapacityBetweenItsLevels(double cell) throws IOException {
    TestFlow flow = walled().startingAt(folder, (x, y) -> x < 200 ? 1 : 2);
    flow.run(cell, 3600, layer(new Operation.Pump(5, null, null), ACROSS));
    assertThat(flow.account().structures().get(0).volume())
        .isCloseTo(5 * 3600, withinPercentage(0.01));
    assertThat(flow.depth(10, 10)).isCloseTo(1 - 18_000 / 120_000.0, within(0.01));
    flow.run(cell, 3 * 3600, layer(new Operation.Pump(2, 0.95, 0.9), ACROSS));
    assertThat(flow.depth(10, 10)).isCloseTo(0.9, within(0.015));
    flow.run(cell, 600, layer(new Operation.Pump(2, 1.05, 0.9), ACROSS));
    assertThat(flow.account().structures().get(0).volume()).isZero();
  }

  @ParameterizedTest(name = "cells of {0} m")
  @ValueSource(doubles = {5, 50})
  void rainFillsAndSinksAtItsRates(double cell) throws IOException {
    TestFlow flow = walled();
    Field west = flow.field(folder, (x, y) -> x < 200 ? 240 : Double.NaN);
    flow.with(now -> now.withRain(Curve.ofMinutes(0, 70, 60, 70)).withInfiltration(west))
        .run(cell, 2 * 3600);
    assertThat(new double[] {flow.depth(100, 100), flow.depth(300, 100)})
        .containsExactly(new double[] {0.05, 0.07}, within(0.001));
    assertThat(flow.account().balance().rain()).isCloseTo(0.07 * 400 * 600, withinPercentage(1e-4));
    int dry = flow.ground.pixelAt(300, 100);
    assertThat((double) flow.flood().duration(dry)).isCloseTo(7200 - 3600 * 5 / 7.0, within(60.0));
    assertThat((double) flow.flood().riseRate(dry)).isCloseTo(0.07, withinPercentage(5));
  }

  /** Normal depth: q = h^(5/3) √S / n. */
  @ParameterizedTest(name = "cells of {0} m, slope {1}")
  @CsvSource({"5, 0.002", "25, 0.002", "5, 0.05"})
  void slopeWithAnOpenEdgeRunsAtItsNormalDepthForEachRoughness(double cell, double slope)
      throws IOException {
    var flow = new TestFlow(5, 10, 400, 0.03, (x, y) -> -slope * y);
    Field rough = flow.field(folder, (x, y) -> y < 1000 ? 0.06 : Double.NaN);
    flow.inflow("LINESTRING (0 1, 50 1)", Curve.ofMinutes(0, 25))
        .open(Conditions.Side.NORTH)
        .with(now -> now.withRoughness(rough))
        .gauge("LINESTRING (50 1500, 0 1500)")
        .run(cell, 2 * 3600);
    for (double[] place : new double[][] {{412.5, 0.06}, {1412.5, 0.03}}) {
      double normal = Math.pow(0.5 * place[1] / Math.sqrt(slope), 0.6);
      assertThat(flow.depth(25, place[0])).isCloseTo(normal, withinPercentage(cell > 5 ? 6 : 2));
    }
    assertThat(flow.series(0).at(7200)).isCloseTo(25, withinPercentage(1));
    assertThat((double) flow.flood().direction(flow.ground.pixelAt(25, 1400)))
        .satisfies(way -> assertThat(Math.min(way, 360 - way)).isLessThan(2));
  }

  @ParameterizedTest(name = "cells of {0} m")
  @ValueSource(doubles = {5, 50})
  void buildingsBlockTheFlowAndShowTheWaterBesideThem(double cell) throws IOException {
    var flow =
        new TestFlow(5, 80, 20, 0.03, (x, y) -> 0)
            .level(box(0, 0, 50, 100), Curve.ofMinutes(0, 0, 20, 1));
    IntStream.range(0, 1600)
        .filter(at -> Math.abs(at % 80 - 44.5) < 2)
        .forEach(flow.ground.roofs::set);
    flow.run(cell, 3600);
    assertThat(new double[] {flow.depth(217, 50), flow.depth(233, 50), flow.depth(300, 50)})
        .containsExactly(new double[] {1, 0, 0}, within(0.05));
    assertThat(flow.with(now -> now.withBuildingsBlock(false)).run(cell, 3600).depth(300, 50))
        .isCloseTo(1, within(0.1));
  }

  @ParameterizedTest(name = "cells of {0} m")
  @ValueSource(doubles = {2, 10})
  void roofsDrainToTheStreetAndNotIntoCourtyardsOrLightWells(double cell) throws IOException {
    var flow =
        new TestFlow(2, 60, 60, 0.03, (x, y) -> 0)
            .with(now -> now.withRain(Curve.ofMinutes(0, 100, 60, 100)));
    // A block of 80 by 80 m round a courtyard of 20 by 20 m, with a light well of one pixel.
    IntStream.range(0, 3600)
        .filter(at -> Math.max(Math.abs(at % 60 - 29.5), Math.abs(at / 60 - 29.5)) < 20)
        .filter(at -> Math.max(Math.abs(at % 60 - 29.5), Math.abs(at / 60 - 29.5)) > 5)
        .filter(at -> at != 17 * 60 + 17)
        .forEach(flow.ground.roofs::set);
    flow.run(cell, 3600);
    double street = 0.1 * (14_400 - 400) / (14_400 - 6400);
    assertThat(new double[] {flow.depth(5, 5), flow.depth(35, 35), flow.depth(61, 61)})
        .containsExactly(new double[] {street, street, 0.1}, within(0.005));
  }

  @ParameterizedTest(name = "cells of {0} m")
  @ValueSource(doubles = {5, 15, 50})
  void balanceClosesWithEveryTermActive(double cell) throws IOException {
    TestFlow flow =
        breached(walled(), "POINT (205 100)", false, 0.1, null)
            .level(box(0, 0, 50, 600), Curve.ofMinutes(0, 0.5, 30, 2, 60, 0))
            .inflow("POINT (300 500)", Curve.ofMinutes(0, 10))
            .open(Conditions.Side.EAST, Conditions.Side.NORTH)
            .startingAt(folder, (x, y) -> 0.2)
            .with(
                now ->
                    now.withRain(Curve.ofMinutes(0, 50, 30, 50))
                        .withInfiltration(new Field.Uniform(480)));
    Layer[] structures = {
      layer(new Operation.Culvert(1, 1, true, null, true, 0.0145), ACROSS),
      layer(
          new Operation.Pump(1, null, null),
          "LINESTRING (300 200, 100 200)",
          "LINESTRING (300 50, 300 -50)")
    };
    Balance balance = flow.run(cell, 3600, structures).account().balance();
    assertThat(balance.initial()).isCloseTo(48_000, withinPercentage(1e-3));
    assertThat(balance.rain()).isCloseTo(6000, withinPercentage(1e-3));
    assertThat(List.of(balance.inflow(), balance.outflow(), balance.infiltration()))
        .allMatch(volume -> volume > 4000);
    assertThat(flow.account().structures())
        .hasSize(3)
        .allMatch(structure -> structure.volume() > 100);
    assertThat(flow.account().remarks())
        .extracting(Remark::kind)
        .containsExactly(Remark.Kind.OUTLET_OUTSIDE);
    // What lies on the map at the end, worked out apart from the books.
    assertThat(25 * IntStream.range(0, 80 * 120).mapToDouble(flow::depth).sum())
        .isCloseTo(balance.stored(), withinPercentage(0.5));
  }
}
