package polder.flood.ground;

import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.IndexNode;
import polder.cloud.index.StoredPoint;

/**
 * The cells of a terrain, from the points that stand for them. Each covers exactly its own land,
 * whatever its size, shape and direction, and where cells overlap the smaller one counts.
 */
final class RasterCells {
  /**
   * A cell's attributes: its sides in the cloud's units, and its direction in radians. A terrain
   * whose cells are all alike, square and north-up does without them.
   */
  static final List<String> ATTRIBUTES = List.of("cellWidth", "cellHeight", "cellAngle");

  /** Keeps the places that are sampled off the cells' edges, where rounding would decide. */
  private static final double OFF_EDGE = 0.0137;

  /** A cell's two sides, as vectors in metres. */
  private record Sides(double ax, double ay, double bx, double by) {
    double halfWidth() {
      return (Math.abs(ax) + Math.abs(bx)) / 2;
    }

    double halfHeight() {
      return (Math.abs(ay) + Math.abs(by)) / 2;
    }

    double area() {
      return ax * by - ay * bx;
    }
  }

  private interface CellVisitor {
    void visit(double x, double y, float z, Sides sides);
  }

  private final CloudIndex index;
  private final Xyz units;
  private final TerrainLabel label;
  private final int firstAttribute;

  private RasterCells(CloudIndex index, Xyz units, TerrainLabel label) {
    this.index = index;
    this.units = units;
    this.label = label;
    firstAttribute = index.extraNames().indexOf(ATTRIBUTES.get(0));
  }

  /** Null for a cloud that did not come from a terrain. */
  static @Nullable RasterCells of(CloudIndex index, Xyz metresPerUnit) {
    return TerrainLabel.parse(index.summary().software())
        .map(label -> new RasterCells(index, metresPerUnit, label))
        .orElse(null);
  }

  /** The shortest side of any cell, in metres. */
  double finest() {
    return label.finest() * Math.min(units.x(), units.y());
  }

  private double widest() {
    return 1.5 * label.finest() * label.ratio() * Math.max(units.x(), units.y());
  }

  /** Around all cells, in metres. */
  Envelope extent(Envelope centres) {
    var extent = new Envelope(centres);
    if (firstAttribute < 0) {
      extent.expandBy(label.finest() * units.x() / 2, label.finest() * units.y() / 2);
      return extent;
    }
    var inner = new Envelope(centres);
    inner.expandBy(-widest());
    index.walk(
        node -> {
          Box box = node.box().times(units);
          if (inner.covers(box.min().x(), box.min().y())
              && inner.covers(box.max().x(), box.max().y())) {
            return false;
          }
          visit(
              node,
              box,
              (x, y, z, sides) -> {
                extent.expandToInclude(x - sides.halfWidth(), y - sides.halfHeight());
                extent.expandToInclude(x + sides.halfWidth(), y + sides.halfHeight());
              });
          return true;
        });
    return extent;
  }

  private Sides sides(double width, double height, double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    return new Sides(
        width * cos * units.x(),
        width * sin * units.y(),
        -height * sin * units.x(),
        height * cos * units.y());
  }

  private void visit(IndexNode node, Box box, CellVisitor visitor) {
    IntBuffer points = index.points(node).asIntBuffer();
    FloatBuffer extras = firstAttribute < 0 ? null : index.extras(node);
    Xyz step = index.lattice().unit().times(units);
    Sides sides = sides(label.finest(), label.finest(), 0);
    float[] shape = new float[ATTRIBUTES.size()];
    float[] last = new float[shape.length];
    for (int i = 0; i < node.points(); i++) {
      if (extras != null) {
        extras.get(i * index.extraNames().size() + firstAttribute, shape);
        if (!Arrays.equals(shape, last)) {
          // The points that a layer added to an exported terrain have no size of their own.
          sides =
              shape[0] > 0
                  ? sides(shape[0], shape[1], shape[2])
                  : sides(label.finest(), label.finest(), 0);
          System.arraycopy(shape, 0, last, 0, shape.length);
        }
      }
      visitor.visit(
          box.min().x() + StoredPoint.steps(points, i, 0) * step.x(),
          box.min().y() + StoredPoint.steps(points, i, 1) * step.y(),
          (float) (box.min().z() + StoredPoint.steps(points, i, 2) * step.z()),
          sides);
    }
  }

  void enterIn(Returns returns) {
    Grid grid = returns.grid;
    Envelope area = grid.envelope();
    area.expandBy(widest());
    var sampler = new Sampler(returns);
    boolean smooth =
        firstAttribute < 0 && units.x() == units.y() && finest() >= Returns.SPARSE * grid.cell();
    Returns.walk(
        index,
        units,
        area,
        grid.cell(),
        (node, box) ->
            visit(
                node,
                box,
                (x, y, z, sides) -> {
                  if (area.covers(x, y)) {
                    sampler.add(x, y, z, sides, smooth);
                  }
                }));
    for (int at = 0; at < grid.size(); at++) {
      if (returns.spacing[at] == 0) {
        returns.ground[0][at] = 0;
        returns.ground[4][at] = 0;
      } else {
        returns.seen[at] = true;
        returns.lowest[at] = returns.ground[0][at] / returns.ground[4][at];
      }
    }
  }

  /** Puts a terrain's cells on another grid. */
  private static final class Sampler {
    private final Returns returns;
    private final Grid grid;

    /** The area of the smallest of the terrain's cells in each of the grid's. */
    private final float[] smallest;

    Sampler(Returns returns) {
      this.returns = returns;
      grid = returns.grid;
      smallest = new float[grid.size()];
      Arrays.fill(smallest, Float.MAX_VALUE);
    }

    void add(double x, double y, float z, Sides sides, boolean smooth) {
      if (grid.holds(grid.column(x), grid.row(y))) {
        int at = grid.row(y) * grid.columns() + grid.column(x);
        returns.points[at] = (byte) Math.min(100, returns.points[at] + 1);
      }
      double limit = 0.99 * grid.cell() * grid.cell();
      double a = sides.ax * sides.ax + sides.ay * sides.ay;
      double b = sides.bx * sides.bx + sides.by * sides.by;
      if (Math.min(a, b) >= limit) {
        cover(x, y, z, sides, smooth);
        return;
      }
      int along = a < limit ? 1 : (int) Math.ceil(Math.sqrt(a) / grid.cell());
      int across = b < limit ? 1 : (int) Math.ceil(Math.sqrt(b) / grid.cell());
      for (int piece = 0; piece < along * across; piece++) {
        double s = (piece % along + 0.5) / along - 0.5;
        double t = (Math.floorDiv(piece, along) + 0.5) / across - 0.5;
        int column = grid.column(x + s * sides.ax + t * sides.bx);
        int row = grid.row(y + s * sides.ay + t * sides.by);
        if (grid.holds(column, row)) {
          enter(row * grid.columns() + column, z, sides);
        }
      }
    }

    /** The grid's cells whose centres lie in it take its height, or interpolate bilinearly. */
    private void cover(double x, double y, float z, Sides sides, boolean smooth) {
      double reach = smooth ? 2 : 1;
      int firstRow = Math.max(0, grid.row(y - reach * sides.halfHeight()));
      int lastRow = Math.min(grid.rows() - 1, grid.row(y + reach * sides.halfHeight()));
      int first = Math.max(0, grid.column(x - reach * sides.halfWidth()));
      int last = Math.min(grid.columns() - 1, grid.column(x + reach * sides.halfWidth()));
      double off = OFF_EDGE * grid.cell();
      for (int row = firstRow; row <= lastRow; row++) {
        for (int column = first; column <= last; column++) {
          double east = grid.x(column) - x;
          double north = grid.y(row) - y;
          double s = ((east + off) * sides.by - (north + off / 2) * sides.bx) / sides.area();
          double t = ((north + off / 2) * sides.ax - (east + off) * sides.ay) / sides.area();
          int at = row * grid.columns() + column;
          boolean inside = Math.abs(s) <= 0.5 && Math.abs(t) <= 0.5;
          if (smooth) {
            double weight =
                Math.max(0, 1 - Math.abs(east) / sides.ax)
                    * Math.max(0, 1 - Math.abs(north) / sides.by);
            Returns.sum(returns.ground, at, z, 0, (float) weight);
            returns.spacing[at] |= (byte) (inside ? 1 : 0);
          } else if (inside) {
            enter(at, z, sides);
          }
        }
      }
    }

    private void enter(int at, float z, Sides sides) {
      if (sides.area() < 0.98 * smallest[at]) {
        smallest[at] = (float) sides.area();
        returns.ground[0][at] = 0;
        returns.ground[4][at] = 0;
      }
      if (0.98 * sides.area() <= smallest[at]) {
        returns.ground[0][at] += z;
        returns.ground[4][at]++;
        returns.spacing[at] = 1;
      }
    }
  }
}
