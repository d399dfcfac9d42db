package polder.flood.curve.internal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A date, a clock time or both, as written: which of a date's numbers is the day may still be open.
 *
 * @param date its three numbers, or none
 * @param orders the ways in which those can be meant
 * @param clock seconds since midnight
 */
record Stamp(List<Integer> date, List<Order> orders, double clock, @Nullable ZoneOffset offset) {
  /** The places of the year, month and day among a date's numbers. */
  enum Order {
    DMY(2, 1, 0),
    MDY(2, 0, 1),
    YMD(0, 1, 2);

    private final int year;
    private final int month;
    private final int day;

    Order(int year, int month, int day) {
      this.year = year;
      this.month = month;
      this.day = day;
    }
  }

  private static final int MAX_LENGTH = 60;

  /** Years of two digits from this one on are of the 1900s, as the flood of '53 is. */
  private static final int PIVOT_YEAR = 50;

  private static final List<Pattern> MONTHS =
      Pattern.compile(" ")
          .splitAsStream("jan feb (mar|maa|mrt) apr (may|mei) jun jul aug sep (oct|okt) nov dec")
          .map(start -> Pattern.compile(start + "[a-z]*"))
          .toList();

  private static final Pattern DATE =
      Pattern.compile(
          "(?:(?:mon|tue|wed|thu|fri|sat|sun|ma|di|wo|do|vr|za|zo)(?:[a-z]*da[gy])?\\.?,? )?"
              + "(?:(\\d{1,4})([-/.])(\\d{1,2})\\2(\\d{1,4})"
              + "|(\\d{1,4})[-/. ]*([a-z]{3,9})[-/., ]*(\\d{1,4})"
              + "|([a-z]{3,9})\\.? (\\d{1,2}),? (\\d{4})"
              + "|(\\d{4})(\\d\\d)(\\d\\d)(?=[ t_]))(?:$|[ t_,]+)");
  private static final String ZONE =
      " ?(z|utc|gmt|cet|met|cest|mest|mezt)? ?([-+]\\d\\d?(?::?\\d\\d)?)?";
  private static final Pattern CLOCK =
      Pattern.compile("(\\d{1,4}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d+)?))? ?([ap]m|u|uur)?" + ZONE);

  /** After a date, 21.30 and 2130 are clock times too. */
  private static final Pattern LOOSE_CLOCK =
      Pattern.compile("(\\d\\d?)[.uh]?([0-5]\\d)(?:\\.?([0-5]\\d))? ?([ap]m|u|uur)?" + ZONE);

  /** Empty for a bare number, and for anything else that is no date or clock time. */
  static Optional<Stamp> parse(String cell) {
    if (cell.length() > MAX_LENGTH || cell.length() < 4) {
      return Optional.empty();
    }
    String text = cell.toLowerCase(Locale.ROOT);
    Matcher date = DATE.matcher(text);
    if (!date.lookingAt()) {
      return new Stamp(List.of(), List.of(), 0, null).at(CLOCK.matcher(text));
    }
    String rest = text.substring(date.end());
    Stamp day = dateOf(date);
    return rest.isEmpty()
        ? Optional.of(day)
        : day.at(CLOCK.matcher(rest)).or(() -> day.at(LOOSE_CLOCK.matcher(rest)));
  }

  private static Stamp dateOf(Matcher date) {
    if (date.group(1) != null) {
      return of(
          date.group(1).length() > 2
              ? List.of(Order.YMD)
              : date.group(4).length() > 2
                  ? List.of(Order.DMY, Order.MDY)
                  : List.of(Order.values()),
          date.group(1),
          date.group(3),
          date.group(4));
    }
    if (date.group(5) != null) {
      Order order = date.group(5).length() > 2 ? Order.YMD : Order.DMY;
      return of(List.of(order), date.group(5), date.group(6), date.group(7));
    }
    return date.group(8) != null
        ? of(List.of(Order.MDY), date.group(8), date.group(9), date.group(10))
        : of(List.of(Order.YMD), date.group(11), date.group(12), date.group(13));
  }

  private static Stamp of(List<Order> orders, String first, String second, String third) {
    return new Stamp(List.of(number(first), number(second), number(third)), orders, 0, null);
  }

  /** A number, or the number of a month's name; 0 for any other word. */
  private static int number(String text) {
    return Character.isDigit(text.charAt(0))
        ? Integer.parseInt(text)
        : 1
            + IntStream.range(0, 12)
                .filter(month -> MONTHS.get(month).matcher(text).matches())
                .findFirst()
                .orElse(-1);
  }

  private Optional<Stamp> at(Matcher time) {
    if (!time.matches()) {
      return Optional.empty();
    }
    int hour = Integer.parseInt(time.group(1));
    String half = time.group(4);
    if (half != null && half.endsWith("m")) {
      hour = hour % 12 + (half.equals("pm") ? 12 : 0);
    }
    double seconds =
        3600.0 * hour
            + 60 * Integer.parseInt(time.group(2))
            + (time.group(3) == null ? 0 : Double.parseDouble(time.group(3).replace(',', '.')));
    try {
      return !date.isEmpty() && seconds > 86_400
          ? Optional.empty()
          : Optional.of(new Stamp(date, orders, seconds, offset(time.group(5), time.group(6))));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static @Nullable ZoneOffset offset(@Nullable String name, @Nullable String hours) {
    if (hours != null) {
      return ZoneOffset.of(hours.replaceFirst("^([-+])(\\d:)", "$10$2"));
    }
    return name == null
        ? null
        : ZoneOffset.ofHours(name.matches("z|utc|gmt") ? 0 : name.length() == 3 ? 1 : 2);
  }

  /** Empty if there is no such date. A stamp that can be read in one way only ignores the order. */
  Optional<LocalDateTime> read(Order wanted) {
    Order order = orders.size() == 1 ? orders.get(0) : wanted;
    if (!orders.contains(order)) {
      return Optional.empty();
    }
    int year = date.get(order.year);
    try {
      return Optional.of(
          LocalDate.of(
                  year + (year >= 100 ? 0 : year >= PIVOT_YEAR ? 1900 : 2000),
                  date.get(order.month),
                  date.get(order.day))
              .atStartOfDay()
              .plusNanos(Math.round(clock * 1e3) * 1_000_000));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
