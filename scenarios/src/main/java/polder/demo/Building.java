package polder.demo;

import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import polder.scenario.Shapes;

/**
 * A box with a pitched roof whose ridge runs along its length, or with a spire.
 *
 * @param angle of its length, in radians from east
 * @param eaves with ridge, heights above the ground
 */
record Building(
    double x,
    double y,
    double length,
    double width,
    double angle,
    double eaves,
    double ridge,
    int roof,
    int year) {
  private static final double OVERHANG = 0.4;
  private static final int[] BRICKS = {0x9A6650, 0x8A5A48, 0xB58A68, 0xD9D2C2};

  double wallArea() {
    return 2 * (length + width) * eaves + width * (ridge - eaves);
  }

  double reach() {
    return (length + width) / 2 + OVERHANG;
  }

  Polygon footprint() {
    return (Polygon)
        AffineTransformation.rotationInstance(angle)
            .translate(x, y)
            .transform(
                Shapes.polygon(
                    -length / 2,
                    -width / 2,
                    length / 2,
                    -width / 2,
                    length / 2,
                    width / 2,
                    -length / 2,
                    width / 2));
  }

  private double roofAt(double along, double across) {
    double out = Math.max(Math.abs(across) / width, length == width ? Math.abs(along) / length : 0);
    return ridge - (ridge - eaves) * 2 * out;
  }

  /** Moves a hit onto the roof if the roof is in the way. */
  void strikeRoof(Hit hit) {
    double east = hit.x - x;
    double north = hit.y - y;
    if (Math.abs(east) > reach() || Math.abs(north) > reach()) {
      return;
    }
    double along = east * Math.cos(angle) + north * Math.sin(angle);
    double across = north * Math.cos(angle) - east * Math.sin(angle);
    if (Math.abs(along) < length / 2 + OVERHANG && Math.abs(across) < width / 2 + OVERHANG) {
      double level = Land.level(x, y) + roofAt(along, across);
      if (level > hit.z) {
        hit.set(level, Hit.BUILDING, roof, 1);
      }
    }
  }

  /** Places a hit on the walls, by shares of the way round and up. */
  void strikeWall(double round, double up, Hit hit) {
    double way = 2 * round % 1 * (length + width);
    double side = round < 0.5 ? 1 : -1;
    double along = side * (Math.min(way, length) - length / 2);
    double across = side * (Math.max(0, way - length) - width / 2);
    hit.x = x + along * Math.cos(angle) - across * Math.sin(angle);
    hit.y = y + along * Math.sin(angle) + across * Math.cos(angle);
    hit.set(
        Land.level(x, y) + up * roofAt(along, across),
        Hit.BUILDING,
        BRICKS[year % BRICKS.length],
        1);
  }
}
