package polder.flood.curve.internal;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import polder.flood.curve.internal.CurveTable.Row;
import polder.flood.curve.internal.Stamp.Order;
import polder.scenario.BadFileException;

/**
 * Turns dates into seconds. Whether the day comes first, and whether the clock follows summer time,
 * are asked only where they change the curve and the file does not show the answer.
 */
final class Dates {
  private static final ZoneRules DUTCH = ZoneId.of("Europe/Amsterdam").getRules();
  private static final double DAY = 86_400;

  private final CurveTable table;
  private final List<Row> rows;
  private final List<String> cells;
  private final String title;
  private final List<Stamp> stamps;
  private final Choices choices;
  private boolean orderIsKnown = true;

  Dates(
      CurveTable table,
      List<Row> rows,
      List<String> cells,
      List<String> titles,
      List<Stamp> stamps,
      Choices choices) {
    this.table = table;
    this.rows = rows;
    this.cells = cells;
    this.title = String.join(" ", titles);
    this.stamps = stamps;
    this.choices = choices;
  }

  Timeline.Times read() throws BadFileException, Choices.Unanswered {
    List<LocalDateTime> moments = moments();
    return new Timeline.Times(
        seconds(moments),
        null,
        false,
        row -> {
          ZoneOffset offset = stamps.get(row).offset();
          return orderIsKnown
              ? Timeline.format(moments.get(row))
                  + (offset == null ? "" : " UTC" + offset.getId().replace("Z", ""))
              : cells.get(row);
        });
  }

  private List<LocalDateTime> moments() throws BadFileException, Choices.Unanswered {
    Map<Order, List<LocalDateTime>> readings = new EnumMap<>(Order.class);
    int furthest = 0;
    for (Order order : possibleOrders()) {
      List<LocalDateTime> moments =
          stamps.stream()
              .map(stamp -> stamp.read(order))
              .takeWhile(Optional::isPresent)
              .map(Optional::orElseThrow)
              .toList();
      furthest = Math.max(furthest, moments.size());
      if (moments.size() == stamps.size() && !readings.containsValue(moments)) {
        readings.put(order, moments);
      }
    }
    if (readings.isEmpty()) {
      throw new BadFileException(
          table.file,
          CurveTable.has(cells.get(furthest), rows.get(furthest).line()) + ", which is no date",
          "write dates as 2013-12-05");
    }
    List<List<LocalDateTime>> likely = new ArrayList<>(readings.values());
    // Rows that run on through midnight in one reading leap a month in the other.
    if (likely.stream().anyMatch(moments -> longestStep(moments) < DAY)) {
      likely.removeIf(moments -> longestStep(moments) > 27 * DAY);
    }
    double[] first = steps(onFixedClock(likely.get(0)));
    if (likely.stream().allMatch(moments -> Arrays.equals(steps(onFixedClock(moments)), first))) {
      orderIsKnown = likely.size() == 1;
      return likely.get(0);
    }
    String answer =
        choices.ask(
            Choice.Topic.DATE_ORDER,
            readings.keySet().stream().map(Order::name).toList(),
            cells.get(0),
            CurveTable.has(cells.get(0), rows.get(0).line())
                + ", and it is not clear which number is the day",
            "write dates as 2013-12-05, or put (dd/mm/yyyy) or (mm/dd/yyyy) in the column's title");
    return readings.getOrDefault(Order.valueOf(answer), List.of());
  }

  private List<Order> possibleOrders() {
    for (Map.Entry<Order, String> form :
        Map.of(
                Order.DMY,
                "dd?( per)? mm?( per)? [yj]+",
                Order.MDY,
                "mm?( per)? dd?( per)? [yj]+",
                Order.YMD,
                "[yj]+( per)? mm?( per)? dd?")
            .entrySet()) {
      if (Titles.mention(title, form.getValue())) {
        return List.of(form.getKey());
      }
    }
    // Nobody who writes Dutch dates puts the month first, unless a date shows otherwise.
    boolean dutch =
        !cells.get(0).contains("/")
            && (table.separator == ';' || Titles.mention(title, "\\w*datum\\w*|\\w*tijd\\w*"))
            && stamps.stream().allMatch(stamp -> stamp.read(Order.DMY).isPresent());
    return dutch ? List.of(Order.DMY) : List.of(Order.values());
  }

  private double longestStep(List<LocalDateTime> moments) {
    return Arrays.stream(steps(onFixedClock(moments))).map(Math::abs).max().orElse(0);
  }

  private static double[] steps(double[] seconds) {
    return IntStream.range(1, seconds.length)
        .mapToDouble(i -> seconds[i] - seconds[i - 1])
        .toArray();
  }

  private static double secondsOf(LocalDateTime moment, ZoneOffset offset) {
    return moment.toInstant(offset).toEpochMilli() / 1e3;
  }

  private double[] onFixedClock(List<LocalDateTime> moments) {
    return IntStream.range(0, moments.size())
        .mapToDouble(
            i ->
                secondsOf(
                    moments.get(i),
                    Optional.ofNullable(stamps.get(i).offset()).orElse(ZoneOffset.UTC)))
        .toArray();
  }

  /** The hour that autumn repeats is taken in turn; a time in the hour that spring skips is NaN. */
  private static double[] onDutchClock(List<LocalDateTime> moments) {
    int count = moments.size();
    boolean newestFirst = moments.get(0).isAfter(moments.get(count - 1).plusHours(1));
    double[] seconds = new double[count];
    double before = Double.NEGATIVE_INFINITY;
    for (int step = 0; step < count; step++) {
      int i = newestFirst ? count - 1 - step : step;
      seconds[i] = Double.NaN;
      for (ZoneOffset offset : DUTCH.getValidOffsets(moments.get(i))) {
        if (!(seconds[i] > before)) {
          seconds[i] = secondsOf(moments.get(i), offset);
        }
      }
      before = seconds[i];
    }
    return seconds;
  }

  private static boolean runOneWay(double[] steps) {
    return Arrays.stream(steps).allMatch(step -> step > 0)
        || Arrays.stream(steps).allMatch(step -> step < 0);
  }

  private double[] seconds(List<LocalDateTime> moments)
      throws BadFileException, Choices.Unanswered {
    boolean zoned = stamps.get(0).offset() != null;
    for (int i = 0; i < stamps.size(); i++) {
      if ((stamps.get(i).offset() != null) != zoned) {
        throw new BadFileException(
            table.file,
            CurveTable.has(cells.get(i), rows.get(i).line()) + ", and only some times have a zone",
            "give the zone on every row or on none");
      }
    }
    double[] fixed = onFixedClock(moments);
    // Rijkswaterstaat's WAARNEMINGTIJD is UTC+1 all year.
    if (zoned || Titles.mention(title, "utc|gmt|waarnemingtijd|wintertijd")) {
      return fixed;
    }
    double[] dutch = onDutchClock(moments);
    double[] fixedSteps = steps(fixed);
    double[] dutchSteps = steps(dutch);
    if (Arrays.equals(fixedSteps, dutchSteps) || !runOneWay(dutchSteps)) {
      return fixed;
    }
    if (!runOneWay(fixedSteps) || Titles.mention(title, "local|lokaal|lokale|nl|cest|zomertijd")) {
      return dutch;
    }
    boolean fixedIsEven = isEven(fixedSteps, dutchSteps);
    if (fixedIsEven != isEven(dutchSteps, fixedSteps)) {
      return fixedIsEven ? fixed : dutch;
    }
    if (Titles.mention(title, "cet|met")) {
      return fixed;
    }
    String answer =
        choices.ask(
            Choice.Topic.CLOCK,
            List.of("DUTCH", "FIXED"),
            "",
            "runs through a change to or from summer time, and does not say whether its clock follows that",
            "put (local) or (UTC) in the title of the time, or a zone after each time");
    return answer.equals("DUTCH") ? dutch : fixed;
  }

  /** Whether each step in which two readings differ is as long as one next to it. */
  private static boolean isEven(double[] steps, double[] others) {
    return IntStream.range(0, steps.length)
        .filter(i -> steps[i] != others[i])
        .allMatch(
            i ->
                (i > 0 && steps[i] == steps[i - 1])
                    || (i + 1 < steps.length && steps[i] == steps[i + 1]));
  }
}
