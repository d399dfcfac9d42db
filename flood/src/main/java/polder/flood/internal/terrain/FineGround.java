package polder.flood.internal.terrain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import polder.flood.ground.Grid;

/**
 * A scenario's ground on its finest cells, here called pixels. Water passes between two that share
 * a side, over the higher of them or over a drawn crest between them, so that a wall far thinner
 * than a pixel still holds. It is changed only while it is being made.
 */
public final class FineGround {
  /** The level of a pixel outside the survey, and of a face that no water crosses. */
  public static final float CLOSED = Float.POSITIVE_INFINITY;

  public final Grid grid;

  /** In metres. */
  public final float[] heights;

  /** The pixels that are open water before any flood. */
  public final BitSet water = new BitSet();

  /** Those under a building that stands in this scenario. */
  public final BitSet roofs = new BitSet();

  /** Where sources outside the survey made sea. */
  public final List<Sea> seas = new ArrayList<>();

  /** The drawn crests by {@link #key}, and the pixels that have one to their east or north. */
  private final Map<Long, Float> crests = new HashMap<>();

  private final BitSet crested = new BitSet();

  public FineGround(Grid grid, float[] heights) {
    this.grid = grid;
    this.heights = heights;
  }

  public boolean isOpen(int pixel) {
    return heights[pixel] < CLOSED;
  }

  /** The pixel at a position, or -1 outside the survey. */
  public int pixelAt(double x, double y) {
    // A position on the far edge belongs to the last pixel.
    int column =
        grid.column(x == grid.west() + grid.columns() * grid.cell() ? x - grid.cell() / 2 : x);
    int row = grid.row(y == grid.south() + grid.rows() * grid.cell() ? y - grid.cell() / 2 : y);
    return grid.holds(column, row) && isOpen(row * grid.columns() + column)
        ? row * grid.columns() + column
        : -1;
  }

  /** The same or, for a position on the very edge of the survey, the nearest beside it. */
  public int pixelNear(Coordinate place) {
    int nearest = pixelAt(place.x, place.y);
    for (int side = 0; side < 9 && pixelAt(place.x, place.y) < 0; side++) {
      int column = side % 3 - 1;
      int row = side / 3 - 1;
      int other = pixelAt(place.x + column * grid.cell(), place.y + row * grid.cell());
      if (other >= 0
          && (nearest < 0 || centre(other).distance(place) < centre(nearest).distance(place))) {
        nearest = other;
      }
    }
    return nearest;
  }

  /** The pixel of the grid that is nearest to a position, surveyed or not. */
  public int nearest(Coordinate place) {
    return Math.max(0, Math.min(grid.rows() - 1, grid.row(place.y))) * grid.columns()
        + Math.max(0, Math.min(grid.columns() - 1, grid.column(place.x)));
  }

  public Coordinate centre(int pixel) {
    return new Coordinate(grid.x(pixel % grid.columns()), grid.y(pixel / grid.columns()));
  }

  private long key(int a, int b) {
    return 2L * Math.min(a, b) + (Math.abs(a - b) == grid.columns() ? 1 : 0);
  }

  /** The level over which water passes between two pixels that share a side. */
  public float face(int a, int b) {
    float higher = heights[a] > heights[b] ? heights[a] : heights[b];
    return crested.get(Math.min(a, b))
        ? Math.max(higher, crests.getOrDefault(key(a, b), higher))
        : higher;
  }

  /** Whether a drawn crest lies between them, above both. */
  public boolean hasCrest(int a, int b) {
    return crested.get(Math.min(a, b)) && face(a, b) > Math.max(heights[a], heights[b]);
  }

  public void raiseFace(int a, int b, float level) {
    crested.set(Math.min(a, b));
    crests.merge(key(a, b), level, Math::max);
  }

  void dropCrest(int a, int b) {
    crests.remove(key(a, b));
  }

  /**
   * The pixels that can be reached from one, through those that pass a test and over faces no
   * higher than a limit.
   */
  public int[] patch(int start, float limit, IntPredicate belongs) {
    var found = new BitSet();
    found.set(start);
    for (int[] front = {start}; front.length > 0; ) {
      IntStream.Builder reached = IntStream.builder();
      for (int pixel : front) {
        grid.neighbours(
            pixel,
            next -> {
              if (!found.get(next) && face(pixel, next) <= limit && belongs.test(next)) {
                found.set(next);
                reached.add(next);
              }
            });
      }
      front = reached.build().toArray();
    }
    return found.stream().toArray();
  }

  /** The pixels from one to another near a straight line, each sharing a side with the next. */
  public int[] path(int from, int to) {
    int across = to % grid.columns() - from % grid.columns();
    int up = to / grid.columns() - from / grid.columns();
    int[] pixels = new int[Math.abs(across) + Math.abs(up) + 1];
    pixels[0] = from;
    for (int i = 1, x = 0, y = 0; i < pixels.length; i++) {
      boolean sideways = (2L * x + 1) * Math.abs(up) < (2L * y + 1) * Math.abs(across);
      x += sideways ? 1 : 0;
      y += sideways ? 0 : 1;
      pixels[i] =
          pixels[i - 1] + (sideways ? Integer.signum(across) : Integer.signum(up) * grid.columns());
    }
    return pixels;
  }
}
