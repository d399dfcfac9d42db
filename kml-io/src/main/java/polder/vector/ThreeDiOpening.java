package polder.vector;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A cross-section of a 3Di culvert, as the circle or the box that stands for it. The shapes' codes
 * are those of CrossSectionShape in threedi-schema. Sizes are in metres.
 *
 * @param exact false where a box of the same height and area stands for another shape, or closes an
 *     open one
 */
record ThreeDiOpening(double width, double height, boolean round, boolean exact) {
  /** An open rectangle has no height, and gets a roof that water will seldom reach. */
  private static final double OPEN_HEIGHT = 10;

  /**
   * Reads it from a culvert's fields.
   *
   * @throws IllegalArgumentException if a size is missing, or the shape is unknown
   */
  static ThreeDiOpening of(Feature culvert) {
    int shape = (int) culvert.number("cross_section_shape");
    return switch (shape) {
      case 0 ->
          new ThreeDiOpening(widthOf(culvert), culvert.number("cross_section_height"), false, true);
      case 1 -> new ThreeDiOpening(widthOf(culvert), OPEN_HEIGHT, false, false);
      case 2 -> new ThreeDiOpening(widthOf(culvert), widthOf(culvert), true, true);
      // An egg, either way up, taken as an ellipse that is half as high again as it is wide.
      case 3, 8 ->
          new ThreeDiOpening(Math.PI / 4 * widthOf(culvert), 1.5 * widthOf(culvert), false, false);
      case 5, 6 -> ofWidths(rowsOf(culvert), shape == 6);
      case 7 -> ofOutline(rowsOf(culvert));
      default -> throw new IllegalArgumentException("its cross-section has an unknown shape");
    };
  }

  private static double widthOf(Feature culvert) {
    return culvert.number("cross_section_width");
  }

  private static List<double[]> rowsOf(Feature culvert) {
    List<double[]> rows =
        culvert
            .properties()
            .getOrDefault("cross_section_table", "")
            .lines()
            .filter(line -> !line.isBlank())
            .map(
                line ->
                    Arrays.stream(line.split(",", -1)).mapToDouble(ThreeDiOpening::cell).toArray())
            .toList();
    if (rows.size() < 2 || rows.stream().anyMatch(row -> row.length != 2)) {
      throw unreadable();
    }
    return rows;
  }

  private static double cell(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw unreadable();
    }
  }

  private static IllegalArgumentException unreadable() {
    return new IllegalArgumentException("its cross_section_table is not rows of two numbers");
  }

  /** Rows of height and width. A width holds up to the next row, or slopes to that row's. */
  private static ThreeDiOpening ofWidths(List<double[]> rows, boolean sloping) {
    double area = 0;
    boolean rectangle = true;
    for (int i = 1; i < rows.size(); i++) {
      double rise = rows.get(i)[0] - rows.get(i - 1)[0];
      double below = rows.get(i - 1)[1];
      double above = sloping ? rows.get(i)[1] : below;
      if (rise < 0) {
        throw new IllegalArgumentException("the heights in its cross_section_table do not rise");
      }
      area += rise * (below + above) / 2;
      rectangle &= rise == 0 || (below == rows.get(0)[1] && above == below);
    }
    double[] top = rows.get(rows.size() - 1);
    double height = top[0] - rows.get(0)[0];
    return new ThreeDiOpening(area / height, height, false, rectangle && top[1] == 0);
  }

  /** Rows of distance across and height, whose area the shoelace formula gives. */
  private static ThreeDiOpening ofOutline(List<double[]> rows) {
    double twice = 0;
    for (int i = 0; i < rows.size(); i++) {
      double[] next = rows.get((i + 1) % rows.size());
      twice += rows.get(i)[0] * next[1] - next[0] * rows.get(i)[1];
    }
    DoubleSummaryStatistics heights = rows.stream().mapToDouble(row -> row[1]).summaryStatistics();
    double height = heights.getMax() - heights.getMin();
    return new ThreeDiOpening(Math.abs(twice) / 2 / height, height, false, false);
  }
}
