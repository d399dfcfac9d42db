package polder.vector;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import polder.scenario.BadFileException;
import polder.scenario.Shapes;
import polder.scenario.file.GeometryJson;
import polder.scenario.file.Json;

/** Reads GeoJSON, with the older "crs" member and the colours of the simplestyle convention. */
final class GeoJsonReader {
  private GeoJsonReader() {}

  static void read(Path file, Contents contents) throws IOException {
    List<Feature> features = new ArrayList<>();
    JsonNode root = Json.parse(file, "GeoJSON", "features", node -> read(node, features, contents));
    String type = root.path("type").asText();
    if (!root.path("features").isArray()
        && !root.has("geometry")
        && !root.has("coordinates")
        && !root.has("geometries")) {
      throw new BadFileException(
          file,
          "is JSON, but not GeoJSON" + (type.isEmpty() ? "" : " (its type is \"" + type + "\")"),
          "save it as GeoJSON");
    }
    JsonNode system = root.path("crs").path("properties");
    String crs = system.path(system.has("code") ? "code" : "name").asText();
    if (!root.has("features")) {
      read(root, features, contents);
    }
    features.forEach(feature -> contents.add(crs, feature));
  }

  private static void read(JsonNode node, List<Feature> features, Contents contents) {
    JsonNode geometry = node.has("geometry") ? node.get("geometry") : node;
    Map<String, String> properties = new HashMap<>();
    node.path("properties")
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
      features.add(
          Feature.of(
              geometry.isNull() ? Shapes.FACTORY.createPoint() : GeometryJson.read(geometry),
              "",
              paint,
              properties));
    } catch (IllegalArgumentException e) {
      contents.skip("with a damaged geometry (" + e.getMessage() + ")");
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
