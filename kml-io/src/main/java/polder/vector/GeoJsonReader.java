package polder.vector;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import polder.scenario.BadFileException;
import polder.scenario.Shapes;
import polder.scenario.file.GeometryJson;
import polder.scenario.file.Json;
import polder.scenario.file.TextFile;

/**
 * Reads GeoJSON, with the older "crs" member and the colours of the simplestyle convention. Also
 * reads sequences of it, and Esri's JSON, which is laid out alike.
 */
final class GeoJsonReader {
  /** A feature and the system that it names itself, or empty. */
  private record Placed(Feature feature, String crs) {}

  private final Path file;
  private final List<Placed> features = new ArrayList<>();
  private final List<String> skipped = new ArrayList<>();

  private GeoJsonReader(Path file) {
    this.file = file;
  }

  static void read(Path file, Contents contents) throws IOException {
    String text = TextFile.read(file);
    if (text.isBlank()) {
      throw new BadFileException(file, "is empty", "choose GeoJSON");
    }
    // A sequence has a record separator before each value, or just a line for each.
    try (JsonParser parser = Json.MAPPER.createParser(text.replace('\u001E', ' '))) {
      while (parser.nextToken() != null) {
        var reader = new GeoJsonReader(file);
        reader.finish(reader.readObject(parser), contents);
      }
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new BadFileException(
          file,
          "is not GeoJSON: its JSON "
              + (at == null
                  ? "is nested too deeply"
                  : "breaks at line " + at.getLineNr() + ", column " + at.getColumnNr()),
          "mend it there, or use another copy",
          e);
    }
  }

  /** All but its features, which are taken one by one, so that they are never one large tree. */
  private JsonNode readObject(JsonParser parser) throws IOException {
    ObjectNode root = Json.MAPPER.createObjectNode();
    if (!parser.isExpectedStartObjectToken()) {
      return root;
    }
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      if (parser.nextToken() != JsonToken.START_ARRAY || !key.equals("features")) {
        root.set(key, Json.MAPPER.readTree(parser));
        continue;
      }
      root.putArray(key);
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        readFeature(Json.MAPPER.readTree(parser));
      }
    }
    return root;
  }

  private void finish(JsonNode root, Contents contents) throws BadFileException {
    String type = root.path("type").asText();
    if (root.path("error").has("message")) {
      throw new BadFileException(
          file,
          "holds a server's error (\"" + root.path("error").path("message").asText() + "\")",
          "download it again");
    }
    if (!root.path("features").isArray()
        && !root.has("geometry")
        && !root.has("coordinates")
        && !root.has("geometries")
        && !(EsriJson.isGeometry(root) && root.has("spatialReference"))) {
      throw new BadFileException(
          file,
          "is JSON, but not GeoJSON" + (type.isEmpty() ? "" : " (its type is \"" + type + "\")"),
          "save it as GeoJSON");
    }
    if (root.path("transform").has("scale") && root.has("geometryType")) {
      throw new BadFileException(
          file,
          "is Esri JSON with quantised coordinates",
          "download it without quantisation, or as GeoJSON");
    }
    if (root.path("exceededTransferLimit").asBoolean()
        || root.path("properties").path("exceededTransferLimit").asBoolean()) {
      contents.notes.add("The server cut this download short, so shapes are missing.");
    }
    JsonNode system = root.path("crs").path("properties");
    String crs = system.path(system.has("code") ? "code" : "name").asText(EsriJson.crs(root));
    if (!root.has("features")) {
      readFeature(root);
    }
    skipped.forEach(contents::skip);
    features.forEach(
        placed -> contents.add(placed.crs.isEmpty() ? crs : placed.crs, placed.feature));
  }

  private void readFeature(JsonNode node) {
    JsonNode geometry =
        node.has("geometry") || node.has("attributes") ? node.path("geometry") : node;
    Map<String, String> properties = new HashMap<>();
    node.path(node.has("properties") ? "properties" : "attributes")
        .forEachEntry(
            (key, value) -> {
              if (!value.isNull()) {
                properties.put(
                    key.toLowerCase(Locale.ROOT),
                    value.isContainerNode() ? value.toString() : value.asText());
              }
            });
    var paint =
        new Feature.Paint(
            colour(properties, "fill", 0.6),
            colour(properties, "stroke", 1),
            colour(properties, "marker-color", 1));
    try {
      Geometry shape =
          geometry.isNull() || geometry.isMissingNode()
              ? Shapes.FACTORY.createPoint()
              : EsriJson.isGeometry(geometry)
                  ? EsriJson.geometry(geometry)
                  : GeometryJson.read(geometry);
      features.add(new Placed(Feature.of(shape, "", paint, properties), EsriJson.crs(geometry)));
    } catch (UnsupportedOperationException e) {
      skipped.add(String.valueOf(e.getMessage()));
    } catch (IllegalArgumentException e) {
      skipped.add("with a damaged geometry (" + e.getMessage() + ")");
    }
  }

  private static @Nullable Integer colour(
      Map<String, String> properties, String key, double usualOpacity) {
    String text = properties.get(key);
    if (text == null) {
      return null;
    }
    String digits = text.replace("#", "").replaceFirst("^(.)(.)(.)$", "$1$1$2$2$3$3");
    String given = properties.getOrDefault(key + "-opacity", "");
    double opacity =
        given.matches("\\d*\\.?\\d+") ? Math.min(1, Double.parseDouble(given)) : usualOpacity;
    return digits.matches("\\p{XDigit}{6}")
        ? Integer.parseInt(digits, 16) | ((int) Math.round(255 * opacity) << 24)
        : null;
  }
}
