package polder.vector;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;
import polder.scenario.Shapes;
import polder.scenario.file.TextFile;
import polder.scenario.internal.Building;
import polder.vector.internal.Area;

/** What a vector file holds, and what of it could not be used. */
public final class Contents {
  /** The most that one image or document in an archive may unpack to. */
  static final int MAX_UNPACKED = 256 << 20;

  private static final Set<String> JSON =
      Set.of("geojson", "json", "geojsonl", "geojsons", "geojsonseq", "ndjson", "jsonl");

  /** An image on the ground; the outline starts at its top left corner. */
  record Overlay(
      String name, String folder, String image, Polygon outline, double opacity, boolean hidden) {}

  /** Reads a file that lies beside the document or in its archive. */
  interface Attachments {
    Optional<byte[]> read(String reference) throws IOException;
  }

  /**
   * The features, by their coordinate system: a code, well-known text, or empty if the file does
   * not say.
   */
  final Map<String, List<Feature>> features = new LinkedHashMap<>();

  final List<Overlay> overlays = new ArrayList<>();

  /** Sentences for the user about what the file says of itself. */
  final Set<String> notes = new LinkedHashSet<>();

  /** Given to the features that are added without one: the name of their file in an archive. */
  String folder = "";

  Attachments attachments;
  private final Map<String, Integer> skipped = new LinkedHashMap<>();

  Contents(Path file) {
    attachments = reference -> besides(file, reference);
  }

  /** Whether the file's extension is that of a vector format. */
  public static boolean isVector(Path file) {
    return Set.of("kml", "kmz", "gpkg", "shp", "zip").contains(extension(file))
        || JSON.contains(extension(file));
  }

  static String extension(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  /**
   * Reads KML, KMZ, GeoJSON, Esri JSON, GeoPackage, Shapefile or a zip of them, by the file's
   * extension. Any part of a Shapefile stands for the whole.
   */
  public static Contents read(Path file) throws IOException {
    var contents = new Contents(file);
    contents.readFile(file);
    return contents;
  }

  /** The polygons of a file that reach into an extent, in a project's system. */
  public static List<Area> areas(Path file, Georeference place, Envelope extent)
      throws IOException {
    List<Area> areas = new ArrayList<>();
    try {
      Contents contents = read(file);
      for (Map.Entry<String, List<Feature>> entry : contents.features.entrySet()) {
        var own = new Envelope();
        entry
            .getValue()
            .forEach(each -> own.expandToInclude(each.geometry().getEnvelopeInternal()));
        UnaryOperator<Geometry> move =
            Importer.toProject(file, entry.getKey(), own, place, extent, contents.notes);
        for (Feature feature : entry.getValue()) {
          Shapes.parts(feature.geometry()).stream()
              .filter(part -> part.getDimension() == 2)
              .map(move)
              .filter(part -> part.getEnvelopeInternal().intersects(extent))
              .forEach(part -> areas.add(new Area(part, feature.folder(), feature.properties())));
        }
      }
    } catch (IllegalArgumentException e) {
      throw new BadFileException(
          file,
          "cannot be placed: " + e.getMessage(),
          "save it in WGS 84 or in the project's system",
          e);
    }
    return areas;
  }

  /**
   * The buildings of a register, in a project's system. Not a part of the promised interface.
   *
   * @param yearField the property with the year of construction, or empty for the usual ones
   * @param notes hears of what was skipped or assumed
   */
  public static List<Building> buildings(
      Path file, String yearField, Import.Target target, Consumer<String> notes)
      throws IOException {
    return new BuildingReader(file, yearField, target).read(notes);
  }

  void readFile(Path file) throws IOException {
    switch (JSON.contains(extension(file)) ? "json" : extension(file)) {
      case "kml", "kmz" -> KmlReader.read(file, this);
      case "json" -> GeoJsonReader.read(file, this);
      case "gpkg" -> GeoPackageReader.read(file, this);
      case "shp", "shx", "dbf", "prj", "cpg" -> ShapefileReader.read(file, this);
      case "zip" -> ZipReader.read(file, this);
      default ->
          throw new BadFileException(
              file, "is not KML, KMZ, GeoJSON, GeoPackage or Shapefile", "save it as one of those");
    }
  }

  /**
   * Only from the document's own folder and below, so that a file from elsewhere cannot reach into
   * the user's.
   */
  private static Optional<byte[]> besides(Path file, String reference) throws IOException {
    try {
      Path folder = requireNonNull(file.toRealPath().getParent());
      Path wanted = folder.resolve(reference).normalize();
      return wanted.startsWith(folder)
              && Files.isRegularFile(wanted)
              && wanted.toRealPath().startsWith(folder)
          ? Optional.of(TextFile.bytes(wanted))
          : Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  void add(String crs, Feature feature) {
    if (feature.geometry().isEmpty()) {
      skip("without a shape, or with too few corners for one");
    } else {
      features
          .computeIfAbsent(crs, key -> new ArrayList<>())
          .add(feature.folder().isEmpty() ? feature.in(folder) : feature);
    }
  }

  /**
   * @param reason follows a number, as in "3 network links"
   */
  void skip(String reason) {
    skipped.merge(reason, 1, Integer::sum);
  }

  /** The number of polygons (2), lines (1) or markers (0). Each part of a shape counts. */
  public long count(int dimension) {
    return features.values().stream()
        .flatMap(List::stream)
        .flatMap(feature -> Shapes.parts(feature.geometry()).stream())
        .filter(part -> part.getDimension() == dimension)
        .count();
  }

  public int overlays() {
    return overlays.size();
  }

  public int skipped() {
    return skipped.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** What was skipped and why, such as "2 × network link, which Polder never follows". */
  public List<String> reasons() {
    return skipped.entrySet().stream()
        .map(entry -> entry.getValue() + " × " + entry.getKey())
        .toList();
  }
}
