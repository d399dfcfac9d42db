package polder.scenario.raster.internal;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The keys in which a GeoTIFF describes its coordinate system. */
record GeoKeys(Map<Integer, double[]> numbers, Map<Integer, String> texts) {
  static final GeoKeys NONE = new GeoKeys(Map.of(), Map.of());

  static final int MODEL = 1024;
  static final int RASTER_TYPE = 1025;
  static final int CITATION = 1026;
  static final int GEOGRAPHIC = 2048;
  static final int GEOGRAPHIC_CITATION = 2049;
  static final int DATUM = 2050;
  static final int ANGULAR_UNIT = 2054;
  static final int SEMI_MAJOR_AXIS = 2057;
  static final int SEMI_MINOR_AXIS = 2058;
  static final int INVERSE_FLATTENING = 2059;
  static final int PRIME_MERIDIAN = 2061;
  static final int TO_WGS84 = 2062;
  static final int PROJECTED = 3072;
  static final int PROJECTED_CITATION = 3073;
  static final int PROJECTION = 3074;
  static final int METHOD = 3075;
  static final int LINEAR_UNIT = 3076;
  static final int LINEAR_UNIT_SIZE = 3077;
  static final int VERTICAL = 4096;
  static final int VERTICAL_UNIT = 4099;

  static final int MODEL_PROJECTED = 1;
  static final int MODEL_GEOGRAPHIC = 2;
  static final int PIXEL_IS_AREA = 1;
  static final int PIXEL_IS_POINT = 2;
  static final int USER_DEFINED = 32767;

  /** What comes before well-known text in a citation, for systems that the keys cannot give. */
  static final String WKT_MARK = "ESRI PE String = ";

  static GeoKeys of(TiffDirectory tags) throws IOException {
    double[] directory = tags.numbers(TiffDirectory.GEO_KEYS);
    double[] doubles = tags.numbers(TiffDirectory.GEO_DOUBLES);
    String text = tags.text(TiffDirectory.GEO_TEXT);
    var keys = new GeoKeys(new HashMap<>(), new HashMap<>());
    for (int at = 4; at + 4 <= directory.length; at += 4) {
      int key = (int) directory[at];
      int tag = (int) directory[at + 1];
      int start = (int) directory[at + 3];
      int end = start + (int) directory[at + 2];
      if (tag == 0) {
        keys.numbers.put(key, new double[] {start});
      } else if (tag == TiffDirectory.GEO_DOUBLES && start < end && end <= doubles.length) {
        keys.numbers.put(key, Arrays.copyOfRange(doubles, start, end));
      } else if (tag == TiffDirectory.GEO_TEXT && start <= text.length()) {
        keys.texts.put(
            key, text.substring(start, Math.min(end, text.length())).replaceFirst("\\|$", ""));
      }
    }
    return keys;
  }

  static boolean isEpsg(int code) {
    return code >= 1024 && code < USER_DEFINED;
  }

  /** Zero if the key is absent. */
  int code(int key) {
    return (int) number(0, key);
  }

  /** The value of the first of some keys that is present. */
  double number(double otherwise, int... alternatives) {
    for (int key : alternatives) {
      double[] values = numbers.get(key);
      if (values != null) {
        return values[0];
      }
    }
    return otherwise;
  }

  String text(int key) {
    return texts.getOrDefault(key, "");
  }

  /** The well-known text in a citation, or empty. */
  String wkt() {
    for (int key : new int[] {PROJECTED_CITATION, CITATION, GEOGRAPHIC_CITATION}) {
      String text = text(key);
      int start = text.indexOf(WKT_MARK);
      if (start >= 0 && text.lastIndexOf(']') > start) {
        return text.substring(start + WKT_MARK.length(), text.lastIndexOf(']') + 1);
      }
    }
    return "";
  }
}
