package polder.workshop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import polder.scenario.BadFileException;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Proposal;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.file.GeometryJson;
import polder.scenario.file.Json;
import polder.vector.Import;

/** Checks what a phone sends, and turns it into a proposal. */
final class Submissions {
  static final int MAX_NAME = 60;
  static final int MAX_COMMENT = 1000;
  static final int MAX_CORNERS = 1000;
  static final int MAX_FILE = 2 << 20;
  static final int MAX_UNPACKED = 16 << 20;
  static final int MAX_FILE_CORNERS = 20_000;
  static final int MAX_FILE_LAYERS = 100;
  static final double HIGHEST_DYKE = 15;

  private static final Pattern ID = Pattern.compile("[\\w-]{8,64}");
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\u202A-\\u202E\\u2066-\\u2069&&[^\\n]]");

  private final JsonNode body;
  private final Board board;

  Submissions(JsonNode body, Board board) {
    this.body = body;
    this.board = board;
  }

  static String identity(@Nullable String text, String what) {
    if (text == null || !ID.matcher(text).matches()) {
      throw Refusal.malformed("\"" + what + "\" is not 8 to 64 letters and digits");
    }
    return text;
  }

  /** The same for a draft that is sent again, and beyond the reach of any other participant. */
  static String idOf(String participant, String draft) {
    return UUID.nameUUIDFromBytes((participant + " " + draft).getBytes(UTF_8)).toString();
  }

  Proposal proposal(String id, String participant, int colour) throws IOException {
    try {
      String author = text("name", MAX_NAME).replace('\n', ' ');
      String comment = text("comment", MAX_COMMENT);
      String kind = Json.text(body, "kind");
      if (author.isEmpty() || (kind.equals("comment") && comment.isEmpty())) {
        throw Refusal.malformed("a name and something to say are needed");
      }
      List<Layer> layers =
          switch (kind) {
            case "comment" -> List.of();
            case "file" -> uploaded();
            default -> List.of(drawn(kind, colour, author, comment));
          };
      return new Proposal(
          id,
          participant,
          author,
          colour,
          comment,
          Instant.now().truncatedTo(java.time.temporal.ChronoUnit.SECONDS),
          layers.stream().map(layer -> layer.copy().withAuthor(author)).toList());
    } catch (IllegalArgumentException e) {
      throw Refusal.malformed(String.valueOf(e.getMessage()));
    }
  }

  private String text(String key, int most) {
    String text = UNPRINTABLE.matcher(Json.optionalText(body, key)).replaceAll(" ").strip();
    if (text.length() > most) {
      throw new Refusal(
          413, "long", most, "The " + key + " is longer than " + most + " characters.");
    }
    return text;
  }

  private Layer drawn(String kind, int colour, String author, String comment) {
    if (body.path("points").size() > MAX_CORNERS) {
      throw tooManyCorners(MAX_CORNERS);
    }
    Operation operation =
        switch (kind) {
          case "area" -> new Operation.Colour(0x9900_0000 | colour);
          case "dyke" ->
              new Operation.Dyke(
                  Math.min(HIGHEST_DYKE, body.has("height") ? Json.number(body, "height") : 2),
                  true,
                  Operation.Dyke.USUAL_WIDTH,
                  Operation.Dyke.USUAL_SLOPE);
          case "route" ->
              new Operation.Route(0xE600_0000 | colour, Operation.Route.DEFAULT.width());
          case "marker" -> new Operation.Marker(0xFF00_0000 | colour);
          default ->
              throw Refusal.malformed("the kind is not area, dyke, route, marker, comment or file");
        };
    List<Coordinate> corners =
        Json.list(
                body,
                "points",
                pair ->
                    GeometryJson.read(
                            Json.MAPPER
                                .createObjectNode()
                                .put("type", "Point")
                                .set("coordinates", pair))
                        .getCoordinate())
            .stream()
            .map(
                corner ->
                    new Coordinate(
                        corner.x / board.place().metresPerX(),
                        corner.y / board.place().metresPerY()))
            .toList();
    Coordinate[] distinct =
        new CoordinateList(corners.toArray(Coordinate[]::new), false).toCoordinateArray();
    if (distinct.length < (kind.equals("area") ? 3 : kind.equals("marker") ? 1 : 2)) {
      throw Refusal.malformed("there are too few corners");
    }
    Geometry shape =
        kind.equals("area")
            ? Shapes.withHoles(List.of(Shapes.ring(corners)))
            : kind.equals("marker")
                ? Shapes.FACTORY.createPoint(distinct[0])
                : Shapes.FACTORY.createLineString(distinct);
    if (!isNearby(shape)) {
      throw outside();
    }
    String summary = comment.lines().findFirst().orElse("").replaceFirst("(.{40}).+", "$1…");
    return Layer.of(
        summary.isEmpty() ? author : author + ": " + summary,
        operation,
        List.of(Shape.of(shape).withName(kind.equals("marker") ? summary : "")));
  }

  /** On the map, and not reaching far beyond it. */
  private boolean isNearby(Geometry shape) {
    Envelope box = board.place().toMetres(shape).getEnvelopeInternal();
    var around = new Envelope(board.area());
    around.expandBy(Math.max(5000, around.maxExtent()));
    return box.intersects(board.area()) && around.covers(box);
  }

  private static Refusal outside() {
    return new Refusal(422, "outside", 0, "That lies outside the map.");
  }

  private static Refusal tooManyCorners(int most) {
    return new Refusal(413, "corners", most, "That has more than " + most + " corners.");
  }

  static Refusal tooLarge() {
    return new Refusal(
        413,
        "large",
        MAX_FILE >> 20,
        "That is larger than "
            + (MAX_FILE >> 20)
            + " MB, or than "
            + (MAX_UNPACKED >> 20)
            + " MB when unpacked.");
  }

  /**
   * The file is read alone in a folder of its own, so that it can refer to no other. Its images are
   * left out.
   */
  private List<Layer> uploaded() throws IOException {
    byte[] bytes = Base64.getDecoder().decode(Json.text(body.path("file"), "data"));
    if (bytes.length > MAX_FILE) {
      throw tooLarge();
    }
    boolean archive = bytes.length > 1 && bytes[0] == 'P' && bytes[1] == 'K';
    Path folder = Files.createTempDirectory("polder-upload");
    Path file = folder.resolve(archive ? "upload.kmz" : "upload.kml");
    try {
      Files.write(file, bytes);
      if (archive) {
        checkUnpackedSize(file);
      }
      var area =
          new Envelope(
              board.area().getMinX() / board.place().metresPerX(),
              board.area().getMaxX() / board.place().metresPerX(),
              board.area().getMinY() / board.place().metresPerY(),
              board.area().getMaxY() / board.place().metresPerY());
      return usable(
          Import.read(
                  new Layer.Link(file, null, ""), new Import.Target(board.place(), area, folder))
              .layers());
    } catch (BadFileException | ZipException | EOFException e) {
      throw new Refusal(
          422,
          "file",
          0,
          e instanceof BadFileException
              ? String.valueOf(e.getMessage()).replace(file.toString(), "The file")
              : "The file is a damaged archive.");
    } finally {
      org.apache.commons.io.file.PathUtils.deleteDirectory(folder);
    }
  }

  private static void checkUnpackedSize(Path archive) throws IOException {
    try (var zip = new ZipFile(archive.toFile(), ISO_8859_1)) {
      int left = MAX_UNPACKED;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream input = zip.getInputStream(entry)) {
          left -= input.readNBytes(left + 1).length;
        }
        if (left < 0) {
          throw tooLarge();
        }
      }
    }
  }

  private List<Layer> usable(List<Layer> found) {
    if (Inbox.cornersOf(found) > MAX_FILE_CORNERS) {
      throw tooManyCorners(MAX_FILE_CORNERS);
    }
    if (found.size() > MAX_FILE_LAYERS) {
      throw new Refusal(
          413, "layers", MAX_FILE_LAYERS, "That has more than " + MAX_FILE_LAYERS + " layers.");
    }
    List<Layer> layers =
        found.stream()
            .filter(layer -> layer.operation().picture() == null)
            .map(
                layer ->
                    layer
                        .withShapes(
                            layer.shapes().stream()
                                .filter(shape -> isNearby(shape.geometry()))
                                .toList())
                        .withEnabled(true)
                        .withLocked(false))
            .filter(layer -> !layer.shapes().isEmpty())
            .toList();
    if (layers.isEmpty()) {
      throw outside();
    }
    return layers;
  }
}
