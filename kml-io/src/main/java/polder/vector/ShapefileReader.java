package polder.vector;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.BadFileException;
import polder.scenario.Shapes;
import polder.scenario.file.FileNames;
import polder.scenario.file.TextFile;

/**
 * Reads an ESRI Shapefile with the attributes, coordinate system and code page in the files beside
 * it.
 */
final class ShapefileReader {
  private static final int MAGIC = 9994;
  private static final int HEADER = 100;

  private ShapefileReader() {}

  static void read(Path part, Contents contents) throws IOException {
    Path file =
        sibling(part, "shp")
            .orElseThrow(
                () ->
                    new BadFileException(
                        part,
                        Files.exists(part) ? "has no .shp file beside it" : "does not exist",
                        "keep all files of a Shapefile together"));
    ByteBuffer bytes = ByteBuffer.wrap(TextFile.bytes(file));
    if (bytes.limit() < HEADER || bytes.getInt(0) != MAGIC) {
      throw new BadFileException(file, "is not a Shapefile", "export it again");
    }
    String crs = textOf(sibling(file, "prj"));
    Optional<Path> table = sibling(file, "dbf");
    List<Optional<Map<String, String>>> rows =
        table.isEmpty() ? List.of() : attributes(table.get(), textOf(sibling(file, "cpg")));
    int number = 0;
    try {
      for (int at = HEADER; at < Math.max(bytes.limit(), 2L * bytes.getInt(24)); number++) {
        int length = 2 * bytes.getInt(at + 4);
        Geometry geometry = geometry(bytes.slice(at + 8, length).order(ByteOrder.LITTLE_ENDIAN));
        at += 8 + length;
        (number < rows.size() ? rows.get(number) : Optional.of(Map.<String, String>of()))
            .ifPresent(
                properties ->
                    contents.add(crs, Feature.of(geometry, "", Feature.Paint.NONE, properties)));
      }
    } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
      throw new BadFileException(
          file, "is cut short or damaged at shape " + (number + 1), "export it again", e);
    }
  }

  private static Optional<Path> sibling(Path file, String extension) {
    return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
        .map(end -> file.resolveSibling(FileNames.stem(file) + "." + end))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  private static String textOf(Optional<Path> file) throws IOException {
    return file.isEmpty() ? "" : TextFile.read(file.get()).strip();
  }

  /**
   * Types with heights or measures start like the plain ones, whose numbers end in the same digit.
   */
  private static Geometry geometry(ByteBuffer record) {
    int type = record.getInt(0) == 31 ? 0 : record.getInt(0) % 10;
    if (type == 1) {
      return Shapes.FACTORY.createPoint(positions(record, 4, 0, 1).get(0));
    }
    if (type == 8) {
      return Shapes.FACTORY.createMultiPointFromCoords(
          positions(record, 40, 0, record.getInt(36)).toArray(Coordinate[]::new));
    }
    if (type != 3 && type != 5) {
      return Shapes.FACTORY.createPoint();
    }
    int count = record.getInt(36);
    List<List<Coordinate>> parts = new ArrayList<>();
    for (int i = 0, end = 0; i < count; i++) {
      int start = record.getInt(44 + 4 * i);
      if (start < end) {
        throw new IllegalArgumentException("parts overlap");
      }
      end = record.getInt(i + 1 < count ? 48 + 4 * i : 40);
      parts.add(positions(record, 44 + 4 * count, start, end));
    }
    return assemble(parts, type == 5);
  }

  /** Lines, or polygons from their rings in any order, as all of Esri's formats keep them. */
  static Geometry assemble(List<List<Coordinate>> parts, boolean area) {
    Stream<? extends Geometry> shapes =
        area
            ? polygons(parts.stream().map(Shapes::ring).filter(ring -> !ring.isEmpty()).toList())
            : parts.stream()
                .filter(part -> part.size() > 1)
                .map(part -> Shapes.FACTORY.createLineString(part.toArray(Coordinate[]::new)));
    return Shapes.FACTORY.createGeometryCollection(shapes.toArray(Geometry[]::new));
  }

  private static List<Coordinate> positions(ByteBuffer record, int at, int from, int to) {
    List<Coordinate> positions =
        IntStream.range(from, to)
            .mapToObj(
                i ->
                    new Coordinate(
                        record.getDouble(at + 16 * i), record.getDouble(at + 16 * i + 8)))
            .collect(Collectors.toCollection(ArrayList::new));
    if (!positions.stream().allMatch(Coordinate::isValid)) {
      throw new IllegalArgumentException("not a position");
    }
    return positions;
  }

  /**
   * Outlines run clockwise and holes the other way. A hole belongs to the smallest outline around
   * it, or is an outline itself.
   */
  private static Stream<Polygon> polygons(List<LinearRing> rings) {
    List<List<LinearRing>> polygons = new ArrayList<>();
    rings.stream()
        .filter(ring -> !Orientation.isCCW(ring.getCoordinates()))
        .forEach(ring -> polygons.add(new ArrayList<>(List.of(ring))));
    for (LinearRing hole :
        rings.stream().filter(ring -> Orientation.isCCW(ring.getCoordinates())).toList()) {
      polygons.stream()
          .filter(
              polygon ->
                  polygon.get(0).getEnvelopeInternal().covers(hole.getEnvelopeInternal())
                      && PointLocation.isInRing(
                          hole.getCoordinateN(1), polygon.get(0).getCoordinates()))
          .min(
              Comparator.comparingDouble(polygon -> polygon.get(0).getEnvelopeInternal().getArea()))
          .ifPresentOrElse(
              polygon -> polygon.add(hole), () -> polygons.add(new ArrayList<>(List.of(hole))));
    }
    return polygons.stream().map(Shapes::withHoles);
  }

  /** The rows of a dBASE table; empty for one that is marked as deleted. */
  private static List<Optional<Map<String, String>>> attributes(Path file, String codePage)
      throws IOException {
    byte[] bytes = TextFile.bytes(file);
    Charset legacy = TextFile.legacyCharset(codePage.matches("\\d+") ? "cp" + codePage : codePage);
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    List<Optional<Map<String, String>>> rows = new ArrayList<>();
    try {
      for (int at = header.getChar(8);
          rows.size() < header.getInt(4);
          at += Math.max(1, header.getChar(10))) {
        Map<String, String> row = new HashMap<>();
        for (int field = 32, start = at + 1;
            bytes[field] != '\r';
            start += bytes[field + 16] & 0xFF, field += 32) {
          row.put(
              cell(bytes, field, 11, legacy).toLowerCase(Locale.ROOT),
              cell(bytes, start, bytes[field + 16] & 0xFF, legacy));
        }
        rows.add(bytes[at] == '*' ? Optional.empty() : Optional.of(row));
      }
    } catch (IndexOutOfBoundsException e) {
      throw new BadFileException(
          file,
          "is cut short or damaged at row " + (rows.size() + 1),
          "export the Shapefile again",
          e);
    }
    return rows;
  }

  private static String cell(byte[] bytes, int at, int capacity, Charset legacy) {
    int end = at;
    while (end < at + capacity && bytes[end] != 0) {
      end++;
    }
    return TextFile.decode(Arrays.copyOfRange(bytes, at, end), legacy).strip();
  }
}
