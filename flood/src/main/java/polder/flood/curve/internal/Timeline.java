package polder.flood.curve.internal;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import polder.flood.curve.internal.CurveTable.Row;
import polder.scenario.BadFileException;
import polder.scenario.FloodEvent;

/** Reads the times of a series, be they numbers, clock times or dates. */
final class Timeline {
  /**
   * The time of each row.
   *
   * @param seconds rising, or falling throughout where the newest date comes first
   * @param unit null for dates and clock times
   * @param fromZero whether 0 is the start of the flood, and not just some moment
   * @param moment a row's date or clock time for the user to check; empty for plain numbers
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Times(
      double[] seconds, @Nullable Unit unit, boolean fromZero, IntFunction<String> moment) {}

  private static final double DAY = 86_400;
  private static final double LONGEST_FLOOD = FloodEvent.MAX_HOURS * 3600;

  /** Excel counts days from this one, for all dates since March 1900. */
  private static final LocalDateTime EXCEL_ZERO = LocalDate.of(1899, 12, 30).atStartOfDay();

  private static final String DATE_WORDS = "date|datum|datetime|datumtijd|excel";

  private final CurveTable table;
  private final List<Row> rows;
  private final List<String> cells;
  private final List<String> titles;
  private final Choices choices;

  Timeline(CurveTable table, Layout layout, List<Row> rows, Choices choices) {
    this.table = table;
    this.rows = rows;
    this.choices = choices;
    cells = layout.timesOf(rows);
    titles = layout.time.stream().flatMap(column -> column.titles().stream()).toList();
  }

  List<String> cells() {
    return cells;
  }

  private boolean titled(String wordPattern) {
    return titles.stream().anyMatch(title -> Titles.mention(title, wordPattern));
  }

  Times read(Decimals decimals) throws BadFileException, Choices.Unanswered {
    String first = cells.get(0);
    Times times;
    if (first.matches("(18|19|20)\\d\\d(0[1-9]|1[0-2])[0-3]\\d((\\d\\d){0,3})")
        && !titled("unix|epoch")) {
      times = stamps(cells.stream().map(Timeline::spelledOut).toList());
    } else if (titled("hhmm|uumm") && Decimals.isNumber(first)) {
      times =
          stamps(
              cells.stream()
                  .map(cell -> ("00" + cell).replaceFirst("^0*(\\d+)(\\d\\d)$", "$1:$2"))
                  .toList());
    } else {
      times =
          Stamp.parse(first).isPresent() && !Decimals.isNumber(first)
              ? stamps(cells)
              : numbers(decimals);
    }
    double[] seconds = times.seconds;
    double way = times.unit == null && seconds[0] > seconds[seconds.length - 1] ? -1 : 1;
    for (int i = 1; i < seconds.length; i++) {
      if (!(way * (seconds[i] - seconds[i - 1]) > 0) || !Double.isFinite(seconds[i])) {
        throw new BadFileException(
            table.file,
            "has the time "
                + cells.get(i)
                + " on line "
                + rows.get(i).line()
                + ", which is not "
                + (way > 0 ? "later" : "earlier")
                + " than the one before",
            "sort the rows by time, and keep one row for each time");
      }
    }
    return times;
  }

  /** Parts yyyymmdd, with any of hh, mm and ss after it, into a date and a time. */
  private static String spelledOut(String digits) {
    return digits.matches("\\d{8}(\\d\\d){0,3}")
        ? digits.substring(0, 8) + " " + (digits + "000000").substring(8, 14)
        : digits;
  }

  private Times stamps(List<String> texts) throws BadFileException, Choices.Unanswered {
    List<Stamp> stamps = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      Stamp stamp = Stamp.parse(texts.get(i)).orElse(null);
      if (stamp == null || (i > 0 && stamp.date().isEmpty() != stamps.get(0).date().isEmpty())) {
        throw new BadFileException(
            table.file,
            CurveTable.has(cells.get(i), rows.get(i).line())
                + ", which is not a time like the first",
            "write every time in one form, such as 2013-12-05 21:00");
      }
      stamps.add(stamp);
    }
    return stamps.get(0).date().isEmpty()
        ? clockTimes(stamps)
        : new Dates(table, rows, cells, titles, stamps, choices).read();
  }

  /** A clock that falls back by over twelve hours has passed midnight. */
  private Times clockTimes(List<Stamp> stamps) {
    boolean minutes =
        titled("mm ss|min sec?|m s") && !titled("hh?|uu?") && cells.get(0).matches("\\d+:\\d+");
    double[] seconds = new double[stamps.size()];
    double days = 0;
    for (int i = 0; i < seconds.length; i++) {
      Stamp stamp = stamps.get(i);
      double clock =
          stamp.clock() - (stamp.offset() == null ? 0 : stamp.offset().getTotalSeconds());
      if (i > 0 && !minutes && days + clock <= seconds[i - 1] - DAY / 2) {
        days += DAY;
      }
      seconds[i] = minutes ? clock / 60 : days + clock;
    }
    // Without dates, a falling clock is a slip and not a file with the newest row first.
    boolean falls = seconds[0] > seconds[seconds.length - 1];
    return new Times(seconds, falls ? Unit.standard(Quantity.TIME) : null, false, cells::get);
  }

  private Times numbers(Decimals decimals) throws BadFileException, Choices.Unanswered {
    double[] numbers = new double[cells.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = decimals.parse(cells.get(i), rows.get(i).line());
    }
    double first = numbers[0];
    Titles.Stated stated = Titles.timeUnit(titles);
    stated = stated.isSilent() ? Titles.timeUnitInText(table.preamble) : stated;
    // From 1927 to 2119.
    boolean dayNumbers = first > 10_000 && first < 80_000;
    if (dayNumbers && stated.unit() == null && titled(DATE_WORDS)) {
      return since(EXCEL_ZERO, numbers, DAY);
    }
    // Unix time from 1973 to 2096, in seconds or milliseconds.
    double step = first > 1e11 ? 1e-3 : 1;
    if (stated.isSilent() && first * step > 1e8 && first * step < 4e9) {
      return since(LocalDateTime.ofEpochSecond(0, 0, ZoneOffset.UTC), numbers, step);
    }
    Unit unit =
        stated.unit() != null ? stated.unit() : unitOf(numbers, stated.unknown(), dayNumbers);
    if (dayNumbers && unit.times() == DAY && !titled("since|sinds")) {
      return since(EXCEL_ZERO, numbers, DAY);
    }
    double[] seconds = Arrays.stream(numbers).map(unit::toStandard).toArray();
    return new Times(seconds, unit, seconds[0] >= 0 && seconds[0] < LONGEST_FLOOD, row -> "");
  }

  /** Seconds, unless the title or the numbers give reason to doubt it. */
  private Unit unitOf(double[] numbers, String unknown, boolean dayNumbers)
      throws Choices.Unanswered {
    double span = numbers[numbers.length - 1] - numbers[0];
    boolean doubtful =
        titled(DATE_WORDS)
            || numbers[0] >= LONGEST_FLOOD
            || (span > 0 && span < 1)
            || (dayNumbers
                && IntStream.range(1, numbers.length)
                    .anyMatch(i -> numbers[i] - numbers[i - 1] <= 1));
    List<String> units = Quantity.TIME.usualUnits();
    String symbol =
        unknown.isEmpty() && !doubtful
            ? choices.offer(Choice.Topic.TIME_UNIT, units, units.get(0))
            : choices.ask(
                Choice.Topic.TIME_UNIT,
                units,
                unknown,
                unknown.isEmpty()
                    ? "has times from "
                        + cells.get(0)
                        + " to "
                        + cells.get(cells.size() - 1)
                        + " without a unit, which do not look like seconds"
                    : "gives its times in \""
                        + unknown
                        + "\", which is not a unit that Polder knows",
                "title the column \"time (s)\", or with (min), (h) or (d), or \"date\" for Excel's day numbers");
    return Unit.withSymbol(symbol).orElseThrow();
  }

  /** Day numbers have too few decimals for more than whole seconds. */
  private static Times since(LocalDateTime zero, double[] counts, double step) {
    double[] seconds =
        Arrays.stream(counts)
            .map(count -> step == DAY ? Math.rint(count * step) : count * step)
            .toArray();
    return new Times(
        seconds,
        null,
        false,
        row -> Math.abs(seconds[row]) < 1e11 ? format(zero.plusSeconds((long) seconds[row])) : "");
  }

  static String format(LocalDateTime moment) {
    LocalTime clock = moment.toLocalTime().truncatedTo(ChronoUnit.SECONDS);
    return DateTimeFormatter.ISO_LOCAL_DATE.format(moment) + " " + clock;
  }
}
