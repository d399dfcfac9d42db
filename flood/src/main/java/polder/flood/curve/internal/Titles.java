package polder.flood.curve.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds what English and Dutch titles say about units. */
final class Titles {
  /**
   * What titles say: a unit, something that should be one and is not known, or neither.
   *
   * @param unknown as it was written, or empty
   */
  record Stated(@Nullable Unit unit, String unknown) {
    static final Stated NOTHING = new Stated(null, "");

    boolean isSilent() {
      return unit == null && unknown.isEmpty();
    }
  }

  /** Which column a title heads: "h" is hours in the one, and a height in the other. */
  private enum Role {
    TIME,
    VALUE
  }

  private static final int MAX_LENGTH = 300;
  private static final Pattern CAMEL = Pattern.compile("(?<=[\\p{Ll}\\d])(?=\\p{Lu})");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\d%°]+");
  private static final Pattern BRACKETED = Pattern.compile("[(\\[{<]([^)\\]}>]*)[)\\]}>]");

  /** Where running text names a unit, outside brackets. */
  private static final Pattern ANNOUNCED =
      Pattern.compile("(?i)\\b(?:in|units?|eenheid|eenheden)\\b[\\s:=]++([^\\s,;]++)");

  private static final Pattern AFTER_IN = Pattern.compile("\\bin (\\p{Ll}+)$");
  private static final Pattern TIME_AND_UNIT =
      Pattern.compile("\\b(?:times?|tijd|tijden|tijdseenheid|t)(?: unit| is| are| in)* (\\S+)");

  /** Words that stand where a unit might, and are none. */
  private static final Pattern REMARK =
      Pattern.compile(
          "\\b(?:nap|n a p|taw|msl|lat|aod|navd ?(?:88)?|mllw|tov|t o v|above|boven|utc ?\\d*|gmt ?\\d*"
              + "|cet|cest|met|local|lokaal|lokale|time|tijd|nl|per|measured|observed|gemeten"
              + "|meting|modell?ed|computed|berekend|forecast|verwacht|mean|average|avg|gemiddeld"
              + "|max|total|totaal|elapsed|relative|sea|zee|river|rivier|outside|buiten|the|de|het"
              + "|since|sinds|from|vanaf|start|excel|unix|epoch|t|q|h|wl|(?:19|20)\\d\\d)\\b");

  /** Beside a value, a name or a period: "Vlissingen", "10 min", "T = 100 years". */
  private static final Pattern VALUE_REMARK =
      Pattern.compile(
          "(?!.*(?i:met[er]|lit[er]))\\p{Lu}\\p{Ll}{3,}[\\p{L}\\d '-]*"
              + "|(?i)[tq= ]*\\d[\\d/:., -]*(?:min|h|uur|yr|years?|jaar|% aep)?(?: mean| gemiddelde| storm| flood)?");

  /** Units that Polder does not convert, and multiples of those that it does. */
  private static final Pattern FOREIGN_VALUE =
      Pattern.compile(
          "\\b(?:yd|yards?|fathoms?|vadem|furlongs?|gal|gallons?|gpm|mgd|kcfs|cfm|acre|ml|hm3|mcm"
              + "|psi|[hk]?pa|m?bar|m3|ft3|lit(?:er|re)s?|percent|procent)\\b|°");

  private static final Pattern FOREIGN_TIME =
      Pattern.compile(
          "\\b(?:weeks?|weken|months?|maand|maanden|years?|jaar|jaren|steps?|stap|stappen|timesteps?"
              + "|tijdstap|kwartier|stunden?|tage?|heures?|jours?|horas?)\\b");

  /** A factor before a unit, as in "1000 m3/s" or "0.1 mm". */
  private static final Pattern FACTOR = Pattern.compile("(.* )?x?(10+|0 0*1|1e\\d|10\\d) ");

  private Titles() {}

  /** In lower case with single spaces: "TimeHours" is "time hours", and "m³/s" is "m3 per s". */
  static String words(String title) {
    String plain =
        Normalizer.normalize(
            title.substring(0, Math.min(MAX_LENGTH, title.length())), Normalizer.Form.NFKC);
    String apart = CAMEL.matcher(plain.replace("^", "").replace("/", " per ")).replaceAll(" ");
    return BETWEEN_WORDS.matcher(apart.toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
  }

  static boolean mention(String title, String wordPattern) {
    return Pattern.compile("\\b(?:" + wordPattern + ")\\b").matcher(words(title)).find();
  }

  static Stated timeUnit(List<String> titles) {
    return stated(titles, Role.TIME);
  }

  static Stated valueUnit(List<String> titles) {
    return stated(titles, Role.VALUE);
  }

  /** A cell of a column of units, in which anything but a unit is an unknown one. */
  static Stated unitCell(String cell) {
    Stated stated = valueUnit(List.of(cell));
    return stated.isSilent() ? new Stated(null, cell) : stated;
  }

  /** In lines above the titles, only "time in hours" and its like count, not "a storm of days". */
  static Stated timeUnitInText(List<String> lines) {
    List<String> found = new ArrayList<>();
    for (String line : lines) {
      String words = words(line);
      TIME_AND_UNIT.matcher(words).results().forEach(match -> found.add(match.group(1)));
      if (words.length() > 1 && !words.contains(" ")) {
        found.add(words);
      }
    }
    return timeUnit(found.stream().filter(word -> timeUnit(List.of(word)).unit != null).toList());
  }

  /** Likewise "(cm)", "in cm" and "unit: cm" count, and "a peak of 385 cm" does not. */
  static Stated valueUnitInText(List<String> lines) {
    List<String> found = new ArrayList<>();
    for (String line : lines) {
      found.addAll(bracketed(line));
      ANNOUNCED.matcher(line).results().forEach(match -> found.add(match.group(1)));
      if (line.chars().noneMatch(Character::isDigit) || words(line).matches(".*\\D m3\\b.*")) {
        found.add(line);
      }
    }
    return valueUnit(found.stream().filter(text -> valueUnit(List.of(text)).unit != null).toList());
  }

  private static List<String> bracketed(String title) {
    return BRACKETED
        .matcher(title.substring(0, Math.min(MAX_LENGTH, title.length())))
        .results()
        .map(match -> match.group(1).strip())
        .toList();
  }

  /** Titles that disagree are an unknown unit. */
  private static Stated stated(List<String> titles, Role role) {
    List<Stated> found = titles.stream().flatMap(title -> inTitle(title, role).stream()).toList();
    List<Unit> units =
        found.stream().flatMap(each -> Optional.ofNullable(each.unit).stream()).distinct().toList();
    if (units.size() > 1) {
      return new Stated(null, units.stream().map(Unit::symbol).collect(Collectors.joining(", ")));
    }
    return units.isEmpty()
        ? found.stream().filter(each -> !each.isSilent()).findFirst().orElse(Stated.NOTHING)
        : new Stated(units.get(0), "");
  }

  /** A unit in brackets outranks a bare word. */
  private static List<Stated> inTitle(String title, Role role) {
    List<String> brackets = bracketed(title);
    if (brackets.stream().anyMatch(text -> words(text).matches("x? ?10+\\d?"))) {
      return List.of(new Stated(null, title));
    }
    List<Stated> found = brackets.stream().map(text -> inBrackets(text, role)).toList();
    Stated bare = inWords(title, role);
    return found.stream().allMatch(each -> each.unit == null)
            && (bare.unit != null || found.stream().allMatch(Stated::isSilent))
        ? List.of(bare)
        : found;
  }

  private static Stated inBrackets(String text, Role role) {
    String words = words(text);
    Stated stated = inWords(text, role);
    boolean remark = REMARK.matcher(words).replaceAll("").isBlank();
    return !stated.isSilent()
            || remark
            || (role == Role.VALUE && VALUE_REMARK.matcher(text).matches())
        ? stated
        : new Stated(null, text);
  }

  private static Stated inWords(String title, Role role) {
    String words = words(title.replaceFirst(", ?in\\.?$", " inch"));
    if (Unit.SPEED.matcher(words).find()) {
      return new Stated(null, title);
    }
    for (Unit unit : Unit.ALL) {
      Optional<MatchResult> match =
          (unit.quantity() == Quantity.TIME) == (role == Role.TIME)
              ? unit.spelling().matcher(words).results().findFirst()
              : Optional.empty();
      if (match.isPresent()) {
        String before = words.substring(0, match.get().start());
        String rest = before + words.substring(match.get().end());
        boolean scaled =
            FACTOR.matcher(before).matches()
                || rest.matches(".*\\b(x ?10+|thousands?|millions?|miljoen|mln)\\b.*")
                || (unit.quantity() == Quantity.LEVEL && FOREIGN_VALUE.matcher(rest).find());
        return scaled ? new Stated(null, title) : new Stated(unit, "");
      }
    }
    Matcher announced = AFTER_IN.matcher(title.strip());
    return (role == Role.TIME ? FOREIGN_TIME : FOREIGN_VALUE).matcher(words).find()
            || (announced.find() && !REMARK.matcher(announced.group(1)).matches())
        ? new Stated(null, title)
        : Stated.NOTHING;
  }
}
