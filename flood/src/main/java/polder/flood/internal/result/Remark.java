package polder.flood.internal.result;

/**
 * Something in an event or a scenario that a flood had to do without.
 *
 * @param name that of the layer concerned, or empty
 * @param x with y, in metres
 */
public record Remark(Kind kind, String name, double x, double y) {
  /** What is the matter. */
  public enum Kind {
    /** There is no dyke at a breach in this scenario. */
    NO_DYKE,
    /** The intake of a culvert or pump lies outside the survey. */
    INTAKE_OUTSIDE,
    /** Its outlet does, so what it passes leaves the model. */
    OUTLET_OUTSIDE,
    /** Both its ends lie in one cell, so it does nothing on cells of this size. */
    WITHIN_ONE_CELL
  }
}
