package polder.flood;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import polder.flood.ground.Grid;
import polder.flood.internal.impact.Damage;
import polder.flood.internal.impact.Depths;
import polder.flood.internal.impact.MarkedLayers;
import polder.flood.internal.impact.RouteClosure;
import polder.flood.internal.impact.buildings.BuildingStock;
import polder.flood.internal.impact.buildings.Footprint;
import polder.flood.internal.terrain.FineGround;
import polder.flood.internal.terrain.ScannedGround;
import polder.flood.internal.terrain.Sea;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.Shape;
import polder.scenario.layers.Earthworks;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.PreparedLayer;
import polder.scenario.layers.Terrain;

/** Works out an {@link Impact}. */
final class Assessment {
  private record FloodDepths(Flood flood, List<Double> seconds) implements Depths {
    @Override
    public FineGround ground() {
      return flood.bed().fine;
    }

    @Override
    public float at(int frame, int pixel) {
      return flood.depth(frame, pixel);
    }

    @Override
    public float greatest(int pixel) {
      return flood.maxDepth(pixel);
    }

    @Override
    public float arrival(int pixel) {
      return flood.arrival(pixel);
    }

    @Override
    public float wetFrom(int pixel) {
      return flood instanceof StillFlood still ? still.wetAt()[pixel] : Float.POSITIVE_INFINITY;
    }
  }

  private final Project project;
  private final ScannedGround ground;
  private final LayerStack layers;
  private final Flood flood;
  private final Depths depths;
  private final Bed bed;
  private final double cellArea;

  Assessment(Project project, ScannedGround ground, LayerStack layers, Flood flood) {
    this.project = project;
    this.ground = ground;
    this.layers = layers;
    this.flood = flood.detail();
    depths = new FloodDepths(this.flood, this.flood.seconds());
    bed = this.flood.bed();
    cellArea = bed.grid.cell() * bed.grid.cell();
  }

  Impact impact(BuildingStock stock, Terrain terrain) {
    BuildingStock.Standing standing = stock.standing(project, ground, bed.fine, layers);
    List<Damage> reached =
        standing.footprints().stream()
            .map(building -> Damage.to(building, depths))
            .filter(damage -> damage.depth() > Flood.FLOODED)
            .toList();
    double lost = reached.stream().mapToDouble(Damage::areaLost).sum();
    double fill = 0;
    double dug = 0;
    for (PreparedLayer layer : layers.layers()) {
      Operation operation = layer.layer.operation();
      if (operation.changesGround() && !operation.takesAway()) {
        var works = new Earthworks(layers, layer, withSea(terrain));
        fill += works.fillVolume();
        dug += operation.cutsGround() ? works.cutVolume() : 0;
      }
    }
    IntPredicate flooded = cell -> flood.maxDepth(cell) > Flood.FLOODED;
    return new Impact(
        area(flooded),
        area(flooded.and(cell -> !bed.isOpenWater(cell))),
        flood.volume(),
        standing.footprints().size(),
        reached.size(),
        Impact.Money.around(lost * project.prices().building()),
        fill,
        Impact.Money.around((fill + dug) * project.prices().fill()),
        marked(Operation.Kind.COLOUR).map(layer -> zone(layer, reached)).toList(),
        marked(Operation.Kind.ROUTE).map(this::route).toList(),
        !standing.known()
            ? Impact.BuildingSource.UNKNOWN
            : standing.estimated() ? Impact.BuildingSource.SCAN : Impact.BuildingSource.REGISTER);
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

  private Stream<Layer> marked(Operation.Kind kind) {
    return MarkedLayers.of(kind, project, layers).stream();
  }

  private Stream<Geometry> inMetres(Layer layer) {
    return layer.shapes().stream()
        .map(Shape::geometry)
        .filter(layer.operation().kind()::accepts)
        .map(project.georeference()::toMetres);
  }

  private Impact.Zone zone(Layer layer, List<Damage> reached) {
    var cells = new BitSet();
    inMetres(layer)
        .flatMapToInt(area -> IntStream.of(Footprint.pixelsIn(area, bed.grid)))
        .filter(bed.fine::isOpen)
        .forEach(cells::set);
    return new Impact.Zone(
        layer.name(),
        cellArea * cells.cardinality(),
        cellArea * cells.stream().filter(cell -> flood.maxDepth(cell) > Flood.FLOODED).count(),
        cells.stream().mapToDouble(flood::maxDepth).max().orElse(0),
        (int)
            reached.stream()
                .map(damage -> damage.building().place())
                .filter(place -> cells.get(bed.cellAt(place.x, place.y)))
                .count());
  }

  private Impact.Route route(Layer layer) {
    RouteClosure closure = RouteClosure.of(inMetres(layer).toList(), depths, ground, layers);
    return new Impact.Route(
        layer.name(),
        Double.isFinite(closure.seconds()) ? closure.seconds() : null,
        Double.isFinite(closure.level()) ? closure.level() : null);
  }
}
