package polder.cloud.foreign;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells a surveyor's "number, x, y, z" from a scanner's "x, y, z, intensity" where no title does,
 * by the first four columns of numbers on the first lines.
 */
final class PointNumbers {
  /** Whether the first column numbers the points. */
  enum Verdict {
    YES,
    NO,
    UNCLEAR
  }

  /** Metres: no land is higher. */
  private static final double HIGHEST = 9000;

  private final double[][] values;
  private final boolean[] decimal = new boolean[4];

  private PointNumbers(TextRow row, List<String> lines, List<Integer> columns) {
    values = new double[4][lines.size()];
    for (int line = 0; line < lines.size(); line++) {
      row.split(lines.get(line));
      for (int i = 0; i < 4; i++) {
        values[i][line] = row.number(columns.get(i));
        decimal[i] |= row.sign != 0;
      }
    }
  }

  /**
   * @param columns those that hold numbers
   */
  static Verdict of(TextRow row, List<String> lines, List<Integer> columns) {
    List<String> points = lines.stream().filter(line -> row.split(line) >= 3).toList();
    return columns.size() < 4 ? Verdict.NO : new PointNumbers(row, points, columns).verdict();
  }

  private Verdict verdict() {
    double[] first = Arrays.stream(values[0]).filter(Double::isFinite).toArray();
    if (Arrays.stream(first).anyMatch(number -> number < 0 || number != Math.rint(number))) {
      return Verdict.NO;
    }
    boolean distinct = Arrays.stream(first).distinct().count() == first.length;
    boolean counts = IntStream.range(1, first.length).allMatch(i -> first[i] == first[i - 1] + 1);
    if (onlyTheFourthCanBeHeights() && (distinct || decimal[1] || decimal[2])) {
      return Verdict.YES;
    }
    // Along a row of a grid x counts up too, but y stays the same.
    if (!distinct || first.length < 3 || Arrays.stream(values[1]).distinct().count() == 1) {
      return Verdict.NO;
    }
    if (!decimal[0] && decimal[1] && decimal[2] && (decimal[3] || counts)) {
      return Verdict.YES;
    }
    return counts ? Verdict.UNCLEAR : Verdict.NO;
  }

  private boolean onlyTheFourthCanBeHeights() {
    return Arrays.stream(values[2]).anyMatch(third -> !MissingHeights.isCustomary(third))
        && Arrays.stream(values[2]).noneMatch(third -> Math.abs(third) <= HIGHEST)
        && Arrays.stream(values[3])
            .allMatch(fourth -> Math.abs(fourth) <= HIGHEST || MissingHeights.isCustomary(fourth));
  }
}
