package polder.demo;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** The village with its church, the estate from after the flood, and farms. */
final class Buildings {
  private static final int[] TILES = {0xB5573A, 0xC4693F, 0xA34C36, 0x55555C, 0xBB6045};
  private static final int SLATE = 0x565C68;
  private static final double FARM_SPACING = 260;

  private final List<Building> all = new ArrayList<>();
  private final STRtree index = new STRtree();

  Buildings(Envelope area) {
    village();
    estate();
    farms(area);
    all.removeIf(building -> !area.covers(building.footprint().getEnvelopeInternal()));
    all.forEach(
        building ->
            index.insert(
                new Envelope(
                    building.x() - building.reach(),
                    building.x() + building.reach(),
                    building.y() - building.reach(),
                    building.y() + building.reach()),
                building));
    index.build();
  }

  List<Building> all() {
    return all;
  }

  List<Building> near(Envelope area) {
    List<Building> found = new ArrayList<>();
    index.query(area, item -> found.add((Building) item));
    return found;
  }

  private double dice(int salt) {
    return Noise.at(all.size(), salt, 20);
  }

  private void oldHouse(double x, double y, double angle, int earliest) {
    double eaves = 3 + 2.6 * dice(1);
    all.add(
        new Building(
            x,
            y,
            9 + 3 * dice(2),
            6.5 + 1.5 * dice(3),
            angle,
            eaves,
            eaves + 3.4 + dice(4),
            TILES[(int) (TILES.length * dice(5))],
            earliest + (int) ((1940 - earliest) * dice(6))));
  }

  private void village() {
    all.add(new Building(Land.VILLAGE_X + 4, Land.VILLAGE_Y, 32, 13, 0, 10, 19, SLATE, 1462));
    all.add(new Building(Land.VILLAGE_X - 16, Land.VILLAGE_Y, 8.5, 8.5, 0, 26, 40, SLATE, 1462));
    for (int i = 0; i < 36; i++) {
      double angle = Math.toRadians(10 * i);
      if (i % 9 != 0) {
        oldHouse(
            Land.VILLAGE_X + 57 * Math.cos(angle),
            Land.VILLAGE_Y + 57 * Math.sin(angle),
            angle,
            1650);
      }
    }
    for (int street = 0; street < 8; street++) {
      double angle = (street - street % 2) * Math.PI / 4;
      double aside = street % 2 == 0 ? 10.5 : -10.5;
      for (double out = 74;
          out < (street / 2 == 0 ? 140 : 185);
          out += 13 + out * out / 4000 * dice(7)) {
        oldHouse(
            Land.VILLAGE_X + out * Math.cos(angle) - aside * Math.sin(angle),
            Land.VILLAGE_Y + out * Math.sin(angle) + aside * Math.cos(angle),
            angle,
            1820);
      }
    }
  }

  private void estate() {
    for (int row = 0; row < 6; row++) {
      int street = row / 2;
      for (int block = 0; block < 4; block++) {
        all.add(
            new Building(
                Land.ESTATE.getMinX() + 28 + 42 * block,
                Land.ESTATE.getMinY() + 32 + 63 * street + (row % 2 == 0 ? -14 : 14),
                33,
                9,
                0,
                5.6,
                8.8,
                street == 1 ? 0x5A5654 : 0x9C5B44,
                1958 + 11 * street + block));
      }
    }
  }

  private void farms(Envelope area) {
    for (int row = 0; row * FARM_SPACING < area.getMaxY(); row++) {
      for (int column = 0; column * FARM_SPACING < area.getMaxX(); column++) {
        double x = 78 * Math.round((column + Noise.at(column, row, 21) / 2) * FARM_SPACING / 78);
        double y = (row + Noise.at(column, row, 22) / 2) * FARM_SPACING;
        x +=
            (78 * Math.round((0.985 * x + 0.174 * y) / 78) - (0.985 * x + 0.174 * y))
                / 0.985; // the middle of a field
        boolean clear =
            Land.inland(x, y) > 75
                && Land.fromInnerDyke(x, y) > 50
                && Land.fromRoad(x, y) > 38
                && Land.fromVillage(x, y) > 300
                && !Land.isWood(x, y)
                && Land.ESTATE.distance(new Envelope(x, x, y, y)) > 50;
        if (clear && Noise.at(column, row, 23) < 0.75) {
          oldHouse(x - 16, y - 8, 0.175, 1780);
          all.add(
              new Building(
                  x + 8,
                  y,
                  30,
                  15,
                  1.745,
                  3.5,
                  10,
                  dice(8) < 0.5 ? 0x4B4743 : TILES[0],
                  1870 + (int) (130 * dice(9))));
        }
      }
    }
  }
}
