package polder.flood.ground;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.StoredPoint;

/** What a scan's points say about each cell of a grid. */
final class Returns {
  /** Ground, model key points, road surface and sea bed. */
  static final Set<Integer> GROUND_CLASSES = Set.of(2, 8, 11, 40);

  private static final byte GROUND = 1;
  private static final byte WATER = 2;
  private static final byte BUILDING = 3;
  private static final byte IGNORED = 4;
  private static final byte[] KINDS = kinds();

  /** Points this many cells apart or more are spread over the cells between them. */
  private static final double SPARSE = 1.5;

  /**
   * From here on, chance leaves so many cells empty that they would join up, and pass for a channel
   * through a dyke.
   */
  private static final double PATCHY = 0.7;

  private static final int MAX_SPREAD = 24;

  final Grid grid;

  /**
   * The distance between points in cells, if the cloud came from a raster and it is known exactly;
   * else 0.
   */
  private final double rasterSpacing;

  /**
   * Height, red, green and blue of the ground and of the water, each summed by weight; then the
   * weight.
   */
  final float[][] ground;

  final float[][] water;

  /**
   * The height and colour of the lowest point that is not water; the height is infinite where there
   * is none.
   */
  final float[] lowest;

  final int[] lowestColour;

  /** All points, of whatever class, up to 100. */
  final byte[] points;

  /**
   * Whether anything but water or a bridge was seen in or right beside the cell, or it lies beyond
   * the tiles.
   */
  final boolean[] seen;

  final boolean[] building;

  Returns(CloudIndex index, Xyz metresPerUnit, Grid grid) {
    this.grid = grid;
    rasterSpacing =
        TerrainCloud.cellOf(index.summary()).orElse(0) * metresPerUnit.y() / grid.cell();
    ground = new float[5][grid.size()];
    water = new float[5][grid.size()];
    lowest = new float[grid.size()];
    Arrays.fill(lowest, Float.POSITIVE_INFINITY);
    lowestColour = new int[grid.size()];
    points = new byte[grid.size()];
    seen = new boolean[grid.size()];
    building = new boolean[grid.size()];
    Envelope area = grid.envelope();
    markUnsurveyed(index.summary().tiles(), metresPerUnit);
    index.walk(
        node -> {
          Box box = node.box().times(metresPerUnit);
          if (!box.overlaps(area.getMinX(), area.getMinY(), area.getMaxX(), area.getMaxY())) {
            return false;
          }
          add(
              index.points(node).asIntBuffer(),
              node.points(),
              box.min(),
              index.lattice().unit().times(metresPerUnit));
          return node.spacing() * metresPerUnit.y() > grid.cell() / (grid.cell() > 1 ? 1.2 : 1.8);
        });
  }

  /** Beyond the tiles, a lack of points is no sign of water. */
  private void markUnsurveyed(List<Box> tiles, Xyz metresPerUnit) {
    Arrays.fill(seen, true);
    for (Box tile : tiles) {
      Box box = tile.times(metresPerUnit);
      int left = Math.max(0, grid.column(box.min().x()));
      int right = Math.min(grid.columns() - 1, grid.column(box.max().x()));
      for (int row = Math.max(0, grid.row(box.min().y()));
          left <= right && row <= Math.min(grid.rows() - 1, grid.row(box.max().y()));
          row++) {
        Arrays.fill(seen, row * grid.columns() + left, row * grid.columns() + right + 1, false);
      }
    }
  }

  private static byte[] kinds() {
    byte[] kinds = new byte[256];
    GROUND_CLASSES.forEach(code -> kinds[code] = GROUND);
    kinds[9] = WATER;
    kinds[6] = BUILDING;
    // Noise, and bridges, which must not dam the water under them.
    IntStream.of(7, 18, 17, 26).forEach(code -> kinds[code] = IGNORED);
    return kinds;
  }

  private void add(IntBuffer stored, int count, Xyz corner, Xyz step) {
    double left = (corner.x() - grid.west()) / grid.cell();
    double bottom = (corner.y() - grid.south()) / grid.cell();
    double perMetre = 1 / grid.cell();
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
            rasterSpacing > 0 ? rasterSpacing : StoredPoint.spacing(stored, i) * perMetre);
      }
    }
  }

  private void add(byte kind, double u, double v, float z, int rgb, double spacing) {
    int at = ((int) v) * grid.columns() + (int) u;
    points[at] = (byte) Math.min(100, points[at] + 1);
    if (kind == WATER) {
      sum(water, at, z, rgb, 1);
    }
    if (kind == WATER || kind == IGNORED) {
      return;
    }
    if (z < lowest[at]) {
      lowest[at] = z;
      lowestColour[at] = rgb;
    }
    seen[at] = true;
    building[at] |= kind == BUILDING;
    if (spacing >= SPARSE) {
      spread(kind, u, v, z, rgb, Math.min(MAX_SPREAD, spacing));
      return;
    }
    if (kind == GROUND) {
      sum(ground, at, z, rgb, 1);
    }
    if (rasterSpacing == 0 && spacing >= PATCHY) {
      grid.neighbours(at, next -> seen[next] = true);
    }
  }

  /**
   * With weights that fall to zero at the next point, which for points on a grid is bilinear
   * interpolation.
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
        if (Math.min(across, along) > 0.1) {
          seen[row * grid.columns() + column] = true;
          if (kind == GROUND) {
            sum(ground, row * grid.columns() + column, z, rgb, (float) (across * along));
          }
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
}
