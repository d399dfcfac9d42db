package polder.scenario.file;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.function.Supplier;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;

/** A flood event as a project file holds it. */
final class FloodJson {
  private FloodJson() {}

  static ObjectNode write(FloodEvent event, Path folder) {
    ObjectNode node =
        Json.MAPPER
            .createObjectNode()
            .put("x", event.x())
            .put("y", event.y())
            .put("hours", event.hours())
            .put("manning", event.manning())
            .put("cell", event.cell());
    if (event.source() instanceof FloodEvent.Still still) {
      node.put("type", "still").put("level", still.level());
    } else if (event.source() instanceof FloodEvent.Results results) {
      ArrayNode files =
          node.put("type", "results")
              .put("levels", results.levels())
              .put("minutesApart", results.minutesApart())
              .putArray("files");
      results.files().forEach(file -> files.add(OperationJson.relative(file, folder)));
    } else {
      Curve curve = event.curve().orElseThrow();
      node.put("type", event.source() instanceof FloodEvent.Inflow ? "inflow" : "surge")
          .putPOJO("seconds", curve.seconds())
          .putPOJO("values", curve.values());
    }
    return event.breach() == null ? node : node.putPOJO("breach", event.breach());
  }

  static FloodEvent read(JsonNode node, Path folder) {
    String type = Json.text(node, "type");
    Supplier<Curve> curve =
        () -> new Curve(Json.numbers(node, "seconds"), Json.numbers(node, "values"));
    FloodEvent.Source source =
        switch (type) {
          case "still" -> new FloodEvent.Still(Json.number(node, "level"));
          case "inflow" -> new FloodEvent.Inflow(curve.get());
          case "surge" -> new FloodEvent.Surge(curve.get());
          case "results" ->
              new FloodEvent.Results(
                  Json.list(node, "files", file -> folder.resolve(file.asText()).normalize()),
                  Json.flag(node, "levels", false),
                  Json.number(node, "minutesApart"));
          default -> throw new IllegalArgumentException("\"" + type + "\" is not a kind of flood");
        };
    JsonNode breach = node.path("breach");
    return new FloodEvent(
        Json.number(node, "x"),
        Json.number(node, "y"),
        source,
        Json.number(node, "hours"),
        Json.number(node, "manning"),
        Json.number(node, "cell"),
        breach.isObject()
            ? new FloodEvent.Breach(
                Json.number(breach, "x"),
                Json.number(breach, "y"),
                Json.flag(breach, "clay", false),
                Json.number(breach, "startHours"))
            : null);
  }
}
