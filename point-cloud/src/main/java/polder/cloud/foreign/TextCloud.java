package polder.cloud.foreign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import polder.cloud.CloudException;
import polder.cloud.Progress;

/**
 * Reads XYZ, PTS and CSV as people save them: any usual separator and decimal sign, under any
 * titles or none.
 */
final class TextCloud {
  /** The most lines before the first point, and the points from which the form is told. */
  private static final int SAMPLE = 1000;

  private static final String FORM = "give x, y and z on each line";

  /**
   * Such as #N/A or #DIV/0!, which a spreadsheet writes for a failed formula. It starts no comment.
   */
  private static final Pattern FAILED = Pattern.compile("#(N/[AB]|[\\p{Lu}./0]{3,20}[!?])");

  private static final Pattern UNIT =
      Pattern.compile(
          "(?<=\\S)(?:\\s*+[(\\[][^)\\]]{0,40}[)\\]]|(?: in)? (?:[cdkm]m|ft|feet)\\b| in m\\b)");

  /** The "word joiner" of Unicode. */
  private static final char JOINER = '\u2060';

  private record Line(long number, String text) {}

  private final Path file;
  private final TextRow row;
  private final List<Integer> position;
  private final double[] values;
  private final int[] decimals = new int[3];
  private final TextUnits units;
  private final MissingHeights missing;
  private final TextColumns columns;
  private final boolean titled;

  /** The decimal sign of the positions so far, or 0. */
  private char sign;

  private TextCloud(
      Path file, List<Line> heading, List<Line> first, char separator, MissingHeights missing)
      throws CloudException {
    this.missing = missing;
    this.file = file;
    row = new TextRow(separator);
    int width = first.stream().mapToInt(line -> row.split(line.text())).max().orElseThrow();
    refuseBrokenPoint(heading, width);
    List<String> titles = titlesIn(heading, width);
    titled = !titles.isEmpty();
    if (width > TextRow.MAX_CELLS) {
      throw new CloudException(file, "has over " + TextRow.MAX_CELLS + " columns", FORM);
    }
    if (separator == ','
        && (titled ? width >= titles.size() + 2 : width > 4)
        && first.stream()
            .noneMatch(line -> line.text().contains(".") || line.text().contains("\""))) {
      throw new CloudException(
          file,
          "has commas that could mark decimals as well as columns",
          "put semicolons between the columns, or a title over each");
    }
    values = new double[Math.max(width, titles.size())];
    columns =
        new TextColumns(
            IntStream.range(0, values.length)
                .mapToObj(column -> column < titles.size() ? titles.get(column) : "")
                .toList());
    position = columns.position(candidates(first, width));
    if (position.contains(-1)) {
      throw new CloudException(file, "has no column of heights", FORM);
    }
    units = TextUnits.of(file, columns.titlesOf(position), columns.isGeographic(position));
  }

  /** The columns of numbers, without one that numbers the points. */
  private List<Integer> candidates(List<Line> first, int width) throws CloudException {
    // A bad value on the first line must be refused, and not shift the columns.
    int[] numbers = new int[width];
    for (Line line : first) {
      IntStream.range(0, row.split(line.text())).filter(row::isNumeric).forEach(i -> numbers[i]++);
    }
    row.split(first.get(0).text());
    List<Integer> numeric =
        IntStream.range(0, width)
            .filter(column -> row.isNumeric(column) || 2 * numbers[column] >= first.size())
            .boxed()
            .toList();
    int numbering = columns.numbering();
    if (numbering >= 0 || columns.named().get(0) >= 0) {
      return numeric.stream().filter(column -> column != numbering).toList();
    }
    return switch (PointNumbers.of(row, first.stream().map(Line::text).toList(), numeric)) {
      case YES -> numeric.subList(1, numeric.size());
      case NO -> numeric;
      case UNCLEAR ->
          throw new CloudException(
              file,
              "has a first column that could be x as well as the number of each point",
              "put a line of titles over the columns, such as id, x, y and z");
    };
  }

  static void convert(Path file, Path target, Progress progress) throws IOException {
    var missing = new MissingHeights();
    do {
      convert(file, target, missing, progress);
    } while (missing.reconsider());
  }

  private static void convert(Path file, Path target, MissingHeights missing, Progress progress)
      throws IOException {
    try (var lines = new TextLines(file)) {
      List<Line> heading = new ArrayList<>();
      List<Line> first = new ArrayList<>();
      char separator = 0;
      for (String text;
          first.size() < SAMPLE && heading.size() < SAMPLE && (text = lines.next()) != null; ) {
        separator = separator == 0 && !isComment(text) ? separatorOf(text) : separator;
        if (separator == 0 || !isComment(text)) {
          (separator == 0 ? heading : first).add(new Line(lines.number(), text));
        }
      }
      if (first.isEmpty()) {
        throw new CloudException(
            file, Files.size(file) == 0 ? "is empty" : "holds no lines with three numbers", FORM);
      }
      new TextCloud(file, heading, first, separator, missing).copy(first, lines, target, progress);
    }
  }

  private static boolean isComment(String text) {
    return (text.startsWith("#") && !FAILED.matcher(text).lookingAt()) || text.startsWith("//");
  }

  /** The separator that makes three or more numbers of a line, or 0. */
  private static char separatorOf(String text) {
    for (char separator : new char[] {';', '\t', '|', TextRow.BLANKS, ','}) {
      var cells = new TextRow(separator);
      int size = cells.split(text);
      long numbers =
          IntStream.range(0, size)
              .filter(cell -> cells.isNumeric(cell) && !cells.text(cell).endsWith(","))
              .count();
      // A heading such as "Survey of 1 2 1953" has numbers too, and words between blanks.
      if (numbers >= 3 && (separator != TextRow.BLANKS || numbers >= size - 1)) {
        return separator;
      }
    }
    return 0;
  }

  /**
   * A first point with one bad coordinate has too few numbers to be found as one, and must not pass
   * for a heading.
   */
  private void refuseBrokenPoint(List<Line> heading, int width) throws CloudException {
    for (Line line : heading) {
      if (width == 3 && !isComment(line.text()) && row.split(line.text()) == width) {
        int[] bad =
            IntStream.range(0, width).filter(cell -> Double.isNaN(row.number(cell))).toArray();
        if (bad.length == 1
            && (row.separator != TextRow.BLANKS || FAILED.matcher(row.text(bad[0])).matches())) {
          check(Double.NaN, bad[0], line.number());
        }
      }
    }
  }

  /** Keeps "z (cm NAP)" or "z in cm" one title, where blanks part the titles. */
  private static String joinUnits(String titles) {
    return UNIT.matcher(titles)
        .replaceAll(unit -> Matcher.quoteReplacement(unit.group().replaceAll("\\s", "" + JOINER)));
  }

  /** The last line above the points that has a word for each column. */
  private List<String> titlesIn(List<Line> heading, int width) {
    List<String> found = List.of();
    for (Line line : heading) {
      String text = line.text().replaceFirst("^(#|//)+", "");
      List<String> cells =
          IntStream.range(0, row.split(row.separator == TextRow.BLANKS ? joinUnits(text) : text))
              .mapToObj(cell -> row.text(cell).replace(JOINER, ' '))
              .toList();
      if (cells.size() <= TextRow.MAX_CELLS
          && (TextColumns.namesPosition(cells)
              || (cells.size() == width
                  && !isComment(line.text())
                  && !TextColumns.namesPosition(found)))) {
        found = cells;
      }
    }
    return found;
  }

  private void copy(List<Line> first, TextLines lines, Path target, Progress progress)
      throws IOException {
    try (var table = new PointTable(target, values.length)) {
      for (Line line : first) {
        add(line.text(), line.number(), table);
      }
      for (String text = lines.next(); text != null; text = lines.next()) {
        if (lines.number() % 0x10000 == 0) {
          progress.report(0.7 * lines.shareRead());
        }
        add(text, lines.number(), table);
      }
      table.write(
          target,
          columns.roles(position, table),
          IntStream.range(0, 3).map(axis -> units.decimals(axis, decimals[axis])).toArray(),
          units.crs(),
          "Polder text",
          progress.part(0.7, 1));
    }
  }

  private void add(String text, long line, PointTable table) throws IOException {
    int size = row.split(text);
    // A PTS file has the number of points over each of its scans.
    if (size == 0
        || isComment(text)
        || (size == 1 && !titled && file.toString().toLowerCase(Locale.ROOT).endsWith(".pts"))) {
      return;
    }
    if (size > values.length) {
      throw new CloudException(
          file,
          "has "
              + size
              + " values on line "
              + line
              + ", and at most "
              + values.length
              + " on the first ones",
          FORM);
    }
    boolean skipped = false;
    for (int column = 0; column < values.length; column++) {
      values[column] = row.number(column);
      int axis = position.indexOf(column);
      if (axis == 2
          && (!Double.isNaN(values[column]) || row.isMissing(column))
          && missing.skips(values[column])) {
        skipped = true;
      } else if (axis >= 0) {
        check(values[column], column, line);
        decimals[axis] = Math.max(decimals[axis], Math.min(12, row.decimals));
        values[column] *= units.factors().get(axis);
      }
    }
    if (!skipped) {
      table.add(values);
    }
  }

  private void check(double value, int column, long line) throws CloudException {
    if (!(Math.abs(value) < 1e18)) {
      throw new CloudException(
          file,
          "has "
              + (row.text(column).isEmpty()
                  ? "nothing"
                  : "\"" + row.text(column).replaceFirst("(?s)(.{40}).+", "$1…") + "\"")
              + " on line "
              + line
              + " where a coordinate should be",
          FORM);
    }
    // A quoted "155,000" between commas is as likely thousands as decimals.
    if ((row.sign != 0 && sign != 0 && row.sign != sign)
        || (row.unsure && row.sign == row.separator && sign == 0)) {
      throw new CloudException(
          file,
          "has \""
              + row.text(column)
              + "\" on line "
              + line
              + ", and it is not clear which sign marks decimals in this file",
          "write numbers without thousands separators, and with one kind of decimal sign");
    }
    sign = row.sign == 0 ? sign : row.sign;
  }
}
