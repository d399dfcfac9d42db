package polder.scenario.layers;

import java.util.stream.IntStream;
import polder.scenario.Operation;

/**
 * Works out what a layer keeps at the corners of its triangles: see {@link PreparedLayer#corners}.
 */
final class Corners {
  private static final int SEA_COLOUR = 0x4A6A78;

  private Corners() {}

  /**
   * @param lower the layers that shape the ground under this one
   */
  static int[] of(Operation operation, Quadtree tree, LayerStack lower) {
    double[] xy = tree.mesh.xy;
    int[] corners = new int[2 * xy.length];
    var probe = new EditedPoint();
    int first = 0;
    for (Mesh.Piece piece : tree.mesh.pieces) {
      int end = first + piece.xy.length / 2;
      double along = 0;
      for (int i = first; i < end; i++) {
        double x = xy[2 * i];
        double y = xy[2 * i + 1];
        double value = 0;
        if (operation instanceof Operation.Route) {
          along += i == first ? 0 : Math.hypot(x - xy[2 * i - 2], y - xy[2 * i - 1]);
          value = along;
        } else if (operation instanceof Operation.Dyke dyke && !dyke.raise()) {
          value = dyke.crest();
        } else if (operation instanceof Operation.Dyke || operation instanceof Operation.Remove) {
          value =
              lower.ground(x, y, piece.ground.heights[i - first], probe)
                  + (operation instanceof Operation.Dyke dyke ? dyke.crest() : 0);
          corners[4 * i + 3] = surfaceOf(piece.ground.surface[i - first]);
        }
        corners[4 * i] = (int) Math.rint(tree.grid.column(x));
        corners[4 * i + 1] = (int) Math.rint(tree.grid.row(y));
        corners[4 * i + 2] = Float.floatToRawIntBits((float) value);
      }
      if (operation instanceof Operation.Remove) {
        evenOutLand(corners, first, end);
      }
      first = end;
    }
    return corners;
  }

  /** The sea often leaves no points, so a dam is removed to water where the survey ends, too. */
  private static int surfaceOf(int surface) {
    return (surface & Terrain.Tile.OUTSIDE) == 0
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

  static double highest(int[] corners) {
    return IntStream.range(0, corners.length / 4)
        .mapToDouble(i -> Float.intBitsToFloat(corners[4 * i + 2]))
        .max()
        .orElseThrow();
  }
}
