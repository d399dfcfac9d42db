package polder.flood.internal.input;

/** What a field gives, and between which values that is plausible. */
public enum Quantity {
  /** In metres. */
  LEVEL(-10_000, 10_000, "levels within 10,000 m of zero"),
  /** Manning's n, in s/m^⅓. */
  ROUGHNESS(0.005, 1, "Manning's n between 0.005 and 1"),
  /** In mm a day. */
  INFILTRATION(0, 100_000, "infiltration between 0 and 100,000 mm a day");

  final float least;
  final float most;
  final String expected;

  Quantity(double least, double most, String expected) {
    this.least = (float) least;
    this.most = (float) most;
    this.expected = expected;
  }

  /**
   * Returns the value.
   *
   * @throws IllegalArgumentException if it is not plausible, with a clause that says what is
   */
  public double checked(double value) {
    if (!((float) value >= least && (float) value <= most)) {
      throw new IllegalArgumentException("Polder needs " + expected + ", not " + value);
    }
    return value;
  }
}
