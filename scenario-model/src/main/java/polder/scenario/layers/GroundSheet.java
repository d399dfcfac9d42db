package polder.scenario.layers;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The tiles of the ground that lie under a layer, at the finest level that keeps them few. As a
 * texture it is a table of where each tile starts (0 where it is not needed), then the tiles'
 * heights.
 */
public final class GroundSheet {
  private static final int MAX_TILES = 256;

  /**
   * For a layer of so many triangles that it must be a town's buildings, which only need the level
   * around them.
   */
  private static final int MAX_TOWN_TILES = 64;

  private static final int TOWN_TRIANGLES = 50_000;
  private static final long MAX_TABLE = 1 << 18;

  /** The south-west tile of the table. */
  public final Terrain.Key first;

  public final int columns;
  public final int rows;
  final double lowest;
  final double highest;
  private final List<Terrain.Key> keys;
  private final Terrain.@Nullable Tile[] table;
  private int @Nullable [] words;

  private GroundSheet(List<Terrain.Key> keys, Terrain terrain) {
    this.keys = keys;
    IntSummaryStatistics across = keys.stream().mapToInt(Terrain.Key::column).summaryStatistics();
    IntSummaryStatistics up = keys.stream().mapToInt(Terrain.Key::row).summaryStatistics();
    first = new Terrain.Key(keys.get(0).level(), across.getMin(), up.getMin());
    columns = across.getMax() - across.getMin() + 1;
    rows = up.getMax() - up.getMin() + 1;
    table = new Terrain.Tile[columns * rows];
    List<Terrain.Tile> tiles = keys.parallelStream().map(terrain::tile).toList();
    tiles.forEach(
        tile ->
            table[(tile.key.row() - first.row()) * columns + tile.key.column() - first.column()] =
                tile);
    lowest = tiles.stream().mapToDouble(tile -> tile.lowest).min().orElseThrow();
    highest = tiles.stream().mapToDouble(tile -> tile.highest).max().orElseThrow();
  }

  /**
   * @param earlier is returned if it holds the same tiles, which saves sending them to the GPU
   *     again
   */
  static GroundSheet under(Quadtree tree, Terrain terrain, @Nullable GroundSheet earlier) {
    List<Terrain.Key> keys = keysUnder(tree);
    return earlier != null && earlier.keys.equals(keys) ? earlier : new GroundSheet(keys, terrain);
  }

  static List<Terrain.Key> keysUnder(Quadtree tree) {
    Envelope area = tree.envelope();
    int most = tree.mesh.size() > TOWN_TRIANGLES ? MAX_TOWN_TILES : MAX_TILES;
    for (int level = 0; ; level++) {
      int west = Terrain.Key.around(area.getMinX(), level);
      int south = Terrain.Key.around(area.getMinY(), level);
      long columns = Terrain.Key.around(area.getMaxX(), level) + 1L - west;
      long rows = Terrain.Key.around(area.getMaxY(), level) + 1L - south;
      List<Terrain.Key> keys = new ArrayList<>();
      for (int i = 0;
          columns * rows <= MAX_TABLE && i < columns * rows && keys.size() <= most;
          i++) {
        var key = new Terrain.Key(level, west + (int) (i % columns), south + (int) (i / columns));
        Envelope tile = key.envelope();
        if (tree.cover(tile.getMinX(), tile.getMinY(), tile.getMaxX(), tile.getMaxY())
            != Quadtree.Cover.NONE) {
          keys.add(key);
        }
      }
      if (!keys.isEmpty() && keys.size() <= most) {
        return keys;
      }
    }
  }

  /** The tile for a position within reach of the layer. */
  Terrain.Tile tileAt(double x, double y) {
    int column =
        Math.max(0, Math.min(columns - 1, Terrain.Key.around(x, first.level()) - first.column()));
    int row = Math.max(0, Math.min(rows - 1, Terrain.Key.around(y, first.level()) - first.row()));
    return requireNonNull(table[row * columns + column]);
  }

  double height(double x, double y) {
    return tileAt(x, y).height(x, y);
  }

  /** The texture. Always the same array, which is never changed. */
  public synchronized int[] words() {
    if (words == null) {
      words = new int[table.length + keys.size() * Terrain.STRIDE * Terrain.STRIDE];
      int at = table.length;
      for (int i = 0; i < table.length; i++) {
        Terrain.Tile tile = table[i];
        if (tile != null) {
          words[i] = at;
          for (float height : tile.heights) {
            words[at++] = Float.floatToRawIntBits(height);
          }
        }
      }
    }
    return words;
  }
}
