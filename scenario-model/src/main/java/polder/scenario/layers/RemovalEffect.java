package polder.scenario.layers;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;
import polder.scenario.layers.internal.ShaderEffect;
import polder.scenario.layers.internal.ShaderEffect.Routine;

/**
 * Lays a structure's own points on the ground, where they close it as densely as they covered the
 * roof.
 */
final class RemovalEffect extends LayerEffect {
  private static final int SEA_COLOUR = 0x4A6A78;

  private final double eaves;

  RemovalEffect(double eaves) {
    this.eaves = eaves;
  }

  @Override
  void apply(PreparedLayer layer, EditedPoint point, int list, int year) {
    Nearest near = nearest(layer, point, list, t -> layer.tree.applies(t, year));
    if (near == null || near.distance > eaves) {
      return;
    }
    if (near.distance > 0) {
      int code = point.classification;
      boolean natural = code == EditedPoint.WATER || (code >= EditedPoint.GROUND && code <= 5);
      Nearest neighbour = nearest(layer, point, list, t -> !layer.tree.applies(t, year));
      if (natural || (neighbour != null && neighbour.distance == 0)) {
        return;
      }
    }
    layDown(
        point,
        near.value(),
        near.surface(surface -> (surface & Terrain.Tile.WATER) == 0 ? 0 : 1) > 0.5
            ? EditedPoint.WATER
            : EditedPoint.GROUND);
    Arrays.setAll(
        point.colour, channel -> near.surface(surface -> EditedPoint.channel(surface, channel)));
  }

  /** The level and the surface of the surroundings. */
  @Override
  void measure(Mesh.Piece piece, int[] corners, int first, LayerStack lower) {
    var probe = new EditedPoint();
    int count = piece.xy.length / 2;
    boolean building = isBuilding(piece.ground.surface, count);
    for (int i = 0; i < count; i++) {
      setValue(corners, first + i, groundAt(piece, i, lower, probe));
      corners[4 * (first + i) + 3] = surfaceOf(piece.ground.surface[i], building);
    }
    evenOutLand(corners, first, first + count);
  }

  /** Whether over a quarter of the corners within the survey lie at a building. */
  private static boolean isBuilding(int[] surfaces, int count) {
    int[] seen =
        Arrays.stream(surfaces, 0, count).filter(at -> (at & Terrain.Tile.OUTSIDE) == 0).toArray();
    return 4 * Arrays.stream(seen).filter(at -> (at & Terrain.Tile.BUILDING) != 0).count()
        > seen.length;
  }

  /**
   * The sea often leaves no points, so a dam is removed to water where the survey ends, too. A
   * building that the edge of the survey cuts through stood on land.
   */
  private static int surfaceOf(int surface, boolean building) {
    return building || (surface & Terrain.Tile.OUTSIDE) == 0
        ? surface & (Terrain.Tile.WATER | 0xFF_FFFF)
        : Terrain.Tile.WATER | SEA_COLOUR;
  }

  /**
   * Gives all land corners of a shape their mean colour, or each ditch and road would leave a
   * streak.
   */
  private static void evenOutLand(int[] corners, int first, int end) {
    long[] sums = new long[3];
    int land = 0;
    for (int i = first; i < end; i++) {
      if ((corners[4 * i + 3] & Terrain.Tile.WATER) == 0) {
        land++;
        for (int channel = 0; channel < 3; channel++) {
          sums[channel] += (corners[4 * i + 3] >> (8 * channel)) & 0xFF;
        }
      }
    }
    for (int i = first; i < end; i++) {
      if ((corners[4 * i + 3] & Terrain.Tile.WATER) == 0) {
        corners[4 * i + 3] =
            (int) ((sums[0] / land) | ((sums[1] / land) << 8) | ((sums[2] / land) << 16));
      }
    }
  }

  @Override
  ShaderEffect onGpu() {
    return new ShaderEffect(Routine.REMOVE, eaves, 0, 0);
  }

  @Override
  Ground ground() {
    return Ground.AT_CORNERS;
  }

  @Override
  Limits limits(DoubleSummaryStatistics values, double[] under, @Nullable Drape drape) {
    return new Limits(0, 0, values.getMin(), values.getMax());
  }

  @Override
  double leastReach() {
    return eaves;
  }

  @Override
  boolean fills() {
    return true;
  }
}
