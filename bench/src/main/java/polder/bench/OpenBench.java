package polder.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import polder.app.work.Workspace;
import polder.cloud.Progress;
import polder.cloud.index.IndexCache;
import polder.cloud.lod.Camera;
import polder.gl.Frame;
import polder.gl.Look;
import polder.gl.Pacer;
import polder.gl.Renderer;
import polder.gl.Scan;
import polder.scenario.layers.LayerStack;

@Command(
    name = "open",
    description =
        "The seconds from opening a folder to its first picture, with no index and with one, over 3 s, at worst.")
final class OpenBench implements Callable<Integer> {
  private static final double TARGET_SECONDS = 3;

  @Option(names = "--points", description = "Default: ${DEFAULT-VALUE}.")
  private long points = 50_000_000;

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    List<Path> tiles = List.of(Bench.tiles(points, false));
    Path index = IndexCache.placeFor("index", tiles);
    if (Files.exists(index)) {
      org.apache.commons.io.file.PathUtils.deleteDirectory(index);
    }
    long start = System.nanoTime();
    var early = new CompletableFuture<Double>();
    Workspace.create(tiles, "", Progress.NONE, scan -> draw(scan, Look.BARE, start, early));
    double indexing = secondsSince(start);
    long again = System.nanoTime();
    var reopened = new CompletableFuture<Double>();
    draw(Workspace.create(tiles, "", Progress.NONE).scan(), Look.RELIEF, again, reopened);
    double first = early.getNow(indexing);
    System.out.println(
        Bench.result("open")
            .put("points", points)
            .put("heapMegabytes", Runtime.getRuntime().maxMemory() >> 20)
            .put("firstPictureSeconds", first)
            .put("indexingSeconds", indexing)
            .put("nanosPerPoint", Math.rint(1e9 * indexing / points))
            .put("reopenSeconds", reopened.get())
            .put("ratio", Math.max(first, reopened.get()) / TARGET_SECONDS));
    return 0;
  }

  private static double secondsSince(long start) {
    return Math.rint((System.nanoTime() - start) / 1e7) / 100;
  }

  /** Draws on a thread of its own and in the window's look, until a frame has points in it. */
  private static void draw(Scan scan, Look look, long start, CompletableFuture<Double> seconds) {
    new Thread(
            () -> {
              try (var renderer = new Renderer(scan, null)) {
                var pacer = new Pacer(renderer, 66);
                var frame = new Frame();
                while (frame.points() == 0) {
                  pacer.draw(
                      Camera.fitting(scan.core(), 0, 42, 1.7).view(Bench.WIDTH, Bench.HEIGHT),
                      Bench.look(scan, LayerStack.EMPTY).withLook(look),
                      frame);
                }
                seconds.complete(secondsSince(start));
              } catch (RuntimeException e) {
                seconds.completeExceptionally(e);
              }
            })
        .start();
  }
}
