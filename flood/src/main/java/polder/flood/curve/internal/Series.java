package polder.flood.curve.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.flood.curve.internal.CurveTable.Column;
import polder.flood.curve.internal.CurveTable.Row;
import polder.scenario.BadFileException;

/**
 * One column of values, in the rows of one station and one kind of measurement.
 *
 * @param name tells it from the others in its file; empty if there is nothing to tell
 * @param titles all that describes the values, but for the station
 * @param unit by its titles, or else by its first row
 */
record Series(
    String name,
    String station,
    Column column,
    List<Row> rows,
    List<String> titles,
    Titles.Stated unit) {
  private static final int MAX_SERIES = 1000;
  private static final String COMPUTED =
      "berekend|verwacht\\w*|astronomi\\w*|forecast|predict\\w*|wathtbrkd";
  private static final String UNRELATED =
      "\\w*golf\\w*|waves?|wind\\w*|\\w*temperat\\w*|rain|rainfall|regen|\\w*neerslag\\w*"
          + "|precipitation|\\w*snelheid|velocity|speed|salinity|saliniteit";

  /**
   * The series that the user means: the only one of the wanted quantity, or a station's
   * measurements beside its forecasts. Anything else is a question.
   */
  static Series choose(CurveTable table, Layout layout, @Nullable Quantity wanted, Choices choices)
      throws BadFileException, Choices.Unanswered {
    List<Series> all = all(table, layout);
    if (all.isEmpty()) {
      throw new BadFileException(table.file, "has no column of values", CurveTable.FORM);
    }
    List<Series> fitting = all.stream().filter(series -> series.couldBe(wanted)).toList();
    if (fitting.isEmpty()) {
      Series first = all.get(0);
      throw new BadFileException(
          table.file,
          "holds \""
              + (String.join(" ", first.titles)
                      + (layout.unit.isEmpty()
                          ? ""
                          : " " + first.rows.get(0).cell(layout.unit.get().index())))
                  .strip()
              + "\", which is "
              + (first.quantity() == null ? "" : "a " + first.quantity().label() + " and ")
              + (wanted == Quantity.RAIN ? "not " : "not a ")
              + (wanted == null ? "level or a discharge" : wanted.label()),
          "give a level as a surge and a discharge as an inflow, or mend the title");
    }
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    List<Series> likely =
        wanted == Quantity.RAIN ? preferring(fitting, series -> series.isNamed(wanted)) : fitting;
    if (fitting.stream().map(Series::station).distinct().count() == 1) {
      likely = preferring(likely, series -> !series.mentions(COMPUTED));
      likely = preferring(likely, series -> series.quantity() != null);
    }
    List<String> names = fitting.stream().map(Series::name).toList();
    String name =
        likely.size() == 1
            ? choices.offer(Choice.Topic.SERIES, names, likely.get(0).name)
            : choices.ask(
                Choice.Topic.SERIES,
                names,
                "",
                "holds "
                    + names.size()
                    + " series ("
                    + names.stream()
                        .limit(6)
                        .map(each -> '"' + each + '"')
                        .collect(Collectors.joining(", "))
                    + (names.size() > 6 ? ", …)" : ")"),
                "keep one of them in the file, or load it in the window and choose there");
    return fitting.get(names.indexOf(name));
  }

  private static List<Series> preferring(List<Series> all, Predicate<Series> test) {
    return all.stream().anyMatch(test) ? all.stream().filter(test).toList() : all;
  }

  private static List<String> cells(Row row, List<Column> columns) {
    return columns.stream()
        .map(column -> row.cell(column.index()))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  private static List<Series> all(CurveTable table, Layout layout) throws BadFileException {
    List<Column> keys = Stream.concat(layout.stations.stream(), layout.kinds.stream()).toList();
    Map<List<String>, List<Row>> groups = new LinkedHashMap<>();
    for (Row row : table.rows) {
      groups.computeIfAbsent(cells(row, keys), key -> new ArrayList<>()).add(row);
    }
    if ((long) groups.size() * layout.values.size() > MAX_SERIES) {
      throw new BadFileException(
          table.file, "holds over " + MAX_SERIES + " series", "keep the one that you need");
    }
    List<Column> telling =
        layout.kinds.stream()
            .filter(
                column ->
                    groups.values().stream()
                            .map(rows -> rows.get(0).cell(column.index()))
                            .distinct()
                            .count()
                        > 1)
            .toList();
    List<Series> all = new ArrayList<>();
    for (List<Row> rows : groups.values()) {
      Row first = rows.get(0);
      String station = String.join(", ", cells(first, layout.stations));
      for (Column column : layout.values) {
        List<String> titles = new ArrayList<>(column.titles());
        titles.addAll(cells(first, layout.kinds));
        List<String> name = new ArrayList<>(cells(first, layout.stations));
        name.addAll(cells(first, telling));
        if (layout.values.size() > 1) {
          boolean unique =
              layout.values.stream().filter(other -> other.title().equals(column.title())).count()
                  == 1;
          name.add(
              unique && !column.titles().isEmpty()
                  ? column.title()
                  : (column.title() + " #" + (column.index() + 1)).strip());
        }
        Titles.Stated unit =
            layout.unit.stream()
                .flatMap(units -> rows.stream().map(row -> row.cell(units.index())))
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .map(Titles::unitCell)
                .orElseGet(() -> Titles.valueUnit(titles));
        all.add(
            new Series(
                String.join(", ", name),
                station,
                column,
                rows,
                titles,
                unit.isSilent() ? Titles.valueUnitInText(table.preamble) : unit));
      }
    }
    return preferring(
        all,
        series ->
            series.rows.stream()
                .anyMatch(row -> Decimals.isNumber(row.cell(series.column.index()))));
  }

  boolean mentions(String wordPattern) {
    return titles.stream().anyMatch(title -> Titles.mention(title, wordPattern));
  }

  /** By its unit, or else by the words in its titles; null if they do not say. */
  @Nullable Quantity quantity() {
    if (unit.unit() != null) {
      return unit.unit().quantity();
    }
    List<Quantity> named =
        Stream.of(Quantity.LEVEL, Quantity.DISCHARGE).filter(this::isNamed).toList();
    return named.size() == 1 ? named.get(0) : null;
  }

  private boolean isNamed(Quantity quantity) {
    return titles.stream().anyMatch(quantity::isNamedIn);
  }

  private boolean couldBe(@Nullable Quantity wanted) {
    boolean named = wanted != null && isNamed(wanted);
    if (wanted == Quantity.RAIN) {
      // Its units pass for those of a level or a discharge, so they tell little.
      return named
          || !(isNamed(Quantity.LEVEL)
              || isNamed(Quantity.DISCHARGE)
              || mentions(UNRELATED)
              || mentions("m3"));
    }
    return (wanted == null || quantity() == null || quantity() == wanted)
        && (named || !mentions(UNRELATED));
  }
}
