package polder.flood.internal.impact;

import java.util.Arrays;
import java.util.List;
import polder.flood.internal.impact.buildings.Footprint;
import polder.flood.internal.terrain.FineGround;
import polder.flood.internal.terrain.ScannedGround;
import polder.scenario.Curve;

/**
 * What a flood does to one building.
 *
 * @param depth in metres
 */
public record Damage(Footprint building, double depth) {
  /**
   * The share of a home's value that is lost, by depth in metres (JRC, Huizinga and others, 2017).
   */
  private static final Curve HOMES =
      new Curve(
          List.of(0.0, 0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0),
          List.of(0.0, 0.25, 0.4, 0.5, 0.6, 0.75, 0.85, 0.95, 1.0));

  /**
   * By the deepest water against its walls, as there is none inside a building that blocks the
   * flow. One without a free wall, or on pixels too coarse to show walls, has the depth at its
   * middle.
   */
  public static Damage to(Footprint building, Depths depths) {
    FineGround ground = depths.ground();
    double[] deepest = {-1};
    if (ground.grid.cell() <= ScannedGround.COARSEST_FOR_ROOFS) {
      Arrays.stream(building.pixels())
          .filter(inside -> ground.isOpen(inside) && !ground.water.get(inside))
          .forEach(
              inside ->
                  ground.grid.neighbours(
                      inside,
                      next -> {
                        if (ground.isOpen(next)
                            && !ground.roofs.get(next)
                            && !building.covers(next)) {
                          deepest[0] = Math.max(deepest[0], against(inside, next, depths));
                        }
                      }));
    }
    return new Damage(
        building,
        deepest[0] >= 0
            ? deepest[0]
            : depths.greatest(ground.pixelAt(building.place().x, building.place().y)));
  }

  /** Above the foot of the wall, so that a full ditch or canal beside it does not count. */
  private static double against(int inside, int outside, Depths depths) {
    FineGround ground = depths.ground();
    double depth = depths.greatest(outside);
    return depth + ground.heights[outside] > ground.face(inside, outside)
        ? depth - Math.max(0, ground.heights[inside] - ground.heights[outside])
        : 0;
  }

  /** The m² of footprint whose whole value the loss equals. */
  public double areaLost() {
    return building.area() * HOMES.at(depth);
  }
}
