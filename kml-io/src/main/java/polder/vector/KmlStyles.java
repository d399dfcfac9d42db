package polder.vector;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The shared styles of a KML document. */
final class KmlStyles {
  private static final int MAX_HOPS = 8;

  /** An outline-only polygon still has to show on the points. */
  private static final int OUTLINE_ALPHA = 0x66;

  private final Map<String, Element> shared = new HashMap<>();

  KmlStyles(Element document) {
    document.visit(
        element -> {
          if (element.name.equals("Style")
              || element.name.equals("StyleMap")
              || element.name.equals("CascadingStyle")) {
            shared.put(element.label, element);
          }
        });
  }

  Feature.Paint paintOf(Element placemark) {
    List<Element> styles = new ArrayList<>();
    gather(placemark, styles, 0);
    Integer line = colour(first(styles, "LineStyle", "color"));
    Integer area = colour(first(styles, "PolyStyle", "color"));
    if (Set.of("0", "false").contains(first(styles, "PolyStyle", "fill"))
        || (area != null && area >>> 24 == 0)) {
      area = line == null ? null : (line & 0xFF_FFFF) | (OUTLINE_ALPHA << 24);
    }
    return new Feature.Paint(area, line, colour(first(styles, "IconStyle", "color")));
  }

  /** From the most specific style to the least. */
  private void gather(Element owner, List<Element> styles, int hops) {
    if (hops > MAX_HOPS) {
      return;
    }
    if (owner.name.equals("Style")) {
      styles.add(owner);
    }
    owner.all("Style").forEach(styles::add);
    Stream.concat(owner.all("Pair"), owner.all("StyleMap", "Pair"))
        .filter(pair -> pair.text("key").equals("normal"))
        .findFirst()
        .ifPresent(pair -> gather(pair, styles, hops + 1));
    String url = owner.text("styleUrl");
    Element named = url.isEmpty() ? null : shared.get(url.substring(url.indexOf('#') + 1));
    if (named != null) {
      gather(named, styles, hops + 1);
    }
  }

  private static String first(List<Element> styles, String... path) {
    return styles.stream()
        .map(style -> style.text(path))
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** From KML's aabbggrr to 0xAARRGGBB; null if it is not a colour. */
  static @Nullable Integer colour(String text) {
    String digits = text.replace("#", "");
    if (!digits.matches("\\p{XDigit}{8}|\\p{XDigit}{6}")) {
      return null;
    }
    return swapped(Integer.parseUnsignedInt(digits.length() == 6 ? "ff" + digits : digits, 16));
  }

  /** With red and blue changed round. */
  static int swapped(int colour) {
    return Integer.rotateRight(Integer.reverseBytes(colour), 8);
  }
}
