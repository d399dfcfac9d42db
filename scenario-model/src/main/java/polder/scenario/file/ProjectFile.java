package polder.scenario.file;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;
import polder.scenario.Minutes;
import polder.scenario.Prices;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.Viewpoint;
import polder.scenario.internal.BaseData;

/** Reads and writes ".polder" files: versioned JSON, with paths relative to the file. */
public final class ProjectFile {
  public static final String EXTENSION = ".polder";
  private static final String FORMAT = "polder-project";

  /**
   * Version 2 adds the minutes of workshops, and 3 base data, measures that move water, and the
   * conditions of a flood. A project is written as the lowest version that holds it, which older
   * releases open.
   */
  private static final int VERSION = 3;

  private final Path folder;
  private final LayerJson layers;

  private ProjectFile(Path file) {
    layers = LayerJson.beside(file);
    folder = layers.folder();
  }

  public static boolean isProject(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(EXTENSION) && !Files.isDirectory(file);
  }

  /** With all that its {@link Journal} holds. */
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
      return Journal.replay(new ProjectFile(file).project(root), file);
    } catch (IllegalArgumentException e) {
      throw new BadFileException(
          file, "is damaged: " + e.getMessage(), "mend it, or use another copy", e);
    }
  }

  /** Replaces the file atomically, whatever it holds by now. */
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
    Journal.retire(project, file);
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
                    Json.list(node, "layers", layers::read))),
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
            : Prices.USUAL,
        MinutesJson.read(root.path("workshop"), layers),
        BaseJson.read(root.path("base")));
  }

  private void write(JsonGenerator json, Project project) throws IOException {
    Georeference place = project.georeference();
    json.writeStartObject();
    json.writeStringField("format", FORMAT);
    boolean minuted = !project.minutes().equals(Minutes.NONE);
    boolean based = !project.base().equals(BaseData.NONE);
    int contents =
        Math.max(LayerJson.formatVersion(project), FloodJson.formatVersion(project.flood()));
    json.writeNumberField("version", Math.max(based ? 3 : minuted ? 2 : 1, contents));
    json.writeStringField("crs", place.crs());
    json.writeObjectField(
        "metresPerUnit", List.of(place.metresPerX(), place.metresPerY(), place.metresPerZ()));
    json.writeObjectField(
        "clouds",
        project.clouds().stream().map(cloud -> OperationJson.relative(cloud, folder)).toList());
    if (based) {
      json.writeFieldName("base");
      BaseJson.write(json, project.base());
    }
    json.writeObjectField("viewpoints", project.viewpoints());
    Json.writeIfSet(
        json, "flood", project.flood() == null ? null : FloodJson.write(project.flood(), folder));
    json.writeObjectField("prices", project.prices());
    json.writeStringField("current", project.current());
    json.writeArrayFieldStart("scenarios");
    for (Scenario scenario : project.scenarios()) {
      json.writeStartObject();
      json.writeStringField("name", scenario.name());
      Json.writeIfSet(json, "notes", scenario.notes());
      Json.writeIfSet(json, "year", scenario.year());
      layers.write(json, scenario.layers());
      json.writeEndObject();
    }
    json.writeEndArray();
    if (minuted) {
      json.writeFieldName("workshop");
      MinutesJson.write(json, project.minutes(), layers);
    }
    json.writeEndObject();
  }
}
