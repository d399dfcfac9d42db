package polder.cloud.foreign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import polder.cloud.CloudException;
import polder.cloud.DeclaredCrs;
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

  private record Line(long number, String text) {}

  private final Path file;
  private final TextRow row;
  private final List<Integer> position;
  private final double[] values;
  private final int[] decimals = {3, 3, 3};
  private final TextColumns columns;
  private final boolean titled;

  /** The decimal sign of the positions so far, or 0. */
  private char sign;

  private TextCloud(Path file, List<Line> heading, List<Line> first, char separator)
      throws CloudException {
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
    row.split(first.get(0).text());
    position =
        columns.position(
            IntStream.range(0, width)
                .filter(column -> !Double.isNaN(row.number(column)))
                .boxed()
                .toList());
    if (position.contains(-1)) {
      throw new CloudException(file, "has no column of heights", FORM);
    }
  }

  static void convert(Path file, Path target, Progress progress) throws IOException {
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
      new TextCloud(file, heading, first, separator).copy(first, lines, target, progress);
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
              .filter(cell -> !Double.isNaN(cells.number(cell)) && !cells.text(cell).endsWith(","))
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

  /** The last line above the points that has a word for each column. */
  private List<String> titlesIn(List<Line> heading, int width) {
    List<String> found = List.of();
    for (Line line : heading) {
      String text = line.text().replaceFirst("^(#|//)+", "");
      List<String> cells =
          IntStream.range(
                  0,
                  row.split(
                      row.separator == TextRow.BLANKS
                          ? text.replaceAll(" ++[(\\[][^)\\]]{0,20}[)\\]]", "")
                          : text))
              .mapToObj(row::text)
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
      boolean degrees = columns.isGeographic(position);
      for (int axis = 0; axis < 2 && degrees; axis++) {
        decimals[axis] = Math.max(7, decimals[axis]);
      }
      table.write(
          target,
          columns.roles(position, table),
          decimals,
          degrees ? new DeclaredCrs(4326, "", true, 0, 1) : DeclaredCrs.NONE,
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
    for (int column = 0; column < values.length; column++) {
      values[column] = row.number(column);
      int axis = position.indexOf(column);
      if (axis >= 0) {
        check(values[column], column, line);
        decimals[axis] = Math.max(decimals[axis], Math.min(12, row.decimals));
      }
    }
    table.add(values);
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
