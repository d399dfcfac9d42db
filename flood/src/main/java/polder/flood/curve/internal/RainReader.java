package polder.flood.curve.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import polder.flood.curve.internal.CurveTable.Row;
import polder.flood.curve.internal.Rain.Form;
import polder.scenario.BadFileException;
import polder.scenario.Curve;

/** Makes a curve in mm/h from rates or amounts of rain, such that the total is the file's. */
final class RainReader {
  private static final String RUNNING = "cum|cumul\\w*|accumul\\w*|running|opgeteld\\w*";
  private static final String EACH = "interval|step|timestep|stap|tijdstap|increment\\w*";

  /** Totals that differ by a smaller share are not worth a remark. */
  private static final double SAME_TOTAL = 0.02;

  private final CurveTable table;
  private final Layout layout;
  private final Series series;
  private final Choices choices;

  RainReader(CurveTable table, Layout layout, Series series, Choices choices) {
    this.table = table;
    this.layout = layout;
    this.series = series;
    this.choices = choices;
  }

  /**
   * Reads the series.
   *
   * @param given for each row, or NaN
   */
  Reading read(Timeline.Times times, double[] given) throws BadFileException, Choices.Unanswered {
    RainUnit unit = unit();
    Gaps.blankCodes(given, Unit.standard(Quantity.LEVEL));
    check(given);
    double[] own = times.seconds();
    int count = own.length;
    int[] order =
        IntStream.range(0, count).map(i -> own[0] > own[count - 1] ? count - 1 - i : i).toArray();
    double zero = times.fromZero() ? 0 : own[order[0]];
    double[] at = Arrays.stream(order).mapToDouble(i -> own[i] - zero).toArray();
    double[] values = Arrays.stream(order).mapToDouble(i -> unit.toStandard(given[i])).toArray();
    int[] used = IntStream.range(0, count).filter(i -> !Double.isNaN(values[i])).toArray();
    double[] usedAt = Arrays.stream(used).mapToDouble(i -> at[i]).toArray();
    double[] known = Arrays.stream(used).mapToDouble(i -> values[i]).toArray();
    Form form = unit.isRate() ? formOfRates(unit, known) : formOfAmounts(known);
    Curve curve =
        switch (form) {
          case RAMPS -> ramps(usedAt, known);
          case STEPS -> steps(usedAt, known, unit);
          case AMOUNTS -> amounts(at, values);
          case TOTALS -> totals(usedAt, known);
        };
    return new Reading(
        Rain.fromZero(curve),
        series.name(),
        unit.symbol(),
        times.unit() == null ? "" : times.unit().symbol(),
        times.moment().apply(order[0]),
        "",
        times.unit() == null ? 0 : zero,
        curve.seconds().get(0),
        used.length,
        IntStream.range(0, count)
            .filter(i -> Double.isNaN(values[i]))
            .mapToObj(i -> at[i])
            .toList(),
        table.footer,
        new Rain.Taken(form, otherTotal(form, usedAt, known, unit)));
  }

  private RainUnit unit() throws BadFileException, Choices.Unanswered {
    List<String> texts = new ArrayList<>(series.titles());
    layout.unit.ifPresent(
        column ->
            series.rows().stream()
                .map(row -> row.cell(column.index()))
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .forEach(texts::add));
    List<RainUnit> named = unitsIn(texts);
    if (named.isEmpty() && Titles.valueUnit(texts).isSilent()) {
      // Not "70 mm in an hour", which describes the shower and not the column.
      named =
          unitsIn(table.preamble.stream().filter(line -> !line.matches(".*\\d ?mm.*")).toList());
    }
    if (named.size() == 1) {
      return named.get(0);
    }
    List<String> units = Quantity.RAIN.usualUnits();
    String written = String.join(" ", texts);
    String symbol =
        named.isEmpty() && series.unit().isSilent()
            ? choices.offer(Choice.Topic.UNIT, units, RainUnit.USUAL.symbol())
            : choices.ask(
                Choice.Topic.UNIT,
                units,
                written,
                "gives its rain in \"" + written + "\", which is not a unit that Polder knows",
                "title the column \"rain (mm/h)\", or \"rain (mm)\" for what fell in each interval");
    return RainUnit.in(symbol).orElseThrow();
  }

  private static List<RainUnit> unitsIn(List<String> texts) {
    return texts.stream().flatMap(text -> RainUnit.in(text).stream()).distinct().toList();
  }

  private void check(double[] values) throws BadFileException {
    for (int i = 0; i < values.length; i++) {
      if (values[i] < 0) {
        Row row = series.rows().get(i);
        throw new BadFileException(
            table.file,
            CurveTable.has(row.cell(series.column().index()), row.line())
                + ", and rain cannot be negative",
            "write 0 for a dry spell or a trace");
      }
    }
    if (Arrays.stream(values).allMatch(Double::isNaN)) {
      throw new BadFileException(table.file, "has only gaps", CurveTable.FORM);
    }
  }

  /**
   * Rows such as "0, 70" and "60, 0" are blocks. Someone who thinks in lines writes a rate twice to
   * hold it.
   */
  private Form formOfRates(RainUnit unit, double[] rates) {
    boolean blocks =
        unit.counted()
            || (rates[0] > 0
                && rates[rates.length - 1] == 0
                && IntStream.range(1, rates.length)
                    .noneMatch(i -> rates[i] > 0 && rates[i] == rates[i - 1]));
    return offer(Form.RAMPS, Form.STEPS, blocks ? Form.STEPS : Form.RAMPS);
  }

  private Form formOfAmounts(double[] amounts) throws Choices.Unanswered {
    boolean running = series.mentions(RUNNING);
    boolean looksRunning =
        IntStream.range(1, amounts.length).allMatch(i -> amounts[i] >= amounts[i - 1])
            && IntStream.range(1, amounts.length).filter(i -> amounts[i] > amounts[i - 1]).count()
                > 1;
    if (running || series.mentions(EACH) || !looksRunning) {
      return offer(Form.AMOUNTS, Form.TOTALS, running ? Form.TOTALS : Form.AMOUNTS);
    }
    return Form.valueOf(
        choices.ask(
            Choice.Topic.RAIN_FORM,
            List.of(Form.AMOUNTS.name(), Form.TOTALS.name()),
            "",
            "has amounts of rain that never fall, which may be a running total",
            "title the column \"rain (mm per interval)\" or \"cumulative rain (mm)\""));
  }

  private Form offer(Form first, Form second, Form usual) {
    return Form.valueOf(
        choices.offer(Choice.Topic.RAIN_FORM, List.of(first.name(), second.name()), usual.name()));
  }

  /** A single rate lasts an hour. */
  private static Curve ramps(double[] at, double[] rates) {
    return at.length == 1
        ? Rain.blocks(new double[] {at[0], at[0] + 3600}, rates)
        : new Curve(Arrays.stream(at).boxed().toList(), Arrays.stream(rates).boxed().toList());
  }

  /** The last lasts as long as the one before, unless it is dry and only marks the end. */
  private static Curve steps(double[] at, double[] rates, RainUnit unit) {
    int last = at.length - 1;
    if (last > 0 && rates[last] == 0) {
      return Rain.blocks(at, Arrays.copyOf(rates, last));
    }
    double[] edges = Arrays.copyOf(at, last + 2);
    edges[last + 1] =
        at[last] + (unit.counted() ? unit.seconds() : last == 0 ? 3600 : at[last] - at[last - 1]);
    return Rain.blocks(edges, rates);
  }

  /**
   * Each fell in the interval that ends at its time, as gauges record it. Where it already rains at
   * the start, each is that of the interval that begins there. A gap is dry.
   */
  private Curve amounts(double[] at, double[] amounts) throws BadFileException {
    int last = at.length - 1;
    if (last == 0 && at[0] == 0) {
      throw new BadFileException(
          table.file, "has an amount of rain, but no time in which it falls", "add the end's row");
    }
    double[] edges;
    double[] fallen = amounts;
    if (at[0] > 0) {
      edges = new double[last + 2];
      edges[0] = last == 0 ? 0 : Math.max(0, 2 * at[0] - at[1]);
      System.arraycopy(at, 0, edges, 1, at.length);
    } else if (amounts[0] > 0) {
      edges = Arrays.copyOf(at, last + 2);
      edges[last + 1] = 2 * at[last] - at[last - 1];
    } else {
      edges = at;
      fallen = Arrays.copyOfRange(amounts, 1, last + 1);
    }
    double[] rates = new double[fallen.length];
    for (int i = 0; i < rates.length; i++) {
      rates[i] = Double.isNaN(fallen[i]) ? 0 : 3600 * fallen[i] / (edges[i + 1] - edges[i]);
    }
    return Rain.blocks(edges, rates);
  }

  /** A total at the very start had fallen before it. */
  private Curve totals(double[] at, double[] totals) throws BadFileException {
    double[] amounts = new double[totals.length];
    amounts[0] = at[0] > 0 ? totals[0] : 0;
    for (int i = 1; i < amounts.length; i++) {
      amounts[i] = totals[i] - totals[i - 1];
      if (amounts[i] < 0) {
        throw new BadFileException(
            table.file,
            "has a running total of rain that falls from " + totals[i - 1] + " to " + totals[i],
            "give what fell in each interval, titled \"rain (mm per interval)\"");
      }
    }
    return amounts(at, amounts);
  }

  private static double otherTotal(Form form, double[] at, double[] rates, RainUnit unit) {
    if (!unit.isRate() || unit.counted() || at.length == 1) {
      return Double.NaN;
    }
    double end = at[at.length - 1];
    double ramps = Rain.total(ramps(at, rates), end);
    Curve steps = steps(at, rates, unit);
    if (Math.abs(Rain.total(steps, end) - ramps) <= SAME_TOTAL * ramps) {
      return Double.NaN;
    }
    return form == Form.STEPS ? ramps : Rain.total(steps, steps.end());
  }
}
