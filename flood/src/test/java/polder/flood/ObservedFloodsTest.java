package polder.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static polder.scenario.layers.TestSite.box;
import static polder.scenario.layers.TestSite.geometry;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import polder.cloud.Samples;
import polder.flood.TestFlow.Solver;
import polder.flood.internal.terrain.FineGround;
import polder.scenario.Curve;
import polder.scenario.Shapes;
import polder.scenario.file.GeometryJson;
import polder.scenario.file.Json;
import polder.scenario.geo.RasterFile;
import polder.scenario.internal.Conditions;
import polder.scenario.internal.Field;

/** The manual's validation cases that were measured, or that only full models pass. */
class ObservedFloodsTest {
  @TempDir Path folder;

  private static BiPredicate<Double, Double> inside(List<Geometry> shapes, Coordinate origin) {
    List<IndexedPointInAreaLocator> locators =
        shapes.stream().map(IndexedPointInAreaLocator::new).toList();
    return (x, y) ->
        locators.stream()
            .anyMatch(
                locator ->
                    locator.locate(new Coordinate(origin.x + x, origin.y + y))
                        != Location.EXTERIOR);
  }

  private static List<Geometry> shapes(String sample) throws IOException {
    List<Geometry> shapes = new ArrayList<>();
    for (JsonNode feature : Json.MAPPER.readTree(Samples.path(sample).toFile()).get("features")) {
      shapes.add(GeometryJson.read(feature.get("geometry")));
    }
    return shapes;
  }

  /** Soares-Frazão and Zech (2007), J. Hydraulic Research 45, extra issue, 27–36. */
  @ParameterizedTest
  @EnumSource
  void damBreakAgainstABuildingMatchesTheFlume(Solver solver) throws IOException {
    var solid =
        inside(
            List.of(
                Shapes.polygon(10.99, 1.75, 11.3407, 2.469, 11.7002, 2.2937, 11.3495, 1.5747),
                geometry(box(6.75, 0, 7.55, 1.3)),
                geometry(box(6.75, 2.3, 7.55, 3.6))),
            new Coordinate(0, 0));
    var flow =
        new TestFlow(
                0.1,
                358,
                36,
                0.01,
                (x, y) ->
                    solid.test(x - 1e-6, y)
                        ? 1
                        : 0.155 * Math.max(0, 1 - Math.min(y, 3.6 - y) / 0.34))
            .startingAt(folder, (x, y) -> x < 6.8 ? 0.4 : 0.02)
            .gauge(11.55, 2.95)
            .gauge(11.55, 1.001)
            .gauge(5.68, 2.901)
            .run(solver, 30);
    double[] times = {5, 10, 20, 30};
    double[][] measured = {
      {.106, .111, .077, .085}, {.120, .093, .080, .072}, {.350, .272, .211, .167}
    };
    for (int gauge = 0; gauge < 3; gauge++) {
      for (int i = 0; i < times.length; i++) {
        // Over a second, as waves of two centimetres pass the gauges.
        double from = Math.min(29, times[i] - 0.5);
        double depth = flow.series(gauge).integral(from, from + 1);
        assertThat(depth)
            .as("%s at %.0f s", List.of("G3", "G4", "G6").get(gauge), times[i])
            .isCloseTo(measured[gauge][i], within(0.02));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  @EnabledIfEnvironmentVariable(named = Samples.VARIABLE, matches = ".+")
  void momentumCarriesWaterOverTheHumpOfTheEnvironmentAgencysTest3(Solver solver)
      throws IOException {
    float[] row;
    try (RasterFile raster = RasterFile.open(Samples.path("floods/ea-test3/test3DEM.asc"))) {
      row = raster.rows(0, 1);
    }
    var bed =
        new Curve(
            IntStream.range(0, row.length).mapToObj(i -> -49.0 + 2 * i).toList(),
            IntStream.range(0, row.length).mapToObj(i -> (double) row[i]).toList());
    var flow =
        new TestFlow(5, 60, 20, 0.01, (x, y) -> bed.at(x))
            .inflow(
                "LINESTRING (0 0, 0 100)",
                new Curve(List.of(0.0, 5.0, 15.0, 25.0, 35.0), List.of(0.0, 0.0, 65.5, 65.5, 0.0)))
            .gauge(150, 50)
            .gauge(250, 50)
            .run(solver, 900);
    assertThat(flow.series(0).at(120)).isBetween(9.94, 10.01);
    assertThat(flow.series(0).at(900)).isBetween(9.95, 10.0);
    assertThat(flow.series(1).at(900) - 9.75).isBetween(0.03, 0.09);
    assertThat(flow.reading(1).arrival()).isBetween(100.0, 250.0);
  }

  /** The street flood of June 2007, as Smith and Wasko (2012) set it up. */
  @Test
  @EnabledIfEnvironmentVariable(named = Samples.VARIABLE, matches = ".+")
  void streetFloodAtMerewetherMatchesItsFloodMarks() throws IOException {
    float[] heights;
    Coordinate origin;
    double pixel;
    try (RasterFile raster = RasterFile.open(Samples.path("floods/merewether/topography1.tif"))) {
      heights = raster.rows(0, 416);
      origin = raster.position(0, 416);
      pixel = raster.position(1, 416).x - origin.x;
    }
    var house = inside(shapes("floods/merewether/houses.geojson"), origin);
    var road = inside(shapes("floods/merewether/road.geojson"), origin);
    var flow =
        new TestFlow(
            pixel,
            321,
            416,
            0.04,
            (x, y) -> {
              float height = heights[(415 - (int) (y / pixel)) * 321 + (int) (x / pixel)];
              return Float.isNaN(height) ? FineGround.CLOSED : height + (house.test(x, y) ? 3 : 0);
            });
    Field paved = flow.field(folder, (x, y) -> road.test(x, y) ? 0.02 : Double.NaN);
    flow.inflow(
            Shapes.point(382_265 - origin.x, 6_354_280 - origin.y).buffer(10).toText(),
            Curve.ofMinutes(0, 19.7))
        .open(Conditions.Side.NORTH, Conditions.Side.EAST)
        .with(now -> now.withRoughness(paved))
        .run(Solver.VECTORS, 1000);
    double[][] marks = {
      {382_339.4, 6_354_297.8, 23.36},
      {382_354.6, 6_354_365.2, 23.14},
      {382_373.5, 6_354_387.8, 23.01},
      {382_424.4, 6_354_478.3, 19.98},
      {382_509.7, 6_354_548.2, 18.38}
    };
    double errors = 0;
    for (double[] mark : marks) {
      var place = new Coordinate(mark[0] - origin.x, mark[1] - origin.y);
      // Some lie on the water's edge, so the wet cells within 1.5 m count, or else the ground.
      double level =
          IntStream.range(0, heights.length)
              .filter(
                  at ->
                      flow.ground.centre(at).distance(place) <= 1.5
                          && flow.flood().maxDepth(at) > 0.001)
              .mapToDouble(at -> flow.ground.heights[at] + flow.flood().maxDepth(at))
              .average()
              .orElse(flow.ground.heights[flow.ground.pixelAt(place.x, place.y)]);
      errors += Math.abs(level - mark[2]);
    }
    assertThat(errors / marks.length).isLessThanOrEqualTo(0.15);
  }
}
