package polder.demo;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** A tree with an egg-shaped crown. */
record Tree(double x, double y, double radius, double height, int colour) {
  private static final double SPACING = 8;
  private static final double MAX_RADIUS = 6;
  private static final int[] GREENS = {0x4A7539, 0x3E6836, 0x5B8240, 0x678A3E, 0x44703F};

  /** The trees that reach into an area: in woods, in gardens, and in rows along the inner dykes. */
  static List<Tree> near(Envelope area, Buildings buildings) {
    List<Tree> trees = new ArrayList<>();
    for (long row = (long) Math.floor((area.getMinY() - MAX_RADIUS) / SPACING);
        row * SPACING < area.getMaxY() + MAX_RADIUS;
        row++) {
      for (long column = (long) Math.floor((area.getMinX() - MAX_RADIUS) / SPACING);
          column * SPACING < area.getMaxX() + MAX_RADIUS;
          column++) {
        double x = (column + 0.15 + 0.7 * Noise.at(column, row, 30)) * SPACING;
        double y = (row + 0.15 + 0.7 * Noise.at(column, row, 31)) * SPACING;
        double size = Noise.at(column, row, 32);
        boolean garden = Land.isBuiltUp(x, y);
        double dyke = Land.fromInnerDyke(x, y);
        double chance = garden ? 0.2 : Land.isWood(x, y) ? 0.92 : dyke > 6 && dyke < 12 ? 0.7 : 0;
        if (Noise.at(column, row, 33) < chance
            && Land.inland(x, y) > 45
            && Land.fromRoad(x, y) > 6
            && buildings.near(new Envelope(x, x, y, y)).isEmpty()) {
          trees.add(
              new Tree(
                  x,
                  y,
                  garden ? 2.2 + 2 * size : 3.8 + 2.2 * size,
                  Land.level(x, y) + (garden ? 6 + 6 * size : 13 + 8 * size),
                  GREENS[(int) (GREENS.length * Noise.at(column, row, 34))]));
        }
      }
    }
    return trees;
  }

  /**
   * Moves a hit into the crown if that is in the way. Some pulses pass through, and some reach its
   * underside.
   */
  void strike(Hit hit, double dice) {
    double out = ((hit.x - x) * (hit.x - x) + (hit.y - y) * (hit.y - y)) / (radius * radius);
    if (out >= 1 || dice < 0.3) {
      return;
    }
    double bulge = Math.sqrt(1 - out) * (out > 0.45 && dice < 0.5 ? -1 : 1);
    double level = height + 1.25 * radius * (bulge - 1) + 0.7 * Noise.smooth(hit.x, hit.y, 1.6, 35);
    if (level > hit.z) {
      hit.set(level, Hit.TREE, colour, 0.95 + 0.2 * bulge);
    }
  }
}
