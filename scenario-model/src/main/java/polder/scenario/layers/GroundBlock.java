package polder.scenario.layers;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Triangle;

/**
 * A small square of the ground: an eighth of a tile each way. Like a tile, it spans the centres of
 * its cells, and shares its last row and column with its neighbours.
 */
record GroundBlock(int level, int column, int row) {
  static final int CELLS = 16;
  static final int STRIDE = CELLS + 1;
  static final int PER_TILE = Terrain.TILE / CELLS;

  /** Those of one tile follow each other. */
  private static final Comparator<GroundBlock> ORDER =
      Comparator.<GroundBlock>comparingInt(block -> block.tile().row())
          .thenComparingInt(block -> block.tile().column())
          .thenComparingInt(GroundBlock::placeInTile);

  static GroundBlock around(int level, double x, double y) {
    return new GroundBlock(level, index(x, level), index(y, level));
  }

  private static int index(double position, int level) {
    return (int) Math.floor((position / Terrain.Key.cell(level) - 0.5) / CELLS);
  }

  Terrain.Key tile() {
    return new Terrain.Key(level, Math.floorDiv(column, PER_TILE), Math.floorDiv(row, PER_TILE));
  }

  int placeInTile() {
    return Math.floorMod(row, PER_TILE) * PER_TILE + Math.floorMod(column, PER_TILE);
  }

  double side() {
    return CELLS * Terrain.Key.cell(level);
  }

  /** With {@link #south}, the centre of its first cell. */
  double west() {
    return column * side() + Terrain.Key.cell(level) / 2;
  }

  double south() {
    return row * side() + Terrain.Key.cell(level) / 2;
  }

  float[] heightsIn(Terrain.Tile tile) {
    float[] heights = new float[STRIDE * STRIDE];
    int first =
        CELLS * (Math.floorMod(row, PER_TILE) * Terrain.STRIDE + Math.floorMod(column, PER_TILE));
    for (int line = 0; line < STRIDE; line++) {
      System.arraycopy(tile.heights, first + line * Terrain.STRIDE, heights, line * STRIDE, STRIDE);
    }
    return heights;
  }

  /** Interpolated between cell centres. */
  double height(float[] heights, double x, double y) {
    double u = Math.max(0, Math.min(CELLS, (x - west()) / Terrain.Key.cell(level)));
    double v = Math.max(0, Math.min(CELLS, (y - south()) / Terrain.Key.cell(level)));
    int left = Math.min(CELLS - 1, (int) u);
    int bottom = Math.min(CELLS - 1, (int) v);
    int at = bottom * STRIDE + left;
    double near = heights[at] + (u - left) * (heights[at + 1] - heights[at]);
    double far =
        heights[at + STRIDE] + (u - left) * (heights[at + STRIDE + 1] - heights[at + STRIDE]);
    return near + (v - bottom) * (far - near);
  }

  /**
   * The blocks within reach of a layer's triangles, at the finest level that keeps them within some
   * numbers. Never none.
   *
   * @param area beyond which no ground is needed
   */
  static List<GroundBlock> under(Quadtree tree, Envelope area, int mostBlocks, int mostTiles) {
    for (int level = 0; ; level++) {
      Set<GroundBlock> found = find(tree, area, level, mostBlocks);
      if (found != null && found.stream().map(GroundBlock::tile).distinct().count() <= mostTiles) {
        return found.isEmpty()
            ? List.of(around(level, tree.mesh.x(0, 0), tree.mesh.y(0, 0)))
            : found.stream().sorted(ORDER).toList();
      }
    }
  }

  private static @Nullable Set<GroundBlock> find(
      Quadtree tree, Envelope area, int level, int most) {
    Set<GroundBlock> found = new HashSet<>();
    Mesh mesh = tree.mesh;
    for (int t = 0; t < mesh.size() && found.size() <= most; t++) {
      Coordinate[] corners = new Coordinate[3];
      var box = new Envelope();
      for (int corner = 0; corner < 3; corner++) {
        corners[corner] = new Coordinate(mesh.x(t, corner), mesh.y(t, corner));
        box.expandToInclude(corners[corner]);
      }
      // With a little to spare, as the GPU rounds positions.
      box.expandBy(tree.reach + 0.1);
      box = box.intersection(area);
      if (!box.isNull()) {
        GroundBlock first = around(level, box.getMinX(), box.getMinY());
        GroundBlock last = around(level, box.getMaxX(), box.getMaxY());
        first.search(last, corners, tree.reach + 0.1, found, most);
      }
    }
    return found.size() <= most ? found : null;
  }

  /** Halves the rectangle from this block to another for as long as the triangle is near it. */
  private void search(
      GroundBlock last, Coordinate[] corners, double reach, Set<GroundBlock> found, int most) {
    int wide = last.column - column + 1;
    int high = last.row - row + 1;
    var centre = new Coordinate(west() + wide * side() / 2, south() + high * side() / 2);
    if (found.size() > most
        || distance(centre, corners)
            > reach + side() * Math.sqrt(1.0 * wide * wide + 1.0 * high * high) / 2) {
      return;
    }
    if (wide == 1 && high == 1) {
      found.add(this);
    } else if (wide >= high) {
      search(new GroundBlock(level, column + wide / 2 - 1, last.row), corners, reach, found, most);
      new GroundBlock(level, column + wide / 2, row).search(last, corners, reach, found, most);
    } else {
      search(new GroundBlock(level, last.column, row + high / 2 - 1), corners, reach, found, most);
      new GroundBlock(level, column, row + high / 2).search(last, corners, reach, found, most);
    }
  }

  private static double distance(Coordinate place, Coordinate[] corners) {
    if (Triangle.area(corners[0], corners[1], corners[2]) > 0
        && Triangle.intersects(corners[0], corners[1], corners[2], place)) {
      return 0;
    }
    return Math.min(
        Distance.pointToSegment(place, corners[0], corners[1]),
        Math.min(
            Distance.pointToSegment(place, corners[1], corners[2]),
            Distance.pointToSegment(place, corners[2], corners[0])));
  }
}
