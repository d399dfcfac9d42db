package polder.flood.internal.boundary;

import polder.flood.internal.solver.Ledger;
import polder.flood.internal.solver.Term;
import polder.flood.internal.solver.Water;
import polder.scenario.internal.TimeSeries;

/** Holds some cells at a level that is given through time. */
public final class LevelBoundary implements Term {
  /** Nothing flows far from the shore, so the water there is set only every so many seconds. */
  private static final double OFF_SHORE = 30;

  private final int[] cells;
  private final int[] shore;
  private final TimeSeries levels;
  private double settled = Double.NEGATIVE_INFINITY;

  public LevelBoundary(Water water, int[] cells, TimeSeries levels) {
    this.cells = cells;
    this.levels = levels;
    shore = water.hold(cells);
  }

  @Override
  public void apply(Water water, double from, double to, Ledger ledger) {
    if (to - settled >= OFF_SHORE || cells.length < 4 * shore.length + 1000) {
      settle(water, to, ledger);
    } else {
      set(water, shore, to, ledger);
    }
  }

  @Override
  public void settle(Water water, double time, Ledger ledger) {
    settled = time;
    set(water, cells, time, ledger);
  }

  private void set(Water water, int[] some, double time, Ledger ledger) {
    double level = levels.at(time);
    double added = 0;
    for (int cell : some) {
      added += water.setLevel(cell, level);
    }
    ledger.exchange(added);
  }
}
