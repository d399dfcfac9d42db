package polder.cloud;

/**
 * What a file says about its coordinate system, read without consulting the EPSG database.
 *
 * @param epsg the code of the horizontal system, or 0
 * @param wkt the horizontal system as well-known text, or empty
 * @param horizontalUnit metres in a unit of x and y, or 0 if the file does not say or they are
 *     degrees
 * @param verticalUnit metres in a unit of z, or 0 if the file does not say
 */
public record DeclaredCrs(
    int epsg, String wkt, boolean geographic, double horizontalUnit, double verticalUnit) {
  public static final DeclaredCrs NONE = new DeclaredCrs(0, "", false, 0, 0);

  /** Along a great circle of a sphere with a radius of 6,371 km: 2π r / 360. */
  private static final double METRES_PER_DEGREE = 111_195;

  public static DeclaredCrs ofMetric(int epsg) {
    return new DeclaredCrs(epsg, "", false, 1, 1);
  }

  public boolean namesSystem() {
    return epsg != 0 || !wkt.isEmpty();
  }

  /** Whether tiles that declare these two cannot be in the same system. */
  public boolean contradicts(DeclaredCrs other) {
    boolean unitsDiffer =
        horizontalUnit * other.horizontalUnit != 0
            && Math.abs(horizontalUnit / other.horizontalUnit - 1) > 1e-4;
    return namesSystem()
        && other.namesSystem()
        && (geographic != other.geographic
            || unitsDiffer
            || (epsg != 0 && other.epsg != 0 && epsg != other.epsg));
  }

  /**
   * Metres in a unit of each axis. Heights are in the horizontal unit unless the file says
   * otherwise.
   */
  public Xyz metresPerUnit(double y) {
    double plane = horizontalUnit == 0 ? 1 : horizontalUnit;
    double height = verticalUnit == 0 ? plane : verticalUnit;
    return geographic
        ? new Xyz(
            METRES_PER_DEGREE * Math.max(0.01, Math.cos(Math.toRadians(y))),
            METRES_PER_DEGREE,
            height)
        : new Xyz(plane, plane, height);
  }
}
