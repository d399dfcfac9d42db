package polder.flood.internal.boundary;

import polder.flood.internal.solver.CellGroup;
import polder.flood.internal.solver.Ledger;
import polder.flood.internal.solver.Term;
import polder.flood.internal.solver.Water;
import polder.scenario.internal.TimeSeries;

/** Lets a discharge in m³/s enter at rest, evenly over some pixels. */
public record DischargeBoundary(CellGroup inlet, TimeSeries discharge) implements Term {
  @Override
  public void apply(Water water, double from, double to, Ledger ledger) {
    double volume = discharge.integral(from, to);
    if (volume > 0) {
      inlet.add(water, volume, ledger);
      ledger.inflow += volume;
    }
  }
}
