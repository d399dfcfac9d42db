package polder.scenario.file;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.internal.BaseData;
import polder.scenario.internal.GroundArea;

/** A project's base data in its file. */
final class BaseJson {
  private BaseJson() {}

  static BaseData read(JsonNode node) {
    return node.has("areas")
        ? new BaseData(Json.list(node, "areas", BaseJson::area))
        : BaseData.NONE;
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
    json.writeEndObject();
  }
}
