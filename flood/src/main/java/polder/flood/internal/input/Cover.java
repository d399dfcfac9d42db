package polder.flood.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The classes of land use that differ to water. Manning's n, the permeable share and the codes are
 * those of 3Di's conversion table for Dutch land use of 2020. The names are the table's own, those
 * of the BGT, and plain English.
 */
enum Cover {
  ROOF(0.058, 0, "dak, pand, gebouw, bebouwing, roof, building", 1),
  CLOSED_PAVING(
      0.013, 0, "gesloten verharding, asfalt, beton, closed paving, asphalt, concrete", 5),
  OPEN_PAVING(0.016, 0.025, "open verharding, klinkers, tegels, open paving, paving stones", 7),
  HALF_PAVED(0.03, 0.5, "half verhard, halfverhard, grind, half paved, gravel", 3),
  YARD(0.03, 0.25, "erf, yard, farmyard", 4),
  GRASS(
      0.03,
      1,
      "zand, onverhard, groenvoorziening, gras, grasland, grasland agrarisch, grasland overig,"
          + " weiland, waterberm, oever slootkant, overige, sand, unpaved, grass, grassland, meadow,"
          + " pasture",
      2,
      6,
      8,
      10,
      11,
      25,
      28,
      30,
      253),
  ARABLE(0.034, 1, "bouwland, akker, akkerland, arable, cropland, farmland", 17),
  DUNE(0.05, 1, "duin, dune", 15),
  WOOD(
      0.058,
      1,
      "bos, naaldbos, loofbos, gemengd bos, struiken, natuurterrein, boomteelt, heide, houtwal,"
          + " rietland, fruitteelt, boomgaard, braakland, moeras, kwelder, wood, forest, shrub,"
          + " scrub, heath, reed, orchard, marsh, wetland",
      9,
      12,
      13,
      14,
      16,
      18,
      19,
      20,
      21,
      22,
      23,
      26,
      27),
  WATER(
      0.026,
      0,
      "water, waterdeel, waterloop, watervlakte, zee, sloot, greppel droge sloot, sea",
      29,
      254);

  /** In mm a day: 3Di's rate for clay and loam. Sand and peat take four times as much. */
  static final double SOIL_RATE = 120;

  private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s_,/-]+");
  private static final @Nullable Cover[] BY_CODE = new Cover[256];

  private static final Map<String, Cover> BY_NAME =
      Arrays.stream(values())
          .flatMap(cover -> Arrays.stream(cover.names.split(", ")).map(n -> Map.entry(n, cover)))
          .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  static {
    for (Cover cover : values()) {
      cover.codes.forEach(code -> BY_CODE[code] = cover);
    }
  }

  private final double manning;
  private final double permeable;
  private final String names;

  @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
  private final List<Integer> codes;

  Cover(double manning, double permeable, String names, Integer... codes) {
    this.manning = manning;
    this.permeable = permeable;
    this.names = names;
    this.codes = List.of(codes);
  }

  static @Nullable Cover coded(float code) {
    return code >= 0 && code < BY_CODE.length && code == (int) code ? BY_CODE[(int) code] : null;
  }

  static @Nullable Cover named(String name) {
    return BY_NAME.get(
        BETWEEN_WORDS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll(" ").strip());
  }

  float value(Quantity quantity) {
    return switch (quantity) {
      case ROUGHNESS -> (float) manning;
      case INFILTRATION -> (float) (permeable * SOIL_RATE);
      case LEVEL -> throw new IllegalArgumentException("land use gives no water level");
    };
  }
}
