package polder.scenario.file;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import polder.scenario.Curve;
import polder.scenario.Shapes;
import polder.scenario.internal.Boundary;
import polder.scenario.internal.BreachPlan;
import polder.scenario.internal.Conditions;
import polder.scenario.internal.Field;
import polder.scenario.internal.Gauge;
import polder.scenario.internal.TimeSeries;

/** The conditions of a flood event as a project file holds them. A place is a list of its parts. */
final class ConditionsJson {
  private ConditionsJson() {}

  static ObjectNode write(Conditions conditions, Path folder) throws IOException {
    ObjectNode node = Json.MAPPER.createObjectNode();
    ArrayNode boundaries = node.putArray("boundaries");
    for (Boundary boundary : conditions.boundaries()) {
      putCurve(
          addAt(boundaries, boundary.place()).put("type", label(boundary.kind())),
          boundary.curve());
    }
    ArrayNode breaches = node.putArray("breaches");
    for (BreachPlan breach : conditions.breaches()) {
      addAt(breaches, breach.place())
          .put("clay", breach.clay())
          .put("startHours", breach.startHours())
          .put("startLevel", breach.startLevel());
    }
    ArrayNode gauges = node.putArray("gauges");
    for (Gauge gauge : conditions.gauges()) {
      addAt(gauges, gauge.place()).put("name", gauge.name());
    }
    if (conditions.rain() != null) {
      putCurve(node.putObject("rain"), conditions.rain());
    }
    node.putPOJO(
        "openSides", conditions.openSides().stream().sorted().map(ConditionsJson::label).toList());
    putField(node, "initialLevel", conditions.initialLevel(), folder);
    putField(node, "roughness", conditions.roughness(), folder);
    putField(node, "infiltration", conditions.infiltration(), folder);
    return node.put("advection", conditions.advection())
        .put("buildingsBlock", conditions.buildingsBlock());
  }

  static Conditions read(JsonNode node, Path folder) {
    return new Conditions(
        Json.list(
            node,
            "boundaries",
            each ->
                new Boundary(
                    labelled(Boundary.Kind.values(), Json.text(each, "type"), "boundary"),
                    place(each),
                    curve(each))),
        Json.list(
            node,
            "breaches",
            each ->
                new BreachPlan(
                    place(each),
                    Json.flag(each, "clay", false),
                    Json.number(each, "startHours"),
                    each.hasNonNull("startLevel") ? Json.number(each, "startLevel") : null)),
        node.hasNonNull("rain") ? curve(node.get("rain")) : null,
        Set.copyOf(
            Json.list(
                node,
                "openSides",
                side -> labelled(Conditions.Side.values(), side.asText(), "side"))),
        field(node, "initialLevel", folder),
        field(node, "roughness", folder),
        field(node, "infiltration", folder),
        Json.flag(node, "advection", true),
        Json.flag(node, "buildingsBlock", true),
        Json.list(node, "gauges", each -> new Gauge(Json.optionalText(each, "name"), place(each))));
  }

  static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static <T extends Enum<T>> T labelled(T[] constants, String label, String what) {
    return Arrays.stream(constants)
        .filter(constant -> label(constant).equals(label))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("\"" + label + "\" is not a kind of " + what));
  }

  static ObjectNode putCurve(ObjectNode node, TimeSeries curve) {
    return node.putPOJO("seconds", curve.seconds()).putPOJO("values", curve.values());
  }

  static Curve curve(JsonNode node) {
    return new Curve(Json.numbers(node, "seconds"), Json.numbers(node, "values"));
  }

  private static ObjectNode addAt(ArrayNode list, Geometry place) throws IOException {
    ObjectNode node = list.addObject();
    ArrayNode parts = node.putArray("place");
    for (Geometry part : Shapes.parts(place)) {
      var text = new StringWriter();
      try (JsonGenerator json = Json.MAPPER.createGenerator(text)) {
        GeometryJson.write(json, part);
      }
      parts.addRawValue(new RawValue(text.toString()));
    }
    return node;
  }

  private static Geometry place(JsonNode node) {
    return Shapes.FACTORY.buildGeometry(Json.list(node, "place", GeometryJson::read));
  }

  private static void putField(ObjectNode parent, String key, @Nullable Field field, Path folder) {
    if (field == null) {
      return;
    }
    ObjectNode node = parent.putObject(key);
    field.match(
        new Field.Cases<ObjectNode, RuntimeException>() {
          @Override
          public ObjectNode uniform(double value) {
            return node.put("type", "uniform").put("value", value);
          }

          @Override
          public ObjectNode raster(Path file) {
            return node.put("type", "raster").put("file", OperationJson.relative(file, folder));
          }

          @Override
          public ObjectNode landUse(Path file) {
            return node.put("type", "landUse").put("file", OperationJson.relative(file, folder));
          }
        });
  }

  private static @Nullable Field field(JsonNode parent, String key, Path folder) {
    if (!parent.hasNonNull(key)) {
      return null;
    }
    JsonNode node = parent.get(key);
    String type = Json.text(node, "type");
    return switch (type) {
      case "uniform" -> new Field.Uniform(Json.number(node, "value"));
      case "raster" -> new Field.Raster(folder.resolve(Json.text(node, "file")).normalize());
      case "landUse" -> new Field.LandUse(folder.resolve(Json.text(node, "file")).normalize());
      default -> throw new IllegalArgumentException("\"" + type + "\" is not a kind of " + key);
    };
  }
}
