package polder.flood;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import polder.cloud.Parallel;
import polder.cloud.Progress;
import polder.flood.ground.EditedGround;
import polder.flood.ground.Grid;
import polder.flood.ground.GroundModel;
import polder.scenario.Operation;
import polder.scenario.geo.GeoTiff;
import polder.scenario.layers.EditedPoint;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.Terrain;

/**
 * The scan's ground for one cell size, read once on a finer grid, from which the bed of any
 * scenario is made quickly.
 */
final class Groundwork {
  private static final double MOST_FINE_CELLS = 12e6;
  private static final int MOST_PARTS = 25;
  private static final int WINDOW = GeoTiff.TILE;
  private static final int BLOCK = 32;

  final Grid grid;

  /** Each cell is this many fine cells wide. */
  private final int parts;

  final Grid fine;
  final BitSet buildings = new BitSet();
  private final BitSet water = new BitSet();
  private final float[] heights;
  private final Bed scanned;

  Groundwork(EditedGround ground, double cell, Progress progress) throws IOException {
    grid = ground.grid(cell);
    int most =
        (int)
            Math.min(
                MOST_PARTS,
                Math.min(
                    cell / ground.naturalCell() + 0.01, Math.sqrt(MOST_FINE_CELLS / grid.size())));
    parts = Math.max(1, most);
    fine =
        new Grid(
            grid.west(), grid.south(), cell / parts, grid.columns() * parts, grid.rows() * parts);
    heights = new float[fine.size()];
    int across = (fine.columns() + WINDOW - 1) / WINDOW;
    int windows = across * ((fine.rows() + WINDOW - 1) / WINDOW);
    // From the top left, as an export goes, so that both fill gaps alike.
    Parallel.run(
        windows,
        Parallel.cores(),
        () ->
            number -> {
              progress.report((double) number / windows);
              int left = number % across * WINDOW;
              int bottom = fine.rows() - (number / across + 1) * WINDOW;
              keep(
                  ground.window(fine.part(left, bottom, WINDOW, WINDOW), LayerStack.EMPTY),
                  left,
                  bottom);
            });
    scanned = new Bed(grid);
    forBlocks((column, row) -> fill(scanned, column, row, LayerStack.EMPTY, null));
  }

  private synchronized void keep(GroundModel.Window window, int left, int bottom) {
    for (int row = Math.max(0, -bottom); row < WINDOW; row++) {
      for (int column = 0; column < Math.min(WINDOW, fine.columns() - left); column++) {
        int at = (bottom + row) * fine.columns() + left + column;
        float height = window.heights[row * WINDOW + column];
        heights[at] = Float.isNaN(height) ? Bed.CLOSED : height;
        water.set(at, (window.surface[row * WINDOW + column] & Terrain.Tile.WATER) != 0);
        buildings.set(at, (window.surface[row * WINDOW + column] & Terrain.Tile.BUILDING) != 0);
      }
    }
  }

  private interface BlockWork {
    void run(int column, int row);
  }

  private void forBlocks(BlockWork work) {
    int across = (grid.columns() + BLOCK - 1) / BLOCK;
    IntStream.range(0, across * ((grid.rows() + BLOCK - 1) / BLOCK))
        .parallel()
        .forEach(block -> work.run(block % across * BLOCK, block / across * BLOCK));
  }

  /** The sea around a source that lies outside the survey; null if it has no shore. */
  @Nullable Sea seaAround(Coordinate source, LayerStack layers) {
    LayerStack shaping =
        layers.within(grid.envelope(), layer -> layer.layer.operation().changesGround());
    var probe = new EditedPoint();
    // A wall may be far thinner than a cell.
    Map<Integer, Double> crests = new HashMap<>();
    dykeLines(shaping)
        .forEach(
            line -> {
              double steps = Math.ceil(4 * line.getLength() / fine.cell());
              for (int step = 0; step <= steps; step++) {
                Coordinate place = line.pointAlong(step / Math.max(1, steps));
                if (scanned(place) < Bed.CLOSED) {
                  crests.merge(
                      fine.row(place.y) * fine.columns() + fine.column(place.x),
                      shaping.ground(place.x, place.y, scanned(place), probe),
                      Math::max);
                }
              }
            });
    return Sea.around(
        source,
        fine,
        at -> heights[at] < Bed.CLOSED,
        at ->
            Math.max(
                crests.getOrDefault(at, Double.NEGATIVE_INFINITY),
                shaping.ground(
                    fine.x(at % fine.columns()), fine.y(at / fine.columns()), heights[at], probe)));
  }

  private static Stream<LineSegment> dykeLines(LayerStack layers) {
    return layers.layers().stream()
        .filter(layer -> layer.layer.operation() instanceof Operation.Dyke)
        .flatMap(layer -> layer.outlines().stream());
  }

  /** Redoes only the blocks that a layer touches, unless there is a sea. */
  Bed bed(LayerStack layers, @Nullable Sea sea) {
    Bed bed = scanned.copy();
    if (sea != null) {
      bed.setSea(sea, fine.cell());
    }
    LayerStack shaping =
        layers.within(grid.envelope(), layer -> layer.layer.operation().changesGround());
    forBlocks(
        (column, row) -> {
          LayerStack near =
              shaping.within(
                  grid.part(column, row, BLOCK + 1, BLOCK + 1).envelope(), layer -> true);
          if (sea != null || !near.layers().isEmpty()) {
            fill(bed, column, row, near, sea);
          }
        });
    var probe = new EditedPoint();
    dykeLines(shaping)
        .forEach(
            line -> {
              raiseFaces(bed, line, false, shaping, probe);
              raiseFaces(bed, line, true, shaping, probe);
            });
    return bed.sealed();
  }

  private void fill(Bed bed, int firstColumn, int firstRow, LayerStack layers, @Nullable Sea sea) {
    int side = (BLOCK + 1) * parts;
    float[] local = new float[side * side];
    var probe = new EditedPoint();
    for (int i = 0; i < local.length; i++) {
      int column = firstColumn * parts + i % side;
      int row = firstRow * parts + i / side;
      local[i] = unedited(column, row, sea);
      if (local[i] < Bed.CLOSED && !layers.layers().isEmpty()) {
        local[i] = (float) layers.ground(fine.x(column), fine.y(row), local[i], probe);
      }
    }
    for (int row = firstRow; row < Math.min(grid.rows(), firstRow + BLOCK); row++) {
      for (int column = firstColumn;
          column < Math.min(grid.columns(), firstColumn + BLOCK);
          column++) {
        int cell = row * grid.columns() + column;
        int corner = (row - firstRow) * parts * side + (column - firstColumn) * parts;
        int centre = corner + parts / 2 * (side + 1);
        int fineCentre = (row * parts + parts / 2) * fine.columns() + column * parts + parts / 2;
        bed.ground[cell] = local[centre] < Bed.CLOSED ? mean(local, corner, side) : Bed.CLOSED;
        bed.eastFace[cell] = highest(local, centre, 1);
        bed.northFace[cell] = highest(local, centre, side);
        boolean inSea = sea != null && sea.cells().get(fineCentre);
        bed.water[cell] =
            (inSea || water.get(fineCentre))
                && local[centre] < Bed.CLOSED
                && local[centre]
                    < unedited(fineCentre % fine.columns(), fineCentre / fine.columns(), sea) + 0.1;
        bed.share[cell] = share(local, corner, side);
      }
    }
  }

  private float unedited(int column, int row, @Nullable Sea sea) {
    int at = row * fine.columns() + column;
    return !fine.holds(column, row)
        ? Bed.CLOSED
        : sea != null && sea.cells().get(at) ? sea.level() : heights[at];
  }

  private float share(float[] local, int corner, int side) {
    int count = 0;
    for (int i = 0; i < parts * parts; i++) {
      count += local[corner + i / parts * side + i % parts] < Bed.CLOSED ? 1 : 0;
    }
    return (float) count / (parts * parts);
  }

  private float mean(float[] local, int corner, int side) {
    double sum = 0;
    int count = 0;
    for (int row = 0; row < parts; row++) {
      for (int at = corner + row * side; at < corner + row * side + parts; at++) {
        if (local[at] < Bed.CLOSED) {
          sum += local[at];
          count++;
        }
      }
    }
    return (float) (sum / count);
  }

  private float highest(float[] local, int from, int step) {
    float highest = local[from];
    for (int i = 1; i <= parts; i++) {
      highest = Math.max(highest, local[from + i * step]);
    }
    return highest;
  }

  /**
   * Wherever a drawn crest crosses the line between two centres, that face gets its exact level,
   * however thin the dyke is.
   */
  private void raiseFaces(
      Bed bed, LineSegment line, boolean northward, LayerStack layers, EditedPoint probe) {
    int axis = northward ? Coordinate.X : Coordinate.Y;
    double from =
        (line.p0.getOrdinate(axis) - (northward ? grid.west() : grid.south())) / grid.cell() - 0.5;
    double to =
        (line.p1.getOrdinate(axis) - (northward ? grid.west() : grid.south())) / grid.cell() - 0.5;
    int lanes = northward ? grid.columns() : grid.rows();
    for (int lane = (int) Math.max(0, Math.ceil(Math.min(from, to)));
        from != to && lane <= Math.min(lanes - 1, Math.max(from, to));
        lane++) {
      Coordinate crossing = line.pointAlong((lane - from) / (to - from));
      int column = northward ? lane : grid.column(crossing.x - grid.cell() / 2);
      int row = northward ? grid.row(crossing.y - grid.cell() / 2) : lane;
      float under = unedited(fine.column(crossing.x), fine.row(crossing.y), bed.sea);
      if (grid.holds(column, row) && under < Bed.CLOSED) {
        float[] faces = northward ? bed.northFace : bed.eastFace;
        int cell = row * grid.columns() + column;
        faces[cell] =
            Math.max(faces[cell], (float) layers.ground(crossing.x, crossing.y, under, probe));
      }
    }
  }

  /** The ground before any layer; infinite beyond the data. */
  float scanned(Coordinate place) {
    return unedited(fine.column(place.x), fine.row(place.y), null);
  }
}
