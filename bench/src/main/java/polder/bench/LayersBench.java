package polder.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import polder.bench.internal.Runs;
import polder.bench.internal.Targets;
import polder.cloud.Xyz;
import polder.cloud.lod.Camera;
import polder.cloud.lod.View;
import polder.demo.Demo;
import polder.gl.Appearance;
import polder.gl.Frame;
import polder.gl.Pacer;
import polder.gl.Renderer;
import polder.gl.Scan;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.layers.LayerCompiler;
import polder.scenario.layers.LayerStack;
import polder.vector.Import;

@Command(
    name = "layers",
    description =
        "Among 100,000 footprints: the time from an edit to its frame, and a flight into new detail. Exits with 1 if a target is missed.")
final class LayersBench implements Callable<Integer> {
  private static final int FOOTPRINTS = 100_000;
  private static final int ROUNDS = 4;
  private static final int FRAMES = 8;
  private static final int FLIGHT_FRAMES = 24;

  /** What the window aims at on software OpenGL. */
  private static final double WINDOW_MILLIS = 66;

  private static final Renderer.Effort EFFORT =
      new Renderer.Effort(2_000_000, 1, Long.MAX_VALUE, false);

  @Option(names = "--points", description = "Default: ${DEFAULT-VALUE}.")
  private long points = 20_000_000;

  private final Frame frame = new Frame();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Scan scan = Bench.landscape(points);
    Envelope area = scan.site().area();
    ObjectNode result = Bench.result("layers").put("points", points);
    var targets = new Targets();
    LayerStack footprints;
    try (var renderer = new Renderer(scan, null)) {
      View view =
          new Camera(new Xyz(area.centre().x, area.centre().y, 0), 0.45 * area.getWidth(), 20, 40)
              .view(Bench.WIDTH, Bench.HEIGHT);
      result.put("driver", renderer.driver());
      settle(renderer, view, Bench.look(scan, LayerStack.EMPTY));
      var compiler = new LayerCompiler(scan.site());
      Scenario town = load(scan, compiler, renderer, view, result);
      footprints = compiler.compile(town);
      unchanged(scan, town, footprints, renderer, view, result);
      Map<String, IntFunction<Scenario>> edits = new LinkedHashMap<>();
      edits.put("dykeDrag", i -> town.adding(List.of(dyke(area, i))));
      edits.put("yearMove", i -> town.withYear(1953 + i));
      double slowest = 0;
      for (Map.Entry<String, IntFunction<Scenario>> edit : edits.entrySet()) {
        String name = edit.getKey();
        IntFunction<Appearance> step =
            i -> Bench.look(scan, compiler.compile(edit.getValue().apply(i)));
        ObjectNode row = result.putObject(name);
        double frames =
            editMillis(renderer, view, step, row) / result.path("plainMillis").asDouble();
        double paced = pacedEditMillis(renderer, view, step);
        row.put("inPlainFrames", frames).put("windowMillis", paced);
        targets.atMost(name + ".inPlainFrames", frames, 3);
        targets.atMost(name + ".windowMillis", paced, 3 * WINDOW_MILLIS);
        targets.atMost(name + ".notShownInNextFrame", row.path("notShownInNextFrame").asInt(), 0);
        slowest = Math.max(slowest, frames);
      }
      result.put("ratio", slowest);
    }
    targets.atMost("flight.ratio", flights(scan, footprints, result.putObject("flight")), 1.5);
    targets.atMost("loadMillis", result.path("loadMillis").asDouble(), 5000);
    targets.atMost(
        "relative.footprints100000", result.at("/relative/footprints100000").asDouble(), 1.1);
    return targets.report(result);
  }

  /** Frames in which nothing has changed, and which so reuse the points as they were prepared. */
  private void unchanged(
      Scan scan,
      Scenario town,
      LayerStack footprints,
      Renderer renderer,
      View view,
      ObjectNode result)
      throws InterruptedException {
    Envelope area = scan.site().area();
    Map<String, LayerStack> stacks = new LinkedHashMap<>(Map.of("none", LayerStack.EMPTY));
    stacks.put("footprints100000", footprints);
    stacks.put(
        "footprints1000",
        new LayerCompiler(scan.site())
            .compile(
                town.withLayers(
                    List.of(Layer.of("", Operation.Remove.DEFAULT, footprints(area, 1000))))));
    for (int count : List.of(3, 10, 20)) {
      stacks.put(
          "areas" + count,
          new LayerCompiler(scan.site()).compile(town.withLayers(areas(area, count))));
    }
    Map<String, List<Double>> times = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (Map.Entry<String, LayerStack> entry : stacks.entrySet()) {
        Appearance look = Bench.look(scan, entry.getValue());
        settle(renderer, view, look);
        for (int i = 0; i < FRAMES; i++) {
          times
              .computeIfAbsent(entry.getKey(), key -> new ArrayList<>())
              .add(Bench.millis(() -> renderer.draw(view, look, EFFORT, frame)));
        }
      }
    }
    double plain = Runs.median(requireNonNull(times.get("none")));
    result.putPOJO("millis", times).put("plainMillis", plain);
    times.forEach(
        (name, each) -> result.withObjectProperty("relative").put(name, Runs.median(each) / plain));
  }

  /** Returns the time of a flight among the footprints over that of one with no layers. */
  private double flights(Scan scan, LayerStack footprints, ObjectNode result)
      throws InterruptedException {
    // In this order, a machine that gets steadily slower or faster favours neither.
    double without =
        flightMillis(scan, LayerStack.EMPTY, result.withArrayProperty("none").addObject());
    double with =
        flightMillis(scan, footprints, result.withArrayProperty("footprints").addObject());
    with += flightMillis(scan, footprints, result.withArrayProperty("footprints").addObject());
    without += flightMillis(scan, LayerStack.EMPTY, result.withArrayProperty("none").addObject());
    result.put("ratio", with / without);
    return with / without;
  }

  /**
   * A dive from an overview to the roofs, with nothing loaded. Each frame waits for its points, so
   * every new one has the layers applied within the time.
   */
  private double flightMillis(Scan scan, LayerStack layers, ObjectNode result)
      throws InterruptedException {
    Appearance look = Bench.look(scan, layers);
    try (var renderer = new Renderer(scan, null)) {
      IntFunction<View> along =
          i ->
              FlightBench.along(scan.core(), 0.25 * i / FLIGHT_FRAMES)
                  .view(Bench.WIDTH, Bench.HEIGHT);
      settle(renderer, along.apply(0), look);
      long prepared = 0;
      long start = System.nanoTime();
      for (int i = 1; i <= FLIGHT_FRAMES; i++) {
        settle(renderer, along.apply(i), look);
        prepared += frame.preparedPoints();
      }
      double millis = Math.rint((System.nanoTime() - start) / 1e6);
      result.put("millis", millis).put("preparedPoints", prepared);
      return millis;
    }
  }

  private void settle(Renderer renderer, View view, Appearance look) throws InterruptedException {
    renderer.load(view, look.layers(), EFFORT, () -> false);
    renderer.draw(view, look, EFFORT, frame);
  }

  /** From a GeoJSON file on disk to the first frame that shows its footprints removed. */
  private Scenario load(
      Scan scan, LayerCompiler compiler, Renderer renderer, View view, ObjectNode result)
      throws IOException {
    Path file = Files.createTempFile("footprints", ".geojson");
    try {
      Demo.writeFootprints(footprints(scan.site().area(), FOOTPRINTS), file);
      long start = System.nanoTime();
      Scenario town =
          Scenario.named("town")
              .withYear(1953)
              .adding(
                  Import.read(
                          new Layer.Link(file, null, ""),
                          new Import.Target(Georeference.DUTCH_GRID, scan.site().area(), file))
                      .layers());
      result.put("readMillis", (System.nanoTime() - start) / 1_000_000);
      Appearance look = Bench.look(scan, compiler.compile(town));
      result.put("readAndPrepareMillis", (System.nanoTime() - start) / 1_000_000);
      renderer.draw(view, look, EFFORT, frame);
      result.put("loadMillis", (System.nanoTime() - start) / 1_000_000);
      return town;
    } finally {
      Files.delete(file);
    }
  }

  /**
   * The median from an edit to the end of the next frame, which must be the one that shows it. That
   * frame has all its points and a whole new shadow map.
   */
  private double editMillis(
      Renderer renderer, View view, IntFunction<Appearance> edit, ObjectNode result)
      throws InterruptedException {
    settle(renderer, view, edit.apply(0));
    List<Double> times = new ArrayList<>();
    int unchanged = 0;
    for (int i = 1; i <= 2 * FRAMES; i++) {
      int before = Arrays.hashCode(frame.pixels());
      int step = i;
      times.add(Bench.millis(() -> renderer.draw(view, edit.apply(step), EFFORT, frame)));
      unchanged += before == Arrays.hashCode(frame.pixels()) ? 1 : 0;
    }
    result.putPOJO("millis", times).put("notShownInNextFrame", unchanged);
    return Runs.median(times);
  }

  /** The same as the window draws it during a drag: on a budget, and with a coarse shadow map. */
  private double pacedEditMillis(Renderer renderer, View view, IntFunction<Appearance> edit) {
    var pacer = new Pacer(renderer, WINDOW_MILLIS);
    Appearance before = edit.apply(0);
    for (int i = 0; i < 2 * FRAMES; i++) {
      pacer.draw(view, before, frame);
    }
    return Runs.median(
        IntStream.rangeClosed(1, 2 * FRAMES)
            .mapToObj(step -> Bench.millis(() -> pacer.draw(view, edit.apply(step), frame)))
            .toList());
  }

  private static Layer dyke(Envelope area, int step) {
    Coordinate middle = area.centre();
    return new Layer(
        "dyke",
        "",
        "",
        true,
        false,
        "",
        new Operation.Dyke(5, false, 3, 3),
        Set.of(),
        List.of(
            Shape.of(
                Shapes.line(
                    middle.x - 250,
                    middle.y,
                    middle.x,
                    middle.y + 4 * step,
                    middle.x + 250,
                    middle.y))),
        null);
  }

  /** Turned rectangles in rows, every fourth one L-shaped, built between 1900 and 2020. */
  private static List<Shape> footprints(Envelope area, int count) {
    var random = new Random(count);
    double pitch = Math.sqrt(area.getArea() / count);
    int columns = (int) Math.ceil(area.getWidth() / pitch);
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              int row = i / columns;
              Polygon plan =
                  i % 4 == 0
                      ? Shapes.polygon(-1, -1, 1, -1, 1, 0, 0, 0, 0, 1, -1, 1)
                      : Shapes.polygon(-1, -0.7, 1, -0.7, 1, 0.7, -1, 0.7);
              Geometry placed =
                  AffineTransformation.scaleInstance(Math.min(7, pitch / 3), Math.min(7, pitch / 3))
                      .rotate(random.nextDouble())
                      .translate(
                          area.getMinX() + (i % columns + 0.5) * area.getWidth() / columns,
                          area.getMinY() + (row + 0.5) * pitch)
                      .transform(plan);
              return new Shape(Demo.toCentimetres(placed), "", 1900 + random.nextInt(120), null);
            })
        .toList();
  }

  /** Star-shaped areas of about 15 triangles each, as in the paper's largest test. */
  private static List<Layer> areas(Envelope area, int count) {
    var random = new Random(count);
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              double x = area.getMinX() + area.getWidth() * (0.2 + 0.6 * random.nextDouble());
              double y = area.getMinY() + area.getHeight() * (0.2 + 0.6 * random.nextDouble());
              double[] corners =
                  IntStream.range(0, 17)
                      .mapToDouble(corner -> 2 * Math.PI * corner / 17)
                      .flatMap(
                          angle -> {
                            double reach = 100 + 150 * random.nextDouble();
                            return DoubleStream.of(
                                x + reach * Math.cos(angle), y + reach * Math.sin(angle));
                          })
                      .toArray();
              return Layer.of(
                  "", Operation.Colour.DEFAULT, List.of(Shape.of(Shapes.polygon(corners))));
            })
        .toList();
  }
}
