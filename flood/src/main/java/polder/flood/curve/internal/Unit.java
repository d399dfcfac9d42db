package polder.flood.curve.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A unit, which is {@code times / per} seconds, metres or m³/s. The two are apart so that 385 cm is
 * the same double as 3.85 m.
 *
 * @param spelling matches its names in {@link Titles#words}
 */
record Unit(Quantity quantity, String symbol, double times, double per, Pattern spelling) {
  /** The international foot, in tenths of a millimetre. */
  private static final double FOOT = 3048;

  private static final String DATUM = "(?:nap|taw|msl|aod|asl)?";

  /** Where a title names two, as "hour of day" does, the earlier one counts. */
  private static final List<Unit> TIMES =
      List.of(
          of(Quantity.TIME, "min", 60, 1, "mins?|minutes?|minuut|minuten"),
          of(Quantity.TIME, "h", 3600, 1, "h|hh|hrs?|hours?|u|uur|uren"),
          of(Quantity.TIME, "d", 86_400, 1, "d|days?|dag|dagen|etmaal|etmalen"),
          of(Quantity.TIME, "ms", 1, 1000, "ms|msec|millisecond(?:s|en?)?"),
          of(Quantity.TIME, "s", 1, 1, "s|secs?|second(?:s|en?)?"));

  private static final List<Unit> LENGTHS =
      List.of(
          of(Quantity.LEVEL, "cm", 1, 100, "cm" + DATUM + "|centimet(?:er|re)s?"),
          of(Quantity.LEVEL, "mm", 1, 1000, "mm" + DATUM + "|millimet(?:er|re)s?"),
          of(Quantity.LEVEL, "dm", 1, 10, "dm" + DATUM + "|decimet(?:er|re)s?"),
          of(Quantity.LEVEL, "ft", FOOT, 1e4, "ft|feet|foot|voet"),
          of(Quantity.LEVEL, "inch", FOOT, 12e4, "inch|inches|^in$"),
          of(Quantity.LEVEL, "m", 1, 1, "m" + DATUM + "|met(?:er|re)s?"));

  /** Discharges come first, as their names hold those of lengths and times. */
  static final List<Unit> ALL = all();

  /** A length for each unit of time: a speed, or rain. */
  static final Pattern SPEED =
      Pattern.compile("\\b(?:mm|cm|m|km|ft|inch) per (?:s|sec|min|h|hr|hour|u|uur|d|day|dag)\\b");

  private static Unit of(Quantity quantity, String symbol, double times, double per, String names) {
    return new Unit(quantity, symbol, times, per, Pattern.compile("\\b(?:" + names + ")\\b"));
  }

  private static List<Unit> all() {
    List<Unit> units = new ArrayList<>();
    addFlows(units, "m³", 1, 1, "m ?3|cubic met(?:er|re)s?|kubieke meters?|kuub", "|cms|cumecs?");
    addFlows(units, "l", 1, 1000, "l|ltr|lit(?:er|re)s?|dm3", "");
    addFlows(units, "ft³", FOOT * FOOT * FOOT, 1e12, "ft3|cu ft|cubic f(?:ee|oo)t", "|cfs|cusecs?");
    units.addAll(LENGTHS);
    units.addAll(TIMES);
    return List.copyOf(units);
  }

  /**
   * @param eachSecond further names for this volume a second
   */
  private static void addFlows(
      List<Unit> units, String symbol, double times, double per, String names, String eachSecond) {
    for (Unit time : TIMES) {
      if (time.per == 1) {
        String period = time.spelling.pattern().replace("\\b", "");
        units.add(
            of(
                Quantity.DISCHARGE,
                symbol + "/" + time.symbol,
                times,
                per * time.times,
                "(?:%s)(?: per | ?p?)%s(?: ?1)?%s"
                    .formatted(names, period, time.times == 1 ? eachSecond : "")));
      }
    }
  }

  static Optional<Unit> withSymbol(String symbol) {
    return ALL.stream().filter(unit -> unit.symbol.equals(symbol)).findFirst();
  }

  /** The unit that Polder works in. */
  static Unit standard(Quantity quantity) {
    return withSymbol(quantity.usualUnits().get(0)).orElseThrow();
  }

  double toStandard(double value) {
    return value * times / per;
  }
}
