package polder.flood.ground;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToIntBiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import polder.cloud.TestCloud;
import polder.flood.TestLand;
import polder.flood.TestRaster;
import polder.scenario.layers.Terrain;

/** A dyke keeps its crest through gaps and filters, and nothing else is taken for one. */
class CrestTest {
  @TempDir Path folder;

  private static double dyke(double across, double crest, double slope) {
    return Math.max(0, crest - Math.max(0, Math.abs(across) - 2) / slope);
  }

  private TestLand terrain(double cell, DoubleBinaryOperator ground) throws IOException {
    int cells = (int) (160 / cell);
    return TestLand.open(
        TestRaster.of(cells, cells, cell, cell, (x, y) -> ground.applyAsDouble(x - 80, y - 80))
            .write(folder.resolve("t.tif")));
  }

  private static Coordinate inTerrain(double x, double y) {
    return new Coordinate(TestRaster.WEST + 80 + x, TestRaster.SOUTH + 80 + y);
  }

  /** Random points over 120 by 60 m. */
  private static TestCloud scan(
      double density, DoubleBinaryOperator height, ToIntBiFunction<Double, Double> classes) {
    var random = new Random(1953);
    var cloud = new TestCloud();
    for (int i = 0; i < density * 120 * 60; i++) {
      double x = 120 * random.nextDouble();
      double y = 60 * random.nextDouble();
      cloud.add(x, y, height.applyAsDouble(x, y), classes.applyAsInt(x, y), 0);
    }
    return cloud;
  }

  private TestLand open(TestCloud cloud) throws IOException {
    return TestLand.open(cloud.write(folder.resolve("scan.las")));
  }

  @ParameterizedTest(name = "cells of {0} m, {1}°, a gap of {2} by {3} m, {4} m off the crest")
  @CsvSource({
    "0.5, 0, 10, 16, 4",
    "1, 0, 12, 40, 0",
    "1, 27, 30, 14, 0",
    "0.5, 41, 20, 30, 3",
    "2, 12, 70, 20, 0",
    "1, 8, 90, 12, 2"
  })
  void crestRunsOnThroughAHouse(
      double cell, double degrees, double length, double width, double offset) throws IOException {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    TestLand land =
        terrain(
            cell,
            (x, y) ->
                Math.abs(y * cos - x * sin) < length / 2
                        && Math.abs(x * cos + y * sin - offset) < width / 2
                    ? Double.NaN
                    : dyke(x * cos + y * sin, 3, 3));
    assertThat(land.still(inTerrain(-70, 0), 1).weakest()).isCloseTo(3, within(0.05));
  }

  @Test
  void crestRunsOnThroughAHouseWhoseGapJoinsAPond() throws IOException {
    TestLand land =
        terrain(
            1,
            (x, y) -> {
              double fromPond = Math.hypot(x - 40, y) - 25;
              return fromPond < 0 || (Math.abs(y) < 6 && x > -5 && x < 20)
                  ? Double.NaN
                  : dyke(x, 3, 3) + Math.min(0, fromPond / 4 - 0.75);
            });
    assertThat(land.still(inTerrain(-70, 0), 1).weakest()).isCloseTo(3, within(0.05));
    Coordinate pond = inTerrain(40, 0);
    Terrain.Tile tile = land.model().tileAround(0, pond.x, pond.y);
    assertThat(tile.surface(pond.x, pond.y) & Terrain.Tile.WATER).isNotZero();
    assertThat(tile.height(pond.x, pond.y)).isCloseTo(-0.75, within(0.1));
  }

  @Test
  void embankmentDoesNotDamTheRiverThatItBridges() throws IOException {
    TestLand land =
        terrain(
            1,
            (x, y) ->
                Math.abs(y) < 10
                    ? Double.NaN
                    : Math.abs(x) < 11 ? dyke(x, 3, 3) : Math.min(0, (Math.abs(y) - 14) / 4));
    Coordinate beyond = inTerrain(50, 0);
    assertThat(land.still(inTerrain(-50, 0), -0.3).depthAt(beyond.x, beyond.y)).isGreaterThan(0.4);
  }

  @Test
  void crestRunsOnUnderARoofThatTheEdgeOfTheScanCuts() throws IOException {
    TestLand land =
        open(
            scan(
                6,
                (x, y) -> Math.abs(x - 60) < 15 && y > 48 ? 9 : dyke(x - 60, 3, 3),
                (x, y) -> Math.abs(x - 60) < 15 && y > 48 ? 6 : 2));
    assertThat(land.still(new Coordinate(5, 30), 1).weakest()).isCloseTo(3, within(0.1));
  }

  @ParameterizedTest(name = "1:{0}, {1} m high, {2} points a square metre")
  @CsvSource({"2, 4, 1.5", "2, 8, 8", "1.5, 5, 8", "3, 6, 0.6"})
  void steepDykeSurvivesTheFilterAndAHouseDoesNot(double slope, double crest, double density)
      throws IOException {
    TestLand land =
        open(
            scan(
                density,
                (x, y) ->
                    Math.abs(x - 100) < 8 && Math.abs(y - 30) < 6 ? 3 : dyke(x - 60, crest, slope),
                (x, y) -> 1));
    assertThat(land.still(new Coordinate(5, 30), 1).weakest()).isCloseTo(crest, within(0.3));
    assertThat(land.model().tileAround(0, 100, 30).height(100, 30)).isCloseTo(0, within(0.05));
  }

  @ParameterizedTest(name = "in one file: {0}")
  @ValueSource(booleans = {false, true})
  void unclassifiedLandAmongClassifiedKeepsItsDyke(boolean merged) throws IOException {
    TestCloud all = scan(4, (x, y) -> dyke(x - 60, 3, 3), (x, y) -> Math.abs(x - 60) < 20 ? 1 : 2);
    TestCloud[] tiles = {new TestCloud(), new TestCloud(), new TestCloud()};
    all.dots()
        .forEach(
            dot ->
                tiles[merged ? 0 : (int) dot.x() / 40].add(
                    dot.x(), dot.y(), dot.z(), dot.classification(), 0));
    for (int i = 0; i < (merged ? 1 : 3); i++) {
      tiles[i].write(folder.resolve(i + ".las"));
    }
    assertThat(TestLand.open(folder).still(new Coordinate(5, 30), 1).weakest())
        .isCloseTo(3, within(0.1));
  }

  @Test
  void wideUnclassifiedRoofAmongClassifiedGroundIsNotLand() throws IOException {
    var cloud = new TestCloud();
    for (TestCloud.Dot dot : new TestCloud().ground(0, 0, 120, 1, (x, y) -> 1).dots()) {
      boolean roof = Math.max(Math.abs(dot.x() - 60), Math.abs(dot.y() - 60)) < 40;
      cloud.add(dot.x(), dot.y(), roof ? 9 : 1, roof ? 1 : 2, 0);
    }
    assertThat(open(cloud).heights()).containsOnly(new float[] {1}, within(0.001f));
  }

  @ParameterizedTest(name = "class {0}, {1} m apart")
  @CsvSource({"1, 1", "2, 1", "1, 0.4", "2, 0.4", "2, 2"})
  void strayLowPointsDigNoPitsButARealPitStays(int classification, double spacing)
      throws IOException {
    var cloud = new TestCloud();
    new TestCloud()
        .ground(0, 0, 80, spacing, (x, y) -> Math.hypot(x - 60, y - 60) < 5 ? -2 : 1)
        .dots()
        .forEach(dot -> cloud.add(dot.x(), dot.y(), dot.z(), classification, 0));
    double[][] strays = {
      {10.3, 10.6, -20}, {30.2, 12.7, -1.5}, {20.5, 40.1, -8}, {21.6, 40.3, -8.2}
    };
    for (double[] stray : strays) {
      cloud.add(stray[0], stray[1], stray[2], classification, 0);
    }
    Terrain.Tile tile = open(cloud).model().tileAround(0, 40, 40);
    for (double[] stray : strays) {
      assertThat(tile.height(stray[0], stray[1])).isCloseTo(1, within(0.001));
    }
    assertThat(tile.height(60, 60)).isCloseTo(-2, within(0.001));
  }
}
