package polder.scenario.layers;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/**
 * The bare ground of a scan, in square tiles. Cells are a metre wide at level 0, and double with
 * each level.
 */
public interface Terrain {
  /** Cells along a tile's side. A tile holds one more, which it shares with its neighbour. */
  int TILE = 128;

  int STRIDE = TILE + 1;

  /** May take long the first time. Every cell has a height, also where nothing was scanned. */
  Tile tile(Key key);

  /** A tile's place. Its first cell has its south-west corner at column × side, row × side. */
  record Key(int level, int column, int row) {
    public static double cell(int level) {
      return Math.scalb(1.0, level);
    }

    /** The column or row of the tile whose cell centres surround a position. */
    public static int around(double position, int level) {
      return (int) Math.floor((position / cell(level) - 0.5) / TILE);
    }

    /** Four tiles that between them cover an area. */
    public static List<Key> over(Envelope area) {
      int level = Math.max(0, Math.getExponent(area.maxExtent() / TILE) + 1);
      return square(
          level,
          (int) Math.floor(area.getMinX() / TILE / cell(level)),
          (int) Math.floor(area.getMinY() / TILE / cell(level)));
    }

    private static List<Key> square(int level, int column, int row) {
      return IntStream.range(0, 4)
          .mapToObj(q -> new Key(level, column + (q & 1), row + (q >> 1)))
          .toList();
    }

    /** The four tiles of the next finer level. */
    public List<Key> quarters() {
      return square(level - 1, 2 * column, 2 * row);
    }

    public double cell() {
      return cell(level);
    }

    public double side() {
      return TILE * cell();
    }

    public double west() {
      return column * side();
    }

    public double south() {
      return row * side();
    }

    public Envelope envelope() {
      return new Envelope(west(), west() + side() + cell(), south(), south() + side() + cell());
    }
  }

  /** Cells row by row from the south-west. The arrays are never changed. */
  final class Tile {
    /** In a cell's surface: it is water. */
    public static final int WATER = 1 << 24;

    /** In a cell's surface: the scan has next to no points there. */
    public static final int GAP = 1 << 25;

    /** In a cell's surface: the scan has a building there. */
    public static final int BUILDING = 1 << 26;

    /** In a cell's surface: it lies outside the survey, so its height is only a guess. */
    public static final int OUTSIDE = 1 << 27;

    /** In a cell's surface: a building covers all of it, so that no ground was seen there. */
    public static final int ROOF = 1 << 28;

    public final Key key;
    public final float[] heights;

    /** The ground's colour as 0xRRGGBB, with the flags above. */
    public final int[] surface;

    public final float lowest;
    public final float highest;

    public Tile(Key key, float[] heights, int[] surface) {
      this.key = key;
      this.heights = heights;
      this.surface = surface;
      float low = Float.MAX_VALUE;
      float high = -Float.MAX_VALUE;
      for (float height : heights) {
        low = Math.min(low, height);
        high = Math.max(high, height);
      }
      lowest = low;
      highest = high;
    }

    /** Interpolated between cell centres. */
    public double height(double x, double y) {
      double u = Math.max(0, Math.min(TILE, (x - key.west()) / key.cell() - 0.5));
      double v = Math.max(0, Math.min(TILE, (y - key.south()) / key.cell() - 0.5));
      int column = Math.min(TILE - 1, (int) u);
      int row = Math.min(TILE - 1, (int) v);
      int at = row * STRIDE + column;
      double south = heights[at] + (u - column) * (heights[at + 1] - heights[at]);
      double north =
          heights[at + STRIDE] + (u - column) * (heights[at + STRIDE + 1] - heights[at + STRIDE]);
      return south + (v - row) * (north - south);
    }

    public int surface(double x, double y) {
      int column = (int) Math.max(0, Math.min(TILE, (x - key.west()) / key.cell()));
      return surface[
          STRIDE * (int) Math.max(0, Math.min(TILE, (y - key.south()) / key.cell())) + column];
    }
  }

  default Tile tileAround(int level, double x, double y) {
    return tile(new Key(level, Key.around(x, level), Key.around(y, level)));
  }
}
