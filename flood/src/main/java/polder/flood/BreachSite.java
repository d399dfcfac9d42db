package polder.flood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import polder.flood.ground.Grid;

/**
 * The way through a dyke near a clicked place: the shortest line from low ground, over the crest,
 * to low ground.
 *
 * @param one with other, the toes
 * @param sill the level of the higher toe, down to which the dyke washes away
 */
record BreachSite(Coordinate one, Coordinate other, double crest, double sill) {
  private static final double SEARCH = 25;
  private static final double WIDEST_HALF = 80;
  private static final double LOWEST_DYKE = 0.3;
  private static final int DIRECTIONS = 24;

  /** A toe is where the ground has done this share of its fall. */
  private static final double FALLEN = 0.9;

  static BreachSite near(Bed bed, Coordinate clicked) throws FloodException {
    Ridge ridge = ridgeNear(bed, clicked);
    BreachSite best = null;
    for (int i = 0; ridge != null && i < DIRECTIONS; i++) {
      double angle = Math.PI * i / DIRECTIONS;
      int one = toe(bed, ridge, angle);
      int other = toe(bed, ridge, angle + Math.PI);
      if (one >= 0 && other >= 0 && one != other) {
        var site =
            new BreachSite(
                bed.centre(one),
                bed.centre(other),
                ridge.level(),
                Math.max(bed.ground[one], bed.ground[other]));
        best =
            site.steepness() > (best == null ? 0 : best.steepness())
                    && site.crest - site.sill >= LOWEST_DYKE
                    && site.crossesCrest(bed)
                ? site
                : best;
      }
    }
    if (best == null) {
      throw new FloodException(
          "There is no dyke within " + (int) SEARCH + " m of the breach", "place it on a crest");
    }
    return best;
  }

  private record Ridge(Coordinate place, double level) {}

  /** The highest face, counting those further from the click as a little lower. */
  private static @Nullable Ridge ridgeNear(Bed bed, Coordinate clicked) {
    Grid grid = bed.grid;
    double reach = Math.max(SEARCH, grid.cell());
    List<Ridge> faces = new ArrayList<>();
    for (int row = grid.row(clicked.y - reach); row <= grid.row(clicked.y + reach); row++) {
      for (int column = grid.column(clicked.x - reach);
          column <= grid.column(clicked.x + reach);
          column++) {
        if (grid.holds(column, row)) {
          faces.add(
              new Ridge(
                  new Coordinate(grid.x(column) + grid.cell() / 2, grid.y(row)),
                  bed.eastFace[row * grid.columns() + column]));
          faces.add(
              new Ridge(
                  new Coordinate(grid.x(column), grid.y(row) + grid.cell() / 2),
                  bed.northFace[row * grid.columns() + column]));
        }
      }
    }
    return faces.stream()
        .filter(face -> face.level() < Bed.CLOSED)
        .max(
            Comparator.comparingDouble(
                face -> face.level() - 0.02 * face.place().distance(clicked)))
        .orElse(null);
  }

  private static int toe(Bed bed, Ridge ridge, double angle) {
    double step = bed.grid.cell() / 2;
    int[] cells =
        DoubleStream.iterate(
                step,
                distance -> distance <= Math.max(WIDEST_HALF, 4 * step),
                distance -> distance + step)
            .mapToInt(
                distance ->
                    bed.cellAt(
                        ridge.place().x + distance * Math.cos(angle),
                        ridge.place().y + distance * Math.sin(angle)))
            .takeWhile(cell -> cell >= 0)
            .toArray();
    // The lower quartile, so that a ditch along the toe does not count as the land.
    double low =
        Arrays.stream(cells)
            .mapToDouble(bed::ground)
            .sorted()
            .skip(cells.length / 4)
            .findFirst()
            .orElse(0);
    return Arrays.stream(cells)
        .filter(cell -> ridge.level() - bed.ground[cell] >= FALLEN * (ridge.level() - low))
        .findFirst()
        .orElse(-1);
  }

  double length() {
    return one.distance(other);
  }

  private double steepness() {
    return (crest - sill) / length();
  }

  /** The cells from one toe to the other, each sharing a side with the next. */
  private List<Integer> path(Bed bed) {
    List<Integer> cells = new ArrayList<>(List.of(bed.cellAt(one.x, one.y)));
    int goal = bed.cellAt(other.x, other.y);
    var line = new LineSegment(one, other);
    for (int cell = cells.get(0); cell != goal; cells.add(cell)) {
      int east = cell + Integer.signum(goal % bed.grid.columns() - cell % bed.grid.columns());
      int north =
          cell
              + Integer.signum(goal / bed.grid.columns() - cell / bed.grid.columns())
                  * bed.grid.columns();
      cell =
          north == cell
                  || (east != cell
                      && line.distance(bed.centre(east)) < line.distance(bed.centre(north)))
              ? east
              : north;
    }
    return cells;
  }

  /** False for two toes on the same side of a thin dyke. */
  private boolean crossesCrest(Bed bed) {
    List<Integer> cells = path(bed);
    return IntStream.range(1, cells.size())
        .anyMatch(i -> bed.face(cells.get(i - 1), cells.get(i)) > (crest + sill) / 2);
  }

  /** Cuts the dyke down to the sill, for water that has all the time it needs. */
  void carve(Bed bed) {
    List<Integer> cells = path(bed);
    cells.forEach(cell -> bed.ground[cell] = (float) Math.min(bed.ground[cell], sill));
    for (int i = 1; i < cells.size(); i++) {
      bed.setFace(cells.get(i - 1), cells.get(i), (float) sill);
    }
  }
}
