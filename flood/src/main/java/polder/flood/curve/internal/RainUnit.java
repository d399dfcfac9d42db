package polder.flood.curve.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A depth of rain, perhaps for each period.
 *
 * @param seconds in the period; 0 for a plain amount
 * @param counted whether the period is a number of minutes or hours, as a gauge's interval is
 */
record RainUnit(String symbol, double millimetres, double seconds, boolean counted) {
  static final RainUnit USUAL = new RainUnit("mm/h", 1, 3600, false);

  private static final String PERIOD =
      "(s|secs?|second(?:s|en?)?)|(mins?|minutes?|minuut|minuten)|(h|hrs?|hours?|u|uur|uren)"
          + "|(d|days?|dag|dagen|etmaal)";
  private static final double[] PERIOD_SECONDS = {1, 60, 3600, 86_400};
  private static final List<String> PERIOD_SYMBOLS = List.of("s", "min", "h", "d");

  private static final Pattern FORM =
      Pattern.compile(
          "\\b(mm|millimet(?:er|re)s?|cm|m|inch(?:es)?|in(?= per|$))"
              + "(?:(?: per | ?p?)([1-9]\\d{0,3})? ?(?:"
              + PERIOD
              + "))?\\b");

  /** Sewer engineers' unit: a litre a second on a hectare is 0.36 mm/h. */
  private static final Pattern LITRES = Pattern.compile("\\bl per s(?:ec)?(?: per)? ha\\b");

  /** Around a unit, these make it another: "0.1 mm", "mm per year". */
  private static final Pattern FACTOR =
      Pattern.compile("(?:.* )?x?(?:10+|0 0*1|tenths? of|tienden?) ");

  private static final Pattern OTHER_PERIOD =
      Pattern.compile(" per (?!interval|(?:time ?)?step|(?:tijd)?stap|row|rij).*");

  /** Empty if a text names none that is known. */
  static Optional<RainUnit> in(String text) {
    String words = Titles.words(text);
    if (LITRES.matcher(words).find()) {
      return Optional.of(new RainUnit("l/s/ha", 0.36, 3600, false));
    }
    Matcher match = FORM.matcher(words);
    if (!match.find()
        || FACTOR.matcher(words.substring(0, match.start())).matches()
        || OTHER_PERIOD.matcher(words.substring(match.end())).matches()) {
      return Optional.empty();
    }
    String length =
        match.group(1).startsWith("in") ? "inch" : match.group(1).replaceAll("milli.*", "mm");
    double millimetres =
        switch (length) {
          case "inch" -> 25.4;
          case "cm" -> 10;
          case "m" -> 1000;
          default -> 1;
        };
    String count = match.group(2) == null ? "" : match.group(2);
    for (int i = 0; i < PERIOD_SECONDS.length; i++) {
      if (match.group(3 + i) != null) {
        return Optional.of(
            new RainUnit(
                length + "/" + count + PERIOD_SYMBOLS.get(i),
                millimetres,
                PERIOD_SECONDS[i] * (count.isEmpty() ? 1 : Integer.parseInt(count)),
                !count.isEmpty()));
      }
    }
    return Optional.of(new RainUnit(length, millimetres, 0, false));
  }

  boolean isRate() {
    return seconds > 0;
  }

  /** In mm/h for a rate, and else in mm. */
  double toStandard(double value) {
    return isRate() ? value * millimetres * 3600 / seconds : value * millimetres;
  }
}
