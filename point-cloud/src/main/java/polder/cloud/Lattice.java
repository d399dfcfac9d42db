package polder.cloud;

/**
 * The positions that whole-number coordinates stand for: {@code origin + steps × unit} on each
 * axis.
 */
public record Lattice(Xyz unit, Xyz origin) {
  public double position(int axis, long steps) {
    return origin.get(axis) + steps * unit.get(axis);
  }

  /** The nearest whole number of steps. */
  public long steps(int axis, double position) {
    return Math.round((position - origin.get(axis)) / unit.get(axis));
  }
}
