package polder.app.cli;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import polder.app.cli.internal.CloudArgument;
import polder.app.cli.internal.ClusterOptions;
import polder.app.cli.internal.Console;
import polder.app.work.Clouds;
import polder.cloud.CloudException;
import polder.cloud.Progress;
import polder.cloud.cluster.ClusterGrid;
import polder.cloud.cluster.Clusterer;
import polder.cloud.cluster.Clustering;
import polder.cloud.cluster.LoosePoints;
import polder.cloud.cluster.Representative;
import polder.cloud.index.CloudFiles;
import polder.gl.GpuClusterer;
import polder.scenario.file.Json;

@Command(
    name = "reduce",
    description =
        "Thins a cloud to one point for each cell, by curvilinear clustering over its bounding box.")
final class ReduceCommand implements Callable<Integer> {
  private enum Processor {
    CPU,
    GPU
  }

  @Mixin private Console console = new Console();

  @Parameters(
      converter = CloudArgument.class,
      arity = "1..*",
      paramLabel = "CLOUD",
      description = "Files or folders.")
  private List<Path> clouds = List.of();

  @Option(
      names = "--grid",
      required = true,
      paramLabel = "NXxNYxNZ",
      description = "The cells along each axis, such as 75x75x15.")
  private String grid = "";

  @Mixin private ClusterOptions options = new ClusterOptions();

  @Option(names = "--backend", paramLabel = "cpu|gpu", description = "Default: cpu.")
  private Processor backend = Processor.CPU;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.las",
      description = "A .las or .laz file.")
  private Path output = Path.of("");

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    Clustering settings = options.on(grid, console);
    if (!CloudFiles.isTile(output)) {
      throw console.misuse("The output's name must end in .las or .laz");
    }
    LoosePoints points =
        Clouds.loose(clouds, null, options.request(false, console), console.progress("Reading"));
    points.summary().warnings().forEach(console::note);
    List<Representative> cells = cluster(points, ClusterGrid.over(points.box(), settings));
    Clouds.writeReduced(points, cells, output);
    long moved = cells.stream().mapToLong(Representative::moved).sum();
    console.print(
        json
            ? Json.MAPPER
                .createObjectNode()
                .put("points", points.summary().points())
                .put("cells", cells.size())
                .put("moved", moved)
                .put(
                    "sumOfSquaredCounts",
                    cells.stream()
                        .map(cell -> BigInteger.valueOf(cell.count()).pow(2))
                        .reduce(BigInteger.ZERO, BigInteger::add))
                .put("weight", cells.stream().mapToDouble(Representative::weight).sum())
                .toString()
            : "Wrote "
                + cells.size()
                + " points for "
                + points.summary().points()
                + " to "
                + output
                + "; "
                + moved
                + " changed cells.");
    return 0;
  }

  private List<Representative> cluster(LoosePoints points, ClusterGrid cells) throws IOException {
    Progress progress = console.progress("Clustering");
    if (backend == Processor.CPU) {
      return Clusterer.onCpu(points).run(cells, 1, progress);
    }
    try (GpuClusterer gpu = GpuClusterer.open(points)) {
      return gpu.run(cells, 1, progress);
    } catch (GpuClusterer.FullException e) {
      throw new CloudException(
          clouds.get(0),
          "fills more cells than the GPU has room for",
          "use a coarser grid, or --backend cpu",
          e);
    }
  }
}
