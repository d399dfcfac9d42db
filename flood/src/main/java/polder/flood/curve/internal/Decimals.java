package polder.flood.curve.internal;

import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import polder.scenario.BadFileException;

/** Reads numbers with the decimal sign that a table's own numbers show. */
final class Decimals {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d{1,3})?");
  private static final Pattern GROUPED_BY_DOTS =
      Pattern.compile("-?[1-9]\\d{0,2}(?:\\.\\d{3}){1,4}(?:,\\d+)?");
  private static final Pattern GROUPED_BY_COMMAS =
      Pattern.compile("-?[1-9]\\d{0,2}(?:,\\d{3}){1,4}(?:\\.\\d+)?");
  private static final Pattern GROUPED_BY_SPACES =
      Pattern.compile("-?[1-9]\\d{0,2}(?:[ '’]\\d{3}){1,4}(?:[.,]\\d+)?");

  private final Path file;
  private final char separator;

  /** Whether some number shows that the decimal sign is a comma, or a point. */
  private boolean commas;

  private boolean points;

  Decimals(Path file, char separator, Stream<String> cells) {
    this.file = file;
    this.separator = separator;
    cells
        .filter(Decimals::isNumber)
        .forEach(
            cell -> {
              int order = cell.lastIndexOf(',') - cell.lastIndexOf('.');
              commas |= order > 0 && !GROUPED_BY_COMMAS.matcher(cell).matches();
              points |= order < 0 && !GROUPED_BY_DOTS.matcher(cell).matches();
            });
  }

  /** With either decimal sign. */
  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell.replace(',', '.')).matches()
        || isGrouped(cell)
        || GROUPED_BY_SPACES.matcher(cell).matches();
  }

  private static boolean isGrouped(String cell) {
    return GROUPED_BY_DOTS.matcher(cell).matches() || GROUPED_BY_COMMAS.matcher(cell).matches();
  }

  double parse(String cell, long line) throws BadFileException {
    // Between commas, a point is a decimal point.
    if ((commas && points)
        || (!commas && !points && (separator == ';' || cell.contains(",")) && isGrouped(cell))) {
      throw new BadFileException(
          file,
          CurveTable.has(cell, line)
              + ", and it is not clear which sign marks decimals in this file",
          "write numbers without thousands separators, and with one kind of decimal sign");
    }
    String digits = GROUPED_BY_SPACES.matcher(cell).matches() ? cell.replaceAll("[ '’]", "") : cell;
    String plain =
        commas
            ? (GROUPED_BY_DOTS.matcher(digits).matches() ? digits.replace(".", "") : digits)
                .replace(',', '.')
            : GROUPED_BY_COMMAS.matcher(digits).matches() ? digits.replace(",", "") : digits;
    if (!NUMBER.matcher(plain).matches() || !Double.isFinite(Double.parseDouble(plain))) {
      throw new BadFileException(
          file, CurveTable.has(cell, line) + ", which is not a number", CurveTable.FORM);
    }
    return Double.parseDouble(plain);
  }
}
