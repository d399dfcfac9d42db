package polder.flood;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import polder.cloud.Progress;
import polder.flood.ground.EditedGround;
import polder.flood.ground.Grid;
import polder.flood.internal.boundary.Places;
import polder.flood.internal.impact.buildings.BuildingStock;
import polder.flood.internal.result.Outcome;
import polder.flood.internal.result.Remark;
import polder.flood.internal.run.CellChoice;
import polder.flood.internal.run.FloodCache;
import polder.flood.internal.run.FlowRun;
import polder.flood.internal.solver.PixelWater;
import polder.flood.internal.terrain.BreachSite;
import polder.flood.internal.terrain.FineGround;
import polder.flood.internal.terrain.ScannedGround;
import polder.flood.internal.terrain.Sea;
import polder.flood.internal.terrain.Squares;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.Project;
import polder.scenario.Shapes;
import polder.scenario.internal.BaseData;
import polder.scenario.internal.Boundary;
import polder.scenario.internal.BreachPlan;
import polder.scenario.internal.Building;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.Terrain;

/**
 * Floods the scenarios of one scan. It keeps the ground that it has read, so only the first flood
 * waits for that. Safe for several threads.
 */
public final class FloodStudy {
  /** A source more metres than this from the data is a slip, and not the sea. */
  private static final double FURTHEST_SOURCE = 5000;

  private final EditedGround ground;
  private final Georeference place;
  private final double lowestLevel;
  private final CellChoice choice;
  private final List<Building> buildings;
  private final BuildingStock stock;
  private @Nullable ScannedGround scanned;
  private final AtomicReference<FloodStudy> redrawn = new AtomicReference<>(this);

  /**
   * @param lowestLevel about that of the lowest land, from which depths are guessed
   */
  public FloodStudy(EditedGround ground, Georeference place, double lowestLevel) {
    this(ground, place, lowestLevel, List.of());
  }

  private FloodStudy(
      EditedGround ground, Georeference place, double lowestLevel, List<Building> buildings) {
    this.buildings = buildings;
    stock = new BuildingStock(place);
    this.ground = ground;
    this.place = place;
    this.lowestLevel = lowestLevel;
    choice = new CellChoice(ground, lowestLevel);
  }

  /**
   * The study of the same scan with a project's own buildings and areas of water, land and outside.
   */
  public FloodStudy on(BaseData base) {
    return redrawn.updateAndGet(
        last -> {
          EditedGround wanted = last.ground.on(base);
          return wanted.equals(last.ground) && base.buildings().equals(last.buildings)
              ? last
              : new FloodStudy(wanted, place, lowestLevel, base.buildings());
        });
  }

  /** The event's own, or else the finest that answers in about half a minute. */
  public double cellFor(FloodEvent event) {
    return choice.cellFor(event);
  }

  /** One that answers within seconds; that of {@link #cellFor} if that is hardly slower. */
  public double roughCellFor(FloodEvent event) {
    return choice.roughCellFor(event);
  }

  /** Whether its water has flowed before, so that {@link #run} has only to read it back. */
  public boolean isKnown(FloodEvent event, LayerStack layers) {
    return event.source().kind().flows() && cacheOf(event, layers, cellFor(event)).exists();
  }

  private FloodCache cacheOf(FloodEvent event, LayerStack layers, double cell) {
    String roofs = BuildingStock.signature(buildings, layers.year());
    return new FloodCache(
        ground.identity(), cell + " " + choice.pixelFor(cell) + roofs, event, layers);
  }

  private void checkRoom(FloodEvent event, double cell) throws FloodException {
    if (choice.bytes(event, cell) > CellChoice.memory() || choice.count(cell) > 1e8) {
      throw new FloodException(
          String.format(
              Locale.ROOT,
              "Cells of %s m make a grid of %,.0f million, which needs about %,.0f MB where there is room for %,.0f",
              cell,
              choice.count(cell) / 1e6,
              choice.bytes(event, cell) / 1e6,
              CellChoice.memory() / 1e6),
          "choose larger cells, or give Polder more memory with POLDER_OPTS=-Xmx");
    }
  }

  private synchronized ScannedGround scanned(double pixel, Progress progress) throws IOException {
    if (scanned == null || scanned.grid.cell() != pixel) {
      scanned = null;
      scanned = new ScannedGround(ground, pixel, progress);
    }
    return scanned;
  }

  /**
   * Floods a scenario's ground.
   *
   * @param soFar hears of flowing water after each of its frames but the last, on the calling
   *     thread
   */
  public Flood run(FloodEvent event, LayerStack layers, Consumer<Flood> soFar, Progress progress)
      throws IOException {
    double cell = cellFor(event);
    checkRoom(event, cell);
    Grid cells = ground.grid(cell);
    if (event.source().kind().flows() && cell == choice.pixelFor(cell)) {
      PixelWater.prepare();
    }
    double reading = event.source().kind() == FloodEvent.Kind.STILL ? 0.9 : 0.1;
    ScannedGround bare = scanned(choice.pixelFor(cell), progress.part(0, reading));
    List<Geometry> sources = sources(event);
    FineGround fine = bare.edited(layers, seas(sources, bare, layers));
    stock.placeRoofs(buildings, fine, layers);
    for (Geometry source : sources) {
      if (Places.ofDischarge(fine, place.toMetres(source)).length == 0) {
        throw new FloodException(
            "The water's source at "
                + source.getCoordinate().x
                + ", "
                + source.getCoordinate().y
                + " lies where the cloud has no data",
            "choose a place within its tiles, or in the sea just off them");
      }
    }
    event.boundaries().stream()
        .filter(
            boundary ->
                boundary.kind() == Boundary.Kind.LEVEL && boundary.place().getDimension() == 0)
        .forEach(
            boundary -> Places.markFlatSea(fine, place.toMetres(boundary.place()).getCoordinate()));
    var bed = new Bed(fine);
    Squares squares = cell == fine.grid.cell() ? null : new Squares(fine, cells);
    Progress rest = progress.part(reading, 1);
    return switch (event.source().kind()) {
      case STILL -> {
        StillFlood flood = still(event, bed, place.toMetres(sources.get(0)).getCoordinate());
        yield squares == null ? flood : flood.on(squares, coarse(squares, bed));
      }
      case RESULTS ->
          OtherResults.read((FloodEvent.Results) event.source(), bed, squares, place, rest);
      case SURGE, INFLOW, NONE -> {
        Bed coarse = squares == null ? bed : coarse(squares, bed);
        UnaryOperator<Flood> onCells =
            flood -> squares == null ? flood : new CoarseFlood(flood, squares, coarse);
        FloodCache cache = cacheOf(event, layers, cell);
        Outcome outcome = cache.read(fine.grid.size()).orElse(null);
        if (outcome == null) {
          outcome =
              new FlowRun(fine, cells, place, event, layers, rest.part(0, 0.02))
                  .run(
                      part -> soFar.accept(onCells.apply(new Timeline(bed, part))),
                      rest.part(0.02, 1));
          cache.keep(outcome);
        }
        yield onCells.apply(new Timeline(bed, outcome));
      }
    };
  }

  private static Bed coarse(Squares squares, Bed fine) {
    return new Bed(squares.averaged(), fine.seaShore());
  }

  /** In the project's system. */
  private static List<Geometry> sources(FloodEvent event) {
    return switch (event.source().kind()) {
      case STILL -> List.of(Shapes.point(event.x(), event.y()));
      case RESULTS -> List.of();
      case SURGE, INFLOW, NONE -> event.boundaries().stream().map(Boundary::place).toList();
    };
  }

  private List<Sea> seas(List<Geometry> sources, ScannedGround bare, LayerStack layers) {
    Envelope data = bare.grid.envelope();
    // The far edges belong to the data too.
    Envelope inner = new Envelope(data);
    inner.expandBy(-1e-6);
    List<Sea> seas = new ArrayList<>();
    for (Geometry source : sources) {
      Coordinate at = place.toMetres(source).getCoordinate();
      boolean onEdge = data.covers(at) && !inner.covers(at);
      if (source.getDimension() == 0
          && !onEdge
          && bare.at(at) == FineGround.CLOSED
          && data.distance(new Envelope(at)) <= Math.min(FURTHEST_SOURCE, data.maxExtent() / 2)) {
        Sea sea = bare.seaAround(at, layers);
        if (sea != null) {
          seas.add(sea);
        }
      }
    }
    return seas;
  }

  private StillFlood still(FloodEvent event, Bed bed, Coordinate source) {
    List<Remark> remarks = new ArrayList<>();
    List<BreachSite> sites = new ArrayList<>();
    for (BreachPlan plan : event.breaches()) {
      Coordinate at = place.toMetres(plan.place()).getCoordinate();
      BreachSite site = plan.place().getDimension() == 0 ? BreachSite.near(bed.fine, at) : null;
      if (site != null) {
        sites.add(site);
      } else if (plan.place().getDimension() == 0) {
        remarks.add(new Remark(Remark.Kind.NO_DYKE, "", at.x, at.y));
      }
    }
    sites.forEach(site -> site.carve(bed.fine));
    return StillFlood.from(
        bed,
        Places.at(bed.fine, source),
        ((FloodEvent.Still) event.source()).level(),
        List.copyOf(remarks));
  }

  /** What a flood from {@link #run} does to a scenario of a project. */
  public Impact impact(
      Project project, FloodEvent event, LayerStack layers, Terrain terrain, Flood flood)
      throws IOException {
    return new Assessment(
            project,
            scanned(choice.pixelFor(flood.bed().grid.cell()), Progress.NONE),
            layers,
            flood)
        .impact(stock, ground.isRedrawn() ? ground.terrain() : terrain);
  }
}
