package polder.workshop;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.stream.IntStream;
import polder.scenario.file.Json;

/** A participant who talks to a server on this computer, as the page does. */
public record Phone(String url, String participant) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  public HttpResponse<String> get(String path) throws IOException, InterruptedException {
    return CLIENT.send(
        HttpRequest.newBuilder(URI.create(url + path)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  public byte[] bytes(String path) throws IOException, InterruptedException {
    return CLIENT
        .send(
            HttpRequest.newBuilder(URI.create(url + path)).build(),
            HttpResponse.BodyHandlers.ofByteArray())
        .body();
  }

  public HttpResponse<String> post(String path, Object body)
      throws IOException, InterruptedException {
    return CLIENT.send(
        HttpRequest.newBuilder(URI.create(url + path))
            .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  /** Waits for a version other than the given one. */
  public JsonNode state(long after) throws IOException, InterruptedException {
    return Json.MAPPER.readTree(get("state?participant=" + participant + "&after=" + after).body());
  }

  public ObjectNode draft(int number, String name, String kind, double... xy) {
    ObjectNode draft =
        Json.MAPPER
            .createObjectNode()
            .put("id", "draft-no-" + number)
            .put("participant", participant)
            .put("name", name)
            .put("kind", kind);
    ArrayNode points = draft.putArray("points");
    IntStream.range(0, xy.length / 2)
        .forEach(i -> points.addArray().add(xy[2 * i]).add(xy[2 * i + 1]));
    return draft;
  }

  public HttpResponse<String> vote(String poll, int option)
      throws IOException, InterruptedException {
    return post(
        "ballots",
        Json.MAPPER
            .createObjectNode()
            .put("participant", participant)
            .put("vote", poll)
            .put("option", option));
  }
}
