package polder.vector;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Picture;
import polder.scenario.file.Json;
import polder.scenario.file.OperationJson;

/**
 * The description of a layer that travels with its shapes in an export, so that they come back as
 * the same layer.
 */
final class LayerTag {
  /** The folder against which the names of images are written and read; it is never opened. */
  private static final Path NOWHERE = Path.of("export").toAbsolutePath();

  private LayerTag() {}

  /**
   * @param image the layer's image under its name in the export, and in the export's coordinates
   */
  static String write(Layer layer, @Nullable Picture image) {
    Operation operation =
        image == null
            ? layer.operation()
            : layer
                .operation()
                .withPicture(new Picture(NOWHERE.resolve(image.file()), image.corners()));
    ObjectNode tag =
        Json.MAPPER
            .createObjectNode()
            .put("id", layer.id())
            .put("name", layer.name())
            .put("author", layer.author())
            .put("enabled", layer.enabled())
            .put("locked", layer.locked())
            .put("group", layer.group());
    tag.set("operation", OperationJson.write(operation, NOWHERE));
    new TreeSet<>(layer.classes()).forEach(tag.putArray("classes")::add);
    return tag.toString();
  }

  /** A layer without shapes, or empty if the tag is damaged. */
  static Optional<Layer> read(String text) {
    try {
      JsonNode tag = Json.MAPPER.readTree(text);
      return Optional.of(
          new Layer(
              UUID.randomUUID().toString(),
              Json.text(tag, "name"),
              Json.optionalText(tag, "author"),
              Json.flag(tag, "enabled", true),
              Json.flag(tag, "locked", false),
              Json.optionalText(tag, "group"),
              OperationJson.read(tag.path("operation"), NOWHERE),
              Json.numbers(tag, "classes").stream()
                  .map(Double::intValue)
                  .collect(Collectors.toSet()),
              List.of(),
              null));
    } catch (JsonProcessingException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** The name in the export of a picture that {@link #read} gave. */
  static String nameOf(Picture picture) {
    return (picture.file().startsWith(NOWHERE)
            ? NOWHERE.relativize(picture.file())
            : picture.file())
        .toString()
        .replace('\\', '/');
  }
}
