package polder.scenario.file;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import polder.scenario.Operation;
import polder.scenario.Picture;

/** Operations as project files and exports hold them. Paths are relative to a folder. */
public final class OperationJson {
  private OperationJson() {}

  public static ObjectNode write(Operation operation, Path folder) {
    ObjectNode node = Json.MAPPER.createObjectNode().put("type", operation.kind().label());
    if (operation instanceof Operation.Colour colour) {
      node.put("colour", hex(colour.argb()));
    } else if (operation instanceof Operation.Texture texture) {
      node.put("opacity", texture.opacity()).set("image", write(texture.picture(), folder));
    } else if (operation instanceof Operation.Remove remove) {
      node.put("eaves", remove.eaves());
    } else if (operation instanceof Operation.Displace displace) {
      node.put("amount", displace.amount()).put("toLevel", displace.toLevel());
      if (displace.picture() != null) {
        node.set("image", write(displace.picture(), folder));
      }
    } else if (operation instanceof Operation.Dyke dyke) {
      node.put("crest", dyke.crest())
          .put("raise", dyke.raise())
          .put("crestWidth", dyke.crestWidth())
          .put("slope", dyke.slope());
    } else if (operation instanceof Operation.Route route) {
      node.put("colour", hex(route.argb())).put("width", route.width());
    } else if (operation instanceof Operation.Marker marker) {
      node.put("colour", hex(marker.argb()));
    }
    return node;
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
    String type = Json.text(node, "type");
    return switch (type) {
      case "colour" -> new Operation.Colour(colour(node));
      case "texture" ->
          new Operation.Texture(picture(node.path("image"), folder), Json.number(node, "opacity"));
      case "exclude" -> new Operation.Exclude();
      case "remove" -> new Operation.Remove(Json.number(node, "eaves"));
      case "displace" ->
          new Operation.Displace(
              Json.number(node, "amount"),
              Json.flag(node, "toLevel", false),
              node.hasNonNull("image") ? picture(node.get("image"), folder) : null);
      case "dyke" ->
          new Operation.Dyke(
              Json.number(node, "crest"),
              Json.flag(node, "raise", false),
              Json.number(node, "crestWidth"),
              Json.number(node, "slope"));
      case "route" -> new Operation.Route(colour(node), Json.number(node, "width"));
      case "marker" -> new Operation.Marker(colour(node));
      default -> throw new IllegalArgumentException("\"" + type + "\" is not an operation");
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
