package polder.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.lod.Camera;
import polder.cloud.lod.View;
import polder.gl.Appearance;
import polder.gl.Frame;
import polder.gl.Pacer;
import polder.gl.Renderer;
import polder.gl.Scan;
import polder.scenario.layers.LayerStack;

@Command(
    name = "flight",
    description =
        "The 95th percentile of frame times over the target, on a flight that starts with nothing loaded.")
final class FlightBench implements Callable<Integer> {
  @Option(names = "--points", description = "Default: ${DEFAULT-VALUE}.")
  private long points = 50_000_000;

  @Option(names = "--target", description = "Milliseconds. Default: ${DEFAULT-VALUE}.")
  private double target = 50;

  @Option(names = "--frames", description = "Default: ${DEFAULT-VALUE}.")
  private int frames = 600;

  /** Circles the landscape once, diving twice from an overview to just above the roofs. */
  static Camera along(Box land, double share) {
    double turn = 2 * Math.PI * share;
    double height = (1 + Math.cos(2 * turn)) / 2;
    Xyz middle = land.centre();
    return new Camera(
        new Xyz(
            middle.x() + 0.35 * land.size().x() * Math.sin(turn),
            middle.y() - 0.35 * land.size().y() * Math.cos(turn),
            0),
        80 * Math.pow(land.size().x() / 80, height),
        60 - 360 * share,
        22 + 30 * height);
  }

  @Override
  public Integer call() throws IOException {
    Scan scan = Bench.landscape(points);
    Appearance look = Bench.look(scan, LayerStack.EMPTY);
    List<Double> times = new ArrayList<>();
    List<Double> drawn = new ArrayList<>();
    List<Double> widths = new ArrayList<>();
    try (var renderer = new Renderer(scan, null)) {
      var pacer = new Pacer(renderer, target);
      var frame = new Frame();
      for (int i = 0; i < frames; i++) {
        View view = along(scan.core(), (double) i / frames).view(Bench.WIDTH, Bench.HEIGHT);
        times.add(Bench.millis(() -> pacer.draw(view, look, frame)));
        drawn.add((double) frame.points());
        widths.add((double) frame.view().width());
      }
      System.out.println(
          Bench.result("flight")
              .put("driver", renderer.driver())
              .put("points", points)
              .put("heapMegabytes", Runtime.getRuntime().maxMemory() >> 20)
              .put("residentMegabytes", Bench.residentBytes() >> 20)
              .putPOJO("millis", times)
              .put("medianMillis", Bench.median(times))
              .put("medianPoints", Bench.median(drawn))
              .put("medianWidth", Bench.median(widths))
              .put("shareWithin125Percent", Bench.shareUnder(times, 1.25 * target))
              .put("ratio", Bench.percentile(times, 95) / target));
    }
    return 0;
  }
}
