package polder.flood.internal.structure;

import org.locationtech.jts.geom.Coordinate;
import polder.flood.internal.solver.CellGroup;
import polder.flood.internal.solver.Ledger;
import polder.flood.internal.solver.Water;
import polder.scenario.Operation;

/**
 * Moves a fixed discharge, whatever the lift, from when its intake rises to the start level until
 * it has fallen to the stop level.
 */
public final class Pump extends Structure {
  private final Operation.Pump settings;
  private final CellGroup intake;
  private final CellGroup outlet;
  private boolean running;

  /**
   * @param outlet has no cells if it lies outside the survey, where the water then leaves
   */
  public Pump(
      String name,
      Operation.Pump settings,
      Coordinate from,
      Coordinate to,
      CellGroup intake,
      CellGroup outlet) {
    super(name, from, to);
    this.settings = settings;
    this.intake = intake;
    this.outlet = outlet;
  }

  @Override
  public void apply(Water water, double before, double time, Ledger ledger) {
    Double start = settings.startLevel();
    Double stop = settings.stopLevel();
    double level = intake.level(water);
    running = start == null || stop == null || level >= start || (running && level > stop);
    if (time > before) {
      move(water, intake, outlet, running ? settings.capacity() : 0, time, time - before, ledger);
    }
  }
}
