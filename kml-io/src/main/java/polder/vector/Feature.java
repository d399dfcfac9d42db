package polder.vector;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * One thing in a file, in the file's coordinate system.
 *
 * @param geometry of any kind, and perhaps in several parts
 * @param folder the name of the folder or table that holds it, or empty
 * @param properties by their names in lower case
 * @param hidden whether the file has it switched off
 */
record Feature(
    Geometry geometry,
    String name,
    String folder,
    Paint paint,
    Map<String, String> properties,
    boolean hidden) {
  /** The property in which Polder's own exports describe a shape's layer. */
  static final String LAYER = "polder_layer";

  private static final List<String> NAMES = List.of("name", "naam", "title", "label");

  /** The colours, as 0xAARRGGBB, that the file gives to its areas, lines and markers. */
  record Paint(@Nullable Integer area, @Nullable Integer line, @Nullable Integer marker) {
    static final Paint NONE = new Paint(null, null, null);

    @Nullable Integer of(Geometry part) {
      return part.getDimension() == 0 ? marker : part.getDimension() == 1 ? line : area;
    }
  }

  static Feature of(Geometry geometry, String folder, Paint paint, Map<String, String> properties) {
    String name = "";
    for (int i = 0; i < NAMES.size() && name.isEmpty(); i++) {
      name = properties.getOrDefault(NAMES.get(i), "");
    }
    return new Feature(geometry, name, folder, paint, properties, false);
  }

  /**
   * A property that must be a number.
   *
   * @throws IllegalArgumentException if it is absent or something else
   */
  double number(String property) {
    Double number = optionalNumber(property);
    if (number == null) {
      throw new IllegalArgumentException("it has no " + property);
    }
    return number;
  }

  /** The same, but null if it is absent or empty. */
  @Nullable Double optionalNumber(String property) {
    String text = properties.getOrDefault(property, "");
    try {
      return text.isBlank() ? null : Double.valueOf(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("its " + property + " is not a number", e);
    }
  }

  Feature in(String newFolder) {
    return new Feature(geometry, name, newFolder, paint, properties, hidden);
  }
}
