package polder.flood.internal.terrain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import polder.flood.ground.Grid;

/**
 * Coarse cells over the fine ground, each with one water level, and a table of the volume that its
 * pixels hold under it (a subgrid).
 */
public final class StorageCells {
  private static final int QUANTILES = 14;
  private static final double LEAST_GAP = 0.005;

  /** A hollow in a cell fills with it from this many metres under its rim; deeper, only from it. */
  private static final float SHALLOW = 0.3f;

  public final FineGround ground;

  /** The side of a square of the coarse grid, in metres. */
  public final double size;

  public final int count;

  /** The cell of each pixel; -1 for one that holds no water. */
  public final int[] owner;

  /** For the pixels in deep hollows, the level from which the water of their cell reaches them. */
  public final Map<Integer, Float> rims = new HashMap<>();

  /** For each cell: the middle of its pixels, their median level, and their area in m². */
  public final double[] x;

  public final double[] y;
  public final float[] middle;
  public final float[] area;

  /** By level: the volume in m³, and the wet area in m² from there to the next row. */
  public final Tables volumes;

  public final Faces faces;

  /** What is needed only while the tables are made. */
  static final class Pixels {
    final int[] starts;
    final int[] byCell;

    /** The level at which the water of a cell's lowest part reaches each pixel. */
    final float[] spill;

    Pixels(int[] owner, int cells) {
      starts = new int[cells + 1];
      for (int cell : owner) {
        starts[cell + 1] += cell < 0 ? 0 : 1;
      }
      Arrays.parallelPrefix(starts, Integer::sum);
      byCell = new int[starts[cells]];
      int[] next = starts.clone();
      for (int at = 0; at < owner.length; at++) {
        if (owner[at] >= 0) {
          byCell[next[owner[at]]++] = at;
        }
      }
      spill = new float[owner.length];
      Arrays.fill(spill, FineGround.CLOSED);
    }
  }

  /**
   * @param solid the pixels that hold no water, beside those outside the survey
   */
  public StorageCells(FineGround ground, BitSet solid, Grid coarse, Roughness roughness) {
    this.ground = ground;
    size = coarse.cell();
    var basins = new Basins(ground, solid, coarse);
    owner = basins.owner;
    count = basins.seeds.length;
    x = new double[count];
    y = new double[count];
    middle = new float[count];
    area = new float[count];
    var pixels = new Pixels(owner, count);
    int chunk = 2048;
    List<Tables> parts =
        IntStream.range(0, (count + chunk - 1) / chunk)
            .parallel()
            .mapToObj(
                number -> {
                  var part = new Tables();
                  for (int cell = number * chunk;
                      cell < Math.min(count, (number + 1) * chunk);
                      cell++) {
                    spread(cell, basins.seeds[cell], pixels);
                    tabulate(cell, pixels, part);
                  }
                  return part;
                })
            .toList();
    volumes = Tables.joined(parts);
    for (int at : pixels.byCell) {
      if (pixels.spill[at] > ground.heights[at] + SHALLOW) {
        rims.put(at, pixels.spill[at]);
      }
    }
    faces = new Faces(this, pixels, roughness);
  }

  /** A priority flood within one cell. */
  private void spread(int cell, int seed, Pixels pixels) {
    float[] spill = pixels.spill;
    var waiting = new LongHeap();
    spill[seed] = ground.heights[seed];
    waiting.add(Basins.sortable(spill[seed], seed));
    while (!waiting.isEmpty()) {
      int at = (int) waiting.removeLeast();
      ground.grid.neighbours(
          at,
          next -> {
            float level = owner[next] == cell ? Math.max(spill[at], ground.face(at, next)) : 0;
            if (owner[next] == cell && level < spill[next]) {
              spill[next] = level;
              waiting.add(Basins.sortable(level, next));
            }
          });
    }
  }

  private void tabulate(int cell, Pixels pixels, Tables table) {
    Grid grid = ground.grid;
    float[] beds = new float[pixels.starts[cell + 1] - pixels.starts[cell]];
    for (int i = 0; i < beds.length; i++) {
      int at = pixels.byCell[pixels.starts[cell] + i];
      beds[i] = Math.max(ground.heights[at], pixels.spill[at] - SHALLOW);
      x[cell] += grid.x(at % grid.columns()) / beds.length;
      y[cell] += grid.y(at / grid.columns()) / beds.length;
    }
    Arrays.sort(beds);
    double pixel = grid.cell() * grid.cell();
    middle[cell] = beds[beds.length / 2];
    area[cell] = (float) (pixel * beds.length);
    float[] levels = new float[QUANTILES + 4];
    int rows = 0;
    for (int i = 0; i < levels.length - 1; i++) {
      // The lowest and highest few pixels, such as a ditch and a dyke, lie far from the rest.
      double share =
          i == 0
              ? 0
              : i > QUANTILES + 1 ? 1 : Math.max(0.02, Math.min(0.98, (i - 1.0) / QUANTILES));
      float level = beds[(int) Math.round(share * (beds.length - 1))];
      if (rows == 0 || level >= levels[rows - 1] + LEAST_GAP) {
        levels[rows++] = level;
      }
    }
    levels[rows++] = beds[beds.length - 1] + 1;
    double[] held = new double[rows];
    double sum = 0;
    for (int row = 0, wet = 0; row < rows; row++) {
      while (wet < beds.length && beds[wet] < levels[row]) {
        sum += beds[wet++];
      }
      held[row] = pixel * ((double) wet * levels[row] - sum);
    }
    for (int row = 0; row < rows; row++) {
      int next = Math.min(rows - 1, row + 1);
      table.add(
          levels[row],
          held[row],
          (held[next] - held[next - 1]) / (levels[next] - levels[next - 1]));
    }
    table.endTable();
  }
}
