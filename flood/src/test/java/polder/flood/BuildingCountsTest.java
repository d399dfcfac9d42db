package polder.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static polder.scenario.layers.TestSite.box;
import static polder.scenario.layers.TestSite.geometry;
import static polder.scenario.layers.TestSite.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Polygon;
import polder.cloud.Progress;
import polder.cloud.TestCloud;
import polder.flood.Impact.BuildingSource;
import polder.flood.ground.EditedGround;
import polder.flood.ground.GroundModel;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.internal.BaseData;
import polder.scenario.internal.Building;
import polder.scenario.layers.Earthworks;
import polder.scenario.layers.LayerCompiler;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.Site;
import polder.scenario.layers.TestSite;
import polder.scenario.operation.internal.OperationType;

class BuildingCountsTest {
  private static final FloodEvent METRE = FloodEvent.at(2, 2, new FloodEvent.Still(1));

  /** Euros for a m² under a metre of water. */
  private static final double LOSS = 2000 * 0.4;

  @TempDir Path folder;
  private GroundModel model;
  private EditedGround ground;
  private Project project;

  /** Land of 60 m square, with points of a class wherever something stands on it. */
  private void open(DoubleBinaryOperator land, int roofClass, DoubleBinaryOperator roofs)
      throws IOException {
    var cloud = new TestCloud();
    for (TestCloud.Dot dot : new TestCloud().ground(0, 0, 60, 0.5, land).dots()) {
      double roof = roofs.applyAsDouble(dot.x(), dot.y());
      cloud.add(dot.x(), dot.y(), dot.z() + roof, roof > 0 ? roofClass : 2, 0);
    }
    var index = cloud.index(folder);
    model = new GroundModel(index, Georeference.LOCAL);
    ground = new EditedGround(model, index.summary(), Georeference.LOCAL);
    project = Project.of(Georeference.LOCAL, List.of(folder));
  }

  private void openPlain() throws IOException {
    open((x, y) -> 0, 6, (x, y) -> 0);
  }

  private TestLand.Outcome flood(FloodEvent event, @Nullable Integer year, Layer... layers)
      throws IOException {
    Project shown = project.changing(scenario -> scenario.withYear(year).adding(List.of(layers)));
    LayerStack stack =
        new LayerCompiler(TestSite.site(ground.grid(1).envelope(), model))
            .compile(shown.scenario());
    FloodStudy study = new FloodStudy(ground, Georeference.LOCAL, 0).on(shown.base());
    Flood flood = study.run(event, stack, soFar -> {}, Progress.NONE);
    return new TestLand.Outcome(flood, study.impact(shown, event, stack, model, flood));
  }

  private static double damage(Impact impact) {
    return Math.sqrt(impact.damage().low() * impact.damage().high());
  }

  private static Shape house(double west, int built, @Nullable Integer demolished) {
    return new Shape(geometry(box(west, 10, west + 10, 20)), "", built, demolished);
  }

  private static Layer register(Shape... houses) {
    return Layer.of("BAG", Operation.Remove.DEFAULT, List.of(houses));
  }

  private void list(String outline, @Nullable Integer built) {
    var building =
        new Building(
            "a", List.of((Polygon) geometry(outline)), built, null, "", Building.Status.STANDING);
    project = project.withBase(BaseData.NONE.withBuildings(List.of(building)));
  }

  @Test
  void doublesCountOnceAndNeighboursEach() throws IOException {
    openPlain();
    Layer houses =
        register(house(10, 1900, null), house(10.01, 1900, null), house(19.9, 1900, null));
    Impact impact = flood(METRE, 2020, houses).impact();
    assertThat(impact.buildings()).isEqualTo(2);
    assertThat(damage(impact)).isCloseTo(200 * LOSS, within(1.0));
    assertThat(impact.buildingSource()).isEqualTo(BuildingSource.REGISTER);
  }

  @Test
  void houseAndItsSuccessorEachStandInTheirOwnYears() throws IOException {
    openPlain();
    Layer houses = register(house(10, 1900, 1960), house(11, 1970, null));
    for (int year : new int[] {1890, 1950, 1965, 2020}) {
      assertThat(flood(METRE, year, houses).impact().buildingsReached())
          .as("in %d", year)
          .isEqualTo(year == 1950 || year == 2020 ? 1 : 0);
    }
  }

  @Test
  void bareLandHasUnknownBuildingsAndADatedDamIsNone() throws IOException {
    open(
        (x, y) -> Math.max(0, 3 - Math.max(Math.abs(x - 15), Math.abs(y - 15)) * 0.6),
        6,
        (x, y) -> 0);
    assertThat(flood(METRE, 2020, register(house(10, 1961, null))).impact().buildingSource())
        .isEqualTo(BuildingSource.UNKNOWN);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 6})
  void terraceIsSplitAtItsValleysAndSteps(int roofClass) throws IOException {
    // Three gables of 8 m, and a higher flat roof.
    open(
        (x, y) -> 0,
        roofClass,
        (x, y) ->
            x < 8 || x > 40 || y < 10 || y > 20 ? 0 : x > 32 ? 12 : 9 - 0.8 * Math.abs(x % 8 - 4));
    Impact impact = flood(METRE, null).impact();
    assertThat(impact.buildingsReached()).isEqualTo(4);
    assertThat(damage(impact)).isCloseTo(320 * LOSS, within(1.0));
    assertThat(impact.buildingSource()).isEqualTo(BuildingSource.SCAN);
    assertThat(flood(METRE, 2020, register(house(45, 1900, null))).impact().buildings())
        .as("with one more in a layer")
        .isEqualTo(5);
  }

  @Test
  void denseTreeIsNoBuilding() throws IOException {
    var random = new Random(1);
    open(
        (x, y) -> 0, 1, (x, y) -> Math.hypot(x - 30, y - 30) < 7 ? 4 + 8 * random.nextDouble() : 0);
    assertThat(flood(METRE, null).impact().buildings()).isZero();
  }

  @Test
  void depthIsThatAgainstTheLowestWall() throws IOException {
    open((x, y) -> Math.max(0, Math.floor(x) - 20) / 2, 6, (x, y) -> 0);
    list(box(20, 10, 30, 20), null);
    assertThat(damage(flood(METRE, null).impact())).isCloseTo(100 * LOSS, within(200.0));
  }

  @Test
  void listedBuildingBlocksTheFlowWhileItStands() throws IOException {
    openPlain();
    list(box(20, -1, 30, 61), 1970);
    FloodEvent event =
        FloodEvent.at(2, 30, new FloodEvent.Inflow(Curve.ofMinutes(0, 5, 10, 5)))
            .withSettings(0.05, 0.03, 1);
    TestLand.Outcome held = flood(event, null);
    assertThat(held.depthAt(45, 30)).isZero();
    assertThat(held.impact().buildingsReached()).isEqualTo(1);
    assertThat(flood(event, 1953).depthAt(45, 30)).isGreaterThan(0.1);
    assertThat(
            flood(event, null, layer(Operation.Remove.DEFAULT, box(18, -2, 32, 62)))
                .depthAt(45, 30))
        .isGreaterThan(0.1);
  }

  @Test
  void earthDugFromADitchIsPaidForButIsNoFill() throws IOException {
    openPlain();
    Layer ditch =
        layer(OperationType.of(Operation.Kind.DITCH).usual(), "LINESTRING (10 30, 50 30)");
    Site site = TestSite.site(ground.grid(1).envelope(), model);
    LayerStack stack = new LayerCompiler(site).compile(TestSite.scenario(ditch));
    double dug = new Earthworks(stack, stack.layers().get(0), model).cutVolume();
    Impact impact = flood(METRE, null, ditch).impact();
    assertThat(impact.fillVolume()).isZero();
    assertThat(Math.sqrt(impact.cost().low() * impact.cost().high()))
        .isPositive()
        .isCloseTo(dug * project.prices().fill(), within(1.0));
  }

  @Test
  void zonesOfOneNameAreTwoAndTheirCopiesAreNot() throws IOException {
    openPlain();
    Layer small = layer(Operation.Colour.DEFAULT, box(0, 0, 10, 10));
    Layer large = layer(Operation.Colour.DEFAULT, box(20, 0, 40, 10));
    project =
        project
            .adding(Scenario.named("Copy").adding(List.of(small, large.copy())))
            .showing(Project.FIRST_SCENARIO);
    assertThat(flood(METRE, null, small, large).impact().zones())
        .extracting(Impact.Zone::floodedArea)
        .containsExactly(100.0, 200.0);
  }
}
