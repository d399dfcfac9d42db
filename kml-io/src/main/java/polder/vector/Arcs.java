package polder.vector;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Triangle;

/** Replaces circular arcs by straight pieces. */
final class Arcs {
  /** The farthest that a piece lies from its arc: 1 cm in metres, and about as much in degrees. */
  private static final double METRES = 0.01;

  private static final double DEGREES = 1e-7;

  /** Keeps small circles round. */
  private static final double WIDEST_STEP = Math.toRadians(4);

  /** Meets the tolerance on half a circle with a radius of 30 km. */
  private static final int MAX_PIECES = 2000;

  private final double tolerance;

  Arcs(boolean inDegrees) {
    tolerance = inDegrees ? DEGREES : METRES;
  }

  /**
   * The corners after the start of an arc through three points, which are kept exactly. Where the
   * end is the start, the arc is a whole circle and the middle lies opposite.
   */
  List<Coordinate> through(Coordinate start, Coordinate middle, Coordinate end) {
    boolean whole = start.equals2D(end);
    // Twice the triangle's area, positive if the arc runs anticlockwise.
    double turn =
        (middle.x - start.x) * (end.y - start.y) - (middle.y - start.y) * (end.x - start.x);
    if (!whole && Math.abs(turn) <= 1e-4 * tolerance * start.distance(end)) {
      return List.of(middle, end);
    }
    Coordinate centre =
        whole
            ? new Coordinate((start.x + middle.x) / 2, (start.y + middle.y) / 2)
            : Triangle.circumcentre(start, middle, end);
    List<Coordinate> corners = new ArrayList<>();
    add(centre, start, middle, turn < 0 ? -1 : 1, corners);
    add(centre, middle, end, turn < 0 ? -1 : 1, corners);
    return corners;
  }

  private void add(
      Coordinate centre, Coordinate from, Coordinate to, int way, List<Coordinate> corners) {
    double radius = centre.distance(from);
    double first = Math.atan2(from.y - centre.y, from.x - centre.x);
    double sweep = way * (Math.atan2(to.y - centre.y, to.x - centre.x) - first);
    sweep += sweep < 0 ? 2 * Math.PI : 0;
    // A chord over an angle a lies r (1 - cos(a / 2)) inside its arc.
    double step = Math.min(WIDEST_STEP, 2 * Math.acos(Math.max(0, 1 - tolerance / radius)));
    int pieces = (int) Math.min(MAX_PIECES, Math.ceil(sweep / step));
    for (int i = 1; i < pieces; i++) {
      double angle = first + way * sweep * i / pieces;
      corners.add(
          new Coordinate(centre.x + radius * Math.cos(angle), centre.y + radius * Math.sin(angle)));
    }
    corners.add(to);
  }
}
