package polder.demo;

import org.locationtech.jts.geom.Envelope;

/**
 * The ground: an estuary in the south, a sea dyke that bends round a dammed creek, and polders
 * behind it. Levels are metres above NAP.
 */
final class Land {
  /**
   * The part that has the village, the creek and the low stretch. Inner dykes and roads repeat with
   * it.
   */
  static final double WIDTH = 1400;

  static final double HEIGHT = 1000;
  static final double VILLAGE_X = 500;
  static final double VILLAGE_Y = 470;
  static final double RING_ROAD = 44;
  static final double LOW_STRETCH_X = 380;
  static final double LOW_STRETCH_REACH = 70;
  static final double CREST = 6;
  static final double CREEK_X = 1150;
  static final double CREEK_REACH = 85;
  static final double DAM_Y = 315;
  static final double DAM_REACH = 27;
  static final Envelope ESTATE = new Envelope(650, 830, 530, 720);

  private static final double LOW_CREST = 3.6;
  private static final double INNER_CREST = 3.1;
  private static final double CREEK_END = 600;
  private static final double SEA_LEVEL = -0.3;
  private static final double DITCH_LEVEL = -1.5;
  private static final int GRASS = 0x6F9148;
  private static final int ASPHALT = 0x77777A;
  private static final int[] CROPS = {
    0x7C9C4C, 0x5E8A43, 0xC9B46A, 0x8A7355, 0x94AB58, 0xD6C487, 0x6B9450, 0x9C8563, 0x80A052,
    0xB9B95B
  };

  private Land() {}

  /** The northing of the sea dyke's crest. */
  static double coast(double x) {
    return 215 + 48 * Noise.smooth(x, 0, 330, 1) + 10 * Noise.smooth(x, 0, 120, 2);
  }

  private static double fromCreek(double x, double y) {
    double across = x - CREEK_X - 34 * Noise.ease((y - 360) / 240);
    double beyond = Math.max(0, y - CREEK_END);
    return Math.sqrt(across * across + beyond * beyond);
  }

  /** The distance from the sea dyke's centre line: positive on land. */
  static double inland(double x, double y) {
    double fromCoast = y - coast(x);
    double fromBank = fromCreek(x, y) - CREEK_REACH;
    double corner = Math.max(0, 40 - Math.abs(fromCoast - fromBank));
    return Math.min(fromCoast, fromBank) - corner * corner / 160;
  }

  static double fromInnerDyke(double x, double y) {
    return Math.min(
        Math.abs(repeat(x - 905 + 30 * Noise.smooth(0, y, 300, 3), WIDTH)),
        Math.abs(repeat(y - 800 + 34 * Noise.smooth(x, 0, 380, 4), HEIGHT)));
  }

  private static double repeat(double offset, double period) {
    return offset - period * Math.rint(offset * (1 / period));
  }

  static double fromVillage(double x, double y) {
    return Math.sqrt((x - VILLAGE_X) * (x - VILLAGE_X) + (y - VILLAGE_Y) * (y - VILLAGE_Y));
  }

  static double fromRoad(double x, double y) {
    double ring = fromVillage(x, y) - RING_ROAD;
    double distance =
        ring < 0
            ? -ring
            : Math.min(
                ring,
                Math.min(
                    Math.abs(repeat(x - VILLAGE_X, WIDTH)),
                    Math.abs(repeat(y - VILLAGE_Y, HEIGHT))));
    if (ESTATE.contains(x, y)) {
      distance = Math.min(distance, Math.abs(repeat(y - ESTATE.getMinY() - 32, 63)));
    }
    return y > VILLAGE_Y && y < ESTATE.getMaxY() - 30
        ? Math.min(distance, Math.abs(x - ESTATE.getMinX()))
        : distance;
  }

  static boolean isBuiltUp(double x, double y) {
    return ESTATE.contains(x, y)
        || fromVillage(x, y) < 92
        || (fromVillage(x, y) < 205 && fromRoad(x, y) < 30);
  }

  static boolean isWood(double x, double y) {
    double x2 = (x - 190) / 140;
    double y2 = (y - 640) / 95;
    double out = x2 * x2 + y2 * y2;
    return (out < 1.5 && out < 1 + 0.5 * Noise.smooth(x, y, 60, 5))
        || (y > 860 && Noise.smooth(x, y, 240, 6) > 0.55);
  }

  /** The polder's level, without dykes and ditches. The village stands on a slight rise. */
  static double level(double x, double y) {
    return -0.45
        + 0.35 * Noise.smooth(x, y, 260, 7)
        + 1.2 * Noise.ease(1 - fromVillage(x, y) / 190);
  }

  static void strike(double x, double y, Hit hit) {
    double inland = inland(x, y);
    double mottle = 1 + 0.05 * Noise.smooth(x, y, 11, 8);
    if (inland < 0) {
      shore(x, y, -inland, mottle, hit);
    } else {
      polder(x, y, inland, mottle, hit);
    }
    if (inland > 25) {
      return;
    }
    double crest =
        CREST
            - (CREST - LOW_CREST)
                * Noise.ease((LOW_STRETCH_REACH - Math.abs(x - LOW_STRETCH_X)) / 25);
    embank(crest, Math.abs(inland), 2, inland < 0, mottle, hit);
    if (inland < 0 && fromCreek(x, y) < CREEK_REACH + 20) {
      embank(CREST, Math.abs(y - DAM_Y), 4, true, mottle, hit);
    }
  }

  private static void embank(
      double crest, double distance, double halfWidth, boolean facesWater, double mottle, Hit hit) {
    double level = crest - Math.max(0, distance - halfWidth) / 3;
    if (level > hit.z) {
      int colour =
          distance < halfWidth - 0.5 ? 0x9A978E : facesWater && level < 2.3 ? 0x62615E : 0x7FA050;
      hit.set(level, Hit.GROUND, colour, mottle);
    }
  }

  /** Salt marsh, then mud, then water. The creek's banks are steep. */
  private static void shore(double x, double y, double distance, double mottle, Hit hit) {
    double width =
        22
            + (48 + 34 * Noise.smooth(x, y, 150, 9) + 7 * Noise.smooth(x, y, 22, 10))
                * Noise.ease((fromCreek(x, y) - CREEK_REACH) / 90);
    double level = SEA_LEVEL + 1.9 * (1 - distance / width);
    if (level > SEA_LEVEL) {
      hit.set(
          level,
          Hit.GROUND,
          level > 0.45 ? 0x7E8B58 : 0xA79C82,
          mottle * (level > 0.45 ? 1 : 0.9 + 0.2 * level));
    } else {
      hit.set(
          SEA_LEVEL,
          Hit.WATER,
          0x4F7587,
          1.12 - 0.2 * Noise.ease((distance - width) / 110) + 0.02 * Noise.smooth(x / 4, y, 5, 11));
    }
  }

  private static void polder(double x, double y, double inland, double mottle, Hit hit) {
    double level = level(x, y);
    double road = fromRoad(x, y);
    double dyke = fromInnerDyke(x, y);
    if (road < 2.8 || Math.abs(inland - 27) < 2) {
      hit.set(level + 0.15, Hit.GROUND, fromVillage(x, y) < 150 ? 0x957E70 : ASPHALT, mottle);
    } else if (isBuiltUp(x, y)) {
      hit.set(level, Hit.GROUND, road < 4.4 ? 0xA9A297 : GRASS, 2 * mottle - 1);
    } else if (isWood(x, y)) {
      hit.set(level, Hit.GROUND, 0x4F6238, mottle);
    } else {
      field(x, y, level, Math.min(Math.min(road - 7, dyke - 17), inland - 35), mottle, hit);
    }
    embank(INNER_CREST, dyke, 1.8, false, mottle, hit);
  }

  /**
   * @param fromEdge the distance from the ditch that runs along the nearest road or dyke; negative
   *     on the verge
   */
  private static void field(
      double x, double y, double level, double fromEdge, double mottle, Hit hit) {
    double along = 0.985 * y - 0.174 * x;
    double across = 0.985 * x + 0.174 * y;
    long strip = Math.round(across / 78);
    double shifted = along + 170 * Noise.at(strip, 0, 12);
    double ditch =
        fromEdge < 0
            ? -fromEdge
            : Math.min(
                fromEdge,
                Math.min(39 - Math.abs(repeat(across, 78)), 85 - Math.abs(repeat(shifted, 170))));
    double bank = DITCH_LEVEL + (ditch - 0.8) / 1.4;
    if (bank < DITCH_LEVEL) {
      hit.set(DITCH_LEVEL, Hit.WATER, 0x3F5C63, 1);
    } else if (bank < level + 0.5 || fromEdge < 0) {
      hit.set(Math.min(bank, level), Hit.GROUND, GRASS, mottle * 0.92);
    } else {
      int crop = (int) (CROPS.length * Noise.at(strip, Math.round(shifted / 170), 13));
      boolean track = crop % 3 != 0 && Math.abs(repeat(across, 13)) < 0.5;
      hit.set(level, Hit.GROUND, CROPS[crop], (1 + mottle) / 2 * (track ? 0.88 : 1));
    }
  }
}
