package polder.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static polder.scenario.layers.TestSite.box;
import static polder.scenario.layers.TestSite.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.Box;
import polder.cloud.Progress;
import polder.cloud.Samples;
import polder.cloud.TestCloud;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.IndexCache;
import polder.flood.ground.EditedGround;
import polder.flood.ground.Grid;
import polder.flood.ground.GroundModel;
import polder.flood.ground.TerrainCloud;
import polder.flood.internal.result.Remark;
import polder.flood.internal.structure.Breach;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.geo.GeoTiff;
import polder.scenario.geo.RasterFile;
import polder.scenario.layers.LayerCompiler;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.Site;
import polder.scenario.layers.TestSite;

class FloodStudyTest {
  @TempDir Path folder;
  private FloodStudy study;
  private Site site;

  private void open(CloudIndex index) {
    var model = new GroundModel(index, Georeference.LOCAL);
    Box box = index.root().box();
    site =
        TestSite.site(
            new Envelope(box.min().x(), box.max().x(), box.min().y(), box.max().y()), model);
    study =
        new FloodStudy(
            new EditedGround(model, index.summary(), Georeference.LOCAL), Georeference.LOCAL, 0);
  }

  /**
   * Sea up to x = 40, a dyke along x = 60 that is 5 m high but 3 m around y = 150, and a polder at
   * 0 with a house of 200 m².
   */
  private void openPolder() throws IOException {
    var cloud = new TestCloud();
    new TestCloud()
        .ground(
            0,
            0,
            200,
            1,
            (x, y) ->
                Math.max(
                    0, (Math.abs(y - 150) < 10 ? 3 : 5) - Math.max(0, Math.abs(x - 60) - 2) / 3))
        .dots()
        .forEach(
            dot -> {
              boolean house = Math.abs(dot.x() - 150) < 10 && Math.abs(dot.y() - 50) < 5;
              cloud.add(dot.x(), dot.y(), house ? 7 : dot.z(), house ? 6 : dot.x() < 40 ? 9 : 2, 0);
            });
    open(cloud.index(folder));
  }

  private LayerStack stack(Layer... layers) {
    return new LayerCompiler(site).compile(TestSite.scenario(layers));
  }

  private Flood run(FloodEvent event, Layer... layers) throws IOException {
    return study.run(event, stack(layers), soFar -> {}, Progress.NONE);
  }

  private static float depthAt(Flood flood, double x, double y) {
    return flood.maxDepth(flood.bed().cellAt(x, y));
  }

  @Test
  void stillWaterGetsInAtTheLowStretchUntilThatIsRaised() throws IOException {
    openPolder();
    FloodEvent event = FloodEvent.at(10, 10, new FloodEvent.Still(4));
    var flood = (StillFlood) run(event);
    StillFlood.WeakestPoint weakest = flood.weakest().orElseThrow();
    assertThat(new double[] {weakest.x(), weakest.y()})
        .containsExactly(new double[] {60, 150}, within(10.0));
    assertThat(weakest.level()).isCloseTo(3, within(0.05));
    assertThat(List.of(depthAt(flood, 150, 100), depthAt(flood.atLevel(2.9), 150, 100)))
        .containsExactly(4f, 0f);
    Layer raised = layer(new Operation.Dyke(5, false, 3, 3), "LINESTRING (60 130, 60 170)");
    assertThat(depthAt(run(event, raised), 150, 100)).isZero();
    assertThat(
            depthAt(
                run(event.withBreach(new FloodEvent.Breach(65, 50, false, 0)), raised), 150, 100))
        .isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void thinDiagonalDykeHoldsOnACoarseGrid(boolean scanned) throws IOException {
    open(
        new TestCloud()
            .ground(0, 0, 200, 0.25, (x, y) -> scanned && Math.abs(x - y - 3) <= 2.3 ? 2 : 0)
            .index(folder));
    Layer[] wall =
        scanned
            ? new Layer[0]
            : new Layer[] {
              layer(new Operation.Dyke(2, false, 1, 0), "LINESTRING (-10 -13, 210 203)")
            };
    for (double level : new double[] {1.99, 2.05}) {
      for (FloodEvent.Source source :
          List.of(
              new FloodEvent.Still(level),
              new FloodEvent.Surge(Curve.ofMinutes(0, 0, 100, level, 200, level)))) {
        Flood flood = run(FloodEvent.at(25, 175, source).withSettings(0, 0.05, 10), wall);
        assertThat(depthAt(flood, 100, 150)).isGreaterThan(1.9f);
        assertThat(depthAt(flood, 150, 100) > 0).as("%s gets through", source).isEqualTo(level > 2);
      }
    }
  }

  @Test
  void surgeLiftsTheWholeSeaAndABreachLetsItInLater() throws IOException {
    openPolder();
    FloodEvent event =
        FloodEvent.at(10, 10, new FloodEvent.Surge(Curve.ofMinutes(0, 0, 10, 2, 60, 2)))
            .withSettings(0, 0.03, 5);
    Flood held = run(event);
    assertThat(held.arrival(held.bed().cellAt(10, 190))).isLessThan(10);
    assertThat(depthAt(held, 150, 100)).isZero();
    Flood breached = run(event.withBreach(new FloodEvent.Breach(58, 50, false, 0.25)));

    assertThat(breached.arrival(breached.bed().cellAt(150, 100))).isBetween(900f, 1800f);
    assertThat(breached.depth(breached.seconds().size() - 1, breached.bed().cellAt(150, 100)))
        .isCloseTo(2, within(0.05f));
    assertThat(breached.breachWidth()).isGreaterThan(Breach.FIRST_WIDTH);
  }

  @Test
  void impactCountsBuildingsZonesRoutesAndFill() throws IOException {
    openPolder();
    Layer[] layers = {
      layer(Operation.Colour.DEFAULT, box(100, 0, 200, 100)),
      layer(Operation.Route.DEFAULT, "LINESTRING (100 100, 190 100)"),
      layer(new Operation.Displace(1, false, null), box(180, 180, 190, 190))
    };
    Project project =
        Project.of(Georeference.LOCAL, List.of(folder))
            .changing(scenario -> scenario.adding(List.of(layers)));
    FloodEvent event = FloodEvent.at(10, 10, new FloodEvent.Still(3.5));
    Impact impact = study.impact(project, event, stack(layers), site.terrain(), run(event, layers));
    assertThat(impact.buildingsReached()).isEqualTo(1);
    assertThat(Math.sqrt(impact.damage().low() * impact.damage().high()))
        .isCloseTo(200 * 2000 * 0.8, withinPercentage(1));
    assertThat(impact.floodedArea() - impact.floodedLand()).isEqualTo(40 * 200);
    assertThat(impact.zones()).containsExactly(new Impact.Zone("colour", 10_000, 10_000, 3.5, 1));
    assertThat(impact.routes().get(0).level()).isCloseTo(3, within(0.05));
    assertThat(impact.fillVolume()).isCloseTo(100, within(1.0));
    Layer gone = layer(Operation.Remove.DEFAULT, box(139, 44, 161, 56));
    assertThat(
            study.impact(project, event, stack(gone), site.terrain(), run(event, gone)).buildings())
        .isZero();
  }

  @Test
  void otherModelsLevelsPlayAsDepths() throws IOException {
    openPolder();
    List<Path> files = List.of(folder.resolve("0.tif"), folder.resolve("1.tif"));
    for (int i = 0; i < 2; i++) {
      float level = 1 + i;
      GeoTiff.write(
          files.get(i),
          Georeference.LOCAL,
          new Envelope(50, 150, 0, 100),
          20,
          20,
          (left, top) -> {
            float[] tile = new float[GeoTiff.TILE * GeoTiff.TILE];
            Arrays.fill(tile, level);
            Arrays.fill(tile, 0, 10 * GeoTiff.TILE, Float.NaN);
            return tile;
          });
    }
    Flood flood = run(FloodEvent.at(0, 0, new FloodEvent.Results(files, true, 30)));
    assertThat(flood.seconds()).containsExactly(0.0, 1800.0);
    assertThat(
            List.of(
                flood.depth(0, flood.bed().cellAt(100, 40)),
                depthAt(flood, 100, 40),
                depthAt(flood, 100, 60),
                depthAt(flood, 60, 40),
                depthAt(flood, 160, 40)))
        .containsExactly(1f, 2f, 0f, 0f, 0f);
  }

  @Test
  void impossibleFloodsGetAClearMessage() throws IOException {
    openPolder();
    FloodEvent event = FloodEvent.at(10, 10, new FloodEvent.Inflow(Curve.ofMinutes(0, 1)));
    assertThatThrownBy(() -> run(event.withPlace(500, 10)))
        .isInstanceOf(FloodException.class)
        .hasMessageContaining("no data");
    assertThatThrownBy(() -> run(event.withSettings(1, 0.05, 0.05)))
        .isInstanceOf(FloodException.class)
        .hasMessageContainingAll("16 million", "larger cells");
    assertThat(
            run(event
                    .withBreach(new FloodEvent.Breach(150, 150, false, 0))
                    .withSettings(0.1, 0.05, 10))
                .remarks())
        .containsExactly(new Remark(Remark.Kind.NO_DYKE, "", 150, 150));
  }

  @Test
  @EnabledIfEnvironmentVariable(named = Samples.VARIABLE, matches = ".+")
  void stillWaterOnZeelandEqualsAPlainFloodFill() throws IOException {
    Path terrain = Samples.path("terrain/zeeland_polders_ahn4_5m.tif");
    open(IndexCache.open(TerrainCloud.resolve(List.of(terrain), Progress.NONE), Progress.NONE));
    var flood = (StillFlood) run(FloodEvent.at(33_302.5, 370_602.5, new FloodEvent.Still(0)));
    float[] heights;
    try (RasterFile raster = RasterFile.open(terrain)) {
      heights = raster.rows(0, 400);
    }
    IntUnaryOperator cellOf = pixel -> (399 - pixel / 400) * 400 + pixel % 400;
    assertThat(flood.bed().grid).isEqualTo(new Grid(32_300, 369_600, 5, 400, 400));
    for (int pixel = 0; pixel < heights.length; pixel++) {
      // The raster's gaps, 1.3% of it, are the ground model's to fill.
      if (Float.isNaN(heights[pixel])) {
        heights[pixel] = flood.bed().ground(cellOf.applyAsInt(pixel));
      }
    }
    Set<Integer> sizes = new HashSet<>();
    for (double level = 1.25005; level < 4.5; level += 0.15) {
      var wet = new BitSet();
      Deque<Integer> waiting = new ArrayDeque<>(List.of(199 * 400 + 200));
      while (!waiting.isEmpty()) {
        int pixel = waiting.pop();
        if (pixel >= 0
            && pixel < heights.length
            && !wet.get(pixel)
            && Math.rint(heights[pixel] * 1e4) / 1e4 < level) {
          wet.set(pixel);
          waiting.addAll(
              List.of(
                  pixel - 400,
                  pixel + 400,
                  pixel % 400 > 0 ? pixel - 1 : -1,
                  pixel % 400 < 399 ? pixel + 1 : -1));
        }
      }
      StillFlood now = flood.atLevel(level);
      assertThat(
              IntStream.range(0, heights.length)
                  .filter(pixel -> wet.get(pixel) != now.maxDepth(cellOf.applyAsInt(pixel)) > 0)
                  .count())
          .as("at %.2f m", level)
          .isZero();
      sizes.add(wet.cardinality());
    }
    assertThat(sizes).hasSizeGreaterThan(15);
  }

  @ParameterizedTest(name = "{0} points a square metre")
  @ValueSource(doubles = {0.06, 0.2, 0.43, 0.7, 1.2})
  void gapsBetweenTheScatteredPointsOfAThinScanAreNoWayThroughADyke(double density)
      throws IOException {
    var random = new Random(1953);
    var cloud = new TestCloud();
    for (int i = 0; i < density * 250 * 250; i++) {
      double x = 250 * random.nextDouble();
      cloud.add(
          x,
          250 * random.nextDouble(),
          Math.max(0, 5 - Math.max(0, Math.abs(x - 80) - 3) / 4),
          x < 56 ? 9 : 2,
          0);
    }
    open(cloud.index(folder));
    assertThat(
            ((StillFlood) run(FloodEvent.at(20, 100, new FloodEvent.Still(1))))
                .weakest()
                .orElseThrow()
                .level())
        .isBetween(3.3, 5.0);
  }
}
