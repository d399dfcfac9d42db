package polder.flood.internal.solver;

/** Something that adds, takes or moves water between steps, and books what enters or leaves. */
public interface Term {
  /** Acts for the step that ran between two times, in seconds. At the start, both are 0. */
  void apply(Water water, double from, double to, Ledger ledger);

  /** Does what it has put off, as the water is about to be looked at. */
  default void settle(Water water, double time, Ledger ledger) {}
}
