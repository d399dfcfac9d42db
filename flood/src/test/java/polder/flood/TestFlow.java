package polder.flood;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import polder.cloud.Progress;
import polder.flood.ground.Grid;
import polder.flood.internal.result.Account;
import polder.flood.internal.result.Reading;
import polder.flood.internal.run.FlowRun;
import polder.flood.internal.solver.PixelWater;
import polder.flood.internal.terrain.FineGround;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.geo.GeoTiff;
import polder.scenario.internal.Boundary;
import polder.scenario.internal.Conditions;
import polder.scenario.internal.Field;
import polder.scenario.internal.Gauge;
import polder.scenario.layers.LayerCompiler;
import polder.scenario.layers.TestSite;

/** Flowing water on ground that is given pixel by pixel, from the origin. */
final class TestFlow {
  /** Both run on the pixels themselves, unless a case asks for larger cells. */
  enum Solver {
    VECTORS,
    TABLES
  }

  final FineGround ground;
  private final List<Boundary> boundaries = new ArrayList<>();
  private final List<Gauge> gauges = new ArrayList<>();
  private final double manning;
  private Conditions conditions = Conditions.NONE;
  private Flood flood;

  TestFlow(double pixel, int columns, int rows, double manning, DoubleBinaryOperator height) {
    var grid = new Grid(0, 0, pixel, columns, rows);
    ground = new FineGround(grid, new float[grid.size()]);
    for (int at = 0; at < grid.size(); at++) {
      ground.heights[at] = (float) height.applyAsDouble(ground.centre(at).x, ground.centre(at).y);
    }
    this.manning = manning;
  }

  TestFlow level(String place, Curve curve) {
    boundaries.add(new Boundary(Boundary.Kind.LEVEL, TestSite.geometry(place), curve));
    return this;
  }

  TestFlow inflow(String place, Curve curve) {
    boundaries.add(new Boundary(Boundary.Kind.DISCHARGE, TestSite.geometry(place), curve));
    return this;
  }

  TestFlow gauge(String place) {
    gauges.add(new Gauge(place, TestSite.geometry(place)));
    return this;
  }

  TestFlow gauge(double x, double y) {
    return gauge("POINT (" + x + " " + y + ")");
  }

  TestFlow with(UnaryOperator<Conditions> change) {
    conditions = change.apply(conditions);
    return this;
  }

  TestFlow open(Conditions.Side... sides) {
    return with(now -> now.withOpenSides(Set.of(sides)));
  }

  /** A raster on the same pixels, in which NaN is no data. */
  Field field(Path folder, DoubleBinaryOperator value) throws IOException {
    Grid grid = ground.grid;
    Path file = Files.createTempFile(folder, "field", ".tif");
    GeoTiff.write(
        file,
        Georeference.LOCAL,
        grid.envelope(),
        grid.columns(),
        grid.rows(),
        (left, top) -> {
          float[] tile = new float[GeoTiff.TILE * GeoTiff.TILE];
          for (int i = 0; i < tile.length; i++) {
            tile[i] =
                (float)
                    value.applyAsDouble(
                        grid.x(left + i % GeoTiff.TILE),
                        grid.y(grid.rows() - 1 - top - i / GeoTiff.TILE));
          }
          return tile;
        });
    return new Field.Raster(file);
  }

  TestFlow startingAt(Path folder, DoubleBinaryOperator level) throws IOException {
    Field levels = field(folder, level);
    return with(now -> now.withInitialLevel(levels));
  }

  TestFlow run(Solver solver, double seconds, Layer... layers) throws IOException {
    assertThat(PixelWater.isAvailable()).as("the Vector API, which the launchers allow").isTrue();
    return run(ground.grid.cell() * (solver == Solver.VECTORS ? 1 : 1 + 1e-9), seconds, layers);
  }

  /** Each run also checks that volume is kept. */
  TestFlow run(double cell, double seconds, Layer... layers) throws IOException {
    var event =
        new FloodEvent(
            0,
            0,
            new FloodEvent.None(),
            seconds / 3600,
            manning,
            0,
            null,
            conditions.withBoundaries(boundaries).withGauges(gauges));
    var compiler =
        new LayerCompiler(TestSite.site(ground.grid.envelope(), TestSite.terrain((x, y) -> 0)));
    var envelope = ground.grid.envelope();
    envelope.expandBy(-1e-4);
    flood =
        new Timeline(
            new Bed(ground),
            new FlowRun(
                    ground,
                    Grid.covering(envelope, cell, 0, 0),
                    Georeference.LOCAL,
                    event,
                    compiler.compile(TestSite.scenario(layers)),
                    Progress.NONE)
                .run(soFar -> {}, Progress.NONE));
    assertThat(account().balance().error()).as("the balance").isBetween(-1e-6, 1e-6);
    assertThat(IntStream.range(0, ground.grid.size()).mapToDouble(this::depth).min().orElseThrow())
        .isNotNegative();
    return this;
  }

  Flood flood() {
    return flood;
  }

  Account account() {
    return flood.account().orElseThrow();
  }

  /** At the end. */
  double depth(int pixel) {
    return flood.depth(flood.seconds().size() - 1, pixel);
  }

  double depth(double x, double y) {
    return depth(ground.pixelAt(x, y));
  }

  Reading reading(int gauge) {
    return account().gauges().get(gauge);
  }

  /** A gauge's level or discharge through time. */
  Curve series(int gauge) {
    return new Curve(reading(gauge).seconds(), reading(gauge).values());
  }
}
