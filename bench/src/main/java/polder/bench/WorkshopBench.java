package polder.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import polder.app.work.Boards;
import polder.bench.internal.Runs;
import polder.cloud.Xyz;
import polder.cloud.lod.View;
import polder.gl.Appearance;
import polder.gl.Frame;
import polder.gl.Pacer;
import polder.gl.Renderer;
import polder.gl.Scan;
import polder.scenario.Georeference;
import polder.scenario.Minutes;
import polder.scenario.Project;
import polder.scenario.file.Json;
import polder.scenario.file.ProjectFile;
import polder.scenario.layers.LayerStack;
import polder.workshop.Inbox;
import polder.workshop.WorkshopServer;

@Command(
    name = "workshop",
    description =
        "The 95th percentile of frame times over the target, on a flight during which 50 phones send 20 proposals each.")
final class WorkshopBench implements Callable<Integer> {
  private static final int PHONES = 50;
  private static final int EACH = 20;
  private static final double TARGET = 50;

  @Option(names = "--seconds", description = "Over which they are sent. Default: ${DEFAULT-VALUE}.")
  private int seconds = 40;

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final Queue<Double> answerTimes = new ConcurrentLinkedQueue<>();

  @Override
  public Integer call() throws IOException {
    Scan scan = Bench.landscape(10_000_000);
    Path folder = Files.createTempDirectory("polder-bench");
    Path file = folder.resolve("workshop.polder");
    Project project = Project.of(Georeference.DUTCH_GRID, List.of(folder));
    ProjectFile.write(project, file);
    List<Double> times = new ArrayList<>();
    ExecutorService phones = Executors.newFixedThreadPool(PHONES);
    try (var inbox = new Inbox(file, Minutes.NONE);
        var server =
            new WorkshopServer(
                InetAddress.getLoopbackAddress(),
                0,
                inbox,
                new Boards(scan).of(project, project.scenario(), null, null));
        var renderer = new Renderer(scan, null)) {
      var pacer = new Pacer(renderer, TARGET);
      var frame = new Frame();
      Appearance look = Bench.look(scan, LayerStack.EMPTY);
      CompletableFuture<Void> sent =
          CompletableFuture.allOf(
              IntStream.range(0, PHONES)
                  .mapToObj(
                      phone ->
                          CompletableFuture.runAsync(
                              () -> send(server.url(), phone, scan.core().centre()), phones))
                  .toArray(CompletableFuture<?>[]::new));
      while (!sent.isDone()) {
        View view =
            FlightBench.along(scan.core(), times.size() / 600.0).view(Bench.WIDTH, Bench.HEIGHT);
        times.add(Bench.millis(() -> pacer.draw(view, look, frame)));
      }
      sent.join();
      System.out.println(
          Bench.result("workshop")
              .put("driver", renderer.driver())
              .put("proposalsOnDisk", ProjectFile.read(file).minutes().proposals().size())
              .putPOJO("millis", times)
              .put("answerMillis95", Runs.percentile(List.copyOf(answerTimes), 95))
              .put("shareWithin125Percent", Bench.shareUnder(times, 1.25 * TARGET))
              .put("ratio", Runs.percentile(times, 95) / TARGET));
    } finally {
      phones.shutdown();
      org.apache.commons.io.file.PathUtils.deleteDirectory(folder);
    }
    return 0;
  }

  private void send(String url, int phone, Xyz middle) {
    var random = new SplittableRandom(phone);
    for (int i = 0; i < EACH; i++) {
      LockSupport.parkNanos(random.nextLong(2_000_000_000L * seconds / EACH));
      ObjectNode draft =
          Json.MAPPER
              .createObjectNode()
              .put("id", "draft-no-" + i)
              .put("participant", "participant-" + phone)
              .put("name", "Phone " + phone)
              .put("kind", "dyke")
              .putPOJO(
                  "points",
                  Stream.generate(
                          () ->
                              List.of(
                                  middle.x() + random.nextInt(300),
                                  middle.y() + random.nextInt(300)))
                      .limit(8)
                      .toList());
      answerTimes.add(
          Bench.millis(
              () ->
                  client
                      .sendAsync(
                          HttpRequest.newBuilder(URI.create(url + "proposals"))
                              .POST(HttpRequest.BodyPublishers.ofString(draft.toString()))
                              .build(),
                          HttpResponse.BodyHandlers.discarding())
                      .join()));
    }
  }
}
