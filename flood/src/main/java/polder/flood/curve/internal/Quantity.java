package polder.flood.curve.internal;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a column can measure. */
public enum Quantity {
  TIME(
      "time|tijd|tijdstip|t|timestamp|datetime|date|datum|datumtijd|elapsed", "s", "min", "h", "d"),
  LEVEL(
      "(water|sea)?levels?|(buiten)?(water|zee)?(stand|standen|peil)|waterhoogte|wathte\\w*|stage"
          + "|wse|wl|nap",
      "m",
      "cm",
      "mm",
      "ft"),
  DISCHARGE(
      "discharges?|(in|stream)?flow|\\w*debiet|\\w*afvoer|instroom|q",
      "m³/s",
      "l/s",
      "m³/min",
      "m³/h",
      "ft³/s"),
  RAIN(
      "rain|rainfall|\\w*regen\\w*|\\w*neerslag\\w*|precip\\w*|bui|intensity|intensiteit",
      "mm/h",
      "mm",
      "mm/min",
      "mm/d",
      "l/s/ha");

  private final Pattern words;
  private final String usualUnits;

  Quantity(String words, String... usualUnits) {
    this.words = Pattern.compile("\\b(" + words + ")\\b");
    this.usualUnits = String.join(" ", usualUnits);
  }

  /** The units that a question offers. The first is the one that Polder works in. */
  public List<String> usualUnits() {
    return List.of(usualUnits.split(" ", -1));
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isNamedIn(String title) {
    return words.matcher(Titles.words(title)).find();
  }
}
