package polder.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static polder.scenario.layers.TestSite.layer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import polder.cloud.Progress;
import polder.cloud.index.IndexCache;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Shapes;
import polder.scenario.internal.Conditions;
import polder.scenario.internal.Field;
import polder.scenario.internal.Gauge;

class FloodCacheTest {
  private static final TestRaster SLOPE =
      TestRaster.of(40, 40, 5, 5, (x, y) -> x / 200 + Math.sin(y));

  @TempDir Path folder;
  private FloodEvent event;
  private final AtomicInteger frames = new AtomicInteger();

  @BeforeEach
  void write() throws IOException {
    SLOPE.write(folder.resolve("t.tif"));
    Path rough = TestRaster.of(40, 40, 5, 5, (x, y) -> 0.03).write(folder.resolve("n.tif"));
    Coordinate source = SLOPE.place(100, 100);
    event =
        FloodEvent.at(source.x, source.y, new FloodEvent.Inflow(Curve.ofMinutes(0, 5, 5, 5)))
            .withSettings(0, 0.05, 20)
            .withConditions(
                Conditions.NONE
                    .withRoughness(new Field.Raster(rough))
                    .withOpenSides(Set.of(Conditions.Side.WEST, Conditions.Side.SOUTH))
                    .withGauges(List.of(new Gauge("Church", Shapes.point(source.x, source.y)))));
  }

  /** With everything opened anew, as when a project is. */
  private Flood run(FloodEvent water, Layer... layers) throws IOException {
    TestLand land = TestLand.open(folder.resolve("t.tif"));
    var study = new FloodStudy(land.ground(), land.project().georeference(), 0);
    boolean known = study.isKnown(water, land.stack(layers));
    frames.set(0);
    Flood flood =
        study.run(water, land.stack(layers), soFar -> frames.incrementAndGet(), Progress.NONE);
    assertThat(known || frames.get() > 0).isTrue();
    return flood.detail();
  }

  private static List<Object> all(Flood flood) {
    List<Object> values = new ArrayList<>(List.of(flood.account(), flood.seconds()));
    IntStream.range(0, 1600)
        .forEach(
            at ->
                values.add(
                    List.of(
                        flood.maxDepth(at),
                        flood.depth(30, at),
                        flood.arrival(at),
                        flood.maxSpeed(at))));
    return values;
  }

  private static Layer line(Operation operation, double x) {
    return layer(
        operation,
        Shapes.FACTORY
            .createLineString(new Coordinate[] {SLOPE.place(x, 20), SLOPE.place(x, 180)})
            .toText());
  }

  @Test
  void finishedFloodIsReadBackWholeUntilAnythingThatItDependsOnChanges() throws IOException {
    var dyke = new Operation.Dyke(2, false, 3, 3);
    List<Object> first = all(run(event, line(dyke, 50)));
    assertThat(frames).hasPositiveValue();
    assertThat(all(run(event, line(dyke, 50), line(Operation.Route.DEFAULT, 70)))).isEqualTo(first);
    assertThat(frames).hasValue(0);
    run(event, line(dyke, 50.01));
    assertThat(frames).hasPositiveValue();
    run(event, line(dyke, 50), line(new Operation.Pump(1, null, null), 100));
    assertThat(frames).hasPositiveValue();
    run(event.withConditions(event.conditions().withAdvection(false)), line(dyke, 50));
    assertThat(frames).hasPositiveValue();
    TestRaster.of(41, 41, 5, 5, (x, y) -> 0.1).write(folder.resolve("n.tif"));
    assertThat(all(run(event, line(dyke, 50)))).isNotEqualTo(first);
    TestRaster.of(40, 41, 5, 5, (x, y) -> 0).write(folder.resolve("t.tif"));
    run(event, line(dyke, 50));
    assertThat(frames).hasPositiveValue();
  }

  @Test
  void damagedFileIsRunAgain() throws IOException {
    List<Object> first = all(run(event));
    try (Stream<Path> files = Files.walk(IndexCache.folder().resolve("flood-1"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".bin")).toList()) {
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        Files.write(file, bytes);
      }
    }
    assertThat(all(run(event))).isEqualTo(first);
    assertThat(frames).hasPositiveValue();
  }
}
