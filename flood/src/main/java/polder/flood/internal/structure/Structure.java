package polder.flood.internal.structure;

import org.locationtech.jts.geom.Coordinate;
import polder.flood.internal.result.Passage;
import polder.flood.internal.solver.CellGroup;
import polder.flood.internal.solver.Ledger;
import polder.flood.internal.solver.Term;
import polder.flood.internal.solver.Water;
import polder.flood.internal.solver.Weir;

/** A link between two places, which keeps count of what it passes. */
public abstract class Structure implements Term {
  /** The most that g Δt² times its stiffness may be: its cells have faces of their own too. */
  private static final double STIFFEST = 0.5;

  /** Its ends, in metres. */
  public final Coordinate from;

  public final Coordinate to;
  private final String name;
  private double flow;
  private double passed;
  private double mostPassed;
  private double peak;
  private double opened = Double.NaN;

  Structure(String name, Coordinate from, Coordinate to) {
    this.name = name;
    this.from = from;
    this.to = to;
  }

  /** In m³/s in the last step, from its first end to its second. */
  public double flow() {
    return flow;
  }

  /** In metres; 0 for what does not grow. */
  double width() {
    return 0;
  }

  public Passage passage() {
    return new Passage(
        name, (from.x + to.x) / 2, (from.y + to.y) / 2, opened, width(), mostPassed, peak);
  }

  /**
   * The next flow through an opening, by the momentum equation over its length. It settles at μ A
   * √(2g Δh). Between cells that are small for the step, it is given more inertia to stay stable.
   *
   * @param fall Δh in metres, negative from the second end to the first
   * @param give the metres by which a cubic metre changes the difference between the levels
   */
  double accelerated(double area, double fall, double mu, double length, double give, double step) {
    if (area <= 0) {
      return 0;
    }
    double inertia = Math.max(length, Weir.GRAVITY * area * step * step * give / STIFFEST);
    return Weir.resisted(
        flow + step * Weir.GRAVITY * area * fall / inertia, step / (2 * mu * mu * area * inertia));
  }

  /** Delivers just what could be taken. A group with no cells lies outside the survey. */
  void move(
      Water water,
      CellGroup first,
      CellGroup second,
      double wanted,
      double time,
      double step,
      Ledger ledger) {
    CellGroup receiver = wanted > 0 ? second : first;
    double moved =
        wanted == 0
            ? 0
            : (wanted > 0 ? first : second).take(water, Math.abs(wanted) * step, ledger);
    if (moved > 0) {
      receiver.add(water, moved, ledger);
      ledger.outflow += receiver.isEmpty() ? moved : 0;
      opened = Double.isNaN(opened) ? time : opened;
    }
    flow = Math.copySign(moved / step, wanted);
    passed += flow * step;
    mostPassed = Math.max(mostPassed, Math.abs(passed));
    peak = Math.max(peak, Math.abs(flow));
  }
}
