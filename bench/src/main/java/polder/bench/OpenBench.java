package polder.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import polder.app.work.Workspace;
import polder.bench.internal.Runs;
import polder.bench.internal.Targets;
import polder.cloud.Progress;
import polder.cloud.index.IndexCache;
import polder.cloud.lod.Camera;
import polder.cloud.lod.View;
import polder.gl.Appearance;
import polder.gl.Scan;
import polder.scenario.layers.LayerStack;

@Command(
    name = "open",
    description =
        "The seconds from opening a folder to a recognisable picture, with no index and with one. Exits with 1 if either misses the target.")
final class OpenBench implements Callable<Integer> {
  @Option(names = "--points", description = "Default: ${DEFAULT-VALUE}.")
  private long points = 50_000_000;

  @Option(names = "--target", description = "Seconds. Default: ${DEFAULT-VALUE}.")
  private double target = 3;

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    List<Path> tiles = List.of(Bench.tiles(points, false));
    Runs.delete(IndexCache.placeFor("index", tiles));
    ObjectNode result =
        Bench.result("open")
            .put("points", points)
            .put("heapMegabytes", Runtime.getRuntime().maxMemory() >> 20);

    long start = System.nanoTime();
    var early = new CompletableFuture<Recording>();
    Workspace.create(tiles, "", Progress.NONE, scan -> early.complete(preview(scan, start)));
    double indexing = Runs.secondsSince(start);
    if (early.isDone()) {
      early.get().close();
    }

    long again = System.nanoTime();
    Scan scan = Workspace.create(tiles, "", Progress.NONE).scan();
    double reopened;
    try (var whole =
        new Recording(scan, overview(scan), Bench.look(scan, LayerStack.EMPTY), again)) {
      reopened = recognisable(whole, whole.finished(), result.putArray("reopened")).orElseThrow();
    }
    // If no preview was good enough, the user waits for the index and then for its picture.
    double first = indexing + reopened;
    if (early.isDone()) {
      Recording preview = early.get();
      try (var whole = new Recording(scan, preview.view, preview.appearance, again)) {
        first = recognisable(preview, whole.finished(), result.putArray("previews")).orElse(first);
      }
    }

    var targets = new Targets();
    targets.atMost("firstPictureSeconds", first, target);
    targets.atMost("reopenSeconds", reopened, target);
    return targets.report(
        result
            .put("firstPictureSeconds", first)
            .put("indexingSeconds", indexing)
            .put("nanosPerPoint", Math.rint(1e9 * indexing / points))
            .put("reopenSeconds", reopened)
            .put("ratio", Math.max(first, reopened) / target));
  }

  private static Recording preview(Scan scan, long start) {
    var look =
        new Appearance(LayerStack.EMPTY, scan.usualColouring(), true, Appearance.USUAL_BACKGROUND);
    return new Recording(scan, overview(scan), look, start).redrawing();
  }

  private static View overview(Scan scan) {
    return Camera.fitting(scan.core(), 0, 42, 1.7).view(Bench.WIDTH, Bench.HEIGHT);
  }

  /** When the first recognisable frame came. The frames up to that one are listed. */
  private static OptionalDouble recognisable(
      Recording recording, Thumbnail finished, ArrayNode frames) {
    for (Recording.Shot shot : recording.shots()) {
      double likeness = shot.picture().likeness(finished, Appearance.USUAL_BACKGROUND);
      frames.addObject().put("seconds", shot.seconds()).put("likeness", likeness);
      if (likeness >= Thumbnail.RECOGNISABLE) {
        return OptionalDouble.of(shot.seconds());
      }
    }
    return OptionalDouble.empty();
  }
}
