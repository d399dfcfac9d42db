package polder.flood.internal.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.cloud.Progress;
import polder.flood.ground.Grid;
import polder.flood.internal.boundary.Rain;
import polder.flood.internal.input.Fields;
import polder.flood.internal.input.Quantity;
import polder.flood.internal.result.Account;
import polder.flood.internal.result.Balance;
import polder.flood.internal.result.Frame;
import polder.flood.internal.result.Outcome;
import polder.flood.internal.solver.Ledger;
import polder.flood.internal.solver.PixelWater;
import polder.flood.internal.solver.Simulation;
import polder.flood.internal.solver.SubgridWater;
import polder.flood.internal.solver.Term;
import polder.flood.internal.solver.Water;
import polder.flood.internal.structure.Structure;
import polder.flood.internal.terrain.FineGround;
import polder.flood.internal.terrain.Roughness;
import polder.flood.internal.terrain.StorageCells;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.internal.Conditions;
import polder.scenario.internal.Field;
import polder.scenario.layers.LayerStack;

/** One event of flowing water on one scenario's ground. */
public final class FlowRun {
  private static final int MOST_FRAMES = 60;
  private static final double BYTES_FOR_FRAMES = 200e6;

  /** From mm a day. */
  private static final double METRES_A_SECOND = 1 / 86.4e6;

  private final FineGround ground;
  private final Georeference place;
  private final Water water;
  private final int[] shown;
  private final Map<Integer, Float> rims;
  private final Terms terms;
  private final Gauges gauges;
  private final Simulation simulation;
  private final double duration;

  /**
   * @param cells the solver's squares, which are the ground's own pixels or larger
   */
  public FlowRun(
      FineGround ground,
      Grid cells,
      Georeference place,
      FloodEvent event,
      LayerStack layers,
      Progress progress)
      throws IOException {
    this.ground = ground;
    this.place = place;
    Conditions conditions = event.conditions();
    duration = event.seconds();
    BitSet roofs = conditions.buildingsBlock() ? ground.roofs : new BitSet();
    var buildings = new Buildings(roofs, ground.heights, ground.grid);
    BitSet solid = buildings.solid;
    float[] manning = sample(conditions.roughness(), Quantity.ROUGHNESS, progress.part(0, 0.2));
    float usual = (float) event.manning();
    Roughness roughness =
        pixel -> manning == null || Float.isNaN(manning[pixel]) ? usual : manning[pixel];
    if (cells.cell() == ground.grid.cell() && PixelWater.isAvailable()) {
      water = new PixelWater(ground, solid, roughness, conditions.advection());
      rims = Map.of();
    } else {
      var storage = new StorageCells(ground, solid, cells, roughness);
      water = new SubgridWater(storage, conditions.advection());
      rims = storage.rims;
    }
    shown = buildings.shown(water.owners());
    float[] initial = sample(conditions.initialLevel(), Quantity.LEVEL, progress.part(0.6, 0.8));
    if (initial != null) {
      InitialLevels.fill(water, ground, initial);
    }
    terms = new Terms(water, ground, roughness, shown, place, event, layers);
    gauges = new Gauges(duration);
    conditions
        .gauges()
        .forEach(gauge -> gauges.add(gauge, place, water, ground, this::levelAt, this::links));
    List<Term> all = new ArrayList<>(terms.with(weather(conditions, progress.part(0.8, 1))));
    all.add(gauges);
    simulation = new Simulation(water, all, duration);
  }

  private float @Nullable [] sample(@Nullable Field field, Quantity quantity, Progress progress)
      throws IOException {
    return field == null ? null : Fields.sample(field, quantity, ground.grid, place, progress);
  }

  /** Nothing sinks into open water, or under a building. */
  private List<Term> weather(Conditions conditions, Progress progress) throws IOException {
    float[] rates = sample(conditions.infiltration(), Quantity.INFILTRATION, progress);
    if (rates == null && conditions.rain() == null) {
      return List.of();
    }
    float[] catchment = new float[water.cells()];
    float[] intake = new float[catchment.length];
    double area = ground.grid.cell() * ground.grid.cell();
    for (int pixel = 0; pixel < shown.length; pixel++) {
      if (shown[pixel] >= 0) {
        catchment[shown[pixel]] += (float) area;
        if (rates != null
            && rates[pixel] > 0
            && !ground.water.get(pixel)
            && !ground.roofs.get(pixel)) {
          intake[shown[pixel]] += (float) (area * rates[pixel] * METRES_A_SECOND);
        }
      }
    }
    return List.of(new Rain(conditions.rain(), catchment, intake));
  }

  private double levelAt(int pixel) {
    int cell = shown[pixel];
    float bed = ground.heights[pixel];
    return cell >= 0 && water.volume(cell) > 0 && water.level(cell) > rims.getOrDefault(pixel, bed)
        ? water.level(cell)
        : bed;
  }

  private List<Structure> links() {
    return Stream.concat(terms.structures.stream(), terms.breaches().stream()).toList();
  }

  /**
   * Runs it to its end.
   *
   * @param soFar hears of the outcome after each frame but the last
   */
  public Outcome run(Consumer<Outcome> soFar, Progress progress) throws IOException {
    int count = (int) Math.max(6, Math.min(MOST_FRAMES, BYTES_FOR_FRAMES / 2 / water.cells()));
    List<Frame> frames = new ArrayList<>(List.of(frame(0)));
    for (int number = 1; ; number++) {
      double time = duration * number / count;
      simulation.runUntil(time, now -> progress.report(now / duration));
      frames.add(frame(time));
      var outcome =
          new Outcome(shown, rims, simulation.extremes.copy(), List.copyOf(frames), account(time));
      if (number == count) {
        return outcome;
      }
      soFar.accept(outcome);
    }
  }

  private Frame frame(double time) {
    return Frame.of(time, water.cells(), cell -> water.level(cell) - water.bottom(cell));
  }

  private Account account(double time) {
    Ledger ledger = simulation.ledger;
    return new Account(
        new Balance(
            simulation.initial,
            ledger.inflow,
            ledger.rain,
            ledger.outflow,
            ledger.infiltration,
            simulation.stored()),
        terms.breaches().stream().map(Structure::passage).toList(),
        terms.structures.stream().map(Structure::passage).toList(),
        gauges.readings(time),
        List.copyOf(terms.remarks));
  }
}
