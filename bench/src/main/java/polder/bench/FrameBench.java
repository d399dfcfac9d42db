package polder.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import polder.bench.internal.Runs;
import polder.cloud.lod.Camera;
import polder.cloud.lod.View;
import polder.gl.Appearance;
import polder.gl.Backend;
import polder.gl.Frame;
import polder.gl.Renderer;
import polder.gl.Scan;
import polder.scenario.layers.LayerStack;

@Command(
    name = "frame",
    description =
        "Points a second on the compute path, over those with GL_POINTS, for whole shaded frames.")
final class FrameBench implements Callable<Integer> {
  private static final long DRAWN = 8_500_000;

  @Option(names = "--frames", description = "Default: ${DEFAULT-VALUE}.")
  private int frames = 7;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Scan scan = Bench.landscape(10_000_000);
    View view =
        Camera.fitting(scan.core(), 0, 55, (double) Bench.WIDTH / Bench.HEIGHT)
            .view(Bench.WIDTH, Bench.HEIGHT);
    Appearance look = Bench.look(scan, LayerStack.EMPTY);
    var effort = new Renderer.Effort(DRAWN, 0, Long.MAX_VALUE, false);
    ObjectNode result = Bench.result("frame");
    Map<Backend, Double> speeds = new EnumMap<>(Backend.class);
    for (Backend backend : Backend.values()) {
      try (var renderer = new Renderer(scan, backend)) {
        var frame = new Frame();
        renderer.load(view, look.layers(), effort, () -> false);
        renderer.draw(view, look, effort, frame);
        List<Double> times =
            IntStream.range(0, frames)
                .mapToObj(i -> Bench.millis(() -> renderer.draw(view, look, effort, frame)))
                .toList();
        speeds.put(backend, frame.points() / Runs.median(times) * 1000);
        result
            .put("driver", renderer.driver())
            .putObject(backend.name().toLowerCase(Locale.ROOT))
            .put("points", frame.points())
            .put("pointsPerSecond", speeds.get(backend))
            .putPOJO("millis", times);
      }
    }
    System.out.println(
        result.put(
            "ratio",
            requireNonNull(speeds.get(Backend.COMPUTE))
                / requireNonNull(speeds.get(Backend.POINTS))));
    return 0;
  }
}
