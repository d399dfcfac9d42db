package polder.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import polder.cloud.Parallel;
import polder.cloud.Progress;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.IndexCache;
import polder.demo.Demo;
import polder.flood.ground.GroundModel;
import polder.gl.Appearance;
import polder.gl.Look;
import polder.gl.Scan;
import polder.scenario.Georeference;
import polder.scenario.file.Json;
import polder.scenario.layers.LayerStack;

/** The "bench" command. */
@Command(
    name = "bench",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    description = "Runs one benchmark.",
    subcommands = {
      FrameBench.class,
      FlightBench.class,
      LayersBench.class,
      FloodBench.class,
      ReliefBench.class,
      ClusterBench.class,
      WorkshopBench.class,
      IndexBench.class,
      ShapesBench.class,
      OpenBench.class,
      SoakBench.class
    })
public final class Bench {
  static final int WIDTH = 1280;
  static final int HEIGHT = 720;

  private Bench() {}

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    System.exit(
        new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true).execute(arguments));
  }

  /** The folder of the demo's tiles at some size, generated in the cache on first use. */
  static Path tiles(long points, boolean compressed) throws IOException {
    Path folder =
        IndexCache.folder().resolve("bench").resolve(points + (compressed ? "-laz" : "-las"));
    if (!Files.exists(folder.resolve(Demo.PROJECT))) {
      System.err.println("Generating " + points + " points in " + folder);
      Demo.write(folder, points, compressed, Progress.NONE);
    }
    return folder.resolve(Demo.TILES);
  }

  static Scan landscape(long points) throws IOException {
    CloudIndex index = IndexCache.open(List.of(tiles(points, false)), Progress.NONE);
    return Scan.of(index, Georeference.DUTCH_GRID, new GroundModel(index, Georeference.DUTCH_GRID));
  }

  static Appearance look(Scan scan, LayerStack layers) {
    return new Appearance(layers, scan.usualColouring(), true, Appearance.USUAL_BACKGROUND)
        .withLook(Look.RELIEF);
  }

  static double millis(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return Math.rint((System.nanoTime() - start) / 1e4) / 100;
  }

  static double shareUnder(List<Double> values, double limit) {
    return values.stream().filter(value -> value < limit).count() / (double) values.size();
  }

  /**
   * The memory of this process without the files that it has mapped; 0 where the system does not
   * say.
   */
  static long residentBytes() throws IOException {
    Path status = Path.of("/proc/self/status");
    return !Files.exists(status)
        ? 0
        : Files.readAllLines(status).stream()
            .filter(line -> line.startsWith("RssAnon:"))
            .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) << 10)
            .sum();
  }

  static ObjectNode result(String name) {
    return Json.MAPPER.createObjectNode().put("benchmark", name).put("cores", Parallel.cores());
  }
}
