package polder.demo;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import polder.cloud.Progress;
import polder.scenario.Shape;
import polder.scenario.file.GeometryJson;
import polder.scenario.file.Json;
import polder.scenario.file.ProjectFile;

/** Writes the demo: the same landscape for the same number of points, every time. */
public final class Demo {
  /** What the tiles name as their software, by which a generated landscape is told from a scan. */
  public static final String SOFTWARE = "Polder demo (generated)";

  public static final long USUAL_POINTS = Survey.USUAL_POINTS;
  public static final long MAX_POINTS = 10_000_000_000L;
  public static final String PROJECT = "demo.polder";
  public static final String TILES = "tiles";

  private Demo() {}

  /**
   * Writes the tiles, "buildings.geojson", "zones.kml" and the project into a folder, and returns
   * the project's file.
   */
  public static Path write(Path folder, long points, boolean compressed, Progress progress)
      throws IOException {
    var survey = new Survey(points);
    Path tiles = Files.createDirectories(folder.resolve(TILES));
    Files.deleteIfExists(folder.resolve(PROJECT));

    List<Path> written = survey.write(tiles, compressed ? "laz" : "las", progress);
    try (DirectoryStream<Path> earlier = Files.newDirectoryStream(tiles, "generated_*_*.la[sz]")) {
      for (Path file : earlier) {
        if (!written.contains(file)) {
          Files.delete(file);
        }
      }
    }

    ProjectFile.write(Examples.project(folder, survey.buildings), folder.resolve(PROJECT));
    return folder.resolve(PROJECT);
  }

  /** Writes footprints as the BAG building register does: in the Dutch grid, with a "bouwjaar". */
  public static void writeFootprints(List<Shape> footprints, Path file) throws IOException {
    try (JsonGenerator json =
        Json.MAPPER.createGenerator(Files.newBufferedWriter(file)).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeStringField("type", "FeatureCollection");
      json.writeStringField("name", "Generated buildings");
      json.writeObjectField(
          "crs",
          Map.of("type", "name", "properties", Map.of("name", "urn:ogc:def:crs:EPSG::28992")));
      json.writeArrayFieldStart("features");
      for (Shape footprint : footprints) {
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeObjectField("properties", Map.of("bouwjaar", requireNonNull(footprint.built())));
        json.writeFieldName("geometry");
        GeometryJson.write(json, footprint.geometry());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  /** Rounded as a register would have it. */
  public static Geometry toCentimetres(Geometry geometry) {
    return org.locationtech.jts.precision.GeometryPrecisionReducer.reducePointwise(
        geometry, new PrecisionModel(100));
  }
}
