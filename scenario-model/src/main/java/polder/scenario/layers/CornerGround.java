package polder.scenario.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The scanned ground at the corners of one shape. It stays with the shape's triangles, so a town's
 * footprints need no tiles kept, and are read only once.
 */
final class CornerGround {
  private static final byte UNREAD = Byte.MAX_VALUE;

  final float[] heights;

  /** As in {@link Terrain.Tile}. */
  final int[] surface;

  /** That of the tile that each corner was read from. */
  private final byte[] levels;

  CornerGround(int corners) {
    heights = new float[corners];
    surface = new int[corners];
    levels = new byte[corners];
    Arrays.fill(levels, UNREAD);
  }

  /** Brings the corners of all shapes up to date. */
  static void read(Mesh mesh, GroundReading reading) {
    int level = 0;
    Map<Terrain.Key, List<Mesh.Piece>> wanted = wanted(mesh, level);
    if (reading.cutsShort(wanted.size())) {
      while (wanted.size() > GroundReading.DRAFT_TILES) {
        wanted = wanted(mesh, ++level);
      }
    }
    reading.read(wanted, (tile, piece) -> piece.ground.take(tile, piece.xy));
  }

  /** The shapes that each tile of a level would tell more about. */
  private static Map<Terrain.Key, List<Mesh.Piece>> wanted(Mesh mesh, int level) {
    Map<Terrain.Key, List<Mesh.Piece>> wanted = new LinkedHashMap<>();
    for (Mesh.Piece piece : mesh.pieces) {
      Terrain.Key last = null;
      for (int i = 0; i < piece.ground.levels.length; i++) {
        Terrain.Key key = piece.ground.levels[i] > level ? keyOf(piece.xy, i, level) : null;
        if (key != null && !key.equals(last)) {
          wanted.computeIfAbsent(key, unseen -> new ArrayList<>()).add(piece);
          last = key;
        }
      }
    }
    return wanted;
  }

  private static Terrain.Key keyOf(double[] xy, int corner, int level) {
    return new Terrain.Key(
        level,
        Terrain.Key.around(xy[2 * corner], level),
        Terrain.Key.around(xy[2 * corner + 1], level));
  }

  private synchronized void take(Terrain.Tile tile, double[] xy) {
    int level = tile.key.level();
    for (int i = 0; i < levels.length; i++) {
      if (levels[i] > level && keyOf(xy, i, level).equals(tile.key)) {
        heights[i] = (float) tile.height(xy[2 * i], xy[2 * i + 1]);
        surface[i] = tile.surface(xy[2 * i], xy[2 * i + 1]);
        levels[i] = (byte) level;
      }
    }
  }
}
