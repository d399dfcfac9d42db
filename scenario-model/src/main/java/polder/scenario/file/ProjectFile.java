package polder.scenario.file;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Prices;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.Viewpoint;

/** Reads and writes ".polder" files: versioned JSON, with paths relative to the file. */
public final class ProjectFile {
  public static final String EXTENSION = ".polder";
  private static final String FORMAT = "polder-project";
  private static final int VERSION = 1;

  private final Path folder;

  private ProjectFile(Path file) {
    folder = requireNonNull(file.toAbsolutePath().normalize().getParent());
  }

  public static boolean isProject(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(EXTENSION) && !Files.isDirectory(file);
  }

  public static Project read(Path file) throws IOException {
    JsonNode root = Json.parse(file, "a Polder project");
    if (!root.path("format").asText().equals(FORMAT) || root.path("version").asDouble() < 1) {
      throw new BadFileException(
          file, "is not a Polder project", "choose a file that Polder saved");
    }
    if (root.path("version").asDouble() > VERSION) {
      throw new BadFileException(
          file,
          "has format "
              + root.path("version").asText()
              + ", from a newer Polder than this one, which reads up to "
              + VERSION,
          "update Polder to open it");
    }
    try {
      return new ProjectFile(file).project(root);
    } catch (IllegalArgumentException e) {
      throw new BadFileException(
          file, "is damaged: " + e.getMessage(), "mend it, or use another copy", e);
    }
  }

  /** Replaces the file atomically. */
  public static void write(Project project, Path file) throws IOException {
    AtomicFile.write(
        file,
        temporary -> {
          try (JsonGenerator json =
              Json.MAPPER
                  .createGenerator(Files.newBufferedWriter(temporary))
                  .useDefaultPrettyPrinter()) {
            new ProjectFile(file).write(json, project);
            json.writeRaw('\n');
          }
        });
  }

  private Project project(JsonNode root) {
    List<Double> units = Json.numbers(root, "metresPerUnit");
    if (units.size() != 3) {
      throw new IllegalArgumentException("\"metresPerUnit\" is not three numbers");
    }
    return new Project(
        new Georeference(Json.optionalText(root, "crs"), units.get(0), units.get(1), units.get(2)),
        Json.list(root, "clouds", cloud -> folder.resolve(cloud.asText())),
        Json.list(
            root,
            "scenarios",
            node ->
                new Scenario(
                    Json.text(node, "name"),
                    Json.optionalText(node, "notes"),
                    Json.optionalInteger(node, "year"),
                    Json.list(node, "layers", this::layer))),
        Json.text(root, "current"),
        Json.list(
            root,
            "viewpoints",
            node ->
                new Viewpoint(
                    Json.text(node, "name"),
                    Json.number(node, "x"),
                    Json.number(node, "y"),
                    Json.number(node, "z"),
                    Json.number(node, "distance"),
                    Json.number(node, "heading"),
                    Json.number(node, "tilt"))),
        root.hasNonNull("flood") ? FloodJson.read(root.get("flood"), folder) : null,
        root.hasNonNull("prices")
            ? new Prices(
                Json.number(root.get("prices"), "building"),
                Json.number(root.get("prices"), "fill"))
            : Prices.USUAL);
  }

  private Layer layer(JsonNode node) {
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

  private void write(JsonGenerator json, Project project) throws IOException {
    Georeference place = project.georeference();
    json.writeStartObject();
    json.writeStringField("format", FORMAT);
    json.writeNumberField("version", VERSION);
    json.writeStringField("crs", place.crs());
    json.writeObjectField(
        "metresPerUnit", List.of(place.metresPerX(), place.metresPerY(), place.metresPerZ()));
    json.writeObjectField(
        "clouds",
        project.clouds().stream().map(cloud -> OperationJson.relative(cloud, folder)).toList());
    json.writeObjectField("viewpoints", project.viewpoints());
    writeIfSet(
        json, "flood", project.flood() == null ? null : FloodJson.write(project.flood(), folder));
    json.writeObjectField("prices", project.prices());
    json.writeStringField("current", project.current());
    json.writeArrayFieldStart("scenarios");
    for (Scenario scenario : project.scenarios()) {
      json.writeStartObject();
      json.writeStringField("name", scenario.name());
      writeIfSet(json, "notes", scenario.notes());
      writeIfSet(json, "year", scenario.year());
      json.writeArrayFieldStart("layers");
      for (Layer layer : scenario.layers()) {
        write(json, layer);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void write(JsonGenerator json, Layer layer) throws IOException {
    json.writeStartObject();
    json.writeStringField("id", layer.id());
    json.writeStringField("name", layer.name());
    writeIfSet(json, "author", layer.author());
    json.writeBooleanField("enabled", layer.enabled());
    json.writeBooleanField("locked", layer.locked());
    writeIfSet(json, "group", layer.group());
    json.writeObjectField("operation", OperationJson.write(layer.operation(), folder));
    json.writeObjectField("classes", new TreeSet<>(layer.classes()));
    Layer.Link link = layer.link();
    if (link != null) {
      json.writeObjectFieldStart("link");
      json.writeStringField("file", OperationJson.relative(link.file(), folder));
      writeIfSet(json, "as", link.as() == null ? null : OperationJson.write(link.as(), folder));
      writeIfSet(json, "yearField", link.yearField());
      json.writeEndObject();
    }
    json.writeArrayFieldStart("shapes");
    for (Shape shape : layer.shapes()) {
      json.writeStartObject();
      writeIfSet(json, "name", shape.name());
      writeIfSet(json, "built", shape.built());
      writeIfSet(json, "demolished", shape.demolished());
      json.writeFieldName("geometry");
      GeometryJson.write(json, shape.geometry());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void writeIfSet(JsonGenerator json, String key, @Nullable Object value)
      throws IOException {
    if (value instanceof Integer number) {
      json.writeNumberField(key, number);
    } else if (value != null && !value.equals("")) {
      json.writeObjectField(key, value);
    }
  }
}
