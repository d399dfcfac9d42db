package polder.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.lod.Camera;
import polder.gl.Scan;

@Command(
    name = "flight",
    description =
        "The 95th percentile of frame times over the target, on a flight that starts with nothing loaded.")
final class FlightBench implements Callable<Integer> {
  private static final double LEAST_PIXEL_RATIO = 0.9;

  @Option(names = "--points", description = "Default: ${DEFAULT-VALUE}.")
  private long points = 50_000_000;

  @Option(names = "--target", description = "Milliseconds. Default: ${DEFAULT-VALUE}.")
  private double target = 50;

  @Option(names = "--frames", description = "Default: ${DEFAULT-VALUE}.")
  private int frames = 600;

  @Option(
      names = "--size",
      paramLabel = "WxH",
      converter = Flight.Size.Reader.class,
      description = "The window's pixels. Default: ${DEFAULT-VALUE}.")
  private Flight.Size size = new Flight.Size(Bench.WIDTH, Bench.HEIGHT);

  @Option(
      names = "--compare-sizes",
      description =
          "Also flies at 1080p and 4K, and exits with 1 if either draws under 0.9 times the pixels.")
  private boolean compareSizes;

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
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    Scan scan = Bench.landscape(points);
    ObjectNode result =
        Bench.result("flight")
            .put("points", points)
            .put("heapMegabytes", Runtime.getRuntime().maxMemory() >> 20);
    if (compareSizes) {
      return compare(scan, result);
    }
    try (var flight = new Flight(scan, size, target)) {
      for (int i = 0; i < frames; i++) {
        flight.draw(along(scan.core(), (double) i / frames));
      }
      System.out.println(
          flight.describe(result).put("residentMegabytes", Bench.residentBytes() >> 20));
    }
    return 0;
  }

  /** The windows take turns frame by frame, so that other load on the machine hits each alike. */
  private int compare(Scan scan, ObjectNode result)
      throws InterruptedException, ExecutionException {
    List<Flight.Size> sizes =
        List.of(size, new Flight.Size(1920, 1080), new Flight.Size(3840, 2160));
    // A renderer stays on the thread that made it.
    List<ExecutorService> threads =
        sizes.stream().map(each -> Executors.newSingleThreadExecutor()).toList();
    List<Flight> flights = new ArrayList<>();
    try {
      for (Flight.Size each : sizes) {
        flights.add(threads.get(flights.size()).submit(() -> new Flight(scan, each, target)).get());
      }
      for (int i = 0; i < frames * sizes.size(); i++) {
        int frame = i / sizes.size();
        Camera camera = along(scan.core(), (double) frame / frames);
        Flight flight = flights.get(i % sizes.size());
        threads.get(i % sizes.size()).submit(() -> flight.draw(camera)).get();
      }
      ArrayNode windows = result.putArray("windows");
      for (int i = 0; i < flights.size(); i++) {
        flights.get(i).describe(windows.addObject()).remove("millis");
        threads.get(i).submit(flights.get(i)::close).get();
      }
    } finally {
      threads.forEach(ExecutorService::shutdown);
    }
    double ratio =
        Math.min(flights.get(1).medianPixels(), flights.get(2).medianPixels())
            / flights.get(0).medianPixels();
    System.out.println(result.put("pixelRatio", ratio));
    return ratio >= LEAST_PIXEL_RATIO ? 0 : 1;
  }
}
