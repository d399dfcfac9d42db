package polder.vector;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.AffineTransformation;
import polder.scenario.BadFileException;
import polder.scenario.Shapes;
import polder.scenario.file.TextFile;
import polder.scenario.geo.Crs;

/**
 * Reads KML and KMZ. It follows no links: only images beside the document or in its archive are
 * read.
 */
final class KmlReader {
  private static final int MAX_DOCUMENTS = 1000;
  private static final Pattern AROUND_COMMA = Pattern.compile("\\s*+,\\s*+");
  private static final Pattern SPACE = Pattern.compile("\\s++");

  private final Contents contents;
  private final KmlStyles styles;

  private final String base;

  private KmlReader(Contents contents, KmlStyles styles, String base) {
    this.base = base;
    this.contents = contents;
    this.styles = styles;
  }

  static void read(Path file, Contents contents) throws IOException {
    byte[] bytes = TextFile.bytes(file);
    if (bytes.length > 2 && bytes[0] == 'P' && bytes[1] == 'K') {
      readArchive(file, contents);
    } else {
      read(file, bytes, contents, "");
    }
  }

  /**
   * @param base the document's folder in its archive
   */
  private static void read(Path file, byte[] bytes, Contents contents, String base)
      throws IOException {
    Element document = Element.parse(file, bytes);
    if (!Set.of("kml", "Document", "Folder", "Placemark").contains(document.name)) {
      throw new BadFileException(file, "is XML, but not KML", "save it as KML");
    }
    new KmlReader(contents, new KmlStyles(document), base).walk(document, "", Map.of(), false);
  }

  /**
   * The main document counts alone, unless it has nothing: GDAL and QGIS keep each layer in a
   * document beside it.
   */
  private static void readArchive(Path file, Contents contents) throws IOException {
    List<String> documents =
        inArchive(
            file,
            zip ->
                zip.stream()
                    .map(ZipEntry::getName)
                    .filter(
                        name ->
                            name.toLowerCase(Locale.ROOT).endsWith(".kml")
                                && !name.startsWith("__MACOSX"))
                    .sorted(Comparator.comparing(name -> !name.equalsIgnoreCase("doc.kml")))
                    .toList());
    if (documents.isEmpty()) {
      throw new BadFileException(file, "is an archive with no KML in it", "save it again as KMZ");
    }
    // A name is only ever looked up in the archive, and never used as a path on disk.
    contents.attachments = reference -> unpack(file, reference);
    long unpacked = 0;
    boolean mainIsEnough = false;
    for (int i = 0; i < documents.size(); i++) {
      String name = documents.get(i);
      if (mainIsEnough || i > MAX_DOCUMENTS || unpacked > Contents.MAX_UNPACKED) {
        contents.skip("further document in the archive");
      } else {
        byte[] bytes = unpack(file, name).orElse("<kml/>".getBytes(UTF_8));
        unpacked += bytes.length;
        read(file, bytes, contents, name.substring(0, name.lastIndexOf('/') + 1));
        mainIsEnough = i == 0 && !(contents.features.isEmpty() && contents.overlays.isEmpty());
      }
    }
  }

  private interface Unzipping<T> {
    T from(ZipFile zip) throws IOException;
  }

  private static <T> T inArchive(Path file, Unzipping<T> unzipping) throws IOException {
    try (var zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      return unzipping.from(zip);
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new BadFileException(file, "is a damaged archive", "download or save it again", e);
    }
  }

  private static Optional<byte[]> unpack(Path file, String name) throws IOException {
    return inArchive(
        file,
        zip -> {
          String unmarked = new String(name.getBytes(UTF_8), ISO_8859_1);
          ZipEntry entry =
              zip.stream()
                  .filter(each -> each.getName().equals(name) || each.getName().equals(unmarked))
                  .findFirst()
                  .orElse(null);
          if (entry == null || name.contains("../")) {
            return Optional.empty();
          }
          try (InputStream input = zip.getInputStream(entry)) {
            byte[] bytes =
                entry.getSize() > Contents.MAX_UNPACKED
                    ? new byte[0]
                    : input.readNBytes(Contents.MAX_UNPACKED);
            if (input.read() >= 0) {
              throw new BadFileException(
                  file,
                  "unpacks to more than " + (Contents.MAX_UNPACKED >> 20) + " MB",
                  "cut it to the area that you need");
            }
            return Optional.of(bytes);
          }
        });
  }

  /** What lies in a hidden folder is hidden, whatever it says itself. */
  private void walk(
      Element element, String folder, Map<String, String> inherited, boolean inHidden) {
    boolean hidden = inHidden || element.text("visibility").matches("(?i)0|false");
    try {
      switch (element.name) {
        case "kml", "Document", "Folder" -> {
          String name = element.name.equals("Folder") ? element.text("name") : folder;
          String layer = properties(element, inherited).get(Feature.LAYER);
          element.children.forEach(
              child ->
                  walk(
                      child,
                      name,
                      layer == null ? Map.of() : Map.of(Feature.LAYER, layer),
                      hidden));
        }
        case "Placemark" ->
            contents.add(
                Crs.WGS84,
                new Feature(
                    geometry(element),
                    element.text("name"),
                    folder,
                    styles.paintOf(element),
                    properties(element, inherited),
                    hidden));
        case "GroundOverlay" -> {
          // In Polder's own exports the layer holds the image, and the overlay is there for other
          // programs.
          if (inherited.isEmpty()) {
            contents.overlays.add(overlay(element, folder, hidden));
          }
        }
        case "NetworkLink" -> contents.skip("network link, which Polder never follows");
        case "ScreenOverlay", "PhotoOverlay" ->
            contents.skip("image that does not lie on the ground");
        case "Tour" -> contents.skip("tour");
        default -> {}
      }
    } catch (IllegalArgumentException e) {
      contents.skip("with coordinates that are not longitudes and latitudes");
    }
  }

  private static Map<String, String> properties(Element element, Map<String, String> inherited) {
    Map<String, String> properties = new HashMap<>(inherited);
    element
        .all("ExtendedData", "Data")
        .forEach(data -> properties.put(data.label.toLowerCase(Locale.ROOT), data.text("value")));
    element
        .all("ExtendedData", "SchemaData", "SimpleData")
        .forEach(data -> properties.put(data.label.toLowerCase(Locale.ROOT), data.text()));
    return properties;
  }

  private static Geometry geometry(Element element) {
    return switch (element.name) {
      case "Placemark", "MultiGeometry", "MultiTrack" ->
          Shapes.FACTORY.createGeometryCollection(
              element.children.stream().map(KmlReader::geometry).toArray(Geometry[]::new));
      case "Point" ->
          Shapes.FACTORY.createPoint(corners(element).stream().findFirst().orElse(null));
      case "LineString" -> line(corners(element));
      case "Track" ->
          line(
              element
                  .all("coord")
                  .map(Element::text)
                  .filter(text -> !text.isEmpty())
                  .map(text -> position(SPACE.split(text, -1)))
                  .toList());
      case "LinearRing" -> Shapes.FACTORY.createPolygon(Shapes.ring(corners(element)));
      case "Polygon" ->
          Shapes.withHoles(
              Stream.concat(
                      element.all("outerBoundaryIs", "LinearRing").limit(1),
                      element.all("innerBoundaryIs", "LinearRing"))
                  .map(ring -> Shapes.ring(corners(ring)))
                  .toList());
      default -> Shapes.FACTORY.createPoint();
    };
  }

  private static Geometry line(List<Coordinate> corners) {
    return Shapes.FACTORY.createLineString(
        corners.size() < 2 ? new Coordinate[0] : corners.toArray(Coordinate[]::new));
  }

  private static List<Coordinate> corners(Element element) {
    String tuples =
        AROUND_COMMA
            .matcher(SPACE.matcher(element.text("coordinates")).replaceAll(" "))
            .replaceAll(",");
    List<Coordinate> corners = new ArrayList<>();
    for (String tuple : tuples.isEmpty() ? new String[0] : tuples.split(" ", -1)) {
      String[] numbers = tuple.replaceFirst(",$", "").split(",", -1);
      // Some programs put commas between the positions too.
      if (numbers.length > 3 && numbers.length % 3 != 0) {
        throw new IllegalArgumentException();
      }
      for (int at = 0; at < numbers.length; at += 3) {
        corners.add(position(Arrays.copyOfRange(numbers, at, Math.min(numbers.length, at + 2))));
      }
    }
    return corners;
  }

  private static Coordinate position(String... numbers) {
    var position =
        numbers.length < 2
            ? new Coordinate(Double.NaN, 0)
            : new Coordinate(Double.parseDouble(numbers[0]), Double.parseDouble(numbers[1]));
    if (!(Math.abs(position.x) <= 360 && Math.abs(position.y) <= 90)) {
      throw new IllegalArgumentException();
    }
    return position;
  }

  /**
   * An image's name from the top of the archive, with any steps up taken as far as they stay inside
   * it.
   */
  private String resolve(String href) {
    String name =
        href.contains(":") ? href : base + href.replace('\\', '/').replaceFirst("^\\./", "");
    for (String before = ""; !name.equals(before); ) {
      before = name;
      name = name.replaceFirst("(^|/)(?!\\.\\./)[^/]++/\\.\\./", "$1");
    }
    return name;
  }

  private Contents.Overlay overlay(Element element, String folder, boolean hidden) {
    List<Coordinate> corners =
        element.all("LatLonQuad").findFirst().map(KmlReader::corners).orElseGet(() -> box(element));
    LinearRing ring =
        Shapes.ring(
            corners.size() < 4
                ? List.of()
                : List.of(corners.get(3), corners.get(2), corners.get(1), corners.get(0)));
    if (ring.getNumPoints() != 5) {
      throw new IllegalArgumentException();
    }
    Integer colour = KmlStyles.colour(element.text("color"));
    return new Contents.Overlay(
        element.text("name"),
        folder,
        resolve(element.text("Icon", "href")),
        Shapes.FACTORY.createPolygon(ring),
        colour == null ? 1 : (colour >>> 24) / 255.0,
        hidden);
  }

  /**
   * Anticlockwise from the bottom left. The box turns on the ground, where a degree east is shorter
   * than one north.
   */
  private static List<Coordinate> box(Element overlay) {
    Coordinate low =
        position(overlay.text("LatLonBox", "west"), overlay.text("LatLonBox", "south"));
    Coordinate high =
        position(overlay.text("LatLonBox", "east"), overlay.text("LatLonBox", "north"));
    String rotation = overlay.text("LatLonBox", "rotation");
    // A degree of longitude is cos(latitude) times as long as one of latitude.
    double squeeze = Math.cos(Math.toRadians((low.y + high.y) / 2));
    var turn =
        new AffineTransformation()
            .translate(-(low.x + high.x) / 2, -(low.y + high.y) / 2)
            .scale(squeeze, 1)
            .rotate(rotation.isEmpty() ? 0 : Math.toRadians(Double.parseDouble(rotation)))
            .scale(1 / squeeze, 1)
            .translate((low.x + high.x) / 2, (low.y + high.y) / 2);
    return Stream.of(low, new Coordinate(high.x, low.y), high, new Coordinate(low.x, high.y))
        .map(corner -> turn.transform(corner, new Coordinate()))
        .toList();
  }
}
