package polder.cloud.foreign;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells what the columns of a text cloud hold: by their titles in English or Dutch, or else by
 * their number and order.
 */
final class TextColumns {
  private static final String LONGITUDE = "lon|long|lng|longitude|lengtegraad";
  private static final List<String> POSITION =
      List.of(
          "x|rdx|xrd|pointx|xcoord.*|xcoörd.*|east|easting|oost|" + LONGITUDE,
          "y|rdy|yrd|pointy|ycoord.*|ycoörd.*|north|northing|noord|lat|latitude|breedtegraad",
          "z|pointz|zcoord.*|zcoörd.*|znap|nap|h|height|elev|elevation|alt|altitude|level|hoogte|maaiveld");

  private final List<String> titles;

  /**
   * @param titles an empty one for each column if there are none
   */
  TextColumns(List<String> titles) {
    this.titles = titles;
  }

  /** Whether these are the titles of columns, and not a heading over the file. */
  static boolean namesPosition(List<String> titles) {
    return new TextColumns(titles).find(POSITION.get(0)) >= 0
        && new TextColumns(titles).find(POSITION.get(1)) >= 0;
  }

  private int find(String names) {
    return IntStream.range(0, titles.size())
        .filter(column -> new ColumnTitle(titles.get(column)).name().matches(names))
        .findFirst()
        .orElse(-1);
  }

  /** The columns whose titles are those of x, y and z, each or -1. */
  List<Integer> named() {
    List<Integer> named = POSITION.stream().map(this::find).toList();
    // Alone, an "n" is as likely a count.
    return named.get(0) < 0 && named.get(1) < 0 && find("e") >= 0 && find("n") >= 0
        ? List.of(find("e"), find("n"), named.get(2))
        : named;
  }

  /** The column whose title is that of the points' numbers, or -1. */
  int numbering() {
    return find("(point|punt|pt|object)?(id|nr|no|number|nummer)|fid|index|point|punt|pt");
  }

  List<ColumnTitle> titlesOf(List<Integer> columns) {
    return columns.stream().map(titles::get).map(ColumnTitle::new).toList();
  }

  /** The columns of x, y and z. One that has no title is the first of numbers that is left. */
  List<Integer> position(List<Integer> numeric) {
    List<Integer> named = named();
    int after = Math.max(named.get(0), named.get(1));
    Iterator<Integer> left =
        numeric.stream()
            .filter(column -> !named.contains(column))
            .sorted(Comparator.comparing(column -> column < after))
            .iterator();
    return named.stream()
        .map(column -> column >= 0 || !left.hasNext() ? column : left.next())
        .toList();
  }

  boolean isGeographic(List<Integer> position) {
    return position.get(0) == find(LONGITUDE);
  }

  PointTable.Roles roles(List<Integer> position, PointTable table) {
    List<String> names = new ArrayList<>();
    for (String title : titles) {
      names.add(title.isEmpty() || names.contains(title) ? "column" + (names.size() + 1) : title);
    }
    if (titles.stream().anyMatch(title -> !title.isEmpty())) {
      return new PointTable.Roles(
          position,
          Stream.of("r|red|rood", "g|green|groen", "b|blue|blauw").map(this::find).toList(),
          find("i|intensity|intensiteit"),
          find("class|classification|klasse|classificatie"),
          names);
    }
    // x y z, then an intensity, a colour or both. Three fractions are as likely a normal as a
    // colour.
    int rest = position.get(2) + 1;
    int red = (titles.size() - rest) % 3 == 1 ? rest + 1 : rest;
    boolean coloured =
        red + 3 <= titles.size()
            && IntStream.range(red, red + 3).allMatch(column -> table.isWhole(column, 0xFFFF));
    return new PointTable.Roles(
        position,
        coloured ? List.of(red, red + 1, red + 2) : List.of(),
        red > rest ? rest : -1,
        -1,
        names);
  }
}
