package polder.flood.internal.solver;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;

/** Whether a way between two places crosses a line. */
public final class Crossing {
  private Crossing() {}

  /** 1 from the line's left to its right, -1 the other way, and 0 if it does not cross. */
  public static int of(LineString line, Coordinate from, Coordinate to) {
    int sum = 0;
    for (int i = 1; i < line.getNumPoints(); i++) {
      Coordinate start = line.getCoordinateN(i - 1);
      Coordinate end = line.getCoordinateN(i);
      // A place on a line counts as to its right, so that no way is counted twice or missed.
      if (isLeft(start, end, from) != isLeft(start, end, to)
          && isLeft(from, to, start) != isLeft(from, to, end)) {
        sum += isLeft(start, end, from) ? 1 : -1;
      }
    }
    return sum;
  }

  private static boolean isLeft(Coordinate start, Coordinate end, Coordinate place) {
    return (end.x - start.x) * (place.y - start.y) > (end.y - start.y) * (place.x - start.x);
  }
}
