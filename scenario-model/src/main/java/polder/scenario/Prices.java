package polder.scenario;

/**
 * What things are taken to cost, in euros.
 *
 * @param building a building's value for each square metre of its footprint
 * @param fill a cubic metre of earthworks, without land, roads or structures
 */
public record Prices(double building, double fill) {
  /**
   * The fill lies between Deltares' KOSWAT prices for 2023: €35 for a core and €50 for clay. The
   * building value is a round guess.
   */
  public static final Prices USUAL = new Prices(2000, 40);

  public Prices {
    if (!(building >= 0 && fill >= 0 && Double.isFinite(building + fill))) {
      throw new IllegalArgumentException("prices cannot be negative");
    }
  }
}
