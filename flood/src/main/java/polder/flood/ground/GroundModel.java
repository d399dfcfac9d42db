package polder.flood.ground;

import java.security.Key;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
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
   * Cells read beyond each edge, so that neighbouring windows agree about the gaps between them.
   */
  private static final int MARGIN = 28;

  private static final int SMOOTHING_ROUNDS = 4;

  /** Colours are kept for squares of this many cells a side. */
  private static final int COLOUR_BLOCK = 3;

  private static final int CACHED_TILES = 600;
  private static final int WATER_COLOUR = 0x4A6A78;

  /** The ground in the cells of a grid, and its surface as in {@link Terrain.Tile}. */
  public static final class Window {
    public final float[] heights;
    public final int[] surface;

    Window(int size) {
      heights = new float[size];
      surface = new int[size];
    }
  }

  private final CloudIndex index;
  private final Xyz metresPerUnit;
  private final Box bounds;
  private final Map<Key, Tile> tiles = new LinkedHashMap<>(64, 0.75f, true);

  public GroundModel(CloudIndex index, Georeference place) {
    this.index = index;
    metresPerUnit = new Xyz(place.metresPerX(), place.metresPerY(), place.metresPerZ());
    bounds = index.root().box().times(metresPerUnit);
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
    Grid grid =
        wanted.part(-MARGIN, -MARGIN, wanted.columns() + 2 * MARGIN, wanted.rows() + 2 * MARGIN);
    var returns = new Returns(index, metresPerUnit, grid);
    Set<Integer> classes = index.summary().classes().keySet();
    if (Collections.disjoint(classes, Returns.GROUND_CLASSES)) {
      GroundFilter.apply(returns);
    }
    float[] heights = mean(returns.ground, 0);
    float[] dry = heights.clone();
    boolean[] water = new OpenWater(returns, heights, classes.contains(6)).water;
    // Gaps on land are filled from land alone, or a quayside house would stand in a hollow.
    Gaps.fill(dry, grid.columns(), grid.rows(), SMOOTHING_ROUNDS);
    for (int at = 0; at < heights.length; at++) {
      heights[at] = Float.isNaN(heights[at]) ? dry[at] : heights[at];
    }
    Gaps.fill(heights, grid.columns(), grid.rows(), SMOOTHING_ROUNDS);
    IntUnaryOperator landColour = colours(returns.ground, grid, 0);
    IntUnaryOperator waterColour = colours(returns.water, grid, WATER_COLOUR);
    var window = new Window(wanted.size());
    int level = Math.max(0, Math.getExponent(grid.cell())) + 2;
    for (int i = 0; i < wanted.size(); i++) {
      int column = i % wanted.columns();
      int row = i / wanted.columns();
      int at = (row + MARGIN) * grid.columns() + column + MARGIN;
      window.heights[i] =
          Float.isNaN(heights[at]) ? fromAfar(level, wanted.x(column), wanted.y(row)) : heights[at];
      boolean gap = returns.points[at] < (grid.cell() <= 1 ? 2 : 1);
      window.surface[i] =
          (water[at] ? waterColour.applyAsInt(at) | Tile.WATER : landColour.applyAsInt(at))
              | (gap ? Tile.GAP : 0)
              | (returns.building[at] ? Tile.BUILDING : 0);
    }
    return window;
  }

  /** For a window with nothing in it, such as one on the open sea. */
  private float fromAfar(int level, double x, double y) {
    boolean sawAll = Key.cell(level) * MARGIN > 8 * Math.min(1e6, bounds.size().length());
    return (float) (sawAll ? bounds.min().z() : tileAround(level, x, y).height(x, y));
  }

  private static float[] mean(float[][] sums, int part) {
    float[] means = new float[sums[part].length];
    for (int at = 0; at < means.length; at++) {
      means[at] = sums[part][at] / sums[4][at];
    }
    return means;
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
      float[] values = mean(blocks, channel);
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
