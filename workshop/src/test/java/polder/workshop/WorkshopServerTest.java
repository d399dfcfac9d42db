package polder.workshop;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Envelope;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Minutes;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.Proposal;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.file.Json;
import polder.scenario.file.ProjectFile;

class WorkshopServerTest {
  private static final double X = 155_000;
  private static final double Y = 463_000;
  private static final String KML =
      "<kml><Placemark><name>Terp</name><Point><coordinates>5.3872035,52.1551723</coordinates></Point></Placemark></kml>";

  @TempDir Path folder;
  private Path file;
  private Inbox inbox;
  private WorkshopServer server;
  private Phone phone;

  private static Board board(Scenario scenario, Board.Wash flood) {
    return new Board(
        Georeference.DUTCH_GRID,
        new Envelope(X - 500, X + 500, Y - 500, Y + 500),
        0.5,
        scenario,
        Map.of(),
        (level, column, row) -> new BufferedImage(256, 256, BufferedImage.TYPE_INT_ARGB),
        flood,
        "");
  }

  @BeforeEach
  void start() throws IOException {
    file = folder.resolve("p.polder");
    ProjectFile.write(Project.of(Georeference.DUTCH_GRID, List.of(folder)), file);
    inbox = new Inbox(file, Minutes.NONE);
    server =
        new WorkshopServer(
            InetAddress.getLoopbackAddress(), 0, inbox, board(Scenario.named("Today"), null));
    phone = new Phone(server.url(), "participant-1");
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
    inbox.close();
  }

  private ObjectNode upload(int number, byte[] bytes) {
    ObjectNode draft = phone.draft(number, "Ada", "file");
    draft.putObject("file").put("data", bytes);
    return draft;
  }

  private static byte[] zipped(byte[] content) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("doc.kml"));
      zip.write(content);
    }
    return bytes.toByteArray();
  }

  private void assertRefused(Object body, int status, String words)
      throws IOException, InterruptedException {
    HttpResponse<String> answer = phone.post("proposals", body);
    assertThat(answer.body()).contains(words);
    assertThat(answer.statusCode()).isEqualTo(status);
  }

  @Test
  void requestWithoutTheTokenGetsNothing() throws IOException, InterruptedException {
    assertThat(phone.get("").body()).contains("<html");
    server.renewToken();
    String root = server.url().replaceFirst("[^/]+/$", "");
    for (Phone stranger :
        List.of(
            phone,
            new Phone(root, "participant-2"),
            new Phone(server.url().replaceFirst("./$", "/"), "participant-2"))) {
      for (String path :
          List.of(
              "",
              "page/app.js",
              "page/leaflet.js",
              "layers",
              "scenario.kml",
              "link.kml",
              "tiles/ground/0/605/-1809",
              "state?participant=participant-2")) {
        assertThat(stranger.get(path))
            .as(path)
            .matches(answer -> answer.statusCode() == 403 && answer.body().isEmpty());
      }
      assertThat(stranger.post("proposals", stranger.draft(1, "Eve", "marker", X, Y)).statusCode())
          .isEqualTo(403);
    }
    assertThat(inbox.minutes()).isEqualTo(Minutes.NONE);
    assertThat(new Phone(server.url(), "participant-1").get("page/leaflet.js").body())
        .contains("Leaflet 1.9.4");
  }

  @Test
  void draftSentTwiceIsOneProposalAndIsOnDisk() throws IOException, InterruptedException {
    ObjectNode dyke =
        phone.draft(1, "Ada", "dyke", X, Y, X + 50, Y).put("height", 3).put("comment", "Here");
    Phone other = new Phone(server.url(), "participant-2");
    assertThat(
            List.of(
                phone.post("proposals", dyke),
                phone.post("proposals", dyke),
                other.post("proposals", other.draft(1, "Bo", "area", X, Y, X + 9, Y, X, Y + 9))))
        .allMatch(answer -> answer.statusCode() == 200);
    List<Proposal> kept = ProjectFile.read(file).minutes().proposals();
    assertThat(kept)
        .isEqualTo(inbox.minutes().proposals())
        .extracting(Proposal::author)
        .containsExactly("Ada", "Bo");
    assertThat(kept.get(0).colour()).isNotEqualTo(kept.get(1).colour());
    assertThat(kept.get(0).layers())
        .singleElement()
        .matches(
            layer ->
                layer.operation().equals(new Operation.Dyke(3, true, 3, 3))
                    && layer.author().equals("Ada")
                    && layer.shapes().get(0).geometry().equalsExact(Shapes.line(X, Y, X + 50, Y)));
    assertThat(ProjectFile.read(file).scenario().layers()).isEmpty();
    assertThat(other.state(0).toString()).doesNotContain("participant-1", "Here");
  }

  @Test
  void kmlAndKmzBecomeLayers() throws IOException, InterruptedException {
    phone.post("proposals", upload(1, KML.getBytes(UTF_16LE)));
    phone.post("proposals", upload(2, zipped(KML.getBytes(UTF_8))));
    assertThat(inbox.minutes().proposals())
        .hasSize(2)
        .allMatch(
            proposal ->
                proposal.layers().get(0).name().equals("Terp")
                    && proposal
                            .layers()
                            .get(0)
                            .shapes()
                            .get(0)
                            .geometry()
                            .distance(Shapes.point(X, Y))
                        < 0.05);
  }

  @Test
  void whatIsTooLargeOrWrongIsRefusedWithItsLimit() throws IOException, InterruptedException {
    assertRefused(upload(1, new byte[(2 << 20) + 1]), 413, "2 MB");
    assertRefused(upload(2, zipped(new byte[17 << 20])), 413, "16 MB");
    assertRefused(
        upload(
            3,
            ("<kml><Placemark><LineString><coordinates>"
                    + "5.387,52.155 5.388,52.155 ".repeat(10_001)
                    + "</coordinates></LineString></Placemark></kml>")
                .getBytes(UTF_8)),
        413,
        "20000 corners");
    assertRefused(upload(4, "A shopping list".getBytes(UTF_8)), 422, "The file ");
    assertRefused(upload(5, KML.replace("5.38", "4.38").getBytes(UTF_8)), 422, "outside the map");
    assertRefused(phone.draft(6, "Ada", "route", new double[2002]), 413, "1000 corners");
    assertRefused(phone.draft(7, "Ada", "route", X, Y, 1e300, Y), 422, "outside the map");
    assertRefused(phone.draft(8, "Ada", "area", X, Y, X, Y, X + 1, Y), 400, "too few corners");
    assertRefused(phone.draft(9, "A".repeat(61), "marker", X, Y), 413, "60 characters");
    assertRefused(phone.draft(10, "Ada", "dyke", X, Y, X + 9, Y).put("height", -3), 400, "crest");
    assertRefused("[".repeat(5000), 400, "not JSON");
    assertRefused("", 400, "participant");
    try (var socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort())) {
      socket
          .getOutputStream()
          .write(
              ("POST "
                      + URI.create(server.url()).getPath()
                      + "proposals HTTP/1.1\r\nHost: a\r\nContent-Length: 900000000\r\n\r\n{")
                  .getBytes(US_ASCII));
      assertThat(new String(socket.getInputStream().readNBytes(12), US_ASCII))
          .as("before the body has come")
          .isEqualTo("HTTP/1.1 413");
    }
    assertThat(inbox.minutes()).isEqualTo(Minutes.NONE);
  }

  @Test
  void hastyParticipantIsSlowedAndNoOther() throws IOException, InterruptedException {
    int sent = 0;
    HttpResponse<String> answer;
    do {
      answer = phone.post("proposals", phone.draft(sent++, "Ada", "marker", X, Y));
    } while (answer.statusCode() == 200 && sent < 200);
    assertThat(sent).isGreaterThan(30);
    assertThat(answer.body()).contains("30 at once", "30 a minute");
    assertThat(answer.statusCode()).isEqualTo(429);
    Phone other = new Phone(server.url(), "participant-2");
    assertThat(other.post("proposals", other.draft(1, "Bo", "marker", X, Y)).statusCode())
        .isEqualTo(200);
    var now = new AtomicLong();
    var allowance = new RateLimiter(1, 2, now::get);
    allowance.spend("a");
    assertThatThrownBy(() -> allowance.spend("a")).isInstanceOf(Refusal.class);
    now.addAndGet(500_000_000);
    assertThatCode(() -> allowance.spend("a")).doesNotThrowAnyException();
  }

  @Test
  void phonesFollowTheScenarioTheFloodAndTheFeed() throws Exception {
    long version = phone.state(0).get("version").asLong();
    var next = new FutureTask<>(() -> phone.state(version));
    new Thread(next).start();
    Layer few =
        Layer.of(
            "<b>Dijk & Co</b>",
            Operation.Route.DEFAULT,
            List.of(Shape.of(Shapes.line(X, Y, X + 9, Y))));
    Layer many =
        Layer.of(
            "Town",
            new Operation.Colour(0xFFFF0000),
            Collections.nCopies(
                3000, Shape.of(Shapes.polygon(X, Y, X + 20, Y, X + 20, Y + 20, X, Y + 20))));
    server.show(
        board(Scenario.named("Plan").adding(List.of(few, many)), (x, y) -> y < Y ? 0xFF0000FF : 0));
    assertThat(next.get(10, TimeUnit.SECONDS).get("scenario").asText()).isEqualTo("Plan");
    assertThat(Json.MAPPER.readTree(phone.get("layers").body()))
        .singleElement()
        .matches(
            shape ->
                shape
                    .get("rings")
                    .toString()
                    .equals("[[[155000.0,463000.0],[155009.0,463000.0]]]"));
    // At a metre a pixel, this tile's top left corner is (154880, 463104).
    BufferedImage tile =
        ImageIO.read(new ByteArrayInputStream(phone.bytes("tiles/overlay/0/605/-1809")));
    assertThat(List.of(tile.getRGB(130, 94), tile.getRGB(130, 110), tile.getRGB(100, 94)))
        .containsExactly(0xFFFF0000, 0xFF0000FF, 0);
    var feed =
        javax.xml.parsers.DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(phone.bytes("scenario.kml")));
    assertThat(feed.getElementsByTagName("name").item(1).getTextContent())
        .isEqualTo("<b>Dijk & Co</b>");
    assertThat(feed.getElementsByTagName("b").getLength()).isZero();
    assertThat(phone.get("link.kml").body())
        .contains("<href>" + server.url() + "scenario.kml</href>");
  }

  @Test
  void eachParticipantHasOneBallotWhileTheVoteIsOpen() throws IOException, InterruptedException {
    inbox.openPoll("Which?", List.of("A", "B"));
    String poll = phone.state(0).at("/vote/id").asText();
    phone.vote(poll, 0);
    phone.vote(poll, 1);
    new Phone(server.url(), "participant-2").vote(poll, 1);
    assertThat(phone.vote(poll, 2).statusCode()).isEqualTo(400);
    assertThat(ProjectFile.read(file).minutes().polls())
        .singleElement()
        .matches(kept -> kept.votesFor(0) == 0 && kept.votesFor(1) == 2);
    inbox.closePoll();
    assertThat(phone.vote(poll, 0).statusCode()).isEqualTo(409);
    assertThat(phone.state(0).has("vote")).isFalse();
  }
}
