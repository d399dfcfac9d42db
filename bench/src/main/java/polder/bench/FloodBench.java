package polder.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import polder.app.work.Exports;
import polder.app.work.Workspace;
import polder.bench.internal.Runs;
import polder.bench.internal.Targets;
import polder.bench.internal.flood.Island;
import polder.bench.internal.flood.Lisflood;
import polder.bench.internal.flood.Plain;
import polder.bench.internal.flood.Zeeland;
import polder.cloud.Progress;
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
        "Whole runs of \"polder flood\" against LISFLOOD-FP, and still water after a dyke edit. Exits with 1 if a target is missed.")
final class FloodBench implements Callable<Integer> {
  private static final double STILL_CELLS = 4e6;
  private static final int EDITS = 8;

  enum Case {
    PLAIN,
    ZEELAND,
    ISLAND,
    STILL
  }

  @Option(
      names = "--cases",
      split = ",",
      paramLabel = "plain|zeeland|island|still",
      description = "Default: all. Zeeland needs the samples in POLDER_SAMPLES.")
  private Set<Case> cases = EnumSet.allOf(Case.class);

  @Option(
      names = "--peer",
      paramLabel = "PROGRAM",
      description = "LISFLOOD-FP 8.1. Without it, only Polder is timed.")
  private @Nullable Path peerProgram;

  @Option(names = "--runs", description = "Default: ${DEFAULT-VALUE}.")
  private int runs = 3;

  @Option(names = "--zeeland-hours", description = "Default: ${DEFAULT-VALUE}.")
  private double zeelandHours = 6;

  @Option(names = "--island-hours", description = "Default: ${DEFAULT-VALUE}.")
  private double islandHours = 48;

  @Option(names = "--island-area", description = "In km². Default: ${DEFAULT-VALUE}.")
  private double islandArea = 240;

  @Override
  public Integer call() throws IOException, InterruptedException {
    ObjectNode result = Bench.result("flood");
    var targets = new Targets();
    Lisflood peer = peerProgram == null ? null : new Lisflood(peerProgram);
    result.put("peer", peer == null ? null : peer.version());
    if (cases.contains(Case.PLAIN)) {
      Plain.measure(peer, runs, result.putObject("plain"), targets);
    }
    String samples = System.getenv().getOrDefault("POLDER_SAMPLES", "");
    boolean needsZeeland =
        cases.contains(Case.ZEELAND) || (cases.contains(Case.ISLAND) && peer != null);
    Zeeland zeeland =
        needsZeeland && !samples.isEmpty() ? new Zeeland(Path.of(samples), zeelandHours) : null;
    if (cases.contains(Case.ZEELAND)) {
      if (zeeland == null) {
        targets.unchecked("zeeland", "needs POLDER_SAMPLES, with " + Zeeland.TERRAIN);
      } else {
        zeeland.measure(peer, runs, result.putObject("zeeland"), targets);
      }
    }
    if (cases.contains(Case.ISLAND)) {
      ObjectNode island = result.putObject("island");
      double seconds = Island.measure(islandArea, islandHours, runs, island, targets);
      if (zeeland == null || peer == null) {
        targets.unchecked("island.seconds", "needs --peer and POLDER_SAMPLES");
      } else {
        island.put("peerSecondsOnZeeland", zeeland.peerSeconds(peer));
        targets.atMost("island.seconds", seconds, zeeland.peerSeconds(peer));
      }
    }
    if (cases.contains(Case.STILL)) {
      targets.atMost("still.redoneMillis", stillWater(result.putObject("still")), 1000);
    }
    // The lead on the real terrain if that was run, and else on the plain.
    result.set("ratio", result.path(result.has("zeeland") ? "zeeland" : "plain").get("ratio"));
    return targets.report(result);
  }

  /**
   * The demo's dyke gets a new crest each time, which is compiled, burnt into the ground and
   * flooded. Returns the median of the milliseconds for that.
   */
  private static double stillWater(ObjectNode result) throws IOException {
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
        .put("redoneOverFirst", Runs.median(redone) / first);
    return Runs.median(redone);
  }
}
