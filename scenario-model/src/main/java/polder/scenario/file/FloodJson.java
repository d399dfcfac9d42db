package polder.scenario.file;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import polder.scenario.FloodEvent;
import polder.scenario.internal.Conditions;

/** A flood event as a project file holds it. */
final class FloodJson {
  private FloodJson() {}

  /** The lowest format of project that holds an event. */
  static int formatVersion(@Nullable FloodEvent event) {
    if (event == null) {
      return 1;
    }
    return switch (event.source().kind()) {
      case STILL, SURGE, INFLOW, RESULTS -> event.conditions().equals(Conditions.NONE) ? 1 : 3;
      case NONE -> 3;
    };
  }

  static ObjectNode write(FloodEvent event, Path folder) throws IOException {
    FloodEvent.Source source = event.source();
    ObjectNode start =
        Json.MAPPER
            .createObjectNode()
            .put("x", event.x())
            .put("y", event.y())
            .put("hours", event.hours())
            .put("manning", event.manning())
            .put("cell", event.cell())
            .put("type", ConditionsJson.label(source.kind()));
    ObjectNode node =
        switch (source.kind()) {
          case STILL -> start.put("level", ((FloodEvent.Still) source).level());
          case SURGE, INFLOW -> ConditionsJson.putCurve(start, event.curve().orElseThrow());
          case RESULTS -> putResults(start, (FloodEvent.Results) source, folder);
          case NONE -> start;
        };
    if (event.breach() != null) {
      node.putPOJO("breach", event.breach());
    }
    if (!event.conditions().equals(Conditions.NONE)) {
      node.set("conditions", ConditionsJson.write(event.conditions(), folder));
    }
    return node;
  }

  private static ObjectNode putResults(ObjectNode node, FloodEvent.Results results, Path folder) {
    ArrayNode files =
        node.put("levels", results.levels())
            .put("minutesApart", results.minutesApart())
            .putArray("files");
    results.files().forEach(file -> files.add(OperationJson.relative(file, folder)));
    return node;
  }

  static FloodEvent read(JsonNode node, Path folder) {
    FloodEvent.Source source =
        switch (ConditionsJson.labelled(
            FloodEvent.Kind.values(), Json.text(node, "type"), "flood")) {
          case STILL -> new FloodEvent.Still(Json.number(node, "level"));
          case INFLOW -> new FloodEvent.Inflow(ConditionsJson.curve(node));
          case SURGE -> new FloodEvent.Surge(ConditionsJson.curve(node));
          case RESULTS ->
              new FloodEvent.Results(
                  Json.list(node, "files", file -> folder.resolve(file.asText()).normalize()),
                  Json.flag(node, "levels", false),
                  Json.number(node, "minutesApart"));
          case NONE -> new FloodEvent.None();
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
            : null,
        ConditionsJson.read(node.path("conditions"), folder));
  }
}
