package polder.cloud.las;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import polder.cloud.DeclaredCrs;

/**
 * One element of a coordinate system in well-known text, version 1 or 2.
 *
 * @param values the element's names and numbers, without quotes
 * @param text the element as it was written
 */
record WktNode(String keyword, List<String> values, List<WktNode> children, String text) {
  private static final int MAX_DEPTH = 32;
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"]*+\"|[^\\s,\\[\\]()\"]++|[\\[\\]()]");
  private static final Set<String> PROJECTED = Set.of("PROJCS", "PROJCRS", "PROJECTEDCRS");
  private static final Set<String> GEOGRAPHIC =
      Set.of("GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS");
  private static final Set<String> VERTICAL = Set.of("VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS");

  /** What the text declares; nothing if it is malformed. */
  static DeclaredCrs declaredBy(String wkt) {
    Matcher tokens = TOKEN.matcher(wkt);
    WktNode all = parse(wkt, tokens, "", 0, 0);
    double height = all.find(VERTICAL).map(WktNode::unit).orElseGet(all::thirdAxisUnit);
    return all.find(PROJECTED)
        .map(crs -> new DeclaredCrs(crs.epsg(), all.withShift(crs), false, crs.unit(), height))
        .or(
            () ->
                all.find(GEOGRAPHIC)
                    .filter(crs -> crs.named("CS").noneMatch(WktNode::isCartesian))
                    .map(crs -> new DeclaredCrs(crs.epsg(), all.withShift(crs), true, 0, height)))
        .orElse(new DeclaredCrs(0, "", false, 0, height));
  }

  /** A horizontal system, which may be empty, joined by heights in a unit of so many metres. */
  static String withHeights(String horizontal, double metres) {
    String unit = "UNIT[\"" + LengthUnits.nameOf(metres) + "\"," + metres + "]";
    if (horizontal.matches("(?is)\\s*\\w+CRS\\s*[\\[(].*")) {
      return "COMPOUNDCRS[\"unknown\","
          + horizontal
          + ",VERTCRS[\"unknown\",VDATUM[\"unknown\"],CS[vertical,1],AXIS[\"up\",up,LENGTH"
          + unit
          + "]]]";
    }
    String vertical =
        "VERT_CS[\"unknown\",VERT_DATUM[\"unknown\",2005]," + unit + ",AXIS[\"Up\",UP]]";
    return horizontal.isEmpty()
        ? vertical
        : "COMPD_CS[\"unknown\"," + horizontal + "," + vertical + "]";
  }

  private static WktNode parse(String wkt, Matcher tokens, String keyword, int start, int depth) {
    List<String> values = new ArrayList<>();
    List<WktNode> children = new ArrayList<>();
    int wordStart = start;
    while (depth < MAX_DEPTH && tokens.find()) {
      String token = tokens.group();
      if (token.equals("]") || token.equals(")")) {
        return new WktNode(keyword, values, children, wkt.substring(start, tokens.end()));
      } else if (!token.equals("[") && !token.equals("(")) {
        values.add(token.replace("\"", ""));
        wordStart = tokens.start();
      } else if (!values.isEmpty()) {
        String name = values.remove(values.size() - 1).toUpperCase(Locale.ROOT);
        children.add(parse(wkt, tokens, name, wordStart, depth + 1));
      }
    }
    return new WktNode("", List.of(), depth == 0 ? children : List.of(), "");
  }

  private Optional<WktNode> find(Set<String> keywords) {
    return keywords.contains(keyword)
        ? Optional.of(this)
        : children.stream().flatMap(child -> child.find(keywords).stream()).findFirst();
  }

  /** The text of a system, or of the bound system that gives it a datum shift. */
  private String withShift(WktNode crs) {
    return find(Set.of("BOUNDCRS"))
        .filter(bound -> bound.named("SOURCECRS").anyMatch(source -> source.children.contains(crs)))
        .orElse(crs)
        .text;
  }

  private boolean isCartesian() {
    return values.stream().anyMatch("Cartesian"::equalsIgnoreCase);
  }

  /** Of a system with three axes, or 0. */
  private double thirdAxisUnit() {
    return find(PROJECTED).or(() -> find(GEOGRAPHIC)).stream()
        .flatMap(crs -> crs.named("AXIS").skip(2))
        .mapToDouble(WktNode::unit)
        .findFirst()
        .orElse(0);
  }

  private Stream<WktNode> named(String... keywords) {
    return children.stream().filter(child -> Arrays.asList(keywords).contains(child.keyword));
  }

  private double secondValue() {
    try {
      double value = values.size() < 2 ? 0 : Double.parseDouble(values.get(1));
      return value > 0 && Double.isFinite(value) ? value : 0;
    } catch (NumberFormatException e) {
      return 0;
    }
  }

  private int epsg() {
    int code =
        named("AUTHORITY", "ID")
            .filter(id -> id.values.stream().anyMatch("EPSG"::equalsIgnoreCase))
            .mapToInt(id -> (int) id.secondValue())
            .findFirst()
            .orElse(0);
    return code == GeoKeys.USER_DEFINED ? 0 : code;
  }

  private double unit() {
    return Stream.concat(Stream.of(this), named("AXIS"))
        .flatMap(node -> node.named("UNIT", "LENGTHUNIT"))
        .mapToDouble(WktNode::secondValue)
        .findFirst()
        .orElse(0);
  }
}
