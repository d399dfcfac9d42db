package polder.scenario.raster.internal;

import java.util.regex.Pattern;

/** Numbers as C and Fortran programs print them, with a decimal point or comma. */
final class Decimal {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eEdD][-+]?\\d+)?");
  private static final Pattern NO_NUMBER =
      Pattern.compile("(?i)[-+]?(nan(\\(\\w*\\))?|inf(inity)?|1[.,]#\\w+|null|na|\\*+)");

  /** Up to this many digits, and their power of ten, are exact in a double. */
  private static final int EXACT_DIGITS = 15;

  private Decimal() {}

  static boolean isNumber(CharSequence text) {
    return NUMBER.matcher(text).matches() || NO_NUMBER.matcher(text).matches();
  }

  /**
   * NaN for the spellings of infinity and of a missing value.
   *
   * @throws NumberFormatException if it is neither that nor a number
   */
  static double parse(CharSequence text) {
    long digits = 0;
    int count = 0;
    double divisor = 0;
    boolean negative = !text.isEmpty() && text.charAt(0) == '-';
    for (int i = negative ? 1 : 0; i < text.length(); i++) {
      char each = text.charAt(i);
      if (each >= '0' && each <= '9' && count++ < EXACT_DIGITS) {
        digits = 10 * digits + (each - '0');
        divisor *= 10;
      } else if ((each == '.' || each == ',') && divisor == 0) {
        divisor = 1;
      } else {
        return parseAny(text);
      }
    }
    return count == 0 ? parseAny(text) : (negative ? -digits : digits) / Math.max(1, divisor);
  }

  private static double parseAny(CharSequence text) {
    if (NUMBER.matcher(text).matches()) {
      return Double.parseDouble(
          text.toString().replace(',', '.').replace('d', 'e').replace('D', 'e'));
    }
    if (NO_NUMBER.matcher(text).matches()) {
      return Double.NaN;
    }
    throw new NumberFormatException("\"" + text + "\" is not a number");
  }
}
