package polder.scenario.layers;

import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;
import polder.scenario.Shape;

/**
 * A layer's triangles, sorted into a quadtree and laid out as a texture of four ints a texel.
 *
 * <p>Texel 0 is the root. An inner node is one texel with its four quarters (x first): 0 for an
 * empty one, the number of another node's texel, or minus the position of a leaf's list. A list
 * holds triangle numbers, with {@link #LAST} on its last and {@link #INSIDE} on one that stands for
 * a shape that covers the whole cell.
 */
public final class Quadtree {
  static final int LAST = 1 << 30;
  static final int INSIDE = 1 << 29;
  static final int NUMBER = INSIDE - 1;

  /** How much of a rectangle a layer's shapes take up. */
  public enum Cover {
    NONE,
    PART,
    /** All of it, by shapes that apply in every year. */
    ALL
  }

  public final TreeGrid grid;

  /** The nodes and lists. Never changed. */
  public final int[] words;

  /**
   * A texel for each triangle: its corners, and the years in which it applies (from, until × 2^16).
   */
  public final int[] triangles;

  final Mesh mesh;

  /** How far beyond a triangle the leaves that list it extend, in metres. */
  public final double reach;

  private final Envelope envelope;
  private final boolean dated;

  /**
   * @param solid whether it is enough to know that a point is in a shape, and not in which triangle
   */
  Quadtree(Mesh mesh, int[] yearsOfShapes, double reach, boolean solid, Site site) {
    this.mesh = mesh;
    this.reach = reach;
    envelope = mesh.envelope();
    envelope.expandBy(reach);
    grid = TreeGrid.around(envelope, site);
    triangles = new int[4 * mesh.size()];
    Arrays.setAll(
        triangles,
        i -> i % 4 == 3 ? yearsOfShapes[mesh.shapeOf[i / 4]] : mesh.triangles[3 * (i / 4) + i % 4]);
    dated =
        Arrays.stream(yearsOfShapes)
            .anyMatch(years -> years != years(Shape.FIRST_YEAR, Shape.LAST_YEAR + 1));
    words = new QuadtreeBuilder(mesh, grid, reach, solid, this::isTimeless).build();
  }

  static int years(int from, int until) {
    return from | (until << 16);
  }

  private boolean isTimeless(int triangle) {
    return triangles[4 * triangle + 3] == years(Shape.FIRST_YEAR, Shape.LAST_YEAR + 1);
  }

  /**
   * @param year negative for a scenario with no year
   */
  boolean applies(int triangle, int year) {
    int years = triangles[4 * triangle + 3];
    return year < 0 || (year >= (years & 0xFFFF) && year < years >> 16);
  }

  public boolean isDated() {
    return dated;
  }

  /** Around the shapes and their reach. */
  public Envelope envelope() {
    return new Envelope(envelope);
  }

  boolean isNear(double west, double south, double east, double north) {
    return west <= envelope.getMaxX()
        && east >= envelope.getMinX()
        && south <= envelope.getMaxY()
        && north >= envelope.getMinY();
  }

  /** Where the list for a position starts, or 0 if it has none. */
  int listAt(double x, double y) {
    if (!isNear(x, y, x, y)) {
      return 0;
    }
    int column = (int) grid.column(x);
    int row = (int) grid.row(y);
    int node = 0;
    int bit = TreeGrid.BITS;
    do {
      bit--;
      node = words[4 * node + ((column >> bit) & 1) + 2 * ((row >> bit) & 1)];
    } while (node > 0);
    return -node;
  }

  /** May say PART for a rectangle that the shapes just miss or just fill. */
  public Cover cover(double west, double south, double east, double north) {
    if (!isNear(west, south, east, north)) {
      return Cover.NONE;
    }
    var query =
        new Envelope(
            grid.column(west) - 1, grid.column(east) + 1, grid.row(south) - 1, grid.row(north) + 1);
    Cover cover = cover(0, 0, 0, TreeGrid.SIZE / 2, query);
    return cover == Cover.ALL && !envelope.covers(new Envelope(west, east, south, north))
        ? Cover.PART
        : cover;
  }

  private Cover cover(int node, int left, int bottom, int half, Envelope query) {
    Cover found = null;
    for (int quarter = 0; quarter < 4 && found != Cover.PART; quarter++) {
      int x = left + (quarter & 1) * half;
      int y = bottom + (quarter >> 1) * half;
      if (x > query.getMaxX()
          || x + half < query.getMinX()
          || y > query.getMaxY()
          || y + half < query.getMinY()) {
        continue;
      }
      int child = words[4 * node + quarter];
      Cover own =
          child == 0
              ? Cover.NONE
              : child > 0
                  ? cover(child, x, y, half / 2, query)
                  : (words[-child] & INSIDE) != 0 && isTimeless(words[-child] & NUMBER)
                      ? Cover.ALL
                      : Cover.PART;
      found = found == null || found == own ? own : Cover.PART;
    }
    return found == null ? Cover.NONE : found;
  }
}
