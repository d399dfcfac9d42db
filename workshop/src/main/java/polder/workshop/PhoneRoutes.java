package polder.workshop;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.scenario.file.Json;

/** Answers the requests that carry the token. None of them changes a scenario. */
final class PhoneRoutes {
  /** A file in Base64, and the rest of a proposal. */
  private static final int MAX_BODY = Submissions.MAX_FILE / 3 * 4 + (64 << 10);

  private static final String KML = "application/vnd.google-earth.kml+xml";
  private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/";
  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "js", "text/javascript", "css", "text/css");

  private final Inbox inbox;
  private final LongPoll poll;
  private final Pictures pictures;
  private final RateLimiter sendings = new RateLimiter(30, 0.5, System::nanoTime);

  /** Files are read one at a time, which bounds the memory that they take. */
  private final Object reading = new Object();

  PhoneRoutes(Inbox inbox, LongPoll poll, Pictures pictures) {
    this.inbox = inbox;
    this.poll = poll;
    this.pictures = pictures;
  }

  void addTo(io.javalin.config.RoutesConfig routes) {
    routes.get("/{token}", context -> page(context, "index.html"));
    routes.get("/{token}/page/{file}", context -> page(context, context.pathParam("file")));
    routes.get("/{token}/state", this::state);
    routes.get("/{token}/layers", context -> answer(context, poll.json().layers()));
    routes.get("/{token}/tiles/{kind}/{zoom}/{x}/{y}", this::tile);
    routes.get(
        "/{token}/scenario.kml",
        context ->
            context.future(
                () ->
                    pictures
                        .later(() -> poll.json().kml())
                        .thenAccept(context.contentType(KML)::result)));
    routes.get("/{token}/link.kml", PhoneRoutes::link);
    routes.post("/{token}/proposals", this::propose);
    routes.post("/{token}/ballots", this::vote);
  }

  static void answer(Context context, JsonNode json) {
    context.contentType("application/json; charset=utf-8").result(json.toString().getBytes(UTF_8));
  }

  private static void page(Context context, String name) throws IOException {
    if (name.equals("index.html") && !context.path().endsWith("/")) {
      context.redirect("/" + context.pathParam("token") + "/");
      return;
    }
    try (InputStream input =
        name.matches("[a-z]+\\.(html|js|css)")
            ? PhoneRoutes.class.getResourceAsStream(
                (name.startsWith("leaflet.") ? LEAFLET : "page/") + name)
            : null) {
      if (input == null) {
        context.status(404);
      } else {
        context
            .contentType(TYPES.get(name.substring(name.indexOf('.') + 1)) + "; charset=utf-8")
            .result(input.readAllBytes());
      }
    }
  }

  private static long number(@Nullable String text) {
    if (text == null || !text.matches("-?\\d{1,15}")) {
      throw Refusal.malformed("a whole number was expected");
    }
    return Long.parseLong(text);
  }

  private void state(Context context) {
    String participant = Submissions.identity(context.queryParam("participant"), "participant");
    inbox.colourOf(participant);
    CompletableFuture<Boolean> change =
        poll.after(
            number(Objects.requireNonNullElse(context.queryParam("after"), "0")), participant);
    context.future(() -> change.thenRunAsync(() -> answer(context, poll.stateFor(participant))));
  }

  /** Leaflet counts zoom levels the other way, and rows southwards. */
  private void tile(Context context) {
    BoardJson json = poll.json();
    boolean ground = context.pathParam("kind").equals("ground");
    long zoom = number(context.pathParam("zoom"));
    long column = number(context.pathParam("x"));
    long row = -1 - number(context.pathParam("y"));
    int level = (int) -zoom;
    double side = Math.scalb(256.0, level);
    if (Math.abs(zoom) > 30
        || !json.board
            .area()
            .intersects(
                new Envelope(column * side, (column + 1) * side, row * side, (row + 1) * side))) {
      context.status(404);
      return;
    }
    CompletableFuture<byte[]> png =
        pictures.png(
            List.of(ground, ground ? json.groundVersion : json.overlayVersion, level, column, row),
            () ->
                ground
                    ? json.board.ground().tile(level, column, row)
                    : json.overlay(level, column, row));
    context.future(
        () ->
            png.thenAccept(
                context.contentType("image/png").header("Cache-Control", "private, max-age=3600")
                    ::result));
  }

  /**
   * A document that has Google Earth fetch the scenario again and again, from the address that this
   * request came in on.
   */
  private static void link(Context context) {
    String host = context.req().getLocalAddr();
    String feed =
        "http://"
            + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host)
            + ":"
            + context.req().getLocalPort()
            + "/"
            + context.pathParam("token")
            + "/scenario.kml";
    context
        .contentType(KML)
        .header("Content-Disposition", "attachment; filename=polder.kml")
        .result(
            """
        <?xml version="1.0" encoding="UTF-8"?>
        <kml xmlns="http://www.opengis.net/kml/2.2"><NetworkLink><name>Polder</name><Link>
        <href>%s</href><refreshMode>onInterval</refreshMode><refreshInterval>5</refreshInterval>
        </Link></NetworkLink></kml>
        """
                .formatted(feed));
  }

  private static JsonNode body(Context context) throws IOException {
    byte[] bytes =
        context.req().getContentLengthLong() > MAX_BODY
            ? null
            : context.bodyInputStream().readNBytes(MAX_BODY + 1);
    if (bytes == null || bytes.length > MAX_BODY) {
      throw Submissions.tooLarge();
    }
    try {
      return Json.MAPPER.readTree(bytes);
    } catch (IOException e) {
      throw Refusal.malformed("it is not JSON, or is nested over 100 deep");
    }
  }

  private void propose(Context context) throws IOException {
    JsonNode body = body(context);
    String participant = Submissions.identity(body.path("participant").textValue(), "participant");
    String id =
        Submissions.idOf(participant, Submissions.identity(body.path("id").textValue(), "id"));
    if (!inbox.holds(id)) {
      sendings.spend(participant);
      var submission = new Submissions(body, poll.json().board);
      int colour = inbox.colourOf(participant);
      synchronized (body.has("file") ? reading : submission) {
        try {
          inbox.add(submission.proposal(id, participant, colour));
        } catch (IOException e) {
          // Reading an upload takes disk space too.
          inbox.alarm.failed(e);
          throw e;
        }
      }
    }
    answer(context, poll.stateFor(participant).put("received", id));
  }

  private void vote(Context context) throws IOException {
    JsonNode body = body(context);
    String participant = Submissions.identity(body.path("participant").textValue(), "participant");
    sendings.spend(participant);
    inbox.vote(
        body.path("vote").asText(),
        participant,
        body.path("option").isInt() ? body.path("option").intValue() : -1);
    answer(context, poll.stateFor(participant));
  }
}
