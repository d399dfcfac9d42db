package polder.flood;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import polder.flood.ground.Grid;
import polder.flood.internal.impact.Footprint;
import polder.flood.internal.terrain.ScannedGround;
import polder.flood.internal.terrain.Sea;
import polder.scenario.Curve;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.Shape;
import polder.scenario.layers.Earthworks;
import polder.scenario.layers.EditedPoint;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.Terrain;

/**
 * Works out an {@link Impact}. Zones and routes come from all the project's scenarios, so that each
 * is judged on the same ones.
 */
final class Assessment {
  /**
   * The share of a home's value that is lost, by depth in metres (JRC, Huizinga and others, 2017).
   */
  static final Curve DAMAGE =
      new Curve(
          List.of(0.0, 0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0),
          List.of(0.0, 0.25, 0.4, 0.5, 0.6, 0.75, 0.85, 0.95, 1.0));

  /** Deeper than this, in metres, a car does not get through. */
  private static final double IMPASSABLE = 0.3;

  private static final int BUILDING = 6;

  private final Project project;
  private final ScannedGround ground;
  private final LayerStack layers;
  private final Flood flood;
  private final Bed bed;
  private final double cellArea;

  Assessment(Project project, ScannedGround ground, LayerStack layers, Flood flood) {
    this.project = project;
    this.ground = ground;
    this.layers = layers;
    this.flood = flood.detail();
    bed = this.flood.bed();
    cellArea = bed.grid.cell() * bed.grid.cell();
  }

  Impact impact(Terrain terrain) {
    var probe = new EditedPoint();
    List<Footprint> standing =
        Footprint.of(project, ground).stream()
            .filter(
                building ->
                    cellAt(building.place()) >= 0
                        && layers
                            .apply(
                                probe.start(
                                    building.place().x, building.place().y, 0, BUILDING, 0, false))
                            .isKept()
                        && probe.classification() == BUILDING)
            .toList();
    List<Footprint> reached =
        standing.stream().filter(building -> depthAt(building.place()) > Flood.FLOODED).toList();
    double lost =
        reached.stream()
            .mapToDouble(building -> building.area() * DAMAGE.at(depthAt(building.place())))
            .sum();
    double fill =
        layers.layers().stream()
            .filter(
                layer ->
                    layer.layer.operation().changesGround() && !layer.layer.operation().takesAway())
            .mapToDouble(layer -> new Earthworks(layers, layer, withSea(terrain)).fillVolume())
            .sum();
    IntPredicate flooded = cell -> flood.maxDepth(cell) > Flood.FLOODED;
    return new Impact(
        area(flooded),
        area(flooded.and(cell -> !bed.isOpenWater(cell))),
        flood.volume(),
        standing.size(),
        reached.size(),
        Impact.Money.around(lost * project.prices().building()),
        fill,
        Impact.Money.around(fill * project.prices().fill()),
        marked(Operation.Kind.COLOUR).map(layer -> zone(layer, reached)).toList(),
        marked(Operation.Kind.ROUTE).map(this::route).toList());
  }

  private double area(IntPredicate counts) {
    return cellArea * IntStream.range(0, bed.grid.size()).filter(counts).count();
  }

  /** A dam across the source's sea takes earth too. */
  private Terrain withSea(Terrain terrain) {
    Grid fine = bed.grid;
    return bed.fine.seas.isEmpty()
        ? terrain
        : key -> {
          Terrain.Tile tile = terrain.tile(key);
          var cells = new Grid(key.west(), key.south(), key.cell(), Terrain.STRIDE, Terrain.STRIDE);
          float[] heights = tile.heights.clone();
          int[] surface = tile.surface.clone();
          for (int at = 0; at < heights.length; at++) {
            int column = fine.column(cells.x(at % cells.columns()));
            int row = fine.row(cells.y(at / cells.columns()));
            for (Sea sea : bed.fine.seas) {
              if (fine.holds(column, row) && sea.cells().get(row * fine.columns() + column)) {
                heights[at] = sea.level();
                surface[at] &= ~Terrain.Tile.OUTSIDE;
              }
            }
          }
          return new Terrain.Tile(key, heights, surface);
        };
  }

  private int cellAt(Coordinate place) {
    return bed.cellAt(place.x, place.y);
  }

  private double depthAt(Coordinate place) {
    return flood.maxDepth(cellAt(place));
  }

  /** One layer for each name: the scenario's own if it has one, else the first in the project. */
  private Stream<Layer> marked(Operation.Kind kind) {
    Map<String, Layer> byName = new LinkedHashMap<>();
    Predicate<Layer> counts = layer -> layer.enabled() && layer.operation().kind() == kind;
    project.scenarios().stream()
        .flatMap(scenario -> scenario.layers().stream())
        .filter(counts)
        .forEach(layer -> byName.putIfAbsent(layer.name(), layer));
    layers.layers().stream()
        .map(prepared -> prepared.layer)
        .filter(counts)
        .forEach(layer -> byName.replace(layer.name(), layer));
    return byName.values().stream();
  }

  private Impact.Zone zone(Layer layer, List<Footprint> reached) {
    Grid grid = bed.grid;
    var cells = new BitSet();
    for (Shape shape : layer.shapes()) {
      Geometry area = project.georeference().toMetres(shape.geometry());
      Envelope box = area.getEnvelopeInternal().intersection(grid.envelope());
      var locator = new IndexedPointInAreaLocator(area);
      for (int row = grid.row(box.getMinY());
          !box.isNull() && row <= grid.row(box.getMaxY());
          row++) {
        for (int column = grid.column(box.getMinX());
            column <= grid.column(box.getMaxX());
            column++) {
          if (grid.holds(column, row)
              && locator.locate(new Coordinate(grid.x(column), grid.y(row))) == Location.INTERIOR) {
            cells.set(row * grid.columns() + column);
          }
        }
      }
    }
    return new Impact.Zone(
        layer.name(),
        cellArea * cells.cardinality(),
        cellArea * cells.stream().filter(cell -> flood.maxDepth(cell) > Flood.FLOODED).count(),
        cells.stream().mapToDouble(flood::maxDepth).max().orElse(0),
        (int) reached.stream().filter(building -> cells.get(cellAt(building.place()))).count());
  }

  /**
   * Open water on the way is taken to be bridged. Depths are measured from the road itself, which
   * may lie on a crest above its cell.
   */
  private Impact.Route route(Layer layer) {
    var probe = new EditedPoint();
    double seconds = Double.POSITIVE_INFINITY;
    double level = Double.POSITIVE_INFINITY;
    List<Double> times = flood.seconds();
    for (Shape shape : layer.shapes()) {
      Geometry line = project.georeference().toMetres(shape.geometry());
      for (Coordinate place :
          org.locationtech.jts.densify.Densifier.densify(
                  line, Math.max(bed.grid.cell() / 2, line.getLength() / 1e5))
              .getCoordinates()) {
        int cell = cellAt(place);
        if (cell < 0 || bed.isOpenWater(cell)) {
          continue;
        }
        double tooDeep =
            IMPASSABLE
                + Math.max(
                    0, layers.ground(place.x, place.y, ground.at(place), probe) - bed.ground(cell));
        if (flood instanceof StillFlood still) {
          level = Math.min(level, Math.max(still.wetAt()[cell], bed.ground(cell) + tooDeep));
        }
        seconds = Math.min(seconds, firstTime(cell, tooDeep, times));
      }
    }
    return new Impact.Route(
        layer.name(),
        Double.isFinite(seconds) ? seconds : null,
        Double.isFinite(level) ? level : null);
  }

  /** Interpolated between frames. */
  private double firstTime(int cell, double depth, List<Double> times) {
    for (int frame = 0; frame < times.size() && flood.maxDepth(cell) > depth; frame++) {
      double now = flood.depth(frame, cell);
      if (now > depth) {
        return frame == 0
            ? 0
            : times.get(frame)
                - (times.get(frame) - times.get(frame - 1))
                    * (now - depth)
                    / (now - flood.depth(frame - 1, cell));
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
