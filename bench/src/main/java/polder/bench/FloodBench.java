package polder.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import polder.app.work.Exports;
import polder.app.work.Workspace;
import polder.cloud.Progress;
import polder.cloud.index.IndexCache;
import polder.demo.Demo;
import polder.flood.Flood;
import polder.flood.FloodStudy;
import polder.flood.ground.Grid;
import polder.scenario.FloodEvent;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.file.ProjectFile;
import polder.scenario.layers.LayerStack;

@Command(
    name = "flood",
    description =
        "The Environment Agency's test 4 as a whole run of \"polder flood\" against LISFLOOD-FP, and still water after a dyke edit.")
final class FloodBench implements Callable<Integer> {
  private static final double STILL_CELLS = 4e6;
  private static final int EDITS = 8;

  @Option(
      names = "--peer",
      paramLabel = "PROGRAM",
      description = "LISFLOOD-FP 5.9. Without it, only Polder is timed.")
  private @Nullable Path peer;

  @Option(names = "--runs", description = "Default: ${DEFAULT-VALUE}.")
  private int runs = 3;

  @Override
  public Integer call() throws IOException, InterruptedException {
    ObjectNode result = Bench.result("flood");
    var plain =
        new Plain(Files.createDirectories(IndexCache.folder().resolve("bench").resolve("plain")));
    List<Double> ours = new ArrayList<>();
    List<Double> theirs = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      ours.add(plain.timePolder());
      if (peer != null) {
        theirs.add(plain.timePeer(peer));
      }
    }
    result.putPOJO("polderSeconds", ours).putPOJO("polderMaxDepths", plain.maxDepths("polder.tif"));
    if (peer != null) {
      result
          .putPOJO("peerSeconds", theirs)
          .putPOJO("peerMaxDepths", plain.peerMaxDepths())
          .put("ratio", Bench.median(theirs) / Bench.median(ours));
    }
    stillWater(result.putObject("still"));
    System.out.println(result);
    return 0;
  }

  /**
   * The demo's dyke gets a new crest each time, which is compiled, burnt into the ground and
   * flooded.
   */
  private static void stillWater(ObjectNode result) throws IOException {
    Project project = ProjectFile.read(Bench.tiles(10_000_000, false).resolveSibling(Demo.PROJECT));
    Workspace workspace = Workspace.open(project, Progress.NONE);
    FloodStudy study = workspace.newFloodStudy();
    FloodEvent event = requireNonNull(project.flood());
    Grid usual = study.run(event, LayerStack.EMPTY, soFar -> {}, Progress.NONE).bed().grid;
    event =
        event.withSettings(
            0,
            event.manning(),
            Math.floor(100 * usual.cell() * Math.sqrt(usual.size() / STILL_CELLS)) / 100);
    double first = 0;
    List<Double> redone = new ArrayList<>();
    Layer dyke = project.scenarios().get(1).layers().get(0);
    for (int edit = 0; edit <= EDITS; edit++) {
      long start = System.nanoTime();
      Scenario scenario =
          Scenario.named("Edit")
              .adding(
                  List.of(dyke.withOperation(new Operation.Dyke(4.2 + 0.2 * edit, false, 4, 3))));
      Flood flood =
          study.run(event, Exports.layers(workspace, scenario), soFar -> {}, Progress.NONE);
      double millis = Math.rint((System.nanoTime() - start) / 1e6);
      result.put("cells", flood.bed().grid.size());
      if (edit == 0) {
        first = millis;
      } else {
        redone.add(millis);
      }
    }
    result
        .put("firstMillis", first)
        .putPOJO("redoneMillis", redone)
        .put("redoneOverFirst", Bench.median(redone) / first);
  }
}
