package polder.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.Javalin;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.scenario.Georeference;
import polder.scenario.Minutes;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.file.Json;
import polder.scenario.file.ProjectFile;
import polder.workshop.Board;
import polder.workshop.Inbox;
import polder.workshop.WorkshopServer;

/**
 * Describes the workshop's server, a fact on each line: its routes, and the status, type and JSON
 * keys of its answers to a phone that uses each of them. A later version may only add to these.
 */
final class Routes {
  private static final String PARTICIPANT = "participant-1";

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final Set<String> facts = new TreeSet<>();
  private final String url;

  private Routes(String url) {
    this.url = url;
  }

  /** Runs a server on loopback, for a new project in an empty folder. */
  static List<String> describe(Path folder)
      throws IOException, InterruptedException, ReflectiveOperationException {
    Path file = folder.resolve("routes.polder");
    ProjectFile.write(Project.of(Georeference.DUTCH_GRID, List.of(folder)), file);
    var board =
        new Board(
            Georeference.DUTCH_GRID,
            new Envelope(154_500, 155_500, 462_500, 463_500),
            0.5,
            Scenario.named("Today"),
            Map.of(),
            (level, column, row) -> new BufferedImage(256, 256, BufferedImage.TYPE_INT_ARGB),
            null,
            "");
    try (var inbox = new Inbox(file, Minutes.NONE);
        var server = new WorkshopServer(InetAddress.getLoopbackAddress(), 0, inbox, board)) {
      var routes = new Routes(server.url());
      routes.list(server);
      inbox.openPoll("Which dyke?", List.of("Low", "High"));
      routes.visit(inbox.minutes().polls().get(0).id());
      return List.copyOf(routes.facts);
    }
  }

  static List<String> breaks(List<String> recorded, List<String> now) {
    return recorded.stream().filter(fact -> !now.contains(fact)).toList();
  }

  private void list(WorkshopServer server) throws IllegalAccessException {
    for (Field field : WorkshopServer.class.getDeclaredFields()) {
      field.setAccessible(true);
      if (field.get(server) instanceof Javalin javalin) {
        javalin.unsafe.internalRouter.allHttpHandlers().stream()
            .map(handler -> handler.endpoint)
            .filter(endpoint -> endpoint.method.isHttpMethod())
            .map(endpoint -> endpoint.method + " " + endpoint.path.replaceAll("\\{\\w+}", "{}"))
            .forEach(route -> facts.add(route + ": is a route"));
      }
    }
  }

  private void visit(String poll) throws IOException, InterruptedException {
    String line = "[[155000,463000],[155100,463000],[155100,463100]]";
    for (String kind : List.of("area", "dyke", "route", "marker", "comment", "unknown")) {
      ask(
          "proposals",
          " of kind " + kind,
          """
          {"id": "draft-of-%s", "participant": "%s", "name": "Ada", "comment": "Here",
           "kind": "%s", "height": 3, "points": %s}"""
              .formatted(kind, PARTICIPANT, kind, line));
    }
    ask(
        "ballots",
        "",
        "{\"participant\": \"%s\", \"vote\": \"%s\", \"option\": 1}".formatted(PARTICIPANT, poll));
    for (String path :
        List.of(
            "",
            "page/app.js",
            "page/style.css",
            "state?participant=" + PARTICIPANT + "&after=-1",
            "layers",
            "tiles/ground/0/605/-1809",
            "tiles/overlay/0/605/-1809",
            "scenario.kml",
            "link.kml")) {
      ask(path, "", null);
    }
  }

  private void ask(String path, String variant, @Nullable String body)
      throws IOException, InterruptedException {
    var request = HttpRequest.newBuilder(URI.create(url + path));
    if (body != null) {
      request.POST(HttpRequest.BodyPublishers.ofString(body));
    }
    HttpResponse<String> answer =
        client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    String subject = answer.request().method() + " /{}/" + path;
    String type = answer.headers().firstValue("Content-Type").orElse("").replaceFirst(";.*", "");
    facts.add(subject + variant + ": answers " + answer.statusCode() + " " + type);
    if (type.equals("application/json")) {
      addKeys(subject + ": gives $", Json.MAPPER.readTree(answer.body()));
    }
  }

  private void addKeys(String path, JsonNode node) {
    if (node.isObject()) {
      node.properties().forEach(entry -> addKeys(path + "." + entry.getKey(), entry.getValue()));
    } else if (node.isArray() && !node.isEmpty()) {
      node.forEach(item -> addKeys(path + "[]", item));
    } else if (!node.isNull() && !node.isArray()) {
      facts.add(path + " " + node.getNodeType().name().toLowerCase(Locale.ROOT));
    }
  }
}
