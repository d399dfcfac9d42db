package polder.scenario.file;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.Shape;

/**
 * Layers as a project file holds them.
 *
 * @param folder that which paths are relative to
 */
record LayerJson(Path folder) {
  static LayerJson beside(Path file) {
    return new LayerJson(requireNonNull(file.toAbsolutePath().normalize().getParent()));
  }

  /** The first version of the format that can hold all of a project's layers. */
  static int formatVersion(Project project) {
    return Stream.concat(
            project.scenarios().stream().flatMap(scenario -> scenario.layers().stream()),
            project.minutes().proposals().stream().flatMap(proposal -> proposal.layers().stream()))
        .flatMap(
            layer ->
                Stream.concat(
                    Stream.of(layer.operation()),
                    Stream.ofNullable(layer.link()).flatMap(link -> Stream.ofNullable(link.as()))))
        .mapToInt(Operation::formatVersion)
        .max()
        .orElse(1);
  }

  Layer read(JsonNode node) {
    JsonNode link = node.path("link");
    return new Layer(
        Json.text(node, "id"),
        Json.text(node, "name"),
        Json.optionalText(node, "author"),
        Json.flag(node, "enabled", true),
        Json.flag(node, "locked", false),
        Json.optionalText(node, "group"),
        OperationJson.read(node.path("operation"), folder),
        Json.numbers(node, "classes").stream().map(Double::intValue).collect(Collectors.toSet()),
        Json.list(
            node,
            "shapes",
            shape ->
                new Shape(
                    GeometryJson.read(shape.path("geometry")),
                    Json.optionalText(shape, "name"),
                    Json.optionalInteger(shape, "built"),
                    Json.optionalInteger(shape, "demolished"))),
        link.isObject()
            ? new Layer.Link(
                folder.resolve(Json.text(link, "file")).normalize(),
                link.hasNonNull("as") ? OperationJson.read(link.get("as"), folder) : null,
                Json.optionalText(link, "yearField"))
            : null);
  }

  /** As the field "layers". */
  void write(JsonGenerator json, List<Layer> layers) throws IOException {
    json.writeArrayFieldStart("layers");
    for (Layer layer : layers) {
      write(json, layer);
    }
    json.writeEndArray();
  }

  private void write(JsonGenerator json, Layer layer) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", layer.id());
    json.writeStringField("name", layer.name());
    Json.writeIfSet(json, "author", layer.author());
    json.writeBooleanField("enabled", layer.enabled());
    json.writeBooleanField("locked", layer.locked());
    Json.writeIfSet(json, "group", layer.group());
    json.writeObjectField("operation", OperationJson.write(layer.operation(), folder));
    json.writeObjectField("classes", new TreeSet<>(layer.classes()));
    Layer.Link link = layer.link();
    if (link != null) {
      json.writeObjectFieldStart("link");
      json.writeStringField("file", OperationJson.relative(link.file(), folder));
      Json.writeIfSet(
          json, "as", link.as() == null ? null : OperationJson.write(link.as(), folder));
      Json.writeIfSet(json, "yearField", link.yearField());
      json.writeEndObject();
    }
    json.writeArrayFieldStart("shapes");
    for (Shape shape : layer.shapes()) {
      json.writeStartObject();
      Json.writeIfSet(json, "name", shape.name());
      Json.writeIfSet(json, "built", shape.built());
      Json.writeIfSet(json, "demolished", shape.demolished());
      json.writeFieldName("geometry");
      GeometryJson.write(json, shape.geometry());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
