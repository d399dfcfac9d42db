package polder.flood.internal.terrain;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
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
import polder.scenario.geo.GeoTiff;
import polder.scenario.layers.EditedPoint;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.Terrain;

/** The ground before any layer, read once, from which that of any scenario is made quickly. */
public final class ScannedGround {
  private static final int WINDOW = GeoTiff.TILE;
  private static final int BLOCK = 32;
  private static final int BUILDING_CLASS = 6;

  /** On pixels of more metres than this, buildings would close the streets between them. */
  public static final double COARSEST_FOR_ROOFS = 2.5;

  /** Water that a layer raises by this many metres is land. */
  private static final double RECLAIMED = 0.1;

  public final Grid grid;

  /** The pixels with any point of a building. */
  public final BitSet buildings = new BitSet();

  private final BitSet roofs = new BitSet();
  private final BitSet water = new BitSet();
  private final float[] heights;

  /** In decimetres. */
  private final char[] roofHeights;

  public ScannedGround(EditedGround ground, double pixel, Progress progress) throws IOException {
    grid = ground.grid(pixel);
    heights = new float[grid.size()];
    roofHeights = new char[grid.size()];
    int across = (grid.columns() + WINDOW - 1) / WINDOW;
    int windows = across * ((grid.rows() + WINDOW - 1) / WINDOW);
    // From the top left, as an export goes, so that both fill gaps alike.
    Parallel.run(
        windows,
        Parallel.cores(),
        () ->
            number -> {
              progress.report((double) number / windows);
              int left = number % across * WINDOW;
              int top = grid.rows() - number / across * WINDOW;
              int bottom = Math.max(0, top - WINDOW);
              Grid part =
                  grid.part(left, bottom, Math.min(WINDOW, grid.columns() - left), top - bottom);
              keep(ground.window(part, LayerStack.EMPTY), part.columns(), left, bottom);
            });
  }

  private synchronized void keep(GroundModel.Window window, int columns, int left, int bottom) {
    for (int i = 0; i < window.heights.length; i++) {
      int at = (bottom + i / columns) * grid.columns() + left + i % columns;
      int surface = window.surface[i];
      heights[at] = Float.isNaN(window.heights[i]) ? FineGround.CLOSED : window.heights[i];
      roofHeights[at] = (char) Math.max(0, Math.round(10 * window.roofHeights[i]));
      if ((surface & Terrain.Tile.WATER) != 0) {
        water.set(at);
      }
      if ((surface & Terrain.Tile.BUILDING) != 0) {
        buildings.set(at);
      }
      if ((surface & Terrain.Tile.ROOF) != 0 && grid.cell() <= COARSEST_FOR_ROOFS) {
        roofs.set(at);
      }
    }
  }

  /**
   * How many metres above the ground a pixel's lowest point is, if that may be of a roof; else 0.
   */
  public double roofHeight(int pixel) {
    return heights[pixel] < FineGround.CLOSED ? roofHeights[pixel] / 10.0 : 0;
  }

  /** The ground at a place; infinite outside the survey. */
  public float at(Coordinate place) {
    return at(grid.column(place.x), grid.row(place.y), List.of());
  }

  private float at(int column, int row, List<Sea> seas) {
    if (!grid.holds(column, row)) {
      return FineGround.CLOSED;
    }
    int at = row * grid.columns() + column;
    for (Sea sea : seas) {
      if (sea.cells().get(at)) {
        return sea.level();
      }
    }
    return heights[at];
  }

  private LayerStack shaping(LayerStack layers) {
    return layers.within(grid.envelope(), layer -> layer.layer.operation().changesGround());
  }

  private static Stream<LineSegment> crestLines(LayerStack layers) {
    return layers.layers().stream()
        .filter(layer -> layer.layer.operation().hasCrest())
        .flatMap(layer -> layer.outlines().stream());
  }

  /** The sea around a source that lies outside the survey; null if it has no shore. */
  public @Nullable Sea seaAround(Coordinate source, LayerStack layers) {
    LayerStack shaping = shaping(layers);
    var probe = new EditedPoint();
    // A wall may be far thinner than a pixel.
    Map<Integer, Double> crests = new HashMap<>();
    crestLines(shaping)
        .flatMap(this::along)
        .forEach(
            place ->
                crests.merge(
                    grid.row(place.y) * grid.columns() + grid.column(place.x),
                    shaping.ground(place.x, place.y, at(place), probe),
                    Math::max));
    return Sea.around(
        source,
        grid,
        at -> heights[at] < FineGround.CLOSED,
        at ->
            Math.max(
                crests.getOrDefault(at, Double.NEGATIVE_INFINITY),
                shaping.ground(
                    grid.x(at % grid.columns()), grid.y(at / grid.columns()), heights[at], probe)));
  }

  /** Places a quarter of a pixel apart, within the survey. */
  private Stream<Coordinate> along(LineSegment line) {
    int steps = (int) Math.max(1, Math.ceil(4 * line.getLength() / grid.cell()));
    return IntStream.rangeClosed(0, steps)
        .mapToObj(step -> line.pointAlong((double) step / steps))
        .filter(place -> at(place) < FineGround.CLOSED);
  }

  /** Works only on the blocks that a layer touches. */
  public FineGround edited(LayerStack layers, List<Sea> seas) {
    var ground = new FineGround(grid, heights.clone());
    ground.water.or(water);
    ground.seas.addAll(seas);
    for (int i = seas.size() - 1; i >= 0; i--) {
      Sea sea = seas.get(i);
      ground.water.or(sea.cells());
      sea.cells().stream().forEach(at -> ground.heights[at] = sea.level());
    }
    LayerStack shaping = shaping(layers);
    int across = (grid.columns() + BLOCK - 1) / BLOCK;
    IntStream.range(0, across * ((grid.rows() + BLOCK - 1) / BLOCK))
        .parallel()
        .forEach(block -> edit(ground, block % across * BLOCK, block / across * BLOCK, shaping));
    var probe = new EditedPoint();
    crestLines(shaping)
        .forEach(
            line -> {
              raiseFaces(ground, line, false, shaping, probe);
              raiseFaces(ground, line, true, shaping, probe);
            });
    // A ditch may be far narrower than a pixel too, and must still carry its water.
    shaping.layers().stream()
        .filter(layer -> layer.layer.operation().cutsGround())
        .flatMap(layer -> layer.outlines().stream())
        .forEach(line -> dig(ground, line, shaping, probe));
    LayerStack removing =
        layers.within(grid.envelope(), layer -> layer.layer.operation().takesAway());
    for (int at = roofs.nextSetBit(0); at >= 0; at = roofs.nextSetBit(at + 1)) {
      probe.start(
          grid.x(at % grid.columns()), grid.y(at / grid.columns()), 0, BUILDING_CLASS, 0, false);
      ground.roofs.set(
          at,
          ground.isOpen(at)
              && removing.apply(probe).isKept()
              && probe.classification() == BUILDING_CLASS);
    }
    ground.water.stream()
        .filter(
            at ->
                !(ground.heights[at]
                    < at(at % grid.columns(), at / grid.columns(), seas) + RECLAIMED))
        .boxed()
        .toList()
        .forEach(ground.water::clear);
    return ground;
  }

  private void edit(FineGround ground, int firstColumn, int firstRow, LayerStack shaping) {
    LayerStack near =
        shaping.within(grid.part(firstColumn, firstRow, BLOCK, BLOCK).envelope(), layer -> true);
    var probe = new EditedPoint();
    int lastRow = near.layers().isEmpty() ? 0 : Math.min(grid.rows(), firstRow + BLOCK);
    for (int row = firstRow; row < lastRow; row++) {
      for (int column = firstColumn;
          column < Math.min(grid.columns(), firstColumn + BLOCK);
          column++) {
        int at = row * grid.columns() + column;
        if (ground.isOpen(at)) {
          ground.heights[at] =
              (float) near.ground(grid.x(column), grid.y(row), ground.heights[at], probe);
        }
      }
    }
  }

  /** Lowers a chain of pixels that share their sides to the bed on a ditch's own line. */
  private void dig(FineGround ground, LineSegment line, LayerStack layers, EditedPoint probe) {
    for (int pixel : ground.path(ground.nearest(line.p0), ground.nearest(line.p1))) {
      Coordinate onLine = line.closestPoint(ground.centre(pixel));
      float under = at(pixel % grid.columns(), pixel / grid.columns(), ground.seas);
      if (under < FineGround.CLOSED && onLine.distance(ground.centre(pixel)) < 1.5 * grid.cell()) {
        ground.heights[pixel] =
            Math.min(
                ground.heights[pixel], (float) layers.ground(onLine.x, onLine.y, under, probe));
      }
    }
  }

  /**
   * Wherever a drawn crest crosses the line between two centres, that face gets its exact level,
   * however thin the dyke is.
   */
  private void raiseFaces(
      FineGround ground,
      LineSegment line,
      boolean northward,
      LayerStack layers,
      EditedPoint probe) {
    int axis = northward ? Coordinate.X : Coordinate.Y;
    double origin = northward ? grid.west() : grid.south();
    double from = (line.p0.getOrdinate(axis) - origin) / grid.cell() - 0.5;
    double to = (line.p1.getOrdinate(axis) - origin) / grid.cell() - 0.5;
    int lanes = northward ? grid.columns() : grid.rows();
    for (int lane = (int) Math.max(0, Math.ceil(Math.min(from, to)));
        from != to && lane <= Math.min(lanes - 1, Math.max(from, to));
        lane++) {
      Coordinate crossing = line.pointAlong((lane - from) / (to - from));
      int column = northward ? lane : grid.column(crossing.x - grid.cell() / 2);
      int row = northward ? grid.row(crossing.y - grid.cell() / 2) : lane;
      float under = at(grid.column(crossing.x), grid.row(crossing.y), ground.seas);
      if (grid.holds(column, row)
          && grid.holds(column + (northward ? 0 : 1), row + (northward ? 1 : 0))
          && under < FineGround.CLOSED) {
        int at = row * grid.columns() + column;
        ground.raiseFace(
            at,
            at + (northward ? grid.columns() : 1),
            (float) layers.ground(crossing.x, crossing.y, under, probe));
      }
    }
  }
}
