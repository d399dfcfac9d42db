package polder.flood.internal.terrain;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import polder.flood.ground.Grid;

/**
 * The way through a dyke near a place: the shortest line from low ground, over the crest, to low
 * ground. It is read from the fine ground, so it is the same on cells of any size.
 *
 * @param one with other, the pixels of the toes
 * @param length between them, in metres
 * @param sill the level of the land at the higher toe, down to which the dyke washes away
 */
public record BreachSite(int one, int other, double length, double crest, double sill) {
  /** How many metres from a breach its dyke may be. */
  public static final double SEARCH = 25;

  private static final double WIDEST_HALF = 80;

  /** In metres. */
  public static final double LOWEST_DYKE = 0.3;

  private static final int DIRECTIONS = 24;

  /** A toe is where the ground has done this share of its fall. */
  private static final double FALLEN = 0.9;

  /** The land at a toe is that over this many metres beyond it. */
  private static final double FOOT = 10;

  /** In choosing a crest, each metre from the place counts as this many metres lower. */
  private static final double FURTHER = 0.02;

  private record Ridge(Coordinate place, double level) {}

  private record Toe(int pixel, double land) {}

  /** Null if there is no dyke near. */
  public static @Nullable BreachSite near(FineGround ground, Coordinate place) {
    Ridge ridge = ridgeNear(ground, place);
    BreachSite best = null;
    for (int i = 0; ridge != null && i < DIRECTIONS; i++) {
      double angle = Math.PI * i / DIRECTIONS;
      Toe one = toe(ground, ridge, angle);
      Toe other = toe(ground, ridge, angle + Math.PI);
      if (one != null && other != null && one.pixel != other.pixel) {
        var site =
            new BreachSite(
                one.pixel,
                other.pixel,
                ground.centre(one.pixel).distance(ground.centre(other.pixel)),
                ridge.level(),
                Math.max(one.land, other.land));
        best =
            site.steepness() > (best == null ? 0 : best.steepness())
                    && site.crest - site.sill >= LOWEST_DYKE
                    && site.crossesCrest(ground)
                ? site
                : best;
      }
    }
    return best;
  }

  private static @Nullable Ridge ridgeNear(FineGround ground, Coordinate place) {
    Grid grid = ground.grid;
    double reach = Math.max(SEARCH, grid.cell());
    Ridge best = null;
    double highest = Double.NEGATIVE_INFINITY;
    for (int row = grid.row(place.y - reach); row <= grid.row(place.y + reach); row++) {
      for (int column = grid.column(place.x - reach);
          column <= grid.column(place.x + reach);
          column++) {
        for (int north = 0; north < 2; north++) {
          if (!grid.holds(column, row) || !grid.holds(column + 1 - north, row + north)) {
            continue;
          }
          int at = row * grid.columns() + column;
          float level = ground.face(at, at + (north == 0 ? 1 : grid.columns()));
          var middle =
              new Coordinate(
                  grid.x(column) + (1 - north) * grid.cell() / 2,
                  grid.y(row) + north * grid.cell() / 2);
          if (level < FineGround.CLOSED && level - FURTHER * middle.distance(place) > highest) {
            highest = level - FURTHER * middle.distance(place);
            best = new Ridge(middle, level);
          }
        }
      }
    }
    return best;
  }

  private static @Nullable Toe toe(FineGround ground, Ridge ridge, double angle) {
    double step = ground.grid.cell() / 2;
    int[] pixels =
        DoubleStream.iterate(
                step,
                distance -> distance <= Math.max(WIDEST_HALF, 4 * step),
                distance -> distance + step)
            .mapToInt(
                distance ->
                    ground.pixelAt(
                        ridge.place().x + distance * Math.cos(angle),
                        ridge.place().y + distance * Math.sin(angle)))
            .takeWhile(pixel -> pixel >= 0)
            .toArray();
    double[] levels = Arrays.stream(pixels).mapToDouble(pixel -> ground.heights[pixel]).toArray();
    // The lower quartile, so that a ditch along the toe does not count as the land.
    double low = quantile(levels, 0.25);
    for (int i = 0; i < pixels.length; i++) {
      if (ridge.level() - levels[i] >= FALLEN * (ridge.level() - low)
          && !ground.roofs.get(pixels[i])) {
        int end = (int) Math.min(pixels.length, i + Math.max(1, FOOT / step) + 1);
        return new Toe(pixels[i], Math.max(low, quantile(Arrays.copyOfRange(levels, i, end), 0.4)));
      }
    }
    return null;
  }

  private static double quantile(double[] values, double share) {
    return Arrays.stream(values)
        .sorted()
        .skip((long) (share * values.length))
        .findFirst()
        .orElse(0);
  }

  /** The same where the crest is known to be no higher than a level. */
  public BreachSite from(double level) {
    return new BreachSite(one, other, length, Math.max(sill, Math.min(crest, level)), sill);
  }

  private double steepness() {
    return (crest - sill) / length;
  }

  /** False for two toes on the same side of a thin dyke. */
  private boolean crossesCrest(FineGround ground) {
    int[] path = ground.path(one, other);
    return IntStream.range(1, path.length)
        .anyMatch(i -> ground.face(path[i - 1], path[i]) > (crest + sill) / 2);
  }

  /** Cuts the dyke down to the sill, for water that has all the time it needs. */
  public void carve(FineGround ground) {
    int[] path = ground.path(one, other);
    for (int i = 0; i < path.length; i++) {
      ground.heights[path[i]] = (float) Math.min(ground.heights[path[i]], sill);
      ground.dropCrest(path[Math.max(0, i - 1)], path[Math.max(1, i)]);
    }
  }
}
