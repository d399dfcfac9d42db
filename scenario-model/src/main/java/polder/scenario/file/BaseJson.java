package polder.scenario.file;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.internal.BaseData;
import polder.scenario.internal.Building;
import polder.scenario.internal.GroundArea;

/** A project's base data in its file. */
final class BaseJson {
  private BaseJson() {}

  static BaseData read(JsonNode node) {
    return new BaseData(
        node.has("areas") ? Json.list(node, "areas", BaseJson::area) : List.of(),
        node.has("buildings") ? Json.list(node, "buildings", BaseJson::building) : List.of());
  }

  private static Building building(JsonNode node) {
    String status = Json.text(node, "status");
    return new Building(
        Json.text(node, "id"),
        Json.list(node, "parts", BaseJson::part),
        Json.optionalInteger(node, "built"),
        Json.optionalInteger(node, "demolished"),
        Json.optionalText(node, "use"),
        Arrays.stream(Building.Status.values())
            .filter(known -> known.label().equals(status))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException("\"" + status + "\" is no status of a building")));
  }

  private static Polygon part(JsonNode node) {
    if (GeometryJson.read(node) instanceof Polygon part) {
      return part;
    }
    throw new IllegalArgumentException("a building is not a polygon");
  }

  private static GroundArea area(JsonNode node) {
    String kind = Json.text(node, "kind");
    if (!(GeometryJson.read(node.path("geometry")) instanceof Polygon outline)) {
      throw new IllegalArgumentException("an area of " + kind + " is not a polygon");
    }
    return new GroundArea(
        Json.text(node, "id"),
        Arrays.stream(GroundArea.Kind.values())
            .filter(known -> known.label().equals(kind))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("\"" + kind + "\" is no kind of area")),
        outline,
        node.hasNonNull("level") ? Json.number(node, "level") : null);
  }

  static void write(JsonGenerator json, BaseData base) throws IOException {
    json.writeStartObject();
    json.writeArrayFieldStart("areas");
    for (GroundArea area : base.areas()) {
      json.writeStartObject();
      json.writeStringField("id", area.id());
      json.writeStringField("kind", area.kind().label());
      Json.writeIfSet(json, "level", area.level());
      json.writeFieldName("geometry");
      GeometryJson.write(json, area.outline());
      json.writeEndObject();
    }
    json.writeEndArray();
    if (!base.buildings().isEmpty()) {
      json.writeArrayFieldStart("buildings");
      for (Building building : base.buildings()) {
        write(json, building);
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, Building building) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", building.id());
    Json.writeIfSet(json, "built", building.built());
    Json.writeIfSet(json, "demolished", building.demolished());
    Json.writeIfSet(json, "use", building.use());
    json.writeStringField("status", building.status().label());
    json.writeArrayFieldStart("parts");
    for (Polygon part : building.parts()) {
      GeometryJson.write(json, part);
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
