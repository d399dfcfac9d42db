package polder.scenario.raster.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.measure.Unit;
import javax.measure.quantity.Length;
import org.geotools.api.referencing.FactoryException;
import org.geotools.referencing.ReferencingFactoryFinder;
import polder.scenario.geo.internal.HeightUnit;
import polder.scenario.geo.internal.HorizontalSystem;

/** The coordinate system and the units that a GeoTIFF's keys describe. */
final class KeyedSystem {
  private static final int DEGREE = 9102;

  /** The keys of each parameter. Writers disagree on which of them a method takes. */
  private static final int[] LATITUDE = {3081, 3085, 3089};

  private static final int[] LONGITUDE = {3080, 3084, 3088, 3095};
  private static final int[] SCALE = {3092, 3093};

  /** By the value of the method key, for the methods whose parameters follow one pattern. */
  private static final Map<Integer, String> METHODS =
      Map.of(
          1, "Transverse_Mercator",
          8, "Lambert_Conformal_Conic_2SP",
          9, "Lambert_Conformal_Conic_1SP",
          10, "Lambert_Azimuthal_Equal_Area",
          11, "Albers_Conic_Equal_Area",
          16, "Oblique_Stereographic",
          18, "Cassini_Soldner",
          9815, "Oblique_Mercator");

  private final GeoKeys keys;

  KeyedSystem(GeoKeys keys) {
    this.keys = keys;
    HorizontalSystem.prepare();
  }

  /** Whether the keys speak of a system on the earth at all. */
  boolean isGiven() {
    return !keys.wkt().isEmpty()
        || GeoKeys.isEpsg(keys.code(GeoKeys.PROJECTED))
        || keys.code(GeoKeys.GEOGRAPHIC) != 0
        || keys.code(GeoKeys.METHOD) != 0
        || keys.code(GeoKeys.PROJECTION) != 0;
  }

  /**
   * Empty for a projection that is not put together here.
   *
   * @throws IllegalArgumentException if it is unknown
   */
  Optional<HorizontalSystem> system() {
    int code = keys.code(GeoKeys.PROJECTED);
    if (GeoKeys.isEpsg(code)) {
      HorizontalSystem named = HorizontalSystem.parse("EPSG:" + code);
      double unit = horizontalUnit();
      return Optional.of(unit == 0 ? named : named.inUnit(unit));
    }
    if (!keys.wkt().isEmpty()) {
      return Optional.of(HorizontalSystem.parse(keys.wkt()));
    }
    if (isGeographic()) {
      return base();
    }
    int angles = keys.code(GeoKeys.ANGULAR_UNIT);
    double unit = horizontalUnit() == 0 ? 1 : horizontalUnit();
    return projection(unit)
        .filter(projection -> angles == 0 || angles == DEGREE)
        .flatMap(
            projection ->
                base()
                    .map(
                        base ->
                            HorizontalSystem.parse(
                                "PROJCS[\"%s\",%s,%s,UNIT[\"unit\",%s]]"
                                    .formatted(name(), base.wkt(), projection, unit))));
  }

  boolean isGeographic() {
    int model = keys.code(GeoKeys.MODEL);
    return model == GeoKeys.MODEL_GEOGRAPHIC
        || (model == 0 && keys.code(GeoKeys.PROJECTED) == 0 && keys.code(GeoKeys.METHOD) == 0);
  }

  private String name() {
    String cited = keys.text(GeoKeys.PROJECTED_CITATION) + "|" + keys.text(GeoKeys.CITATION);
    Matcher name = Pattern.compile("(?:PCS Name = )?(\\w[\\w /()+.-]*)(?:\\||$)").matcher(cited);
    return name.find() ? name.group(1) : "unnamed";
  }

  private Optional<HorizontalSystem> base() {
    int code = keys.code(GeoKeys.GEOGRAPHIC);
    int datum = keys.code(GeoKeys.DATUM);
    if (GeoKeys.isEpsg(code)) {
      return Optional.of(HorizontalSystem.parse("EPSG:" + code));
    }
    double meridian = keys.number(0, GeoKeys.PRIME_MERIDIAN);
    double[] shift = keys.numbers().get(GeoKeys.TO_WGS84);
    // EPSG numbers the older datums 2000 above their geographic systems.
    if (datum > 6120 && datum < 6800 && meridian == 0 && shift == null) {
      return Optional.of(HorizontalSystem.parse("EPSG:" + (datum - 2000)));
    }
    double major = keys.number(0, GeoKeys.SEMI_MAJOR_AXIS);
    double minor = keys.number(major, GeoKeys.SEMI_MINOR_AXIS);
    if (major == 0) {
      return Optional.empty();
    }
    Matcher name =
        Pattern.compile("Datum = ([^|\"]+)").matcher(keys.text(GeoKeys.GEOGRAPHIC_CITATION));
    return Optional.of(
        HorizontalSystem.parse(
            ("GEOGCS[\"unnamed\",DATUM[\"%s\",SPHEROID[\"unnamed\",%s,%s]%s],"
                    + "PRIMEM[\"%s\",%s],UNIT[\"degree\",0.017453292519943295]]")
                .formatted(
                    name.find() ? name.group(1) : "unknown",
                    major,
                    keys.number(
                        major == minor ? 0 : major / (major - minor), GeoKeys.INVERSE_FLATTENING),
                    shift == null
                        ? ""
                        : Arrays.stream(Arrays.copyOf(shift, 7))
                            .mapToObj(String::valueOf)
                            .collect(Collectors.joining(",", ",TOWGS84[", "]")),
                    meridian == 0 ? "Greenwich" : "unnamed",
                    meridian)));
  }

  /** The method and its parameters as well-known text, with lengths in the system's unit. */
  private Optional<String> projection(double unit) {
    // EPSG numbers the northern UTM zones from 16001, and the southern ones from 16101.
    int utm = keys.code(GeoKeys.PROJECTION) - 16_000;
    if (utm > 0 && utm < 200 && utm % 100 >= 1 && utm % 100 <= 60) {
      return Optional.of(
          "PROJECTION[\"Transverse_Mercator\"]"
              + parameter("central_meridian", 6 * (utm % 100) - 183)
              + parameter("scale_factor", 0.9996)
              + parameter("false_easting", 500_000 / unit)
              + parameter("false_northing", utm > 100 ? 10_000_000 / unit : 0));
    }
    int method = keys.code(GeoKeys.METHOD);
    if (!METHODS.containsKey(method)) {
      return Optional.empty();
    }
    boolean centred = method == 10 || method == 9815;
    var text =
        new StringBuilder("PROJECTION[\"" + METHODS.get(method) + "\"]")
            .append(
                parameter(
                    centred ? "latitude_of_center" : "latitude_of_origin",
                    keys.number(0, LATITUDE)))
            .append(
                parameter(
                    centred ? "longitude_of_center" : "central_meridian",
                    keys.number(0, LONGITUDE)))
            .append(parameter("false_easting", keys.number(0, 3082, 3086, 3090)))
            .append(parameter("false_northing", keys.number(0, 3083, 3087, 3091)));
    if (method == 8 || method == 11) {
      text.append(parameter("standard_parallel_1", keys.number(0, 3078)))
          .append(parameter("standard_parallel_2", keys.number(0, 3079, 3078)));
    } else if (method != 10 && method != 18) {
      text.append(parameter("scale_factor", keys.number(1, SCALE)));
    }
    if (method == 9815) {
      text.append(parameter("azimuth", keys.number(0, 3094)))
          .append(parameter("rectified_grid_angle", keys.number(0, 3096, 3094)));
    }
    return Optional.of(text.toString());
  }

  private static String parameter(String name, double value) {
    return ",PARAMETER[\"" + name + "\"," + value + "]";
  }

  /** The metres in a unit of x and y, or 0 if the keys do not say. */
  double horizontalUnit() {
    int code = keys.code(GeoKeys.LINEAR_UNIT);
    return GeoKeys.isEpsg(code) ? metresIn(code) : keys.number(0, GeoKeys.LINEAR_UNIT_SIZE);
  }

  /**
   * The metres in a unit of height, or 0 if the keys do not say. Files pair a metric vertical
   * system with a unit key in feet, and the reverse, so feet in either count.
   *
   * @throws IllegalArgumentException if the unit's code is unknown
   */
  double verticalUnit() {
    int unitCode = keys.code(GeoKeys.VERTICAL_UNIT);
    double unit = GeoKeys.isEpsg(unitCode) ? metresIn(unitCode) : 0;
    int system = keys.code(GeoKeys.VERTICAL);
    if ((unit != 0 && unit != 1) || !GeoKeys.isEpsg(system)) {
      return unit;
    }
    // GeoTIFF 1.0 has codes of its own here, which name a datum and no unit.
    return HeightUnit.of("EPSG:" + system).orElse(unit);
  }

  private static double metresIn(int code) {
    Optional<LengthUnit> usual = LengthUnit.coded(code);
    try {
      return usual.isPresent()
          ? usual.get().metres
          : metresIn(
              ReferencingFactoryFinder.getCSAuthorityFactory("EPSG", null)
                  .createUnit("EPSG:" + code));
    } catch (FactoryException | ClassCastException e) {
      throw new IllegalArgumentException("EPSG:" + code, e);
    }
  }

  private static double metresIn(Unit<?> unit) {
    return unit.asType(Length.class).getConverterTo(si.uom.SI.METRE).convert(1.0);
  }
}
