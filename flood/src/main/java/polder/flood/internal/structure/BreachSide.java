package polder.flood.internal.structure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import polder.flood.internal.solver.CellGroup;
import polder.flood.internal.solver.Water;
import polder.flood.internal.terrain.FineGround;

/**
 * The land or water on one side of a breach.
 *
 * <p>Right at the gap the water is heaped up or drawn down, by however much the cells can show of
 * that. So the level there is not read from the cells, but worked out from that of the
 * surroundings, which is the same on any cells. Flow that spreads over a half circle loses dh/dr =
 * n² Q² / (π² r² h^(10/3)) by Manning, so that between two radii h₀^(13/3) = h₁^(13/3) + (13/3) (n
 * Q / π)² (1/r₀ − 1/r₁).
 */
final class BreachSide {
  /** The radius of the surroundings in metres, and the most pixels that stand for them. */
  private static final double SURROUNDINGS = 150;

  private static final int SAMPLES = 120;
  private static final double POWER = 13 / 3.0;

  private final Surroundings land;
  private final int toe;
  private final Coordinate opposite;
  private final float limit;
  private final CellGroup around;

  /** The median level of their ground, and the r₁ in metres for which their level stands. */
  private final double bed;

  private final double radius;
  private CellGroup gap;
  private double gapFor;

  /**
   * @param limit the level up to which the dyke's slope belongs to this side
   */
  BreachSide(Surroundings land, int toe, Coordinate opposite, double limit, double width) {
    this.land = land;
    this.toe = toe;
    this.opposite = opposite;
    FineGround ground = land.ground();
    this.limit = (float) Math.max(ground.heights[toe], limit);
    int[] pixels = within(SURROUNDINGS);
    int count = Math.min(SAMPLES, pixels.length);
    around =
        new CellGroup(
            land.water(),
            IntStream.range(0, count)
                .map(i -> pixels[(int) ((i + 0.5) * pixels.length / count)])
                .toArray());
    bed =
        Arrays.stream(pixels)
            .mapToDouble(at -> ground.heights[at])
            .sorted()
            .toArray()[pixels.length / 2];
    Coordinate centre = ground.centre(toe);
    radius =
        Math.min(
            Arrays.stream(pixels)
                .mapToDouble(at -> ground.centre(at).distance(centre))
                .average()
                .orElse(0),
            Arrays.stream(pixels)
                .filter(land.given()::get)
                .mapToDouble(at -> ground.centre(at).distance(centre))
                .min()
                .orElse(SURROUNDINGS));
    gap = new CellGroup(land.water(), within(width / 2));
    gapFor = width;
  }

  /** The low ground near the toe. The dyke itself keeps the two sides apart. */
  private int[] within(double metres) {
    FineGround ground = land.ground();
    double reach = Math.max(metres, 1.5 * ground.grid.cell());
    Coordinate own = ground.centre(toe);
    return ground.patch(
        toe,
        limit,
        pixel -> {
          Coordinate centre = ground.centre(pixel);
          return !ground.roofs.get(pixel)
              && centre.distance(own) <= Math.min(reach, centre.distance(opposite));
        });
  }

  /** The cells through which the water comes and goes, for a gap of a width. */
  CellGroup gap(double width) {
    if (width > 1.1 * gapFor) {
      gapFor = width;
      gap = new CellGroup(land.water(), within(width / 2));
    }
    return gap;
  }

  /**
   * The level at the gap.
   *
   * @param inflow the m³/s that come to this side; negative for what leaves it
   */
  double level(double inflow, double width) {
    double level = around.level(land.water());
    double spread = land.roughness().at(toe) * inflow / Math.PI;
    double change =
        POWER
            * spread
            * Math.abs(spread)
            * Math.max(0, 2 / width - 1 / Math.max(radius, width / 2));
    if (change == 0) {
      return level;
    }
    double depth = Math.max(0, level - bed);
    // Water that is drawn down to two thirds of its depth runs at the critical speed, and falls no
    // more.
    double atGap =
        Math.pow(
            Math.max(Math.pow(2 * depth / 3, POWER), Math.pow(depth, POWER) + change), 1 / POWER);
    return level + atGap - depth;
  }

  double give() {
    return around.give(land.water());
  }

  /** The highest water at the toe; minus infinity while it is dry. */
  double highestWater() {
    Water water = land.water();
    double highest = Double.NEGATIVE_INFINITY;
    for (int cell : gap.cells) {
      highest = water.volume(cell) > 0 ? Math.max(highest, water.level(cell)) : highest;
    }
    return highest;
  }
}
