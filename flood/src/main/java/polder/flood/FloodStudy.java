package polder.flood;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.Parallel;
import polder.cloud.Progress;
import polder.flood.ground.EditedGround;
import polder.flood.ground.Grid;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.Project;
import polder.scenario.internal.BaseData;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.Terrain;

/**
 * Floods the scenarios of one scan. It keeps the ground that it has read, so only the first flood
 * at a cell size waits for that. Safe for several threads.
 */
public final class FloodStudy {
  private static final double[] CELLS = {1, 2, 3, 5, 10, 15, 25, 50, 100, 250, 500, 1000};
  private static final double MOST_STILL_CELLS = 4.3e6;

  /** Cells times steps that one core does while a room waits, if half the land gets wet. */
  private static final double WORK_PER_CORE = 1e9;

  private static final int STILL_BYTES = 48;
  private static final int FLOWING_BYTES = 130;
  private static final int MOST_FRAMES = 60;
  private static final double BYTES_FOR_FRAMES = 200e6;

  /** A source more metres than this from the data is a slip, and not the sea. */
  private static final double FURTHEST_SOURCE = 5000;

  private final EditedGround ground;
  private final Georeference place;
  private final double lowestLevel;
  private @Nullable Groundwork groundwork;
  private final AtomicReference<FloodStudy> redrawn = new AtomicReference<>(this);

  /**
   * @param lowestLevel about that of the lowest land, from which depths are guessed
   */
  public FloodStudy(EditedGround ground, Georeference place, double lowestLevel) {
    this.ground = ground;
    this.place = place;
    this.lowestLevel = lowestLevel;
  }

  /** The study of the same scan with a project's own areas of water, land and outside. */
  public FloodStudy on(BaseData base) {
    return redrawn.updateAndGet(
        last -> {
          EditedGround wanted = last.ground.on(base);
          return wanted.equals(last.ground) ? last : new FloodStudy(wanted, place, lowestLevel);
        });
  }

  private double cells(double cell) {
    Grid grid = ground.grid(cell);
    return (double) grid.columns() * grid.rows();
  }

  /** The event's own, or else the finest that answers in about half a minute. */
  public double cellFor(FloodEvent event) {
    if (event.cell() > 0) {
      return event.cell();
    }
    double natural = ground.naturalCell();
    return DoubleStream.concat(
            DoubleStream.of(natural), Arrays.stream(CELLS).filter(cell -> cell > 1.2 * natural))
        .filter(cell -> isQuick(event, cell))
        .findFirst()
        .orElse(Math.max(natural, CELLS[CELLS.length - 1]));
  }

  private boolean isQuick(FloodEvent event, double cell) {
    double depth =
        event.source() instanceof FloodEvent.Surge surge
            ? Math.max(1, surge.level().peak() - lowestLevel)
            : 1;
    double steps =
        event.curve().isEmpty() ? 0 : event.seconds() / ShallowWater.stepFor(depth, cell);
    return cells(cell) <= MOST_STILL_CELLS
        && bytes(event, cell) <= memory()
        && cells(cell) * steps <= WORK_PER_CORE * Parallel.cores();
  }

  private double bytes(FloodEvent event, double cell) {
    int frames = event.source() instanceof FloodEvent.Results results ? results.files().size() : 0;
    return cells(cell) * (event.curve().isEmpty() ? STILL_BYTES + 2.0 * frames : FLOWING_BYTES);
  }

  private static double memory() {
    return 0.6 * Runtime.getRuntime().maxMemory();
  }

  synchronized Groundwork groundwork(FloodEvent event, Progress progress) throws IOException {
    double cell = cellFor(event);
    if (bytes(event, cell) > memory() || cells(cell) > 1e9) {
      throw new FloodException(
          String.format(
              Locale.ROOT,
              "Cells of %s m make a grid of %,.0f million, which needs about %,.0f MB where there is room for %,.0f",
              cell,
              cells(cell) / 1e6,
              bytes(event, cell) / 1e6,
              memory() / 1e6),
          "choose larger cells, or give Polder more memory with POLDER_OPTS=-Xmx");
    }
    if (groundwork == null || groundwork.grid.cell() != cell) {
      groundwork = null;
      groundwork = new Groundwork(ground, cell, progress);
    }
    return groundwork;
  }

  /**
   * Floods a scenario's ground.
   *
   * @param soFar hears of flowing water after each of its frames but the last, on the calling
   *     thread
   */
  public Flood run(FloodEvent event, LayerStack layers, Consumer<Flood> soFar, Progress progress)
      throws IOException {
    double reading = event.source() instanceof FloodEvent.Still ? 0.9 : 0.1;
    Groundwork scanned = groundwork(event, progress.part(0, reading));
    if (event.source() instanceof FloodEvent.Results results) {
      return OtherResults.read(
          results, scanned.bed(layers, null), place, progress.part(reading, 1));
    }
    Coordinate origin = inMetres(event.x(), event.y());
    Bed plain = scanned.bed(layers, null);
    Bed bed =
        plain.cellAt(origin.x, origin.y) >= 0 || scanned.scanned(origin) < Bed.CLOSED
            ? plain
            : scanned.bed(layers, seaAround(origin, scanned, layers));
    int[] sources = sources(bed, scanned.fine, origin);
    if (sources.length == 0) {
      throw new FloodException(
          "The water's source at "
              + event.x()
              + ", "
              + event.y()
              + " lies where the cloud has no data",
          "choose a place within its tiles, or in the sea just off them");
    }
    int source = sources[0];
    FloodEvent.Breach gap = event.breach();
    BreachSite site = gap == null ? null : BreachSite.near(bed, inMetres(gap.x(), gap.y()));
    if (event.source() instanceof FloodEvent.Still still) {
      if (site != null) {
        site.carve(bed);
      }
      return StillFlood.from(bed, sources, still.level());
    }
    float bank = bed.ground[source] + Forcing.BANK;
    Forcing forcing =
        event.source() instanceof FloodEvent.Inflow inflow
            ? Forcing.inflow(
                bed.patch(
                    source,
                    bank,
                    cell -> bed.centre(cell).distance(origin) <= Forcing.INLET_RADIUS),
                inflow.discharge())
            : Forcing.level(
                sources.length > 1
                    ? sources
                    : bed.patch(source, bank, cell -> bed.water[source] && bed.water[cell]),
                bed,
                event.curve().orElseThrow());
    return flow(
        new ShallowWater(bed, event.manning()),
        forcing,
        gap == null || site == null ? null : new Breach(site, gap, bed),
        event.seconds(),
        soFar,
        progress.part(reading, 1));
  }

  private static @Nullable Sea seaAround(Coordinate source, Groundwork scanned, LayerStack layers) {
    Envelope data = scanned.grid.envelope();
    return data.distance(new Envelope(source)) <= Math.min(FURTHEST_SOURCE, data.maxExtent() / 2)
        ? scanned.seaAround(source, layers)
        : null;
  }

  /**
   * The cell at a place, or one beside it where that is on the edge of the survey. For a place at
   * sea beyond the grid, all its shore, the nearest first.
   */
  private static int[] sources(Bed bed, Grid fine, Coordinate place) {
    int own = bed.cellAt(place.x, place.y);
    Sea sea = bed.sea;
    if (own >= 0) {
      return new int[] {own};
    }
    IntStream candidates =
        sea == null
            ? IntStream.range(0, 9)
                .map(
                    i ->
                        bed.cellAt(
                            place.x + (i % 3 - 1) * bed.grid.cell(),
                            place.y + (Math.floorDiv(i, 3) - 1) * bed.grid.cell()))
            : sea.shore().stream()
                .map(at -> bed.cellAt(fine.x(at % fine.columns()), fine.y(at / fine.columns())));
    return candidates
        .filter(cell -> cell >= 0)
        .distinct()
        .boxed()
        .sorted(Comparator.comparingDouble(cell -> bed.centre(cell).distance(place)))
        .limit(sea == null ? 1 : Long.MAX_VALUE)
        .mapToInt(cell -> cell)
        .toArray();
  }

  private Coordinate inMetres(double x, double y) {
    return new Coordinate(x * place.metresPerX(), y * place.metresPerY());
  }

  private static Flood flow(
      ShallowWater water,
      Forcing source,
      @Nullable Breach breach,
      double seconds,
      Consumer<Flood> soFar,
      Progress progress)
      throws IOException {
    var simulation =
        new Simulation(water, breach == null ? List.of(source) : List.of(source, breach));
    int cells = water.bed.grid.size();
    int count = (int) Math.max(6, Math.min(MOST_FRAMES, BYTES_FOR_FRAMES / 2 / cells));
    List<Timeline.Frame> frames =
        new ArrayList<>(List.of(new Timeline.Frame(0, cells, water::depth)));
    for (int frame = 1; ; frame++) {
      simulation.runUntil(seconds * frame / count, time -> progress.report(time / seconds));
      frames.add(new Timeline.Frame(seconds * frame / count, cells, water::depth));
      var flood = new Timeline(water, frames, breach == null ? 0 : breach.width());
      if (frame == count) {
        return flood;
      }
      soFar.accept(flood);
    }
  }

  /** What a flood from {@link #run} does to a scenario of a project. */
  public Impact impact(
      Project project, FloodEvent event, LayerStack layers, Terrain terrain, Flood flood)
      throws IOException {
    return new Assessment(project, groundwork(event, Progress.NONE), layers, flood)
        .impact(ground.isRedrawn() ? ground.terrain() : terrain);
  }
}
