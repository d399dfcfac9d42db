package polder.cloud.las;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import polder.cloud.DeclaredCrs;
import polder.cloud.LittleEndian;

/** The GeoTIFF keys in which LAS files before version 1.4 give their coordinate system. */
final class GeoKeys {
  static final int DIRECTORY = 34735;
  static final int DOUBLES = 34736;
  static final int USER_DEFINED = 32767;
  private static final int MODEL = 1024;
  private static final int GEOGRAPHIC = 2048;
  private static final int PROJECTED = 3072;
  private static final int METHOD = 3075;
  private static final int LINEAR_UNIT = 3076;
  private static final int VERTICAL = 4096;
  private static final int VERTICAL_UNIT = 4099;
  private static final Map<Integer, String> METHODS =
      Map.of(
          1,
          "Transverse_Mercator",
          8,
          "Lambert_Conformal_Conic_2SP",
          9,
          "Lambert_Conformal_Conic_1SP",
          11,
          "Albers_Conic_Equal_Area",
          16,
          "Oblique_Stereographic");

  /**
   * The base systems that lie within two metres of WGS 84, on which a projection can be rebuilt
   * without the EPSG database.
   */
  private static final Set<Integer> NEAR_WGS84 =
      Set.of(4326, 4258, 4269, 4152, 4759, 6318, 4283, 4617, 4171);

  private final Map<Integer, Double> keys = new HashMap<>();

  GeoKeys(byte[] directory, byte[] doubles) {
    for (int at = 8; at + 8 <= directory.length; at += 8) {
      int key = LittleEndian.u16(directory, at);
      int location = LittleEndian.u16(directory, at + 2);
      int value = LittleEndian.u16(directory, at + 6);
      if (location == 0) {
        keys.put(key, (double) value);
      } else if (location == DOUBLES && 8 * value + 8 <= doubles.length) {
        keys.put(key, Double.longBitsToDouble(LittleEndian.i64(doubles, 8 * value)));
      }
    }
  }

  /** The key directory for the code and the units of a system, as far as keys can name them. */
  static byte[] directoryFor(DeclaredCrs crs) {
    Map<Integer, Integer> keys = new TreeMap<>();
    if (isEpsg(crs.epsg())) {
      keys.put(MODEL, crs.geographic() ? 2 : 1);
      keys.put(crs.geographic() ? GEOGRAPHIC : PROJECTED, crs.epsg());
    }
    keys.put(LINEAR_UNIT, LengthUnits.codeOf(crs.horizontalUnit()));
    keys.put(VERTICAL_UNIT, LengthUnits.codeOf(crs.verticalUnit()));
    keys.values().removeIf(code -> code == 0);
    var directory = ByteBuffer.allocate(8 + 8 * keys.size()).order(ByteOrder.LITTLE_ENDIAN);
    directory.putChar((char) 1).putChar((char) 1).putChar((char) 0).putChar((char) keys.size());
    keys.forEach(
        (key, value) ->
            directory
                .putShort(key.shortValue())
                .putChar((char) 0)
                .putChar((char) 1)
                .putShort(value.shortValue()));
    return directory.array();
  }

  DeclaredCrs declared() {
    double plane = LengthUnits.metresIn(code(LINEAR_UNIT));
    // The unit wins, as American files often pair feet with the code of a metric system.
    double height = LengthUnits.metresIn(code(VERTICAL_UNIT));
    height = height != 0 ? height : LengthUnits.metresInVerticalSystem(code(VERTICAL));
    if (isEpsg(code(PROJECTED))) {
      return new DeclaredCrs(code(PROJECTED), "", false, plane, height);
    }
    boolean projected = code(MODEL) == 1 || code(PROJECTED) != 0;
    if (!projected && isEpsg(code(GEOGRAPHIC))) {
      return new DeclaredCrs(code(GEOGRAPHIC), "", true, 0, height);
    }
    return new DeclaredCrs(0, projectionText(plane == 0 ? 1 : plane), false, plane, height);
  }

  private static boolean isEpsg(int code) {
    return code >= 1024 && code < USER_DEFINED;
  }

  private int code(int key) {
    return keys.getOrDefault(key, 0.0).intValue();
  }

  /** A projection given by its parameters, as well-known text; empty if it cannot be rebuilt. */
  private String projectionText(double unit) {
    String method = METHODS.get(code(METHOD));
    if (method == null || !NEAR_WGS84.contains(code(GEOGRAPHIC))) {
      return "";
    }
    return "PROJCS[\"User-defined\",GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]],"
        + "PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]],PROJECTION[\""
        + method
        + "\"]"
        + parameter("standard_parallel_1", 3078)
        + parameter("standard_parallel_2", 3079)
        + parameter("central_meridian", 3084, 3080, 3088)
        + parameter("latitude_of_origin", 3085, 3081, 3089)
        + parameter("false_easting", 3086, 3082)
        + parameter("false_northing", 3087, 3083)
        + (method.endsWith("2SP") || method.startsWith("Albers")
            ? ""
            : parameter("scale_factor", 3092))
        + ",UNIT[\"unit\","
        + unit
        + "]]";
  }

  private String parameter(String name, int... alternatives) {
    return Arrays.stream(alternatives)
        .filter(keys::containsKey)
        .mapToObj(key -> ",PARAMETER[\"" + name + "\"," + keys.get(key) + "]")
        .findFirst()
        .orElse("");
  }
}
