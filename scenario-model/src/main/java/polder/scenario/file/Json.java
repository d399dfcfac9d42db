package polder.scenario.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import polder.scenario.BadFileException;

/**
 * Parses JSON files, and takes values from them. A value of the wrong type is an {@link
 * IllegalArgumentException} that names its key.
 */
public final class Json {
  public static final ObjectMapper MAPPER =
      new ObjectMapper(
          JsonFactory.builder()
              .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
              .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
              .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(100).build())
              .build());

  private Json() {}

  /**
   * Reads a file that holds one object; any other value gives an empty one.
   *
   * @param kind what the file should be, such as "a Polder project"
   */
  public static JsonNode parse(Path file, String kind) throws IOException {
    return parse(file, kind, "", element -> {});
  }

  /**
   * The same, but one list at the top is handed over element by element and left empty in the
   * result, so that a large file is never in memory as a tree.
   */
  public static JsonNode parse(Path file, String kind, String listKey, Consumer<JsonNode> elements)
      throws IOException {
    String text = TextFile.read(file);
    if (text.isBlank()) {
      throw new BadFileException(file, "is empty", "choose " + kind);
    }
    try (JsonParser parser = MAPPER.createParser(text)) {
      ObjectReader trees = MAPPER.readerFor(JsonNode.class);
      ObjectNode root = MAPPER.createObjectNode();
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return root;
      }
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        if (parser.nextToken() == JsonToken.START_ARRAY && key.equals(listKey)) {
          root.putArray(key);
          while (parser.nextToken() != JsonToken.END_ARRAY) {
            elements.accept(trees.readTree(parser));
          }
        } else {
          root.set(key, trees.readTree(parser));
        }
      }
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "There is more after the end.");
      }
      return root;
    } catch (JsonProcessingException e) {
      String place =
          e.getLocation() == null
              ? "is nested too deeply"
              : "breaks at line "
                  + e.getLocation().getLineNr()
                  + ", column "
                  + e.getLocation().getColumnNr();
      throw new BadFileException(
          file, "is not " + kind + ": its JSON " + place, "mend it there, or use another copy", e);
    }
  }

  private static JsonNode get(JsonNode parent, String key, Predicate<JsonNode> valid, String type) {
    JsonNode value = parent.path(key);
    if (!valid.test(value)) {
      throw new IllegalArgumentException(
          "\"" + key + "\" " + (value.isMissingNode() ? "is missing" : "is not " + type));
    }
    return value;
  }

  static void writeIfSet(JsonGenerator json, String key, @Nullable Object value)
      throws IOException {
    if (value instanceof Integer number) {
      json.writeNumberField(key, number);
    } else if (value != null && !value.equals("")) {
      json.writeObjectField(key, value);
    }
  }

  public static double number(JsonNode parent, String key) {
    return get(parent, key, JsonNode::isNumber, "a number").doubleValue();
  }

  public static String text(JsonNode parent, String key) {
    return get(parent, key, JsonNode::isTextual, "text").textValue();
  }

  /** Empty if absent. */
  public static String optionalText(JsonNode parent, String key) {
    return parent.hasNonNull(key) ? text(parent, key) : "";
  }

  public static @Nullable Integer optionalInteger(JsonNode parent, String key) {
    return parent.hasNonNull(key)
        ? get(
                parent,
                key,
                value -> value.canConvertToExactIntegral() && value.canConvertToInt(),
                "a whole number")
            .intValue()
        : null;
  }

  public static boolean flag(JsonNode parent, String key, boolean ifAbsent) {
    return parent.hasNonNull(key)
        ? get(parent, key, JsonNode::isBoolean, "true or false").booleanValue()
        : ifAbsent;
  }

  /** Empty if absent. */
  public static <T> List<T> list(JsonNode parent, String key, Function<JsonNode, T> element) {
    return parent.hasNonNull(key)
        ? get(parent, key, JsonNode::isArray, "a list").valueStream().map(element).toList()
        : List.of();
  }

  /** Empty if absent. */
  public static List<Double> numbers(JsonNode parent, String key) {
    return list(
        parent,
        key,
        value -> {
          if (!value.isNumber()) {
            throw new IllegalArgumentException(
                "\"" + key + "\" holds something other than numbers");
          }
          return value.doubleValue();
        });
  }
}
