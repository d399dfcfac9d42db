package polder.scenario.geo.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A coordinate system named by EPSG codes.
 *
 * @param first the code of a system of any kind
 * @param vertical the code of a vertical system that is joined to it, or 0
 */
public record CrsCode(int first, int vertical) {
  private static final int MAX_LENGTH = 500;

  /** The version in a URN or URL may be empty. GML 2 has a # before the code. */
  private static final Pattern PART =
      Pattern.compile(
          "(?i)(?:^|\\+\\s*|EPSG(?:\\.xml#|\\.io/|[:/ ]\\s*(?:[\\d.]*[:/])?))(\\d{4,6})(?=\\s*(?:$|[+,&])|/$)"
              + "|CRS:?(84|83|27)h?(?=$|[+,&])");

  /**
   * Reads such as "28992", "EPSG:28992+5709", OGC's URNs and URLs, single or compound, and its
   * names for longitude and latitude. Empty for anything else.
   */
  public static Optional<CrsCode> parse(String text) {
    if (text.length() > MAX_LENGTH || text.contains("[") || text.contains("\"")) {
      return Optional.empty();
    }
    List<MatchResult> parts = PART.matcher(text.strip()).results().toList();
    if (parts.isEmpty() || parts.size() > 2 || parts.get(0).group().startsWith("+")) {
      return Optional.empty();
    }
    return Optional.of(
        new CrsCode(number(parts.get(0)), parts.size() == 1 ? 0 : number(parts.get(1))));
  }

  private static int number(MatchResult part) {
    if (part.group(1) != null) {
      return Integer.parseInt(part.group(1));
    }
    return switch (part.group(2)) {
      case "83" -> 4269;
      case "27" -> 4267;
      default -> EpsgTables.WGS84;
    };
  }
}
