package polder.flood.internal.models;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A class of D-Flow FM's class maps, in metres. The last has no upper bound. */
public record DepthClass(double from, double to) {
  private static final String LENGTH = "(-?\\d*\\.?\\d+)m?";
  private static final Pattern MEANING =
      Pattern.compile("below_" + LENGTH + "|above_" + LENGTH + "|" + LENGTH + "_to_" + LENGTH);

  /** Those of a variable, in the order of its flag values; empty if it holds plain numbers. */
  static List<DepthClass> of(Variable variable) throws UnusableResults {
    List<DepthClass> classes = new ArrayList<>();
    String meanings = variable.text("flag_meanings");
    for (String meaning : meanings.isEmpty() ? new String[0] : meanings.split("\\s+", -1)) {
      Matcher bounds = MEANING.matcher(meaning);
      if (!bounds.matches()) {
        throw new UnusableResults(
            "has the unknown class of depth \"" + meaning + "\"", "choose the run's map file");
      }
      classes.add(
          bounds.group(1) != null
              ? new DepthClass(0, Double.parseDouble(bounds.group(1)))
              : bounds.group(2) != null
                  ? new DepthClass(Double.parseDouble(bounds.group(2)), Double.POSITIVE_INFINITY)
                  : new DepthClass(
                      Double.parseDouble(bounds.group(3)), Double.parseDouble(bounds.group(4))));
    }
    if (classes.size() != variable.numbers("flag_values").length) {
      throw UnusableResults.damaged("its classes of depth do not match their numbers");
    }
    return classes;
  }

  /** The depths that a variable's classes stand for. */
  static Series.Rows depths(Variable variable, int cells) throws UnusableResults {
    List<DepthClass> classes = of(variable);
    double[] flags = variable.numbers("flag_values");
    // Dry cells fall in the first class, however wide it is.
    double[] depths =
        IntStream.range(0, flags.length)
            .mapToDouble(i -> i == 0 ? 0 : classes.get(i).depth())
            .toArray();
    Series.Rows numbers = Series.scaled(variable, cells, 1);
    return row -> {
      double[] values = numbers.read(row);
      for (int cell = 0; cell < cells; cell++) {
        int index = 0;
        while (index < flags.length && flags[index] != values[cell]) {
          index++;
        }
        values[cell] = index < flags.length ? depths[index] : Double.NaN;
      }
      return values;
    };
  }

  /** Its middle, or the lower bound of the last. */
  double depth() {
    return Double.isInfinite(to) ? from : (from + to) / 2;
  }
}
