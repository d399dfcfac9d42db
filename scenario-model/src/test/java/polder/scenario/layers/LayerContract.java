package polder.scenario.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static polder.scenario.layers.TestSite.box;
import static polder.scenario.layers.TestSite.layer;
import static polder.scenario.layers.TestSite.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Picture;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.Shapes;

/** What layers do to points. Extended once for the CPU and once for each GPU back end. */
public abstract class LayerContract {
  protected static final int GREY = 0x808080;
  private static final Terrain FLAT = TestSite.terrain((x, y) -> 1);
  private static final Operation EXCLUDE = new Operation.Exclude();

  /** A grey point, to the millimetre. */
  public record Probe(double x, double y, double z, int classification) {}

  /** What became of a point that was kept. */
  public record Outcome(double z, int rgb) {}

  @TempDir protected Path folder;

  /**
   * One entry for each point, in order; null where it was discarded. No two points have the same x
   * and y.
   */
  protected abstract List<Outcome> apply(Scenario scenario, Terrain terrain, List<Probe> points)
      throws Exception;

  private List<Outcome> onFlat(Scenario scenario, double... xy) throws Exception {
    return apply(
        scenario,
        FLAT,
        IntStream.range(0, xy.length / 2)
            .mapToObj(i -> new Probe(xy[2 * i], xy[2 * i + 1], 1, 2))
            .toList());
  }

  private static void assertHeights(List<Outcome> outcomes, double... expected) {
    assertThat(outcomes.stream().mapToDouble(Outcome::z).toArray())
        .containsExactly(expected, within(0.002));
  }

  @Test
  void wallHasVerticalSidesAndItsOwnColour() throws Exception {
    List<Outcome> outcomes =
        onFlat(
            scenario(layer(new Operation.Wall(0.8, true, 1), "LINESTRING (0 10, 40 10)")),
            20,
            10,
            20,
            10.49,
            20,
            10.51,
            20,
            9.4);
    assertHeights(outcomes, 1.8, 1.8, 1, 1);
    assertThat(outcomes).extracting(Outcome::rgb).containsExactly(0xD9D4C7, 0xD9D4C7, GREY, GREY);
  }

  @Test
  void ditchHasABedAndSlopesAndNeverRaises() throws Exception {
    String line = "LINESTRING (0 10, 40 10)";
    double[] across = {20, 10, 20, 11, 20, 13, 20, 14, 20, 16};
    assertHeights(
        onFlat(scenario(layer(new Operation.Ditch(-1, false, 2, 2), line)), across),
        -1,
        -1,
        0,
        0.5,
        1);
    assertHeights(
        onFlat(scenario(layer(new Operation.Ditch(2, true, 2, 2), line)), across),
        -1,
        -1,
        0,
        0.5,
        1);
    assertHeights(
        onFlat(scenario(layer(new Operation.Ditch(3, false, 2, 2), line)), across), 1, 1, 1, 1, 1);
  }

  @Test
  void basinIsAllBedAndCutsThroughALowerDyke() throws Exception {
    assertHeights(
        onFlat(
            scenario(
                layer(new Operation.Dyke(5, false, 4, 1), "LINESTRING (0 20, 60 20)"),
                layer(new Operation.Ditch(0, false, 9, 1), box(10, 10, 30, 30))),
            12,
            12,
            20,
            20,
            33,
            20,
            40,
            20),
        0,
        0,
        3,
        5);
  }

  private static Polygon star(Random random, double x, double y, double radius, int corners) {
    return Shapes.polygon(
        IntStream.range(0, corners)
            .mapToDouble(i -> 2 * Math.PI * i / corners)
            .flatMap(
                angle -> {
                  double reach = radius * (0.35 + 0.65 * random.nextDouble());
                  return DoubleStream.of(x + reach * Math.cos(angle), y + reach * Math.sin(angle));
                })
            .toArray());
  }

  @ParameterizedTest(name = "northing {0}, {1} m across")
  @CsvSource({"0, 200", "5800000, 200", "5800000, 60000"})
  void agreesWithJtsOnRandomPolygons(double north, double side) throws Exception {
    var random = new Random(1953);
    List<Geometry> polygons = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      double x = 600_000 + side * random.nextDouble();
      double y = north + side * random.nextDouble();
      double radius = side * (0.01 + 0.2 * random.nextDouble());
      Geometry outer = star(random, x, y, radius, 3 + random.nextInt(i % 5 == 0 ? 300 : 12));
      polygons.addAll(
          Shapes.parts(i % 2 == 0 ? outer.difference(star(random, x, y, 0.3 * radius, 6)) : outer));
    }
    Geometry union = OverlayNGRobust.union(polygons);
    var outlines =
        new org.locationtech.jts.operation.distance.IndexedFacetDistance(
            Shapes.FACTORY.buildGeometry(polygons));
    var walk = new LengthIndexedLine(Shapes.FACTORY.buildGeometry(polygons).getBoundary());
    // Half of the points lie anywhere, and half within a few centimetres of an edge.
    List<Probe> points =
        IntStream.range(0, 12_000)
            .mapToObj(
                i -> {
                  Coordinate at =
                      i % 2 == 0
                          ? new Coordinate(
                              600_000 + side * random.nextDouble(),
                              north + side * random.nextDouble())
                          : walk.extractPoint(
                              walk.getEndIndex() * random.nextDouble(),
                              0.08 * random.nextDouble() - 0.04);
                  return new Probe(
                      Math.rint(1000 * at.x) / 1000, Math.rint(1000 * at.y) / 1000, 0, 2);
                })
            .filter(point -> outlines.distance(Shapes.point(point.x(), point.y())) > 0.01)
            .distinct()
            .toList();
    List<Outcome> outcomes =
        apply(
            scenario(Layer.of("", EXCLUDE, polygons.stream().map(Shape::of).toList())),
            FLAT,
            points);
    var locator = new IndexedPointInAreaLocator(union);
    assertThat(
            IntStream.range(0, points.size())
                .filter(
                    i ->
                        (outcomes.get(i) == null)
                            != (locator.locate(new Coordinate(points.get(i).x(), points.get(i).y()))
                                == Location.INTERIOR))
                .mapToObj(points::get))
        .isEmpty();
    assertThat(outcomes.stream().filter(Objects::isNull).count()).isBetween(2000L, 8000L);
  }

  @Test
  void pointInCourtyardIsKept() throws Exception {
    assertThat(
            onFlat(
                scenario(
                    layer(
                        EXCLUDE, "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (3 3, 6 3, 6 6, 3 6, 3 3))")),
                4,
                4,
                1,
                1))
        .containsExactly(new Outcome(1, GREY), null);
  }

  @Test
  void selfCrossingRingIsRepaired() throws Exception {
    assertThat(
            onFlat(
                scenario(layer(EXCLUDE, "POLYGON ((0 0, 10 10, 10 0, 0 10, 0 0))")),
                1,
                5,
                9,
                5,
                5,
                1))
        .containsExactly(null, null, new Outcome(1, GREY));
  }

  @Test
  void shapeFarLargerThanTheCloudApplies() throws Exception {
    assertThat(onFlat(scenario(layer(EXCLUDE, box(-4e6, -4e6, 5, 4e6))), 4.98, 1, 5.02, 2))
        .containsExactly(null, new Outcome(1, GREY));
  }

  @Test
  void pointOnASharedEdgeOrInTwoShapesIsTintedOnce() throws Exception {
    List<Outcome> outcomes =
        onFlat(
            scenario(layer(new Operation.Colour(0x80FF0000), box(0, 0, 10, 10), box(8, 0, 12, 4))),
            5,
            5,
            2,
            2,
            2,
            8,
            9,
            1);
    assertThat(outcomes).extracting(Outcome::rgb).containsOnly(0xC04040);
  }

  @Test
  void layersApplyFromBottomToTopAndOnlyWhenOn() throws Exception {
    Scenario stack =
        scenario(
            layer(new Operation.Colour(0xFFFF0000), box(0, 0, 6, 9)),
            layer(new Operation.Colour(0x800000FF), box(4, 0, 9, 9)),
            layer(EXCLUDE, box(0, 0, 9, 9)).withEnabled(false));
    assertThat(onFlat(stack, 1, 1, 5, 1, 8, 1))
        .extracting(Outcome::rgb)
        .containsExactly(0xFF0000, 0x7F0080, 0x4040C0);
  }

  @Test
  void hundredsOfLayersOverOnePointAllApply() throws Exception {
    Layer[] layers =
        Stream.generate(() -> layer(new Operation.Displace(0.01, false, null), box(0, 0, 9, 9)))
            .limit(600)
            .toArray(Layer[]::new);
    assertHeights(onFlat(scenario(layers), 1, 1, 8, 2), 7, 7);
  }

  @Test
  void layerCanBeLimitedToClasses() throws Exception {
    List<Probe> points =
        List.of(new Probe(1, 1, 1, 2), new Probe(2, 1, 1, 6), new Probe(3, 1, 1, 26));
    assertThat(
            apply(
                scenario(layer(EXCLUDE, box(0, 0, 9, 9)).withClasses(Set.of(6, 26, 200))),
                FLAT,
                points))
        .containsExactly(new Outcome(1, GREY), null, null);
  }

  @ParameterizedTest
  @CsvSource({"1952, 3", "1953, 2", "1979, 2", "1980, 1", ", 3"})
  void shapeAppliesOnlyIfBuiltAfterTheYear(Integer year, int excluded) throws Exception {
    Layer dated = layer(EXCLUDE, box(0, 0, 2, 2), box(3, 0, 5, 2), box(6, 0, 8, 2));
    dated =
        dated
            .withShape(0, dated.shapes().get(0).withYears(1953, null))
            .withShape(1, dated.shapes().get(1).withYears(1980, null));
    assertThat(onFlat(scenario(dated).withYear(year), 1, 1, 4, 1, 7, 1))
        .filteredOn(Objects::isNull)
        .hasSize(excluded);
  }

  @Test
  void dykeHasItsProfileAndLiftsATreeWithItsGround() throws Exception {
    List<Probe> points =
        List.of(
            new Probe(50, 0, 1, 2),
            new Probe(50, 1.5, 1, 2),
            new Probe(50, -4.5, 1, 2),
            new Probe(50, 13.6, 1, 2),
            new Probe(104.5, 0, 1, 2),
            new Probe(20, 7.5, 11, 5));
    assertHeights(
        apply(
            scenario(layer(new Operation.Dyke(5, false, 3, 3), "LINESTRING (0 0, 100 0)")),
            FLAT,
            points),
        5,
        5,
        4,
        1,
        4,
        13);
  }

  @Test
  void dykeNeverLowersTheGroundAndCanFollowIt() throws Exception {
    Terrain ramp = TestSite.terrain((x, y) -> x / 10);
    List<Probe> points = List.of(new Probe(10, 0, 1, 2), new Probe(80, 0, 8, 2));
    assertHeights(
        apply(
            scenario(layer(new Operation.Dyke(5, false, 3, 3), "LINESTRING (0 0, 100 0)")),
            ramp,
            points),
        5,
        8);
    assertHeights(
        apply(
            scenario(layer(new Operation.Dyke(2, true, 0, 3), "LINESTRING (0 0, 100 0)")),
            ramp,
            points),
        3,
        10);
  }

  @Test
  void crossingDykesDoNotAddUpAndAPolygonIsAllCrest() throws Exception {
    Scenario both =
        scenario(
            layer(new Operation.Dyke(4, false, 3, 3), box(0, 0, 20, 20)),
            layer(new Operation.Dyke(5, false, 3, 3), "LINESTRING (10 -30, 10 30)"));
    assertHeights(onFlat(both, 10, 10, 19, 10, 23, 10), 5, 4, 3);
  }

  @Test
  void waterUnderADykeBecomesLand() throws Exception {
    List<Outcome> outcomes =
        apply(
            scenario(layer(new Operation.Dyke(5, false, 3, 3), "LINESTRING (0 0, 100 0)")),
            FLAT,
            List.of(new Probe(5, 0, 0.8, 9), new Probe(5, 30, 0.8, 9)));
    assertHeights(outcomes, 5, 0.8);
    assertThat(outcomes.get(0).rgb()).isNotEqualTo(GREY);
  }

  @Test
  void displacementIsByAnAmountToALevelOrFromAnImage() throws Exception {
    Terrain ramp = TestSite.terrain((x, y) -> x / 10);
    List<Probe> points =
        List.of(new Probe(10, 30, 1, 2), new Probe(30, 30, 8, 5), new Probe(20, 10, 2, 2));
    assertHeights(
        apply(
            scenario(layer(new Operation.Displace(-2, false, null), box(0, 0, 40, 40))),
            ramp,
            points),
        -1,
        6,
        0);
    assertHeights(
        apply(
            scenario(layer(new Operation.Displace(7, true, null), box(0, 0, 40, 40))),
            ramp,
            points),
        7,
        12,
        7);
    Picture map =
        TestSite.picture(
            folder.resolve("map.png"), 40, 0xFFFFFFFF, 0xFF000000, 0xFF000000, 0xFFFFFFFF);
    assertHeights(
        apply(
            scenario(layer(new Operation.Displace(4, false, map), box(0, 0, 40, 40))),
            ramp,
            points),
        5,
        8,
        4);
  }

  @Test
  void imageIsDrapedNorthUp() throws Exception {
    Picture map =
        TestSite.picture(
            folder.resolve("map.png"), 40, 0xFFFF0000, 0xFF00FF00, 0xFF0000FF, 0x00000000);
    assertThat(
            onFlat(
                scenario(layer(new Operation.Texture(map, 1), box(0, 0, 60, 40))),
                5,
                35,
                35,
                35,
                5,
                5,
                35,
                5,
                50,
                35))
        .extracting(Outcome::rgb)
        .containsExactly(0xFF0000, 0x00FF00, 0x0000FF, GREY, GREY);
  }

  @Test
  void removalClosesTheGroundAndTakesEavesButNotTheNeighbour() throws Exception {
    Layer houses = layer(Operation.Remove.DEFAULT, box(10, 0, 20, 10), box(20, 0, 30, 10));
    houses =
        houses
            .withShape(0, houses.shapes().get(0).withYears(1970, null))
            .withShape(1, houses.shapes().get(1).withYears(1005, null));
    List<Probe> points =
        List.of(
            new Probe(15, 5, 9, 6),
            new Probe(9.5, 5, 6, 6),
            new Probe(8.5, 5, 6, 6),
            new Probe(20.5, 5, 9, 6),
            new Probe(9.5, 6, 0.9, 2));
    List<Outcome> outcomes =
        apply(scenario(houses).withYear(1953), TestSite.terrain((x, y) -> x / 10), points);
    assertHeights(outcomes, 1.5, 1, 6, 9, 0.9);
    assertThat(outcomes.get(0).rgb()).isEqualTo(0x406020);
  }

  @Test
  void groundStaysFineUnderShapesThatLieFarApart() throws Exception {
    // Ridges 8 m apart, which cells of more than a metre would flatten.
    Terrain ridged = TestSite.terrain((x, y) -> Math.abs(Math.floorMod((int) x, 8) - 4) / 2.0);
    List<String> plots = new ArrayList<>();
    List<Probe> points = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      double x = 160 * i + 0.5;
      double y = 150 * (i * 37 % 300) + 0.5;
      plots.add(box(x, y, x + 8, y + 8));
      points.add(new Probe(x + 4, y + 4, 5, 2));
    }
    String[] shapes = plots.toArray(String[]::new);
    List<Operation> operations =
        List.of(
            new Operation.Displace(1, true, null),
            new Operation.Dyke(1, true, 0, 1),
            Operation.Remove.DEFAULT);
    // The ground is 2 m high at each plot's corners, and 0 under its point.
    double[] expected = {5 + 1, 5 + 2 + 1, 2};
    for (int i = 0; i < expected.length; i++) {
      double height = expected[i];
      assertThat(apply(scenario(layer(operations.get(i), shapes)), ridged, points))
          .allSatisfy(outcome -> assertThat(outcome.z()).isCloseTo(height, within(0.02)));
    }
  }

  @Test
  void removalTakesEarthworksAndRestsOnTheLayersBelow() throws Exception {
    Terrain dam = TestSite.terrain((x, y) -> Math.max(0, 5 - Math.hypot(x - 50, y - 50) / 3));
    Layer removal = layer(new Operation.Remove(0), box(30, 30, 70, 70));
    List<Probe> crest = List.of(new Probe(50, 50, 5, 2), new Probe(0, 0, 0, 2));
    assertHeights(apply(scenario(removal), dam, crest), 0, 0);
    assertHeights(
        apply(
            scenario(layer(new Operation.Displace(2, false, null), box(-9, -9, 99, 99)), removal),
            dam,
            crest),
        2,
        2);
  }

  @Test
  void routeHasItsWidthAndArrowsThatPointAlongIt() throws Exception {
    List<Outcome> outcomes =
        onFlat(
            scenario(layer(new Operation.Route(0xFF00AA00, 10), "LINESTRING (0 0, 100 0)")),
            10,
            4.9,
            10,
            5.1,
            29,
            0,
            29,
            3,
            24,
            3,
            24,
            0);
    assertThat(outcomes)
        .extracting(Outcome::rgb)
        .containsExactly(0x00AA00, GREY, 0xFFFFFF, 0x00AA00, 0xFFFFFF, 0x00AA00);
  }
}
