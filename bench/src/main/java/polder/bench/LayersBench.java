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
import polder.cloud.Xyz;
import polder.cloud.lod.Camera;
import polder.cloud.lod.View;
import polder.demo.Demo;
import polder.gl.Appearance;
import polder.gl.Frame;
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
        "Frame time with 100,000 footprints over that with none; also their loading, and edits among them.")
final class LayersBench implements Callable<Integer> {
  private static final int FOOTPRINTS = 100_000;
  private static final int ROUNDS = 4;
  private static final int FRAMES = 8;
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
    try (var renderer = new Renderer(scan, null)) {
      View view =
          new Camera(new Xyz(area.centre().x, area.centre().y, 0), 0.45 * area.getWidth(), 20, 40)
              .view(Bench.WIDTH, Bench.HEIGHT);
      Map<String, LayerStack> stacks = new LinkedHashMap<>(Map.of("none", LayerStack.EMPTY));
      settle(renderer, view, Bench.look(scan, LayerStack.EMPTY));
      var compiler = new LayerCompiler(scan.site());
      Scenario town = load(scan, compiler, renderer, view, result);
      stacks.put("footprints100000", compiler.compile(town));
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
      double plain = Bench.median(requireNonNull(times.get("none")));
      result.putPOJO("millis", times);
      times.forEach(
          (name, each) ->
              result.withObjectProperty("relative").put(name, Bench.median(each) / plain));
      result.put("plainMillis", plain);
      edits(
          result,
          "dykeDrag",
          scan,
          compiler,
          renderer,
          view,
          i -> town.adding(List.of(dyke(area, i))));
      edits(result, "yearMove", scan, compiler, renderer, view, i -> town.withYear(1953 + i));
      System.out.println(
          result
              .put("driver", renderer.driver())
              .put("ratio", Bench.median(requireNonNull(times.get("footprints100000"))) / plain));
    }
    return 0;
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

  /** From an edit to the end of the next frame, which must be the one that shows it. */
  private void edits(
      ObjectNode result,
      String name,
      Scan scan,
      LayerCompiler compiler,
      Renderer renderer,
      View view,
      IntFunction<Scenario> step)
      throws InterruptedException {
    settle(renderer, view, Bench.look(scan, compiler.compile(step.apply(0))));
    List<Double> times = new ArrayList<>();
    int unchanged = 0;
    for (int i = 1; i <= 2 * FRAMES; i++) {
      int before = Arrays.hashCode(frame.pixels());
      Scenario edited = step.apply(i);
      times.add(
          Bench.millis(
              () ->
                  renderer.draw(view, Bench.look(scan, compiler.compile(edited)), EFFORT, frame)));
      unchanged += before == Arrays.hashCode(frame.pixels()) ? 1 : 0;
    }
    result
        .putObject(name)
        .putPOJO("millis", times)
        .put("notShownInNextFrame", unchanged)
        .put("inPlainFrames", Bench.median(times) / result.path("plainMillis").asDouble());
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
