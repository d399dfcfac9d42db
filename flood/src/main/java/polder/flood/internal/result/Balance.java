package polder.flood.internal.result;

/**
 * Where the water came from and went, in m³.
 *
 * @param inflow with outflow, through boundaries and open edges, and by pumps and culverts that end
 *     outside the survey
 * @param stored on the land and in open water at the end, as measured there
 */
public record Balance(
    double initial,
    double inflow,
    double rain,
    double outflow,
    double infiltration,
    double stored) {
  /** What is stored and should not be, as a share of all the water that came. */
  public double error() {
    double came = initial + inflow + rain;
    return came == 0 ? 0 : (stored + outflow + infiltration - came) / came;
  }
}
