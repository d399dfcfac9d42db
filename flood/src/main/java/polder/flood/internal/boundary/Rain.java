package polder.flood.internal.boundary;

import org.jspecify.annotations.Nullable;
import polder.flood.internal.solver.Ledger;
import polder.flood.internal.solver.Term;
import polder.flood.internal.solver.Water;
import polder.scenario.internal.TimeSeries;

/**
 * Rain and infiltration, at rates that are spread over a few steps at a time. They are one term, as
 * rain also sinks into the dry part of a cell, and standing water only into the wet part.
 */
public final class Rain implements Term {
  /** It acts after so many seconds, or once so many metres have fallen. */
  private static final double LONGEST = 30;

  private static final double LUMP = 2e-4;

  private static final double METRES_A_SECOND = 1 / 3.6e6;

  private final @Nullable TimeSeries rain;
  private final float[] catchment;
  private final float[] intake;
  private double done;

  /**
   * @param rain in mm/h; none falls before its first time or, if it has several, after its last
   * @param catchment for each cell, the m² whose rain it gets, roofs included
   * @param intake for each cell, the m³/s that its ground takes in when all of it is wet
   */
  public Rain(@Nullable TimeSeries rain, float[] catchment, float[] intake) {
    this.rain = rain;
    this.catchment = catchment;
    this.intake = intake;
  }

  private double fallen(double time) {
    if (rain == null) {
      return 0;
    }
    double from = Math.max(done, rain.seconds().get(0));
    double to = rain.seconds().size() == 1 ? time : Math.min(time, rain.end());
    return to > from ? rain.integral(from, to) * METRES_A_SECOND : 0;
  }

  @Override
  public void apply(Water water, double from, double to, Ledger ledger) {
    if (to - done >= LONGEST || fallen(to) >= LUMP) {
      settle(water, to, ledger);
    }
  }

  @Override
  public void settle(Water water, double time, Ledger ledger) {
    double depth = fallen(time);
    double seconds = time - done;
    done = time;
    double rained = 0;
    double sunk = 0;
    for (int cell = 0; cell < catchment.length && seconds > 0; cell++) {
      double gain = depth * catchment[cell];
      double loss = 0;
      if (intake[cell] > 0) {
        double standing = water.volume(cell);
        double wet = standing > 0 ? Math.min(1, water.surface(cell) / water.area(cell)) : 0;
        double room = intake[cell] * seconds;
        loss = Math.min(room * wet, standing + gain * wet) + (1 - wet) * Math.min(room, gain);
      }
      if (gain != loss) {
        water.add(cell, gain - loss);
      }
      rained += gain;
      sunk += loss;
    }
    ledger.rain += rained;
    ledger.infiltration += sunk;
  }
}
