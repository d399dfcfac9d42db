package polder.bench.internal.flood;

import java.io.IOException;
import java.nio.file.Path;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import polder.scenario.Georeference;
import polder.scenario.geo.GeoTiff;

/**
 * A made-up island in the Dutch grid: a ring dyke with sea round it, and within it polders with
 * creeks and ditches, between lower inner dykes. Lengths and levels are in metres, and private
 * methods count from the island's middle.
 */
final class IslandTerrain {
  private static final int CELL = 5;
  private static final double MIDDLE_X = 50_000;
  private static final double MIDDLE_Y = 410_000;
  private static final double LENGTH_OVER_WIDTH = 1.7;

  /** The radius of the corners, as a share of half the width. */
  private static final double ROUNDING = 0.7;

  private static final double SEA_WIDTH = 500;
  private static final double SEA_LEVEL = -1.5;
  private static final double RING_CREST = 6.5;
  private static final double INNER_CREST = 2.2;
  private static final double POLDER_WIDTH = 3500;

  private final double halfLength;
  private final double halfWidth;
  private final Envelope area;

  /**
   * @param squareKilometres within the ring dyke
   */
  IslandTerrain(double squareKilometres) {
    halfWidth =
        Math.sqrt(
            1e6 * squareKilometres / (4 * LENGTH_OVER_WIDTH - (4 - Math.PI) * ROUNDING * ROUNDING));
    halfLength = LENGTH_OVER_WIDTH * halfWidth;
    area = new Envelope(new Coordinate(MIDDLE_X, MIDDLE_Y));
    area.expandBy(
        100 * Math.ceil((halfLength + SEA_WIDTH) / 100),
        100 * Math.ceil((halfWidth + SEA_WIDTH) / 100));
  }

  void write(Path file) throws IOException {
    GeoTiff.write(
        file,
        Georeference.DUTCH_GRID,
        area,
        (int) (area.getWidth() / CELL),
        (int) (area.getHeight() / CELL),
        (left, top) -> {
          float[] tile = new float[GeoTiff.TILE * GeoTiff.TILE];
          for (int i = 0; i < tile.length; i++) {
            int row = top + i / GeoTiff.TILE;
            tile[i] =
                (float)
                    level(
                        area.getMinX() + CELL * (left + i % GeoTiff.TILE + 0.5) - MIDDLE_X,
                        area.getMaxY() - CELL * (row + 0.5) - MIDDLE_Y);
          }
          return tile;
        });
  }

  /** A place on the open water. */
  Coordinate sea() {
    return new Coordinate(area.getMinX() + 100, MIDDLE_Y);
  }

  /** The ring dyke's crest, at a bearing from the middle in degrees clockwise from north. */
  Coordinate crestAt(double bearing) {
    double east = Math.sin(Math.toRadians(bearing));
    double north = Math.cos(Math.toRadians(bearing));
    double distance = 0;
    while (seawardOfCrest(distance * east, distance * north) < 0) {
      distance++;
    }
    return new Coordinate(
        Math.rint(MIDDLE_X + distance * east), Math.rint(MIDDLE_Y + distance * north));
  }

  /** Roughly the distance from a rounded rectangle with winding sides; negative within it. */
  private double seawardOfCrest(double x, double y) {
    double radius = ROUNDING * halfWidth;
    double east = Math.abs(x + 120 * Math.sin(y / 700)) - halfLength + radius;
    double north = Math.abs(y + 120 * Math.sin(x / 900)) - halfWidth + radius;
    return Math.hypot(Math.max(east, 0), Math.max(north, 0))
        + Math.min(Math.max(east, north), 0)
        - radius;
  }

  private double level(double x, double y) {
    double seaward = seawardOfCrest(x, y);
    double ring = dyke(RING_CREST, Math.abs(seaward));
    if (seaward > 0) {
      return Math.max(ring, SEA_LEVEL);
    }
    // Turned by 20 degrees, so that no dyke or ditch follows the grid.
    double along = 0.94 * x + 0.342 * y;
    double across = 0.94 * y - 0.342 * x;
    double land =
        -0.3
            + 0.6 * Math.sin(x / 1900) * Math.cos(y / 1300)
            + 0.1 * Math.sin(along / 130) * Math.sin(across / 170);
    double fromCreek =
        fromLines(across + 300 * Math.sin(along / 500) + 80 * Math.sin(along / 170), 2300);
    double creek = 1.5 * Math.max(0, 1 - fromCreek * fromCreek / (25 * 25));
    double ditch = fromLines(along, 250) < 4 ? 0.8 : 0;
    // Neither runs into the foot of the ring dyke.
    double dug = seaward < -80 ? Math.max(creek, ditch) : 0;
    double fromInnerDyke =
        Math.min(
            fromLines(along + 1100 + 150 * Math.sin(across / 800), POLDER_WIDTH),
            fromLines(across + 1400, POLDER_WIDTH));
    return Math.max(land - dug, Math.max(ring, dyke(INNER_CREST, fromInnerDyke)));
  }

  /** A crest of 8 m wide between slopes of 1:3. */
  private static double dyke(double crest, double distance) {
    return crest - Math.max(0, distance - 4) / 3;
  }

  /** The distance to the nearest multiple of a spacing. */
  private static double fromLines(double position, double spacing) {
    return Math.abs(position - spacing * Math.rint(position / spacing));
  }
}
