package polder.flood.curve.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import polder.scenario.BadFileException;
import polder.scenario.file.TextFile;

/** A curve file cut into its titles and its rows. What they mean is for {@link CurveReader}. */
public final class CurveTable {
  static final String FORM = "give a time and then a value on each row";

  private static final int MAX_ROWS = 1_000_000;
  private static final int MAX_COLUMNS = 500;

  /** The separator and the layout are told from so many rows. */
  private static final int SAMPLE = 500;

  private static final Pattern STARTS_AS_NUMBER = Pattern.compile("[-+.,]{0,2}\\d");

  /** What a spreadsheet writes for a formula that fails. */
  private static final Pattern ERROR = Pattern.compile("#[A-Z/0.]+[!?]|#N/[AB]");

  /** The cells of a line, which is counted from 1. */
  record Row(long line, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    List<String> filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    private boolean isComment() {
      String first = filled().get(0);
      return first.startsWith("#") && !ERROR.matcher(first).matches();
    }

    /** The columns with a number, a date or a clock time. */
    private int[] figures() {
      return IntStream.range(0, cells.size()).filter(i -> isFigure(cells.get(i))).toArray();
    }
  }

  /** A column that has something in it, with its cell from each row of titles. */
  record Column(int index, List<String> titles) {
    String title() {
      return String.join(" ", titles);
    }

    boolean mentions(String wordPattern) {
      return titles.stream().anyMatch(title -> Titles.mention(title, wordPattern));
    }
  }

  final Path file;
  final char separator;
  final List<Row> rows = new ArrayList<>();
  final List<Column> columns = new ArrayList<>();

  /** The lines above the rows that are not titles of columns. */
  final List<String> preamble = new ArrayList<>();

  /** The number of lines of text below the last row. */
  int footer;

  private CurveTable(Path file, char separator) {
    this.file = file;
    this.separator = separator;
  }

  /** Reads text as spreadsheets and gauges save it, with any usual separator. */
  public static CurveTable read(Path file) throws IOException {
    String text =
        Normalizer.normalize(TextFile.read(file), Normalizer.Form.NFC)
            .replace('\u2212', '-')
            .replace('\u2013', '-')
            .replace('\u00A0', ' ')
            .replace('\u202F', ' ')
            .replace("\u200B", "")
            .replace("\u001A", "");
    try {
      var table = new CurveTable(file, separatorOf(file, text));
      table.divide(parse(file, text, table.separator, Integer.MAX_VALUE));
      return table;
    } catch (UncheckedIOException e) {
      throw new BadFileException(file, "is not a table", FORM, e);
    }
  }

  /** The start of a complaint about a cell. */
  static String has(String cell, long line) {
    return "has \""
        + (cell.length() > 60 ? cell.substring(0, 60) + "…" : cell)
        + "\" on line "
        + line;
  }

  static boolean isFigure(String cell) {
    return Decimals.isNumber(cell) || Stamp.parse(cell).isPresent();
  }

  /** A comma may be a decimal sign, so any other separator that gives rows goes before it. */
  private static char separatorOf(Path file, String text) throws IOException {
    String separators = ";\t|, ";
    long[] counts = new long[separators.length()];
    long most = 0;
    for (int i = 0; i < counts.length; i++) {
      counts[i] =
          parse(file, text, separators.charAt(i), SAMPLE).stream()
              .filter(row -> row.figures().length > 1)
              .count();
      // Spaces also part a date from its time, so they count only where nothing else does.
      most = i + 1 < counts.length || most == 0 ? Math.max(most, counts[i]) : most;
    }
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0 && 2 * counts[i] >= most) {
        return separators.charAt(i);
      }
    }
    return (char) ";\t|".chars().filter(each -> text.indexOf(each) >= 0).findFirst().orElse(',');
  }

  /** The rows that are not empty, until there are {@code wanted} that are not comments. */
  private static List<Row> parse(Path file, String text, char separator, int wanted)
      throws IOException {
    List<Row> rows = new ArrayList<>();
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
      var above = new Row(0, List.of());
      int counted = 0;
      for (CSVRecord record : parser) {
        List<String> cells = new ArrayList<>(record.size());
        for (String raw : record) {
          String cell = raw.strip();
          // A gauge's download repeats most cells on every row: keep one copy.
          String same = above.cell(cells.size());
          if (separator != ' ' || !cell.isEmpty()) {
            cells.add(same.equals(cell) ? same : cell);
          }
        }
        above = new Row(parser.getCurrentLineNumber(), cells);
        if (!above.filled().isEmpty()) {
          rows.add(above);
          if (!above.isComment() && ++counted >= wanted) {
            break;
          }
        }
        if (rows.size() > MAX_ROWS + SAMPLE) {
          throw new BadFileException(file, "has over a million rows", "thin the curve out");
        }
      }
    }
    return rows;
  }

  private void divide(List<Row> all) throws BadFileException {
    List<Row> body = all.stream().filter(row -> !row.isComment()).toList();
    int lead = leadingColumn(body);
    int first =
        IntStream.range(0, body.size())
            .filter(i -> isFigure(body.get(i).cell(lead)) && body.get(i).figures().length > 1)
            .findFirst()
            .orElseThrow(
                () ->
                    new BadFileException(
                        file, "holds no rows of numbers", FORM + ", with any units in the titles"));
    // Rows with a gap or a slip in them are rows all the same, and must not pass for titles.
    while (first > 0 && isFaultyRow(body.get(first - 1), lead)) {
      first--;
    }
    int end = body.size();
    while (end > first + 1
        && !startsAsNumber(body.get(end - 1).cell(lead))
        && body.get(end - 1).figures().length < 2
        && !isFigure(body.get(end - 1).cell(lead))
        && !startsAsNumber(body.get(end - 1).filled().get(0))) {
      end--;
    }
    footer = body.size() - end;
    long firstLine = body.get(first).line;
    List<Row> heading = all.stream().takeWhile(row -> row.line < firstLine).toList();
    List<String> repeated = first == 0 ? List.of() : body.get(first - 1).cells;
    body.subList(first, end).stream().filter(row -> !row.cells.equals(repeated)).forEach(rows::add);
    if (rows.size() > MAX_ROWS) {
      throw new BadFileException(file, "has over a million rows", "thin the curve out");
    }
    findColumns(heading.subList(Math.max(0, heading.size() - SAMPLE), heading.size()));
  }

  private static boolean isFaultyRow(Row row, int lead) {
    String time = row.cell(lead);
    boolean meantAsTime =
        startsAsNumber(time)
            || isFigure(time)
            || (Gaps.isWord(time)
                && row.filled().stream().allMatch(cell -> isFigure(cell) || Gaps.isWord(cell)))
            || ERROR.matcher(time).matches()
            || time.matches("(?i)-?inf(inity)?|(about|ca\\.?|~)? ?\\p{Nd}+([.,]\\p{Nd}+)?");
    return meantAsTime && row.figures().length > 0;
  }

  private static boolean startsAsNumber(String cell) {
    return STARTS_AS_NUMBER.matcher(cell).lookingAt();
  }

  /** The column in which most rows have their first date or clock time, or else figure. */
  private static int leadingColumn(List<Row> body) {
    return body.stream()
        .limit(SAMPLE)
        .filter(row -> row.figures().length > 1)
        .map(
            row ->
                Arrays.stream(row.figures())
                    .filter(i -> !Decimals.isNumber(row.cell(i)))
                    .findFirst()
                    .orElse(row.figures()[0]))
        .collect(Collectors.groupingBy(column -> column, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  private void findColumns(List<Row> heading) throws BadFileException {
    int width = rows.stream().mapToInt(row -> row.cells.size()).max().orElse(0);
    if (width > MAX_COLUMNS) {
      throw new BadFileException(file, "has over " + MAX_COLUMNS + " columns", FORM);
    }
    IntStream.range(0, width)
        .filter(i -> rows.stream().anyMatch(row -> !row.cell(i).isEmpty()))
        .forEach(i -> columns.add(new Column(i, new ArrayList<>())));
    int titled = 0;
    for (Row line : heading) {
      Row row = separator == ' ' ? joinUnits(line) : line;
      List<String> filled = row.filled();
      // A line such as "Duration (h);12" is a fact about the curve, and not a row of titles.
      boolean fact = row.figures().length > 0 && line.line < heading.get(heading.size() - 1).line;
      boolean inOrder = filled.size() == columns.size();
      boolean inPlace =
          separator != ' '
              && !(row.isComment() && filled.size() > width)
              && (filled.size() > 1 || row.cell(columns.get(0).index).isEmpty());
      if (fact || !(inOrder || inPlace)) {
        preamble.add(String.join(" ", filled));
        continue;
      }
      for (int i = 0; i < columns.size(); i++) {
        String title = inOrder ? filled.get(i) : row.cell(columns.get(i).index);
        if (!title.isEmpty()) {
          columns.get(i).titles.add(title);
        }
      }
      titled = Math.max(titled, inOrder ? width : row.cells.size());
    }
    refuseSplitNumbers(titled);
  }

  /** Between spaces, a unit in brackets belongs to the word before it. */
  private static Row joinUnits(Row row) {
    List<String> cells = new ArrayList<>();
    for (String cell : row.cells) {
      int last = cells.size() - 1;
      if (last >= 0 && (cell.matches("[(\\[].*") || cells.get(last).matches(".*[(\\[][^)\\]]*"))) {
        cells.set(last, cells.get(last) + " " + cell);
      } else if (!cell.equals("#") || row.cells.size() == 1) {
        cells.add(cell);
      }
    }
    return new Row(row.line, cells);
  }

  /**
   * A number beyond the titles, between commas, is most likely the decimals of the one before it.
   *
   * @param titled the number of columns that the titles span
   */
  private void refuseSplitNumbers(int titled) throws BadFileException {
    if (separator != ',' || columns.size() < 3) {
      return;
    }
    for (Row row : rows) {
      long numbers = row.cells.stream().filter(Decimals::isNumber).count();
      int allowed = row.figures().length > numbers ? 1 : 2;
      boolean beyond = row.cells.stream().skip(titled).anyMatch(Decimals::isNumber);
      if (beyond && numbers > allowed) {
        throw wrongCount(
            row, titled > 0 ? titled : (int) (row.filled().size() - numbers + allowed));
      }
    }
  }

  BadFileException wrongCount(Row row, int expected) {
    int count = row.filled().size();
    return new BadFileException(
        file,
        "has "
            + count
            + (count == 1 ? " value" : " values")
            + " on line "
            + row.line
            + ", and not "
            + expected,
        FORM + ", with a semicolon between them if they have decimal commas");
  }
}
