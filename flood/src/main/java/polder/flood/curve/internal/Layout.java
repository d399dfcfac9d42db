package polder.flood.curve.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import polder.flood.curve.internal.CurveTable.Column;
import polder.flood.curve.internal.CurveTable.Row;

/** What each column of a table is for, by its title and its cells. */
final class Layout {
  private static final int SAMPLE = 200;
  private static final String STATION = "station|locatie|location|meetpunt|site|meetlocatie";
  private static final String KIND =
      "parameter|grootheid|hoedanigheid code|proces ?type|variable|series|reeks|scenario|type";
  private static final String QUALITY = "kwaliteit\\w*|quality|flag|status";

  /** Numbers that describe a measurement, and are not one. */
  private static final String DESCRIPTION =
      "^[xy]$|^lat$|^lon$|latitude|longitude|epsg|code|id|nr|index|identificatie|sigma"
          + "|bemonstering\\w*|alfanumeriekewaarde|referentievlak";

  /** The columns that together give the time: a number, a stamp, or the parts of a stamp. */
  final List<Column> time = new ArrayList<>();

  final List<Column> values;
  final List<Column> stations;

  /** The columns that tell the series of one station apart. */
  final List<Column> kinds;

  final List<Column> qualities;
  final Optional<Column> unit;

  private final CurveTable table;
  private boolean inParts;

  Layout(CurveTable table) {
    this.table = table;
    findTime();
    List<Column> rest = table.columns.stream().filter(column -> !time.contains(column)).toList();
    // A table of two columns has no room for anything but the value.
    List<Column> extra = rest.size() > 1 ? rest : List.of();
    stations = labels(extra, STATION);
    kinds = labels(extra, KIND);
    qualities = extra.stream().filter(column -> column.mentions(QUALITY)).toList();
    unit = labels(extra, "eenheid|units?|uom").stream().findFirst();
    values =
        extra.isEmpty()
            ? rest
            : rest.stream()
                .filter(column -> cells(column).anyMatch(Decimals::isNumber))
                .filter(
                    column ->
                        Stream.of(stations, kinds, qualities)
                            .noneMatch(list -> list.contains(column)))
                .filter(column -> !column.mentions(DESCRIPTION) && !isTitledAsTime(column))
                .toList();
  }

  /**
   * Columns of names. One of numbers is a value, such as "Station A", unless that is all it says.
   */
  private List<Column> labels(List<Column> columns, String words) {
    return columns.stream()
        .filter(column -> column.mentions(words))
        .filter(
            column ->
                !holds(column, Decimals::isNumber)
                    || column.mentions("^(" + words + ")( id| no| nr| code)?$"))
        .toList();
  }

  private Stream<String> cells(Column column) {
    return table.rows.stream().map(row -> row.cell(column.index())).filter(cell -> !cell.isEmpty());
  }

  /** Whether most of the first cells do, so that a slip is reported on its own line. */
  private boolean holds(Column column, Predicate<String> test) {
    List<String> sample = cells(column).limit(SAMPLE).toList();
    return 2 * sample.stream().filter(test).count() >= sample.size();
  }

  private Optional<Column> first(Predicate<Column> test) {
    return table.columns.stream().filter(column -> !time.contains(column)).filter(test).findFirst();
  }

  private static boolean isTitledAsTime(Column column) {
    String title = column.title();
    return (Quantity.TIME.isNamedIn(title)
            || column.mentions(
                "^(seconds|seconden|minutes?|minuten|hours?|uur|uren|hh|days?|dagen)$"))
        && Titles.valueUnit(column.titles()).unit() == null
        && !Quantity.LEVEL.isNamedIn(title)
        && !Quantity.DISCHARGE.isNamedIn(title);
  }

  private static boolean isDate(String cell) {
    return Stamp.parse(cell).filter(stamp -> !stamp.date().isEmpty()).isPresent();
  }

  private void findTime() {
    for (String part :
        List.of(
            "year|jaar|yyyy",
            "month|maand|mm",
            "day|dag|dd",
            "hour|uur|hh",
            "minute|minuut|min|mm")) {
      Optional<Column> column = first(each -> each.mentions("^(" + part + ")$"));
      if (column.isEmpty()) {
        break;
      }
      time.add(column.get());
    }
    inParts = time.size() >= 3;
    if (!inParts) {
      time.clear();
      first(
              column ->
                  holds(
                      column, cell -> isDate(cell) || cell.matches("(19|20)\\d\\d[01]\\d[0-3]\\d")))
          .ifPresent(time::add);
    }
    boolean needsClock =
        inParts
            ? time.size() == 3
            : time.isEmpty() || holds(time.get(0), cell -> !cell.contains(":"));
    if (needsClock) {
      first(column -> holds(column, cell -> !isDate(cell) && Stamp.parse(cell).isPresent()))
          .or(() -> time.isEmpty() ? Optional.empty() : first(this::isClockInDigits))
          .ifPresent(time::add);
    }
    if (time.isEmpty()) {
      Predicate<Column> numeric = column -> holds(column, Decimals::isNumber);
      time.add(
          first(numeric.and(Layout::isTitledAsTime))
              .or(
                  () ->
                      first(
                          numeric.and(
                              column ->
                                  table.columns.size() < 3
                                      || !column.mentions(DESCRIPTION + "|" + STATION))))
              .filter(column -> table.columns.size() > 2 || isTitledAsTime(column))
              .orElse(table.columns.get(0)));
    } else {
      first(
              column ->
                  holds(column, cell -> cell.matches("UTC|GMT|[CM]ES?T|MEZT|[-+]\\d\\d:\\d\\d")))
          .ifPresent(time::add);
    }
  }

  /** Beside a date: 2130 or 21.30 under "time", or a whole hour under "hour". */
  private boolean isClockInDigits(Column column) {
    return table.columns.size() > 2
        && (isHourOfDay(column)
            || ((isTitledAsTime(column) || column.mentions("hhmm"))
                && Titles.timeUnit(column.titles()).unit() == null
                && holds(column, cell -> cell.matches("\\d{4}|\\d{6}|\\d\\d?\\.\\d\\d"))));
  }

  private boolean isHourOfDay(Column column) {
    return column.mentions("^(hour|uur|hh)$") && holds(column, cell -> cell.matches("\\d\\d?"));
  }

  /** The time of each row as one text. */
  List<String> timesOf(List<Row> rows) {
    boolean hours = !inParts && time.size() > 1 && isHourOfDay(time.get(1));
    return rows.stream()
        .map(
            row -> {
              List<String> parts =
                  time.stream()
                      .map(column -> row.cell(column.index()))
                      .collect(Collectors.toList());
              if (hours) {
                parts.set(1, parts.get(1) + ":00");
              }
              return (inParts ? assembled(parts) : String.join(" ", parts)).strip();
            })
        .toList();
  }

  /** From year, month and day, and then a clock time, or an hour and perhaps a minute. */
  private static String assembled(List<String> parts) {
    String date = String.join("-", parts.subList(0, 3));
    List<String> rest = new ArrayList<>(parts.subList(3, parts.size()));
    if (!rest.isEmpty() && rest.get(0).matches("\\d\\d?")) {
      int minute =
          rest.size() > 1 && rest.get(1).matches("\\d\\d?") ? Integer.parseInt(rest.remove(1)) : 0;
      rest.set(0, String.format(Locale.ROOT, "%s:%02d", rest.get(0), minute));
    }
    return date + " " + String.join(" ", rest);
  }
}
