package polder.flood.curve.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.flood.curve.internal.CurveTable.Row;
import polder.scenario.BadFileException;
import polder.scenario.Curve;

/**
 * Makes a curve in seconds and metres, m³/s or mm/h from a table. What is in doubt is never
 * guessed.
 */
public final class CurveReader {
  /**
   * What a curve is for.
   *
   * @param quantity null to take whichever the file holds
   * @param lowestGround with the highest, in metres: a level without a unit must lie near them
   */
  public record Use(@Nullable Quantity quantity, double lowestGround, double highestGround) {}

  /**
   * Either a reading or a refusal, with the choices that led to it. A choice without an answer is
   * the last, and the refusal then says how to settle it in the file.
   */
  public record Outcome(
      List<Choice> choices, @Nullable Reading reading, @Nullable BadFileException refusal) {
    public Reading orRefuse() throws BadFileException {
      if (reading == null) {
        throw Objects.requireNonNull(refusal);
      }
      return reading;
    }
  }

  /** Metres. The greatest tides span 16, so levels that span more than this are in another unit. */
  private static final double LEVEL_MARGIN = 20;

  /** In m³/s, several times the greatest flood of the Rhine. */
  private static final double GREATEST_DISCHARGE = 50_000;

  /** The seconds in which an inflow that starts late rises from nothing. */
  private static final double ONSET = 1e-3;

  private static final Pattern DATUM =
      Pattern.compile("\\b(?:[cm]?m)?(nap|taw|msl|lat|aod|navd ?88|mllw|plaatslr)\\b");

  private final CurveTable table;
  private final Use use;
  private final Choices choices;
  private final Layout layout;

  private CurveReader(CurveTable table, Use use, Choices choices) {
    this.table = table;
    this.use = use;
    this.choices = choices;
    layout = new Layout(table);
  }

  public static Outcome read(CurveTable table, Use use, Map<Choice.Topic, String> answers) {
    var choices = new Choices(table.file, answers);
    try {
      return new Outcome(choices.met, new CurveReader(table, use, choices).read(), null);
    } catch (Choices.Unanswered e) {
      return new Outcome(choices.met, null, e.refusal);
    } catch (BadFileException e) {
      return new Outcome(choices.met, null, e);
    }
  }

  private Reading read() throws BadFileException, Choices.Unanswered {
    Series series = Series.choose(table, layout, use.quantity, choices);
    List<Row> rows = series.rows();
    int column = series.column().index();
    var timeline = new Timeline(table, layout, rows, choices);
    var decimals =
        new Decimals(
            table.file,
            table.separator,
            Stream.concat(timeline.cells().stream(), rows.stream().map(row -> row.cell(column))));
    double[] values = new double[rows.size()];
    for (int i = 0; i < values.length; i++) {
      Row row = rows.get(i);
      if (row.cells().size() == 1) {
        throw table.wrongCount(row, table.columns.size());
      }
      boolean gap =
          Gaps.isWord(row.cell(column))
              || layout.qualities.stream()
                  .anyMatch(each -> Gaps.isBadQuality(row.cell(each.index())));
      values[i] = gap ? Double.NaN : decimals.parse(row.cell(column), row.line());
    }
    Timeline.Times times = timeline.read(decimals);
    if (use.quantity == Quantity.RAIN) {
      try {
        return new RainReader(table, layout, series, choices).read(times, values);
      } catch (IllegalArgumentException e) {
        throw new BadFileException(
            table.file, "cannot be used: " + e.getMessage(), CurveTable.FORM, e);
      }
    }
    @Nullable Quantity quantity = use.quantity != null ? use.quantity : series.quantity();
    Unit unit = unitOf(series, quantity, values);
    Gaps.blankCodes(values, unit);
    convert(series, unit, values);
    return assemble(series, times, values, unit, quantity == Quantity.DISCHARGE);
  }

  private Unit unitOf(Series series, @Nullable Quantity known, double[] values)
      throws Choices.Unanswered {
    Titles.Stated stated = series.unit();
    if (stated.unit() != null) {
      return stated.unit();
    }
    Quantity quantity = Objects.requireNonNullElse(known, Quantity.DISCHARGE);
    List<String> units = quantity.usualUnits();
    double[] measured = values.clone();
    Gaps.blankCodes(measured, Unit.standard(quantity));
    DoubleSummaryStatistics range =
        Arrays.stream(measured).filter(Double::isFinite).summaryStatistics();
    String symbol =
        stated.isSilent() && (range.getCount() == 0 || isPlausible(quantity, range))
            ? choices.offer(Choice.Topic.UNIT, units, units.get(0))
            : choices.ask(
                Choice.Topic.UNIT,
                units,
                stated.unknown(),
                stated.isSilent()
                    ? String.format(
                        Locale.ROOT,
                        "has values from %.2f to %.2f without a unit, which is unlikely for a %s in %s here",
                        range.getMin(),
                        range.getMax(),
                        quantity.label(),
                        units.get(0))
                    : "gives its values in \""
                        + stated.unknown()
                        + "\", which is not a unit that Polder knows",
                "title the column \"%s (%s)\", or with (%s)"
                    .formatted(
                        quantity.label(),
                        units.get(0),
                        String.join("), (", units.subList(1, units.size()))));
    return Unit.withSymbol(symbol).orElseThrow();
  }

  private boolean isPlausible(Quantity quantity, DoubleSummaryStatistics range) {
    return quantity == Quantity.LEVEL
        ? range.getMax() - range.getMin() <= LEVEL_MARGIN
            && range.getMax() <= use.highestGround + LEVEL_MARGIN
            && range.getMax() >= use.lowestGround - LEVEL_MARGIN
        : range.getMax() <= GREATEST_DISCHARGE;
  }

  /** A column of units holds for each row on its own. */
  private void convert(Series series, Unit usual, double[] values) throws BadFileException {
    Map<String, Titles.Stated> known = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      Row row = series.rows().get(i);
      String cell = layout.unit.map(column -> row.cell(column.index())).orElse("");
      Titles.Stated stated =
          cell.isEmpty() ? series.unit() : known.computeIfAbsent(cell, Titles::unitCell);
      Unit unit = stated.equals(series.unit()) || Double.isNaN(values[i]) ? usual : stated.unit();
      if (unit == null || unit.quantity() != usual.quantity()) {
        throw new BadFileException(
            table.file,
            CurveTable.has(cell, row.line())
                + ", which is not a unit of "
                + usual.quantity().label(),
            "keep one series in the file");
      }
      values[i] = unit.toStandard(values[i]);
    }
  }

  private Reading assemble(
      Series series, Timeline.Times times, double[] values, Unit unit, boolean inflow)
      throws BadFileException {
    double[] at = times.seconds();
    int count = at.length;
    int[] order =
        IntStream.range(0, count).map(i -> at[0] > at[count - 1] ? count - 1 - i : i).toArray();
    int[] used = Arrays.stream(order).filter(i -> !Double.isNaN(values[i])).toArray();
    int[] skipped = Arrays.stream(order).filter(i -> Double.isNaN(values[i])).toArray();
    if (used.length < 2 && skipped.length > 0) {
      Row row = series.rows().get(skipped[0]);
      throw new BadFileException(
          table.file,
          CurveTable.has(row.cell(series.column().index()), row.line())
              + ", which is not a number or marks a gap, and that leaves fewer than two values",
          CurveTable.FORM);
    }
    double zero = times.fromZero() ? 0 : at[used[0]];
    double delay = used.length > 1 ? at[used[0]] - zero : 0;
    List<Double> seconds = new ArrayList<>();
    List<Double> kept = new ArrayList<>();
    // A curve is level before its first point, which for an inflow would be water from nowhere.
    if (inflow && delay > ONSET && values[used[0]] != 0) {
      seconds.addAll(List.of(0.0, delay - ONSET));
      kept.addAll(List.of(0.0, 0.0));
    }
    for (int i : used) {
      seconds.add(at[i] - zero);
      kept.add(values[i]);
    }
    try {
      return new Reading(
          new Curve(seconds, kept),
          series.name(),
          unit.symbol(),
          times.unit() == null ? "" : times.unit().symbol(),
          times.moment().apply(used[0]),
          unit.quantity() == Quantity.LEVEL ? datumOf(series) : "",
          times.unit() == null ? 0 : zero,
          delay,
          used.length,
          Arrays.stream(skipped).mapToObj(i -> at[i] - zero).toList(),
          table.footer,
          null);
    } catch (IllegalArgumentException e) {
      throw new BadFileException(
          table.file, "cannot be used: " + e.getMessage(), CurveTable.FORM, e);
    }
  }

  private static String datumOf(Series series) {
    return series.titles().stream()
        .flatMap(title -> DATUM.matcher(Titles.words(title)).results())
        .map(match -> match.group(1).toUpperCase(Locale.ROOT))
        .findFirst()
        .orElse("");
  }
}
