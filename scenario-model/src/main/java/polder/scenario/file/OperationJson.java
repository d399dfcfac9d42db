package polder.scenario.file;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import polder.scenario.Operation;
import polder.scenario.Picture;
import polder.scenario.operation.internal.Field;
import polder.scenario.operation.internal.OperationType;
import polder.scenario.operation.internal.Values;

/** Operations as project files and exports hold them. Paths are relative to a folder. */
public final class OperationJson {
  private OperationJson() {}

  public static ObjectNode write(Operation operation, Path folder) {
    ObjectNode node = Json.MAPPER.createObjectNode().put("type", operation.kind().label());
    Values values = Values.of(operation);
    for (Field field : OperationType.of(operation.kind()).fields()) {
      Object value = values.get(field.name());
      if (value != null) {
        node.set(
            keyOf(field),
            switch (field.type()) {
              case NUMBER, OPTIONAL_NUMBER -> node.numberNode((Double) value);
              case FLAG -> node.booleanNode((Boolean) value);
              case COLOUR -> node.textNode(hex((Integer) value));
              case IMAGE, OPTIONAL_IMAGE -> write((Picture) value, folder);
            });
      }
    }
    return node;
  }

  private static String keyOf(Field field) {
    return switch (field.type()) {
      case NUMBER, OPTIONAL_NUMBER, FLAG -> field.name();
      case COLOUR -> "colour";
      case IMAGE, OPTIONAL_IMAGE -> "image";
    };
  }

  private static ObjectNode write(Picture picture, Path folder) {
    ObjectNode node = Json.MAPPER.createObjectNode().put("file", relative(picture.file(), folder));
    picture.corners().forEach(node.putArray("corners")::add);
    return node;
  }

  /**
   * The reverse of {@link #write}.
   *
   * @throws IllegalArgumentException if it is not an operation
   */
  public static Operation read(JsonNode node, Path folder) {
    String label = Json.text(node, "type");
    OperationType type =
        OperationType.all().stream()
            .filter(each -> each.kind().label().equals(label))
            .findFirst()
            .orElseThrow(
                () -> new IllegalArgumentException("\"" + label + "\" is not an operation"));
    Values values = Values.of(type.usual());
    for (Field field : type.fields()) {
      values = values.with(field.name(), read(node, field, folder));
    }
    return values.operation();
  }

  private static @Nullable Object read(JsonNode node, Field field, Path folder) {
    String key = keyOf(field);
    return switch (field.type()) {
      case NUMBER -> Json.number(node, key);
      case OPTIONAL_NUMBER -> node.hasNonNull(key) ? Double.valueOf(Json.number(node, key)) : null;
      case FLAG -> Json.flag(node, key, false);
      case COLOUR -> colour(node);
      case IMAGE -> picture(node.path(key), folder);
      case OPTIONAL_IMAGE -> node.hasNonNull(key) ? picture(node.get(key), folder) : null;
    };
  }

  private static Picture picture(JsonNode node, Path folder) {
    return new Picture(
        folder.resolve(Json.text(node, "file")).normalize(), Json.numbers(node, "corners"));
  }

  /** As #RRGGBBAA. */
  private static String hex(int argb) {
    return String.format(Locale.ROOT, "#%08X", Integer.rotateLeft(argb, 8));
  }

  private static int colour(JsonNode node) {
    String text = Json.text(node, "colour");
    if (!text.matches("#\\p{XDigit}{8}")) {
      throw new IllegalArgumentException("the colour \"" + text + "\" is not #RRGGBBAA");
    }
    return Integer.rotateRight(Integer.parseUnsignedInt(text.substring(1), 16), 8);
  }

  /** With forward slashes; absolute only where the file is on another drive. */
  static String relative(Path file, Path folder) {
    Path absolute = file.toAbsolutePath().normalize();
    String path =
        (Objects.equals(absolute.getRoot(), folder.getRoot())
                ? folder.relativize(absolute)
                : absolute)
            .toString();
    return path.isEmpty() ? "." : path.replace(File.separatorChar, '/');
  }
}
