package polder.flood.internal.input;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import polder.scenario.FloodEvent;

/** What the names of another model's rasters say: their order, their dates and what they hold. */
public final class ResultNames {
  private static final String MONTHS = "JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC";
  private static final String YEAR = "(?<year>(?:1[89]|2[01])\\d\\d)";
  private static final String CLOCK =
      "(?:[-_T ]{0,2}(?<hour>[01]\\d|2[0-4])"
          + "(?:[-_:.hu ]?(?<minute>[0-5]\\d)(?:[-_:.m ]?(?<second>[0-5]\\d))?)?)?(?!\\d)";

  /**
   * As in 2021-07-15T0630 or 202107150630, 15-07-2021 06.30, and RAS Mapper's 15JUL2021 06 30 00.
   */
  private static final List<Pattern> DATES =
      Stream.of(
              YEAR + "(?<gap>[-_.]?)(?<month>\\d\\d)\\k<gap>(?<day>\\d\\d)",
              "(?<day>\\d\\d)-(?<month>\\d\\d)-" + YEAR,
              "(?<day>\\d\\d)(?<month>" + MONTHS + ")" + YEAR)
          .map(date -> Pattern.compile("(?i)(?<!\\d)" + date + CLOCK))
          .toList();

  private ResultNames() {}

  /** Files in the order of the numbers in their names, an hour apart unless they are dated. */
  public static FloodEvent.Results source(List<Path> files) {
    return new FloodEvent.Results(
        files.stream().sorted(Comparator.comparing(ResultNames::withNumbersPadded)).toList(),
        files.stream().anyMatch(ResultNames::saysLevel),
        60);
  }

  /** So that 10 sorts after 9. */
  private static String withNumbersPadded(Path file) {
    return Pattern.compile("\\d+")
        .matcher(file.toString())
        .replaceAll(
            number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }

  public static boolean saysLevel(Path file) {
    return name(file).matches(".*(level|wse|zs|stand).*")
        && !name(file).matches(".*(depth|diepte).*");
  }

  /** "fou" is what D-Flow FM calls its maxima. */
  public static boolean saysDepth(Path file) {
    return name(file).matches(".*(depth|diepte|hmax|(?<![a-z])fou(?![a-z])).*") && !saysLevel(file);
  }

  /** Whether the names give the times, so that no interval is needed. */
  public static boolean areDated(List<Path> files) {
    return !seconds(files).isEmpty();
  }

  /**
   * The seconds of each file after the earliest. A maximum without a date, beside dated files, is
   * not among them. Empty unless two or more are dated, each differently, and all others are such
   * maxima.
   */
  static Map<Path, Double> seconds(List<Path> files) {
    List<Path> dated =
        files.stream()
            .filter(file -> !dates(file).isEmpty() || !name(file).contains("max"))
            .toList();
    // Numbers of unequal length count frames: in run20210715_9 and _10, the 10 is not an hour.
    if (dated.stream().map(file -> name(file).replaceAll("\\D", "").length()).distinct().count() > 1
        && dated.stream()
                .flatMap(file -> dates(file).stream())
                .map(LocalDateTime::toLocalDate)
                .distinct()
                .count()
            == 1) {
      return Map.of();
    }
    int inEach = dated.stream().mapToInt(file -> dates(file).size()).min().orElse(0);
    // A name may also have the date of the run, which is the same in all.
    for (int index = inEach - 1; index >= 0 && dated.size() > 1; index--) {
      Map<Path, LocalDateTime> found = new HashMap<>();
      for (Path file : dated) {
        found.put(file, dates(file).get(index));
      }
      if (found.values().stream().distinct().count() == dated.size()) {
        LocalDateTime first = found.values().stream().min(Comparator.naturalOrder()).orElseThrow();
        Map<Path, Double> seconds = new HashMap<>();
        found.forEach(
            (file, date) -> seconds.put(file, (double) Duration.between(first, date).toSeconds()));
        return seconds;
      }
    }
    return Map.of();
  }

  private static List<LocalDateTime> dates(Path file) {
    List<LocalDateTime> dates = new ArrayList<>();
    for (Pattern pattern : DATES) {
      Matcher match = pattern.matcher(name(file));
      while (match.find()) {
        date(match).ifPresent(dates::add);
      }
    }
    return dates;
  }

  private static Optional<LocalDateTime> date(Matcher match) {
    int named = MONTHS.indexOf(match.group("month").toUpperCase(Locale.ROOT));
    try {
      // Hours are added, as HEC-RAS writes midnight as 24 00 of the day before.
      return Optional.of(
          LocalDate.of(
                  number(match, "year"),
                  named < 0 ? number(match, "month") : named / 4 + 1,
                  number(match, "day"))
              .atStartOfDay()
              .plusHours(number(match, "hour"))
              .plusMinutes(number(match, "minute"))
              .plusSeconds(number(match, "second")));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static int number(Matcher match, String group) {
    return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
  }
}
