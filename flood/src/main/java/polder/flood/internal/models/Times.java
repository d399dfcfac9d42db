package polder.flood.internal.models;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The times of a file's rows. Those that a stopped run left unwritten are not among them. */
final class Times {
  static final Times NONE = new Times("", new int[0], new double[0]);

  private static final int MAX_TIMES = 100_000;
  private static final Pattern UNITS = Pattern.compile("(?is)([a-z]+)(?:\\s+since\\s+(.*))?");

  /** What they are counted from, in the file's words. */
  private final String epoch;

  private final int[] rows;
  private final double[] seconds;

  private Times(String epoch, int[] rows, double[] seconds) {
    this.epoch = epoch;
    this.rows = rows;
    this.seconds = seconds;
  }

  /**
   * @param units such as "hours since 2010-02-01", or just "days"
   */
  static Times of(Variable time, String units) throws IOException {
    if (time.size() > MAX_TIMES) {
      throw new UnusableResults(
          "has over 100,000 times", "let the model write its maps less often");
    }
    Matcher parts = UNITS.matcher(units);
    double unit =
        switch (parts.matches() ? parts.group(1).toLowerCase(Locale.ROOT) : "") {
          case "s", "sec", "secs", "second", "seconds" -> 1;
          case "min", "mins", "minute", "minutes" -> 60;
          case "h", "hr", "hrs", "hour", "hours" -> 3600;
          case "d", "day", "days" -> 86_400;
          default ->
              throw new UnusableResults(
                  "has times in the unknown unit \"" + units + "\"",
                  "write them in seconds, minutes, hours or days");
        };
    double[] all = time.all();
    IntStream.Builder written = IntStream.builder();
    double last = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < all.length; row++) {
      if (all[row] > last) {
        written.add(row);
        last = all[row];
      } else if (all[row] < last && all[row] != 0) {
        throw UnusableResults.damaged("its times run backwards");
      }
    }
    int[] rows = written.build().toArray();
    return new Times(
        Objects.requireNonNullElse(parts.group(2), ""),
        rows,
        Arrays.stream(rows).mapToDouble(row -> all[row] * unit).toArray());
  }

  /** Those within the first rows. */
  Times within(int written) {
    int count = (int) Arrays.stream(rows).filter(row -> row < written).count();
    return new Times(epoch, Arrays.copyOf(rows, count), Arrays.copyOf(seconds, count));
  }

  int count() {
    return rows.length;
  }

  int row(int index) {
    return rows[index];
  }

  /** Since the first, to the millisecond. */
  double seconds(int index) {
    return Math.rint((seconds[index] - seconds[0]) * 1000) / 1000;
  }

  boolean sameAs(Times other) {
    return epoch.equals(other.epoch) && Arrays.equals(seconds, other.seconds);
  }
}
