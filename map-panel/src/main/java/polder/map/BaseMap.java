package polder.map;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.IndexNode;
import polder.cloud.index.NodeColours;
import polder.cloud.index.StoredPoint;
import polder.scenario.geo.Crs;
import polder.styles.Colouring;
import polder.styles.Ramp;

/**
 * A shaded picture of a cloud from above, made from its own points, as GeoTools coverages in
 * metres. Safe for any thread.
 */
public final class BaseMap {
  static final int TILE = 256;
  private static final int MARGIN = 3;
  private static final int SIDE = TILE + 2 * MARGIN;
  private static final int MAX_RADIUS = 24;

  /** The map is paler than the points, so that shapes stand out on it. */
  private static final double PALENESS = 0.2;

  /** A tile, whose pixels are 2^level metres wide. */
  record Key(int level, long column, long row) {
    double pixel() {
      return Math.scalb(1.0, level);
    }

    double side() {
      return TILE * pixel();
    }

    Envelope envelope() {
      return new Envelope(column * side(), (column + 1) * side(), row * side(), (row + 1) * side());
    }

    Key parent() {
      return new Key(level + 1, column >> 1, row >> 1);
    }
  }

  private final CloudIndex index;
  private final Xyz metresPerUnit;
  private final Colouring colouring;
  private final double spacing;
  private final @Nullable NodeColours dye;

  /**
   * @param spacing the usual distance between points, in metres
   */
  public BaseMap(CloudIndex index, Xyz metresPerUnit, Colouring colouring, double spacing) {
    this(index, metresPerUnit, colouring, spacing, null);
  }

  /** With colours that take the place of the colouring. */
  public BaseMap(
      CloudIndex index,
      Xyz metresPerUnit,
      Colouring colouring,
      double spacing,
      @Nullable NodeColours dye) {
    this.dye = dye;
    this.index = index;
    this.metresPerUnit = metresPerUnit;
    this.colouring = colouring;
    this.spacing = spacing;
  }

  /** Finer tiles than these would show nothing more. */
  int finestLevel() {
    return Math.getExponent(spacing) - 1;
  }

  boolean covers(Key key) {
    Envelope area = key.envelope();
    return index
        .root()
        .box()
        .times(metresPerUnit)
        .overlaps(area.getMinX(), area.getMinY(), area.getMaxX(), area.getMaxY());
  }

  /** Transparent where there are no points. */
  GridCoverage2D tile(Key key) {
    Crs.prepare();
    return new GridCoverageFactory()
        .create(
            "base map",
            image(key.level(), key.column(), key.row()),
            new ReferencedEnvelope(key.envelope(), DefaultEngineeringCRS.GENERIC_2D));
  }

  /**
   * The same as a bare picture: 256 pixels that are 2^level metres wide, counted east and north
   * from the origin.
   */
  public BufferedImage image(int level, long column, long row) {
    var key = new Key(level, column, row);
    float[] heights = new float[SIDE * SIDE];
    int[] colours = new int[heights.length];
    Arrays.fill(heights, Float.NEGATIVE_INFINITY);
    Envelope area = key.envelope();
    area.expandBy(MARGIN * key.pixel());
    double reach = MAX_RADIUS * key.pixel();
    index.walk(
        node -> {
          Box box = node.box().times(metresPerUnit);
          if (!box.overlaps(
              area.getMinX() - reach,
              area.getMinY() - reach,
              area.getMaxX() + reach,
              area.getMaxY() + reach)) {
            return false;
          }
          plot(
              node,
              box.min().minus(new Xyz(area.getMinX(), area.getMaxY(), 0)),
              key.pixel(),
              heights,
              colours);
          return node.spacing() * metresPerUnit.y() > 0.7 * key.pixel();
        });
    closeGaps(heights, colours);
    var image = new BufferedImage(TILE, TILE, BufferedImage.TYPE_INT_ARGB);
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    int step = (int) Math.max(1, Math.min(MARGIN - 1, spacing / key.pixel()));
    Arrays.setAll(
        pixels,
        i ->
            shaded(
                heights,
                colours,
                (i / TILE + MARGIN) * SIDE + i % TILE + MARGIN,
                step,
                key.pixel()));
    return image;
  }

  /**
   * The highest point wins each pixel. {@code corner} is the node's, from the top left of the tile.
   */
  private void plot(IndexNode node, Xyz corner, double pixel, float[] heights, int[] colours) {
    IntBuffer points = index.points(node).asIntBuffer();
    Xyz step = index.lattice().unit().times(metresPerUnit);
    int[] dyed = dye == null ? null : dye.of(node);
    for (int i = 0; i < node.points(); i++) {
      double x = (corner.x() + StoredPoint.steps(points, i, 0) * step.x()) / pixel;
      double y = -(corner.y() + StoredPoint.steps(points, i, 1) * step.y()) / pixel;
      double radius =
          Math.max(0.5, Math.min(MAX_RADIUS, 0.7 * StoredPoint.spacing(points, i) / pixel));
      if (x < -radius || y < -radius || x > SIDE + radius || y > SIDE + radius) {
        continue;
      }
      float z = (float) (corner.z() + StoredPoint.steps(points, i, 2) * step.z());
      int colour = dyed == null ? -1 : dyed[i];
      for (int row = Math.max(0, (int) (y - radius + 0.5));
          row < Math.min(SIDE, y + radius - 0.5);
          row++) {
        for (int column = Math.max(0, (int) (x - radius + 0.5));
            column < Math.min(SIDE, x + radius - 0.5);
            column++) {
          if (z > heights[row * SIDE + column]) {
            colour =
                colour >= 0
                    ? colour
                    : colouring.colour(
                        StoredPoint.rgb(points, i),
                        z,
                        StoredPoint.classification(points, i),
                        StoredPoint.intensity(points, i));
            heights[row * SIDE + column] = z;
            colours[row * SIDE + column] = colour;
          }
        }
      }
    }
  }

  private static void closeGaps(float[] heights, int[] colours) {
    float[] before = heights.clone();
    int[] sides = {-1, 1, -SIDE, SIDE};
    for (int at = SIDE; at < heights.length - SIDE; at++) {
      int found = 0;
      for (int i = 0; i < sides.length && !Float.isFinite(before[at]); i++) {
        if (Float.isFinite(before[at + sides[i]]) && ++found == 2) {
          heights[at] = before[at + sides[i]];
          colours[at] = colours[at + sides[i]];
        }
      }
    }
  }

  /** Lit from the north-west, with gentle slopes exaggerated so that a dyke shows in flat land. */
  private static int shaded(float[] heights, int[] colours, int at, int step, double pixel) {
    if (!Float.isFinite(heights[at])) {
      return 0;
    }
    double rise = 0;
    for (int side : new int[] {-1, 1, -SIDE, SIDE}) {
      float other = heights[at + step * side];
      rise += Float.isFinite(other) ? Integer.signum(side) * (other - heights[at]) : 0;
    }
    double slope = rise / (step * pixel);
    double light = slope / (1 + Math.abs(slope));
    return 0xFF00_0000
        | Ramp.mix(
            Ramp.mix(
                colours[at],
                light > 0 ? 0xFFFFFF : 0x1A2028,
                Math.abs(light) * (light > 0 ? 0.25 : 0.5)),
            0xFFFFFF,
            PALENESS);
  }
}
