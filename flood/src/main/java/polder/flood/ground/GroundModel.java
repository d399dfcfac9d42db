package polder.flood.ground;

import java.security.Key;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.index.CloudIndex;
import polder.scenario.Georeference;
import polder.scenario.layers.Terrain;

/**
 * The bare ground of a scan of any size, worked out on demand from only the points that are needed:
 * from its ground class, or by a filter where it has none. Safe for any number of threads.
 */
public final class GroundModel implements Terrain {
  /**
   * Read beyond each edge, so that neighbouring windows agree about the gaps between them: so many
   * metres, within these numbers of cells.
   */
  private static final double MARGIN = 40;

  private static final int LEAST_MARGIN = 28;
  private static final int MOST_MARGIN = 80;

  /** The cells in the picture of the whole survey, at most. */
  private static final double WHOLE_CELLS = 1e6;

  /** Colours are kept for squares of this many cells a side. */
  private static final int COLOUR_BLOCK = 3;

  private static final int CACHED_TILES = 600;
  private static final int WATER_COLOUR = 0x4A6A78;

  /** The ground in the cells of a grid, and its surface as in {@link Terrain.Tile}. */
  public static final class Window {
    public final float[] heights;
    public final int[] surface;

    /** How far above the ground a cell's lowest point is, if that may be of a roof; else 0. */
    public final float[] roofHeights;

    /** Where the height comes from points, and what it would be if there were no water. */
    final boolean[] measured;

    final float[] asLand;

    Window(int size) {
      measured = new boolean[size];
      asLand = new float[size];
      heights = new float[size];
      surface = new int[size];
      roofHeights = new float[size];
    }
  }

  private final CloudIndex index;
  private final Xyz metresPerUnit;
  private final Box bounds;
  private final @Nullable RasterCells raster;
  private final Map<Key, Tile> tiles = new LinkedHashMap<>(64, 0.75f, true);
  private @Nullable Envelope extent;
  private @Nullable BareGround whole;
  private final Object wholeLock = new Object();

  public GroundModel(CloudIndex index, Georeference place) {
    this.index = index;
    metresPerUnit = new Xyz(place.metresPerX(), place.metresPerY(), place.metresPerZ());
    bounds = index.root().box().times(metresPerUnit);
    raster = RasterCells.of(index, metresPerUnit);
  }

  /** The shortest side of a terrain's cells, or a metre for a scan. */
  double naturalCell() {
    return raster == null ? 1 : raster.finest();
  }

  /** A grid over all the data. A terrain's own cells line up with it. */
  Grid grid(double cell) {
    var area = new Envelope(extent());
    if (raster == null) {
      return Grid.covering(area, cell, 0, 0);
    }
    // Or rounding might add a row.
    area.expandBy(-0.001 * Math.min(cell, naturalCell()) - 0.002 * Math.min(1, naturalCell()));
    return Grid.covering(area, cell, extent().getMinX(), extent().getMinY());
  }

  private synchronized Envelope extent() {
    if (extent == null) {
      Box box = Objects.requireNonNullElse(index.summary().bounds(), index.root().box());
      Xyz min = box.min().times(metresPerUnit);
      Xyz max = box.max().times(metresPerUnit);
      var centres = new Envelope(min.x(), max.x(), min.y(), max.y());
      extent = raster == null ? centres : raster.extent(centres);
    }
    return extent;
  }

  /**
   * Whether a gap is enclosed cannot be seen from near by, so all the data is read once, coarsely.
   */
  BareGround whole() {
    synchronized (wholeLock) {
      for (int times = 1; whole == null; times += 1 + times / 8) {
        Grid tight = grid(times * naturalCell());
        int pad = (int) (Outside.REACH / tight.cell()) + 28;
        if ((tight.columns() + 2.0 * pad) * (tight.rows() + 2.0 * pad) <= WHOLE_CELLS) {
          Grid grid = tight.part(-pad, -pad, tight.columns() + 2 * pad, tight.rows() + 2 * pad);
          whole = new BareGround(read(grid), classes(), null);
        }
      }
      return whole;
    }
  }

  /** Of the whole survey, with only the flags for water and outside in its surface. */
  Window overview() {
    BareGround all = whole();
    var window = new Window(all.grid.size());
    Arrays.setAll(
        window.surface,
        at -> all.isOutside(at) ? Tile.OUTSIDE : Float.isNaN(all.waterLevel(at)) ? 0 : Tile.WATER);
    return window;
  }

  String build() {
    return index.build();
  }

  private Set<Integer> classes() {
    return index.summary().classes().keySet();
  }

  private Returns read(Grid grid) {
    if (raster != null) {
      return Returns.ofTerrain(raster, grid);
    }
    Returns returns = Returns.ofScan(index, metresPerUnit, grid);
    UnclassifiedLand.enterGround(returns, index.summary(), metresPerUnit);
    return returns;
  }

  @Override
  public Tile tile(Key key) {
    synchronized (tiles) {
      Tile known = tiles.get(key);
      if (known != null) {
        return known;
      }
    }
    Window window = window(new Grid(key.west(), key.south(), key.cell(), STRIDE, STRIDE));
    var tile = new Tile(key, window.heights, window.surface);
    synchronized (tiles) {
      tiles.put(key, tile);
      if (tiles.size() > CACHED_TILES) {
        tiles.remove(tiles.keySet().iterator().next());
      }
    }
    return tile;
  }

  /** The ground on any grid of up to a few hundred cells a side. */
  public Window window(Grid wanted) {
    int margin = (int) Math.max(LEAST_MARGIN, Math.min(MOST_MARGIN, MARGIN / wanted.cell()));
    Grid grid =
        wanted.part(-margin, -margin, wanted.columns() + 2 * margin, wanted.rows() + 2 * margin);
    BareGround all = whole();
    if (raster != null && all.linesUpWith(wanted)) {
      return cutFrom(all, wanted);
    }
    Returns returns = read(grid);
    var ground = new BareGround(returns, classes(), all);
    IntUnaryOperator landColour = colours(returns.ground, grid, 0);
    IntUnaryOperator waterColour = colours(returns.water, grid, WATER_COLOUR);
    var window = new Window(wanted.size());
    for (int i = 0; i < wanted.size(); i++) {
      int at = (i / wanted.columns() + margin) * grid.columns() + i % wanted.columns() + margin;
      window.heights[i] =
          Float.isNaN(ground.heights[at]) ? fromAfar(all, grid, at) : ground.heights[at];
      window.measured[i] = ground.isMeasured(at);
      window.asLand[i] = Float.isNaN(ground.asLand[at]) ? window.heights[i] : ground.asLand[at];
      if (raster == null && (returns.building[at] || returns.unclassified[at])) {
        window.roofHeights[i] = returns.lowest[at] - window.heights[i];
      }
      boolean gap = returns.points[at] < (grid.cell() <= 1 ? 2 : 1);
      boolean water = !Float.isNaN(ground.waterLevel(at));
      window.surface[i] =
          (water ? waterColour.applyAsInt(at) | Tile.WATER : landColour.applyAsInt(at))
              | (ground.isOutside(at) ? Tile.OUTSIDE : 0)
              | (gap ? Tile.GAP : 0)
              | (returns.building[at] ? Tile.BUILDING : 0)
              | (returns.building[at] && returns.lowestGround[at] == Float.POSITIVE_INFINITY
                  ? Tile.ROOF
                  : 0);
    }
    return window;
  }

  /** A small terrain has been worked out whole already, and has no colours or buildings. */
  private Window cutFrom(BareGround all, Grid wanted) {
    var window = new Window(wanted.size());
    for (int i = 0; i < wanted.size(); i++) {
      int at = all.cellUnder(wanted, i);
      window.heights[i] = fromAfar(all, wanted, i);
      window.measured[i] = at >= 0 && all.isMeasured(at);
      window.asLand[i] = at < 0 || Float.isNaN(all.asLand[at]) ? window.heights[i] : all.asLand[at];
      window.surface[i] =
          (at < 0 || Float.isNaN(all.waterLevel(at)) ? 0 : Tile.WATER)
              | (all.isOutside(at) ? Tile.OUTSIDE : 0)
              | (window.measured[i] ? 0 : Tile.GAP);
    }
    return window;
  }

  /** For a window with nothing in it, such as one on the open sea. */
  private float fromAfar(BareGround all, Grid grid, int at) {
    Grid coarse = all.grid;
    int column = coarse.column(grid.x(at % grid.columns()));
    int row = coarse.row(grid.y(at / grid.columns()));
    float height =
        all.heights[
            Math.max(0, Math.min(coarse.rows() - 1, row)) * coarse.columns()
                + Math.max(0, Math.min(coarse.columns() - 1, column))];
    return Float.isNaN(height) ? (float) bounds.min().z() : height;
  }

  /** The colour of each cell, by its number. */
  private IntUnaryOperator colours(float[][] sums, Grid grid, int ifNone) {
    int columns = grid.columns() / COLOUR_BLOCK + 1;
    int rows = grid.rows() / COLOUR_BLOCK + 1;
    IntUnaryOperator blockOf =
        at -> at / grid.columns() / COLOUR_BLOCK * columns + at % grid.columns() / COLOUR_BLOCK;
    float[][] blocks = new float[sums.length][columns * rows];
    for (int at = 0; at < grid.size(); at++) {
      if (sums[4][at] > 0) {
        int block = blockOf.applyAsInt(at);
        for (int part = 1; part < sums.length; part++) {
          blocks[part][block] += sums[part][at];
        }
      }
    }
    int[] colours = new int[columns * rows];
    for (int channel = 1; channel <= 3 && index.summary().coloured(); channel++) {
      float[] values = Returns.mean(blocks, channel);
      Gaps.fill(values, columns, rows, 1);
      int shift = 24 - 8 * channel;
      for (int at = 0; at < colours.length; at++) {
        colours[at] |=
            Float.isNaN(values[at]) ? ifNone & (0xFF << shift) : Math.round(values[at]) << shift;
      }
    }
    return at -> colours[blockOf.applyAsInt(at)];
  }
}
