package polder.flood;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import polder.flood.internal.result.Account;
import polder.flood.internal.result.Remark;

/** Water on a bed: one picture of it, or several through time. Immutable. */
public interface Flood {
  /** A cell counts as flooded when it is deeper than this. */
  double FLOODED = 0.05;

  Bed bed();

  /** The times of its frames, from the start; a single 0 for water that does not move. */
  List<Double> seconds();

  float depth(int frame, int cell);

  float maxDepth(int cell);

  /** The highest speed in m/s; NaN if that is not known. */
  default float maxSpeed(int cell) {
    return Float.NaN;
  }

  /** When the cell first had a centimetre of water; NaN if it never did, or that is not known. */
  default float arrival(int cell) {
    return Float.NaN;
  }

  /** The direction of that highest speed, in degrees clockwise from north; NaN if not known. */
  default float direction(int cell) {
    return Float.NaN;
  }

  /** For how many seconds it was flooded; NaN if that is not known. */
  default float duration(int cell) {
    return Float.NaN;
  }

  /** How fast its first 1.5 m came, or all of it if that was less, in m/h; NaN if not known. */
  default float riseRate(int cell) {
    return Float.NaN;
  }

  /** The highest product of depth and speed, in m²/s; NaN if that is not known. */
  default float maxDischarge(int cell) {
    return Float.NaN;
  }

  /**
   * The same flood on the cells of the ground itself, where those are finer than the solver's: dry
   * behind a dyke and wet in a ditch. Maps and figures are made from this.
   */
  default Flood detail() {
    return this;
  }

  /** The water balance, breaches, structures and gauges; empty unless Polder let the water flow. */
  default Optional<Account> account() {
    return Optional.empty();
  }

  /** What it had to do without. */
  default List<Remark> remarks() {
    return account().map(Account::remarks).orElse(List.of());
  }

  /** Cubic metres in the last frame. */
  default double volume() {
    int last = seconds().size() - 1;
    return IntStream.range(0, bed().grid.size()).mapToDouble(cell -> depth(last, cell)).sum()
        * bed().grid.cell()
        * bed().grid.cell();
  }

  /** The final width of the first breach, in metres; 0 without one. */
  default double breachWidth() {
    return 0;
  }
}
