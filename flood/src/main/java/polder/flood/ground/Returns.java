package polder.flood.ground;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.IndexNode;
import polder.cloud.index.StoredPoint;

/** What a scan's points say about each cell of a grid. */
final class Returns {
  /** Ground, model key points, road surface and sea bed. */
  static final Set<Integer> GROUND_CLASSES = Set.of(2, 8, 11, 40);

  private static final byte GROUND = 1;
  private static final byte WATER = 2;
  private static final byte BUILDING = 3;
  private static final byte NOISE = 4;
  private static final byte BRIDGE = 5;
  private static final byte UNCLASSIFIED = 6;
  private static final byte[] KINDS = kinds();

  /** Points this many cells apart or more are spread over the cells between them. */
  static final double SPARSE = 1.5;

  /**
   * From here on, chance leaves so many cells empty that they would join up, and pass for a channel
   * through a dyke.
   */
  private static final double PATCHY = 0.7;

  private static final int MAX_SPREAD = 24;

  final Grid grid;

  /**
   * Height, red, green and blue of the ground and of the water, each summed by weight; then the
   * weight.
   */
  final float[][] ground;

  final float[][] water;

  /**
   * The height and colour of the lowest point that is not water or a bridge; the height is infinite
   * where there is none.
   */
  final float[] lowest;

  final int[] lowestColour;

  /** Whether that point has no class of its own. */
  final boolean[] unclassified;

  /** The height of the lowest ground point; infinite where there is none. */
  final float[] lowestGround;

  /** All points, of whatever class, up to 100. */
  final byte[] points;

  /** Whether anything but water or a bridge was seen in or right beside the cell. */
  final boolean[] seen;

  /** Where the survey has data, the distance between its points in cells, at least 1; else 0. */
  final byte[] spacing;

  final boolean[] building;
  final boolean[] bridge;

  private final float @Nullable [] floor;

  /**
   * @param floor for each cell, the level under which points are left out; null to take them all
   */
  private Returns(Grid grid, float @Nullable [] floor) {
    this.grid = grid;
    this.floor = floor;
    ground = new float[5][grid.size()];
    water = new float[5][grid.size()];
    lowest = new float[grid.size()];
    Arrays.fill(lowest, Float.POSITIVE_INFINITY);
    lowestGround = lowest.clone();
    lowestColour = new int[grid.size()];
    unclassified = new boolean[grid.size()];
    points = new byte[grid.size()];
    seen = new boolean[grid.size()];
    spacing = new byte[grid.size()];
    building = new boolean[grid.size()];
    bridge = new boolean[grid.size()];
  }

  /** Of a terrain, whose cells are taken as they are. */
  static Returns ofTerrain(RasterCells cells, Grid grid) {
    var returns = new Returns(grid, null);
    cells.enterIn(returns);
    return returns;
  }

  /** Of a scan, without its stray low points. */
  static Returns ofScan(CloudIndex index, Xyz metresPerUnit, Grid grid) {
    Returns all = new Returns(grid, null).read(index, metresPerUnit);
    float[] floor = StrayPoints.floor(all);
    return floor == null ? all : new Returns(grid, floor).read(index, metresPerUnit);
  }

  /** Hears of a node, with its box in metres. */
  interface NodeVisitor {
    void visit(IndexNode node, Box box);
  }

  /** Visits the nodes over an area, down to those that put a point or two in every cell. */
  static void walk(
      CloudIndex index, Xyz metresPerUnit, Envelope area, double cell, NodeVisitor visitor) {
    index.walk(
        node -> {
          Box box = node.box().times(metresPerUnit);
          if (!box.overlaps(area.getMinX(), area.getMinY(), area.getMaxX(), area.getMaxY())) {
            return false;
          }
          visitor.visit(node, box);
          return node.spacing() * metresPerUnit.y() > cell / (cell > 1 ? 1.2 : 1.8);
        });
  }

  private Returns read(CloudIndex index, Xyz metresPerUnit) {
    Xyz step = index.lattice().unit().times(metresPerUnit);
    // Spacings are in the metres that the index took the cloud's units for.
    double perMetre = metresPerUnit.y() / index.spacingUnit() / grid.cell();
    walk(
        index,
        metresPerUnit,
        grid.envelope(),
        grid.cell(),
        (node, box) ->
            add(index.points(node).asIntBuffer(), node.points(), box.min(), step, perMetre));
    return this;
  }

  private static byte[] kinds() {
    byte[] kinds = new byte[256];
    GROUND_CLASSES.forEach(code -> kinds[code] = GROUND);
    kinds[9] = WATER;
    kinds[6] = BUILDING;
    IntStream.of(0, 1).forEach(code -> kinds[code] = UNCLASSIFIED);
    IntStream.of(7, 18).forEach(code -> kinds[code] = NOISE);
    // AHN has its bridges and other civil works in class 26.
    IntStream.of(17, 26).forEach(code -> kinds[code] = BRIDGE);
    return kinds;
  }

  private void add(IntBuffer stored, int count, Xyz corner, Xyz step, double perMetre) {
    double left = (corner.x() - grid.west()) / grid.cell();
    double bottom = (corner.y() - grid.south()) / grid.cell();
    double perStepX = step.x() / grid.cell();
    double perStepY = step.y() / grid.cell();
    for (int i = 0; i < count; i++) {
      double u = left + StoredPoint.steps(stored, i, 0) * perStepX;
      double v = bottom + StoredPoint.steps(stored, i, 1) * perStepY;
      if (u >= 0 && u < grid.columns() && v >= 0 && v < grid.rows()) {
        add(
            KINDS[StoredPoint.classification(stored, i)],
            u,
            v,
            (float) (corner.z() + StoredPoint.steps(stored, i, 2) * step.z()),
            StoredPoint.rgb(stored, i),
            Math.min(MAX_SPREAD, StoredPoint.spacing(stored, i) * perMetre));
      }
    }
  }

  private void add(byte kind, double u, double v, float z, int rgb, double apart) {
    int at = ((int) v) * grid.columns() + (int) u;
    if (kind == NOISE || (floor != null && z < floor[at])) {
      return;
    }
    points[at] = (byte) Math.min(100, points[at] + 1);
    spacing[at] = (byte) Math.max(spacing[at], (int) (apart + 1));
    if (kind == WATER) {
      sum(water, at, z, rgb, 1);
      return;
    }
    if (kind == BRIDGE) {
      bridge[at] = true;
      return;
    }
    if (z < lowest[at]) {
      lowest[at] = z;
      lowestColour[at] = rgb;
      unclassified[at] = kind == UNCLASSIFIED;
    }
    if (kind == GROUND && z < lowestGround[at]) {
      lowestGround[at] = z;
    }
    seen[at] = true;
    building[at] |= kind == BUILDING;
    if (apart >= SPARSE) {
      spread(kind, u, v, z, rgb, apart);
      return;
    }
    if (kind == GROUND) {
      sum(ground, at, z, rgb, 1);
    }
    if (apart >= PATCHY) {
      grid.neighbours(at, next -> seen[next] = true);
    }
  }

  /**
   * With weights that fall to zero at the next point, which for points on a grid is bilinear
   * interpolation. A ground point stands for the land up to halfway to the next.
   */
  private void spread(byte kind, double u, double v, float z, int rgb, double reach) {
    for (int row = Math.max(0, (int) (v - reach));
        row <= Math.min(grid.rows() - 1, v + reach);
        row++) {
      for (int column = Math.max(0, (int) (u - reach));
          column <= Math.min(grid.columns() - 1, u + reach);
          column++) {
        double across = 1 - Math.abs(column + 0.5 - u) / reach;
        double along = 1 - Math.abs(row + 0.5 - v) / reach;
        int at = row * grid.columns() + column;
        if (Math.min(across, along) > 0.1) {
          seen[at] = true;
          if (kind == GROUND) {
            sum(ground, at, z, rgb, (float) (across * along));
          }
        }
        if (kind == GROUND && Math.min(across, along) > 0.5) {
          spacing[at] = (byte) Math.max(spacing[at], (int) (reach / 2 + 1));
        }
      }
    }
  }

  static void sum(float[][] sums, int at, float z, int rgb, float weight) {
    sums[0][at] += weight * z;
    sums[1][at] += weight * (rgb >> 16);
    sums[2][at] += weight * ((rgb >> 8) & 0xFF);
    sums[3][at] += weight * (rgb & 0xFF);
    sums[4][at] += weight;
  }

  /** One part of some sums, divided by their weights; NaN where there is no weight. */
  static float[] mean(float[][] sums, int part) {
    float[] means = new float[sums[part].length];
    for (int at = 0; at < means.length; at++) {
      means[at] = sums[part][at] / sums[4][at];
    }
    return means;
  }

  boolean hasGround(int at) {
    return ground[4][at] > 0;
  }

  boolean hasWater(int at) {
    return water[4][at] > 0;
  }

  float waterLevel(int at) {
    return water[0][at] / water[4][at];
  }
}
