package polder.vector;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the years of construction and demolition among a feature's properties. */
final class Years {
  /** The BAG's names first; a Shapefile cuts the longer one to ten letters. */
  private static final List<String> BUILT =
      List.of(
          "bouwjaar",
          "oorspronkelijkbouwjaar",
          "oorspronkelijk_bouwjaar",
          "oorspronke",
          "built",
          "year_built",
          "yearbuilt");

  private static final List<String> DEMOLISHED = List.of("sloopjaar", "demolished");

  /** A year alone, with a decimal part, or at either end of a date. */
  private static final Pattern YEAR =
      Pattern.compile("(?:\\d\\d?[-/.]\\d\\d?[-/.])?(\\d{3,4})(?:[.,]0*|[-/].*|\\s.*)?");

  private final List<String> builtFields;

  /**
   * @param field the property with the year of construction, or empty for the usual ones
   */
  Years(String field) {
    builtFields = field.isEmpty() ? BUILT : List.of(field.toLowerCase(Locale.ROOT));
  }

  @Nullable Integer built(Feature feature) {
    return find(feature, builtFields);
  }

  @Nullable Integer demolished(Feature feature) {
    return find(feature, DEMOLISHED);
  }

  private static @Nullable Integer find(Feature feature, List<String> fields) {
    for (String field : fields) {
      String value = feature.properties().get(field);
      Matcher year = value == null ? null : YEAR.matcher(value.strip());
      if (year != null && year.matches()) {
        return Integer.valueOf(year.group(1));
      }
    }
    return null;
  }
}
