package polder.cloud.foreign;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Splits lines into cells and reads them as numbers, without making an object for each: a cloud has
 * many millions. For one thread.
 */
final class TextRow {
  static final int MAX_CELLS = 256;

  /** Stands for any run of spaces and tabs. */
  static final char BLANKS = ' ';

  private static final double[] POWERS =
      IntStream.rangeClosed(0, 15).mapToDouble(power -> Math.pow(10, power)).toArray();
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d{1,3})?");
  private static final Pattern GROUPED =
      Pattern.compile("-?[1-9]\\d{0,2}+([.,])\\d{3}(?:\\1\\d{3}){0,5}+(?:(?!\\1)[.,]\\d++)?");

  private static final Pattern MISSING = Pattern.compile("-?nan");

  final char separator;

  /** Of the number last read: its digits after the decimal sign, and that sign or 0. */
  int decimals;

  char sign;

  /** Whether that sign could also be one between thousands, as in 155.000. */
  boolean unsure;

  private final int[] starts = new int[MAX_CELLS + 1];
  private final int[] ends = new int[starts.length];
  private String line = "";
  private int size;

  TextRow(char separator) {
    this.separator = separator;
  }

  private boolean isBlank(char each) {
    return each == ' ' || each == '\u00A0' || each == 0x1A || (each == '\t' && separator != '\t');
  }

  /**
   * Returns the number of cells, without the empty ones at the end; more than the most are not
   * counted.
   */
  int split(String text) {
    line = text;
    size = 0;
    for (int at = 0, cell = 0; at < text.length() && cell <= MAX_CELLS; at++, cell++) {
      while (at < text.length() && isBlank(text.charAt(at))) {
        at++;
      }
      int first = at;
      for (boolean quoted = false;
          at < text.length()
              && (quoted
                  || (separator == BLANKS
                      ? !isBlank(text.charAt(at))
                      : text.charAt(at) != separator));
          at++) {
        quoted ^= text.charAt(at) == '"' && text.charAt(first) == '"';
      }
      int last = at;
      while (last > first && (isBlank(text.charAt(last - 1)) || text.charAt(last - 1) == '"')) {
        last--;
      }
      while (first < last && (isBlank(text.charAt(first)) || text.charAt(first) == '"')) {
        first++;
      }
      starts[cell] = first;
      ends[cell] = last;
      size = last > first ? cell + 1 : size;
    }
    return size;
  }

  String text(int cell) {
    return cell < size ? line.substring(starts[cell], ends[cell]) : "";
  }

  /**
   * Whether the cell has the word that GDAL and NumPy write for a cell without data. Others, such
   * as "NaN" and "#N/A", may mark a failed calculation.
   */
  boolean isMissing(int cell) {
    return MISSING.matcher(text(cell)).matches();
  }

  /** Whether the cell holds a number, or stands for one that is missing. */
  boolean isNumeric(int cell) {
    return !Double.isNaN(number(cell)) || isMissing(cell);
  }

  /** NaN if the cell holds no number. */
  double number(int cell) {
    decimals = 0;
    sign = 0;
    unsure = false;
    if (cell >= size || starts[cell] == ends[cell]) {
      return Double.NaN;
    }
    boolean negative = line.charAt(starts[cell]) == '-';
    int first = starts[cell] + (negative ? 1 : 0);
    long digits = 0;
    int count = 0;
    for (int at = first; at < ends[cell]; at++) {
      char each = line.charAt(at);
      if (each >= '0' && each <= '9' && ++count < POWERS.length) {
        digits = 10 * digits + each - '0';
        decimals += sign == 0 ? 0 : 1;
      } else if ((each == '.' || each == ',') && sign == 0) {
        sign = each;
      } else {
        return unusual(text(cell));
      }
    }
    unsure = decimals == 3 && count > 3 && count <= 6 && line.charAt(first) != '0';
    return count == 0 ? Double.NaN : (negative ? -digits : digits) / POWERS[decimals];
  }

  /** With an exponent, very many digits, or signs between the thousands. */
  private double unusual(String cell) {
    String text = cell.replace('\u2212', '-').replaceAll("[ '\u00A0\u202F](?=\\d{3}(?!\\d))", "");
    Matcher grouped = GROUPED.matcher(text);
    boolean isGrouped =
        grouped.matches() && text.chars().filter(each -> each == '.' || each == ',').count() > 1;
    text = isGrouped ? text.replace(grouped.group(1), "") : text;
    sign = text.indexOf(',') >= 0 ? ',' : text.indexOf('.') >= 0 ? '.' : 0;
    text = text.replace(',', '.');
    if (text.length() > 400 || !PLAIN.matcher(text).matches()) {
      sign = 0;
      return Double.NaN;
    }
    var number = new BigDecimal(text);
    decimals = Math.max(0, number.scale());
    return number.doubleValue();
  }
}
