package polder.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import polder.bench.internal.Runs;
import polder.cloud.Progress;
import polder.cloud.index.IndexCache;

@Command(
    name = "index",
    description =
        "PotreeConverter's time over Polder's, whole process against whole process: the lower of LAS and LAZ.")
final class IndexBench implements Callable<Integer> {
  @Option(
      names = "--peer",
      paramLabel = "BINARY",
      description = "PotreeConverter 2. Without it, only Polder is timed.")
  private @Nullable Path peer;

  @Option(names = "--points", description = "Default: ${DEFAULT-VALUE}.")
  private long points = 23_000_000;

  @Option(names = "--formats", split = ",", description = "Default: ${DEFAULT-VALUE}.")
  private List<String> formats = new ArrayList<>(List.of("las", "laz"));

  @Option(names = "--runs", description = "Default: ${DEFAULT-VALUE}.")
  private int runs = 3;

  @Override
  public Integer call() throws IOException, InterruptedException {
    ObjectNode result = Bench.result("index").put("points", points);
    Path output = IndexCache.folder().resolve("bench").resolve("output");
    List<Double> ratios = new ArrayList<>();
    for (String format : formats) {
      Path tiles = Bench.tiles(points, format.equals("laz"));
      List<Double> own = new ArrayList<>();
      List<Double> other = new ArrayList<>();
      for (int run = 0; run < runs; run++) {
        own.add(timed(Runs.polder(List.of(), List.of("index", tiles, "-o", output)), output));
        long kept = IndexCache.open(List.of(output), Progress.NONE).root().total();
        if (kept != points) {
          throw new IOException("The index holds " + kept + " of " + points + " points.");
        }
        if (peer != null) {
          other.add(
              timed(
                  List.of(
                      peer.toString(), tiles.toString(), "-o", output.toString(), "-m", "random"),
                  output));
        }
      }
      ObjectNode row =
          result
              .putObject(format)
              .putPOJO("seconds", own)
              .putPOJO("peerSeconds", other)
              .put("nanosPerPoint", Math.rint(1e9 * Runs.median(own) / points));
      if (peer != null) {
        ratios.add(Runs.median(other) / Runs.median(own));
        row.put("ratio", ratios.get(ratios.size() - 1));
      }
    }
    Runs.delete(output);
    System.out.println(result.put("ratio", ratios.stream().min(Double::compare).orElse(null)));
    return 0;
  }

  private static double timed(List<String> command, Path output)
      throws IOException, InterruptedException {
    Runs.delete(output);
    long start = System.nanoTime();
    int exit =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor();
    if (exit != 0) {
      throw new IOException(String.join(" ", command) + " ended with code " + exit + ".");
    }
    return Runs.secondsSince(start);
  }
}
