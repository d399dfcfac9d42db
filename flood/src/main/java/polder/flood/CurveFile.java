package polder.flood;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import polder.scenario.BadFileException;
import polder.scenario.Curve;
import polder.scenario.file.TextFile;

/**
 * Reads a curve from CSV as spreadsheets save it: seconds and a value on each row, under any
 * titles. A title may name another unit of time.
 */
public final class CurveFile {
  private static final int MAX_ROWS = 1_000_000;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d{1,3})?");
  private static final Pattern GROUPED_BY_DOTS =
      Pattern.compile("-?[1-9]\\d{0,2}(?:\\.\\d{3}){1,4}(?:,\\d+)?");
  private static final Pattern GROUPED_BY_COMMAS =
      Pattern.compile("-?[1-9]\\d{0,2}(?:,\\d{3}){1,4}(?:\\.\\d+)?");
  private static final String FORM = "give seconds and then a value on each row";

  private final Path file;
  private final char separator;

  /** Whether some number shows that the decimal sign is a comma, or a point. */
  private boolean commas;

  private boolean points;

  private CurveFile(Path file, char separator) {
    this.file = file;
    this.separator = separator;
  }

  public static Curve read(Path file) throws IOException {
    String text =
        TextFile.read(file).replace('\u2212', '-').replace('\u00A0', ' ').replace('\u202F', ' ');
    String last =
        text.strip()
            .lines()
            .filter(
                line ->
                    line.chars().anyMatch(Character::isDigit)
                        && line.matches("[\\s\"]*+[-+.\\d][^\\s;|,]*+[\\s;|,]++[^\\s;|,].*"))
            .reduce("", (earlier, later) -> later);
    char separator =
        (char)
            ";\t|,".chars().filter(each -> last.strip().indexOf(each) >= 0).findFirst().orElse(' ');
    Map<Long, List<String>> rows = new LinkedHashMap<>();
    double unit = 1;
    try (CSVParser parser =
        CSVParser.parse(
            text,
            CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(separator != ' ')
                .setTrailingData(true)
                .setLenientEof(true)
                .get())) {
      for (CSVRecord row : parser) {
        List<String> cells =
            row.stream().map(String::strip).filter(cell -> !cell.isEmpty()).toList();
        boolean title =
            cells.isEmpty()
                || cells.get(0).startsWith("#")
                || (rows.isEmpty()
                    && !cells.get(0).matches("[-+.,\\d\\s:eE']*\\d[-+.,\\d\\s:eE']*"));
        if (!title) {
          rows.put(parser.getCurrentLineNumber(), cells);
        } else if (rows.isEmpty() && cells.size() > 1) {
          unit = secondsIn(cells.get(0));
        }
        if (rows.size() > MAX_ROWS) {
          throw new BadFileException(file, "has over a million rows", "thin the curve out");
        }
      }
    }
    return new CurveFile(file, separator).curve(rows, unit);
  }

  /** The unit that the title of the time column names, in English or Dutch. */
  private static double secondsIn(String title) {
    Set<String> words =
        Set.copyOf(Arrays.asList(title.toLowerCase(Locale.ROOT).split("\\P{L}+", -1)));
    return Stream.of("min", "mins", "minute", "minutes", "minuut", "minuten")
            .anyMatch(words::contains)
        ? 60
        : Stream.of("h", "hr", "hrs", "hour", "hours", "uur", "uren").anyMatch(words::contains)
            ? 3600
            : Stream.of("day", "days", "dag", "dagen").anyMatch(words::contains) ? 86_400 : 1;
  }

  private Curve curve(Map<Long, List<String>> rows, double unit) throws BadFileException {
    if (rows.isEmpty()) {
      throw new BadFileException(file, "holds no rows of numbers", FORM);
    }
    for (String cell : rows.values().stream().flatMap(List::stream).toList()) {
      commas |=
          cell.lastIndexOf(',') > cell.lastIndexOf('.')
              && !GROUPED_BY_COMMAS.matcher(cell).matches();
      points |=
          cell.lastIndexOf('.') > cell.lastIndexOf(',') && !GROUPED_BY_DOTS.matcher(cell).matches();
    }
    List<Double> seconds = new ArrayList<>();
    List<Double> values = new ArrayList<>();
    for (Map.Entry<Long, List<String>> row : rows.entrySet()) {
      if (row.getValue().size() != 2) {
        throw new BadFileException(
            file,
            "has "
                + row.getValue().size()
                + (row.getValue().size() == 1 ? " value" : " values")
                + " on line "
                + row.getKey()
                + ", and not 2",
            FORM + ", with a semicolon between them if they have decimal commas");
      }
      double time = unit * number(row.getValue().get(0), row.getKey());
      if (time < 0 || (!seconds.isEmpty() && time <= seconds.get(seconds.size() - 1))) {
        throw new BadFileException(
            file,
            "has the time "
                + row.getValue().get(0)
                + " on line "
                + row.getKey()
                + ", which is negative or not later than the one before",
            "sort the rows by time");
      }
      seconds.add(time);
      values.add(number(row.getValue().get(1), row.getKey()));
    }
    return new Curve(seconds, values);
  }

  private double number(String cell, long line) throws BadFileException {
    boolean couldBeGrouped =
        GROUPED_BY_DOTS.matcher(cell).matches() || GROUPED_BY_COMMAS.matcher(cell).matches();
    // Between commas, a point is a decimal point.
    boolean decimalComma = commas && !points;
    if ((commas && points)
        || (couldBeGrouped && !commas && !points && (separator == ';' || cell.contains(",")))) {
      throw new BadFileException(
          file,
          "has \""
              + cell
              + "\" on line "
              + line
              + ", and it is not clear which sign marks decimals in this file",
          "write numbers without thousands separators, and with one kind of decimal sign");
    }
    String plain =
        decimalComma
            ? (GROUPED_BY_DOTS.matcher(cell).matches() ? cell.replace(".", "") : cell)
                .replace(',', '.')
            : GROUPED_BY_COMMAS.matcher(cell).matches() ? cell.replace(",", "") : cell;
    if (!NUMBER.matcher(plain).matches() || !Double.isFinite(Double.parseDouble(plain))) {
      throw new BadFileException(
          file, "has \"" + cell + "\" on line " + line + ", which is not a number", FORM);
    }
    return Double.parseDouble(plain);
  }
}
