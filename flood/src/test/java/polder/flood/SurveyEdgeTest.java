package polder.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static polder.flood.TestRaster.SOUTH;
import static polder.flood.TestRaster.WEST;
import static polder.scenario.layers.TestSite.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import polder.cloud.Samples;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.internal.GroundArea;
import polder.scenario.layers.TestSite;

/** What water does where the survey ends. Places are metres from a terrain's corner. */
class SurveyEdgeTest {
  @TempDir Path folder;

  private TestLand land(DoubleBinaryOperator ground) throws IOException {
    return TestLand.open(TestRaster.of(200, 160, 1, 1, ground).write(folder.resolve("t.tif")));
  }

  private static Coordinate at(double x, double y) {
    return new Coordinate(WEST + x, SOUTH + y);
  }

  private static double depth(TestLand.Outcome outcome, double x, double y) {
    return outcome.depthAt(WEST + x, SOUTH + y);
  }

  private static GroundArea area(GroundArea.Kind kind, double west, double east, Double level) {
    String box = TestSite.box(WEST + west, SOUTH - 10, WEST + east, SOUTH + 170);
    return GroundArea.of(kind, (Polygon) TestSite.geometry(box), level);
  }

  private static Layer dyke(double width, double slope, double x, double from, double to) {
    return layer(
        new Operation.Dyke(2, false, width, slope),
        "LINESTRING (%s %s, %s %s)".formatted(WEST + x, SOUTH + from, WEST + x, SOUTH + to));
  }

  /** A dyke of 3 m along x = 100. */
  private static double polder(double x) {
    return Math.max(0, 3 - Math.max(0, Math.abs(x - 100) - 2) / 3);
  }

  /**
   * The sea west of x = 70 left no data, and nor did a strip along the north but for one corner.
   */
  private static double coast(double x, double y, double land) {
    return x < 2 && y > 158 ? 20 : x < 70 || y > 130 ? Double.NaN : land;
  }

  @ParameterizedTest(name = "{0} m wide")
  @ValueSource(doubles = {4, 20, 70})
  void unsurveyedStripThroughADykeIsClosed(double width) throws IOException {
    TestLand.Outcome outcome =
        land((x, y) -> x > 60 && Math.abs(y - 80) < width / 2 ? Double.NaN : polder(x))
            .still(at(10, 10), 1);
    assertThat(depth(outcome, 150, 10)).isZero();
    assertThat(outcome.impact().floodedArea()).isEqualTo(92 * 160 - 32 * width);
  }

  @Test
  void canalThatRunsOffTheDataIsWaterAndNoWall() throws IOException {
    TestLand.Outcome outcome =
        land((x, y) ->
                Math.abs(x - 100) < 8 ? Double.NaN : Math.min(1, (Math.abs(x - 100) - 8.5) / 4))
            .still(at(100, 80), 1.5);
    assertThat(
            new double[] {depth(outcome, 100, 80), depth(outcome, 10, 10), depth(outcome, 190, 10)})
        .containsExactly(new double[] {1.5, 0.5, 0.5}, within(0.001));
    assertThat(outcome.impact().floodedLand()).isEqualTo(184 * 160);
  }

  @Test
  void crackBetweenTwoTilesIsNoWall() throws IOException {
    TestRaster tile = TestRaster.of(50, 50, 1, 1, (x, y) -> 0);
    tile.write(folder.resolve("a.tif"));
    tile.moved(51, 0).write(folder.resolve("b.tif"));
    assertThat(depth(TestLand.open(folder).still(at(5, 5), 1), 90, 5)).isEqualTo(1);
  }

  @Test
  void missingTileInTheMiddleDoesNotOpenTheDyke() throws IOException {
    TestRaster whole = TestRaster.of(240, 240, 2, 2, (x, y) -> polder(x - 140));
    for (int tile = 0; tile < 9; tile++) {
      if (tile != 4) {
        whole.part(tile % 3 * 80, tile / 3 * 80, 80, 80).write(folder.resolve(tile + ".tif"));
      }
    }
    TestLand.Outcome outcome = TestLand.open(folder).still(at(10, 10), 1);
    assertThat(outcome.weakest()).isCloseTo(3, within(0.001));
    assertThat(depth(outcome, 200, 240)).isNaN();
  }

  @ParameterizedTest(name = "source at {0}, {1}")
  @CsvSource({"30, 60", "60, 128", "-40, 60"})
  void sourceOutsideMakesSeaAlongItsOwnShoreOnly(double x, double y) throws IOException {
    TestLand land = land((u, v) -> coast(u, v, polder(u)));
    TestLand.Outcome still = land.still(at(x, y), 2);
    assertThat(new double[] {depth(still, 80, 5), depth(still, 80, 125), depth(still, 150, 125)})
        .containsExactly(2, 2, 0);
    assertThat(still.weakest()).isCloseTo(3, within(0.001));
    assertThat(still.flood().bed().seaShore()).isBetween(130.0, 190.0);
    Coordinate source = at(x, y);
    TestLand.Outcome surge =
        land.flood(
            FloodEvent.at(
                    source.x, source.y, new FloodEvent.Surge(Curve.ofMinutes(0, 0, 10, 2, 15, 2)))
                .withSettings(0, 0.05, 5));
    assertThat(depth(surge, 80, 5)).isCloseTo(2, within(0.1));
    assertThat(depth(surge, 150, 125)).isZero();
  }

  @Test
  void seaDoesNotGoRoundAWallThatWasDrawn() throws IOException {
    TestLand land = land((x, y) -> coast(x, y, 0));
    assertThat(depth(land.still(at(30, 60), 1), 150, 60)).isEqualTo(1);
    assertThat(depth(land.still(at(30, 60), 1, dyke(0.3, 0, 100.2, 0, 130)), 150, 60)).isZero();
  }

  @Test
  void surgeLiftsAllOfASeaThatATerrainGivesAsOneHeight() throws IOException {
    TestRaster coast = TestRaster.of(100, 100, 20, 20, (x, y) -> x < 1200 ? -1.5 : 3);
    Coordinate source = at(10, 10);
    TestLand.Outcome surge =
        TestLand.open(coast.write(folder.resolve("t.tif")))
            .flood(
                FloodEvent.at(
                    source.x, source.y, new FloodEvent.Surge(Curve.ofMinutes(0, 0, 1, 1))));
    assertThat(depth(surge, 1100, 1900)).isCloseTo(2.5, within(0.001));
    assertThat(surge.impact().floodedLand()).isZero();
  }

  @Test
  void straitWetsBothItsShores() throws IOException {
    TestLand.Outcome outcome =
        land((x, y) -> x > 10 && x < 80 ? Double.NaN : polder(x)).still(at(20, 80), 1);
    assertThat(new double[] {depth(outcome, 5, 5), depth(outcome, 85, 5), depth(outcome, 150, 5)})
        .containsExactly(1, 1, 0);
  }

  @Test
  void drawnAreasTakeThePlaceOfWhatTheDataSuggests() throws IOException {
    TestLand land = land((x, y) -> Math.abs(x - 100) < 10 ? Double.NaN : 0);
    assertThat(land.still(at(10, 10), 1).impact().floodedArea()).isEqualTo(90 * 160);
    Impact water =
        land.with(area(GroundArea.Kind.WATER, 90, 110, -2.0)).still(at(10, 10), 1).impact();
    assertThat(new double[] {water.floodedArea(), water.floodedLand(), water.volume()})
        .containsExactly(200 * 160, 180 * 160, (180 + 3 * 20) * 160);
    assertThat(
            land.with(area(GroundArea.Kind.WATER, 90, 110, null))
                .still(at(10, 10), 1)
                .impact()
                .volume())
        .isEqualTo(200 * 160);
    TestLand filled =
        land.with(
            area(GroundArea.Kind.LAND, 0, 200, null),
            area(GroundArea.Kind.OUTSIDE, 150, 160, null));
    assertThat(filled.still(at(10, 10), 1).impact().floodedLand()).isEqualTo(150 * 160);
  }

  @Test
  void fillIsCountedWithinTheSurveyOnly() throws IOException {
    // A crest of 3 m and two slopes of 6 m make 18 m² at a height of 2 m.
    assertThat(
            land((x, y) -> y > 100 && x > 5 ? Double.NaN : 0)
                .still(at(10, 10), 1, dyke(3, 3, 120, -20_000, 20_000))
                .impact()
                .fillVolume())
        .isCloseTo(18 * 100, withinPercentage(0.5));
  }

  @Test
  @EnabledIfEnvironmentVariable(named = Samples.VARIABLE, matches = ".+")
  void clippedPolderFloodsNoFurtherThanItsCells() throws IOException {
    // GDAL counts 86,435 cells of 2 m with data.
    assertThat(
            TestLand.open(Samples.path("terrain/hhnk_dem_hoekje_2m.tif"))
                .still(new Coordinate(109_709, 542_485), 20)
                .impact()
                .floodedArea())
        .isCloseTo(4 * 86_435, withinPercentage(0.05));
  }
}
