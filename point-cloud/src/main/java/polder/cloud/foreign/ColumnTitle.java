package polder.cloud.foreign;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The title of a column of coordinates, such as "hoogte (cm NAP)", "z_ft" or "X in km". */
record ColumnTitle(String text) {
  static final double FOOT = 0.3048;
  static final double US_SURVEY_FOOT = 1200.0 / 3937;

  private static final String METRE = "(?:meters?|metres?)";
  private static final Map<String, Double> UNITS =
      Map.of(
          "m|mtr|" + METRE,
          1.0,
          "dm|deci" + METRE,
          0.1,
          "cm|centi" + METRE,
          0.01,
          "mm|milli" + METRE,
          0.001,
          "km|kilo" + METRE,
          1000.0,
          "ft|ift|feet|foot|voet",
          FOOT,
          "ftus|usft|sft",
          US_SURVEY_FOOT,
          "inch|inches",
          0.0254,
          "yd|yards?",
          0.9144);

  /** Levels of reference, which are often written against the unit, as in "mNAP". */
  private static final String DATUM = "nap|taw|a?msl|asl|a?od|odn|ahd|nhn|nn|ngf|lat";

  /** Words that say where a coordinate is measured from, and not in what. */
  private static final Pattern REFERENCE =
      Pattern.compile(
          DATUM
              + "|rd|new|amersfoort|epsg|utm|zone|\\d+[ns]?|(?:wgs|etrs|nad|navd|ngvd|egm|osgb|ahn"
              + "|utm|lambert|epsg)\\d*|ellipsoid(?:al)?|orthometric|local|lokaal|above|boven|sea"
              + "|level|mean|in|tov|[tovxyzen]|east(?:ing)?|north(?:ing)?|up|dtm|dsm|maaiveld");

  private static final Pattern DEGREES =
      Pattern.compile("°|deg|degrees?|decimal|dd|graden|decimale");

  /** As in "(0.1 m)" or "(x100 m)". */
  private static final Pattern MULTIPLE =
      Pattern.compile("[(\\[]\\s*[x×*]?\\s*(?:\\d*[.,]\\d+|10+)\\b");

  /** In lower case, and without its unit, brackets and signs. */
  String name() {
    List<String> words = wordsBeforeBrackets();
    int end = 1;
    while (end < words.size() && metresIn(words.get(end)) == 0) {
      end++;
    }
    return words.stream()
        .limit(end)
        .filter(word -> !word.matches("in|us|°"))
        .collect(Collectors.joining());
  }

  private List<String> wordsBeforeBrackets() {
    return wordsOf(
        text.replaceFirst("(?s)[(\\[].*", "").replaceAll("(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})", " "));
  }

  private List<String> wordsInBrackets() {
    return wordsOf(text.replaceFirst("^[^(\\[]*", ""));
  }

  private static List<String> wordsOf(String text) {
    return Stream.of(text.toLowerCase(Locale.ROOT).replace("°", " ° ").split("[^\\p{L}\\d°]+", -1))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private List<String> unitWords() {
    return Stream.concat(wordsBeforeBrackets().stream().skip(1), wordsInBrackets().stream())
        .toList();
  }

  private static double metresIn(String word) {
    return UNITS.entrySet().stream()
        .filter(unit -> word.matches("(?:" + unit.getKey() + ")(?:" + DATUM + ")?"))
        .mapToDouble(Map.Entry::getValue)
        .findFirst()
        .orElse(0);
  }

  boolean isInDegrees() {
    return unitWords().stream().anyMatch(DEGREES.asMatchPredicate());
  }

  /** Metres in its unit: 0 if it names none, and NaN if brackets hold one that is not known. */
  double metres() {
    List<String> words = unitWords();
    double[] units =
        words.stream()
            .mapToDouble(ColumnTitle::metresIn)
            .filter(unit -> unit > 0)
            .distinct()
            .toArray();
    if (units.length > 1 || MULTIPLE.matcher(text).find()) {
      return Double.NaN;
    }
    if (units.length == 1) {
      return units[0] == FOOT && (words.contains("us") || words.contains("survey"))
          ? US_SURVEY_FOOT
          : units[0];
    }
    if (wordsInBrackets().equals(List.of("in"))) {
      return metresIn("inch");
    }
    return wordsInBrackets().stream()
            .allMatch(REFERENCE.asMatchPredicate().or(DEGREES.asMatchPredicate()))
        ? 0
        : Double.NaN;
  }
}
