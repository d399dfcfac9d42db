package polder.workshop;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.strtree.STRtree;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.file.Json;
import polder.vector.ShapeExport;

/**
 * A board as the phone page takes it. A small layer goes as lines; a large one, such as a town's
 * footprints, is painted into tiles with the flood.
 */
final class BoardJson {
  private static final int TILE = 256;

  /** A phone draws so many corners with ease. */
  private static final int MOST_CORNERS = 10_000;

  private record Painted(Geometry geometry, int argb) {}

  final Board board;

  /** Each changes when what it names does, so that phones fetch only that. */
  final long groundVersion;

  final long layersVersion;
  final long overlayVersion;

  private final List<Layer> drawn = new ArrayList<>();
  private final List<Layer> large = new ArrayList<>();
  private @Nullable STRtree painted;
  private byte @Nullable [] kml;

  /**
   * @param version a number that no earlier board had
   */
  BoardJson(Board board, @Nullable BoardJson earlier, long version) {
    this.board = board;
    long corners = 0;
    for (Layer layer : board.scenario().layers().stream().filter(Layer::enabled).toList()) {
      Layer shown =
          layer.withShapes(
              layer.shapes().stream()
                  .filter(shape -> shape.applies(layer.operation(), board.scenario().year()))
                  .toList());
      long own = Inbox.cornersOf(List.of(shown));
      boolean fits = corners + own <= MOST_CORNERS;
      (fits ? drawn : large).add(shown);
      corners += fits ? own : 0;
    }
    groundVersion =
        earlier != null && earlier.board.ground().equals(board.ground())
            ? earlier.groundVersion
            : version;
    layersVersion =
        earlier != null && earlier.drawn.equals(drawn) ? earlier.layersVersion : version;
    overlayVersion =
        earlier != null
                && earlier.large.equals(large)
                && Objects.equals(earlier.board.flood(), board.flood())
            ? earlier.overlayVersion
            : version;
  }

  boolean hasOverlay() {
    return board.flood() != null || !large.isEmpty();
  }

  ArrayNode layers() {
    return describe(drawn, board.place());
  }

  /** Each shape with its kind, colour, name, and rings of positions in metres. */
  static ArrayNode describe(List<Layer> layers, Georeference place) {
    ArrayNode shapes = Json.MAPPER.createArrayNode();
    for (Layer layer : layers) {
      for (Shape shape : layer.shapes()) {
        Geometry geometry = place.toMetres(shape.geometry());
        ArrayNode rings =
            shapes
                .addObject()
                .put("kind", layer.operation().kind().label())
                .put("dimension", geometry.getDimension())
                .put("colour", hex(layer.operation().shownColour()))
                .put("name", shape.name().isEmpty() ? layer.name() : shape.name())
                .putArray("rings");
        for (Geometry ring :
            geometry.getDimension() == 0 ? List.of(geometry) : Shapes.rings(geometry)) {
          ArrayNode corners = rings.addArray();
          Arrays.stream(ring.getCoordinates())
              .forEach(
                  corner ->
                      corners
                          .addArray()
                          .add(Math.rint(100 * corner.x) / 100)
                          .add(Math.rint(100 * corner.y) / 100));
        }
      }
    }
    return shapes;
  }

  static String hex(int rgb) {
    return String.format(Locale.ROOT, "#%06x", rgb & 0xFF_FFFF);
  }

  /** For one thread. */
  BufferedImage overlay(int level, long column, long row) {
    double pixel = Math.scalb(1.0, level);
    double west = column * pixel * TILE;
    double north = (row + 1) * pixel * TILE;
    var image = new BufferedImage(TILE, TILE, BufferedImage.TYPE_INT_ARGB);
    Board.Wash flood = board.flood();
    if (flood != null) {
      Arrays.setAll(
          ((DataBufferInt) image.getRaster().getDataBuffer()).getData(),
          at ->
              flood.colourAt(
                  west + (at % TILE + 0.5) * pixel,
                  north - (Math.floorDiv(at, TILE) + 0.5) * pixel));
    }
    var outlines =
        new org.locationtech.jts.awt.ShapeWriter(
            (from, to) -> to.setLocation((from.x - west) / pixel, (north - from.y) / pixel));
    java.awt.Graphics2D graphics = image.createGraphics();
    painted()
        .query(
            new Envelope(west, west + pixel * TILE, north - pixel * TILE, north),
            found -> {
              Painted shape = (Painted) found;
              graphics.setColor(new java.awt.Color(shape.argb(), true));
              if (shape.geometry().getDimension() == 1) {
                graphics.draw(outlines.toShape(shape.geometry()));
              } else {
                graphics.fill(outlines.toShape(shape.geometry()));
              }
            });
    graphics.dispose();
    return image;
  }

  private STRtree painted() {
    if (painted == null) {
      painted = new STRtree();
      for (Layer layer : large) {
        for (Shape shape : layer.shapes()) {
          Geometry geometry = board.place().toMetres(shape.geometry());
          painted.insert(
              geometry.getEnvelopeInternal(),
              new Painted(geometry, layer.operation().shownColour()));
        }
      }
    }
    return painted;
  }

  /** The scenario without its images, which a feed cannot carry. For one thread. */
  byte[] kml() throws IOException {
    if (board.place().isLocal()) {
      throw new Refusal(409, "local", 0, "There is no KML, as the cloud has no coordinate system.");
    }
    if (kml == null) {
      Path file = Files.createTempFile("polder-feed", ".kml");
      try {
        ShapeExport.write(
            board
                .scenario()
                .withLayers(
                    board.scenario().layers().stream()
                        .filter(layer -> layer.operation().picture() == null)
                        .toList()),
            board.place(),
            file);
        kml = Files.readAllBytes(file);
      } finally {
        Files.deleteIfExists(file);
      }
    }
    return kml;
  }
}
