package polder.flood.internal.solver;

/** The m³ that have entered and left the water so far. */
public final class Ledger {
  public double inflow;
  public double rain;
  public double outflow;
  public double infiltration;

  /** Books water that came in or, if negative, went out. */
  public void exchange(double volume) {
    inflow += Math.max(0, volume);
    outflow -= Math.min(0, volume);
  }

  public double net() {
    return inflow + rain - outflow - infiltration;
  }
}
