package polder.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import polder.bench.internal.Runs;
import polder.cloud.Xyz;
import polder.cloud.lod.Camera;
import polder.cloud.lod.View;
import polder.gl.Appearance;
import polder.gl.Backend;
import polder.gl.Frame;
import polder.gl.Renderer;
import polder.gl.Scan;
import polder.scenario.layers.LayerStack;

@Command(
    name = "relief",
    description = "A frame in the relief look over a plain one, while orbiting, at worst.")
final class ReliefBench implements Callable<Integer> {
  @Option(names = "--frames", description = "Default: ${DEFAULT-VALUE}.")
  private int frames = 12;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Scan scan = Bench.landscape(10_000_000);
    Camera whole = Camera.fitting(scan.core(), 0, 40, (double) Bench.WIDTH / Bench.HEIGHT);
    ObjectNode result = Bench.result("relief");
    ArrayNode rows = result.putArray("rows");
    for (Backend backend : Backend.values()) {
      try (var renderer = new Renderer(scan, backend)) {
        result.put("driver", renderer.driver());
        for (double distance : new double[] {whole.distance(), 250}) {
          orbit(
              renderer,
              scan,
              new Camera(
                  new Xyz(scan.core().centre().x(), scan.core().centre().y(), 0), distance, 0, 40),
              rows.addObject()
                  .put("backend", backend.name().toLowerCase(Locale.ROOT))
                  .put("distance", Math.rint(distance)));
        }
      }
    }
    System.out.println(
        result.put(
            "ratio",
            rows.valueStream()
                .mapToDouble(row -> row.get("ratio").asDouble())
                .max()
                .orElseThrow()));
    return 0;
  }

  private void orbit(Renderer renderer, Scan scan, Camera start, ObjectNode row)
      throws InterruptedException {
    List<Appearance> looks =
        List.of(
            new Appearance(
                LayerStack.EMPTY, scan.usualColouring(), false, Appearance.USUAL_BACKGROUND),
            Bench.look(scan, LayerStack.EMPTY));
    List<List<Double>> times = List.of(new ArrayList<>(), new ArrayList<>());
    var frame = new Frame();
    for (int i = 0; i < frames; i++) {
      View view =
          start.orbited(start.target(), 360.0 * i / frames, 0).view(Bench.WIDTH, Bench.HEIGHT);
      renderer.load(view, looks.get(1), Renderer.Effort.FULL, () -> false);
      // Untimed, as the first to draw newly loaded points would pay for preparing them.
      renderer.draw(view, looks.get(0), Renderer.Effort.FULL, frame);
      for (int look = 0; look < 2; look++) {
        Appearance appearance = looks.get(look);
        times
            .get(look)
            .add(Bench.millis(() -> renderer.draw(view, appearance, Renderer.Effort.FULL, frame)));
      }
      row.put("shadowMaps", row.path("shadowMaps").asInt() + Long.signum(frame.shadowPoints()));
    }
    row.put("points", frame.points())
        .putPOJO("plainMillis", times.get(0))
        .putPOJO("reliefMillis", times.get(1))
        .put("ratio", Runs.median(times.get(1)) / Runs.median(times.get(0)));
  }
}
