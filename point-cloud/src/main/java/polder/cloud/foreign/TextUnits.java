package polder.cloud.foreign;

import java.nio.file.Path;
import java.util.List;
import polder.cloud.CloudException;
import polder.cloud.DeclaredCrs;
import polder.cloud.Xyz;

/**
 * What the titles of a text cloud say about its units. Lengths become metres, except for x and y in
 * feet: those are the coordinates of a system in feet, and the copy declares them as such.
 *
 * @param factors by which x, y and z are multiplied
 */
record TextUnits(Xyz factors, DeclaredCrs crs) {
  private static final String REMEDY = "put m, cm, mm, km or ft in brackets after each title";

  /**
   * @param titles of x, y and z
   * @param longitude whether the name of the first is that of a longitude
   */
  static TextUnits of(Path file, List<ColumnTitle> titles, boolean longitude)
      throws CloudException {
    for (int axis = 0; axis < 3; axis++) {
      ColumnTitle title = titles.get(axis);
      if (Double.isNaN(title.metres()) || (axis == 2 && title.isInDegrees())) {
        throw new CloudException(
            file, "has a column \"" + title.text() + "\", whose unit is not known", REMEDY);
      }
    }
    double x = titles.get(0).metres();
    double y = titles.get(1).metres();
    double z = titles.get(2).metres();
    double heightFactor = z == 0 ? 1 : z;
    if (x == 0 && y == 0 && (longitude || titles.get(0).isInDegrees())) {
      return new TextUnits(new Xyz(1, 1, heightFactor), new DeclaredCrs(4326, "", true, 0, 1));
    }
    if (x == y && (x == ColumnTitle.FOOT || x == ColumnTitle.US_SURVEY_FOOT)) {
      return new TextUnits(
          new Xyz(1, 1, z == x ? 1 : heightFactor),
          new DeclaredCrs(0, "", false, x, z == 0 || z == x ? x : 1));
    }
    boolean converted = (x != 0 && x != 1) || (y != 0 && y != 1);
    for (ColumnTitle title : titles) {
      if (converted && title.metres() == 0) {
        throw new CloudException(
            file,
            "gives a unit for some coordinates, but none for \"" + title.text() + "\"",
            REMEDY);
      }
    }
    return new TextUnits(
        new Xyz(converted ? x : 1, converted ? y : 1, heightFactor),
        new DeclaredCrs(0, "", false, converted ? 1 : 0, z == 0 ? 0 : 1));
  }

  /** The decimals that a coordinate needs, if it was written with so many. */
  int decimals(int axis, int written) {
    int least = crs.geographic() && axis < 2 ? 7 : 3;
    double shift = -Math.log10(factors.get(axis));
    // A factor that is no power of ten adds digits of its own.
    return Math.max(least, written + (shift == Math.rint(shift) ? (int) shift : 4));
  }
}
