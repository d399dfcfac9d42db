package polder.scenario.geo.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Rewrites the horizontal system in well-known text of version 1, version 2 or ESRI's dialect as
 * the version 1 that GeoTools reads, with x before y.
 */
public final class WktDialects {
  private static final double DEGREE = Math.PI / 180;

  /** The meridian of Paris, in degrees east of Greenwich. */
  private static final double PARIS = 2.33722917;

  /** ESRI's and EPSG's names for methods that GeoTools knows by another. */
  private static final Map<String, String> METHODS =
      Map.of(
          "mercator_auxiliary_sphere", "Popular Visualisation Pseudo Mercator",
          "rectified_skew_orthomorphic_natural_origin", "Hotine_Oblique_Mercator",
          "rectified_skew_orthomorphic_center", "Oblique_Mercator",
          "hotine oblique mercator (variant a)", "Hotine_Oblique_Mercator",
          "hotine oblique mercator (variant b)", "Oblique_Mercator",
          "transverse_mercator_south_orientated", "Transverse Mercator (South Orientated)",
          "krovak (north orientated)", "Krovak");

  private static final Map<String, String> PARAMETERS =
      Map.of(
          "xy_plane_rotation", "rectified_grid_angle",
          "co-latitude of cone axis", "azimuth",
          "azimuth at projection centre", "azimuth",
          "scale factor at projection centre", "scale_factor");

  private final Wkt whole;
  private final Wkt system;
  private final boolean projected;

  /**
   * @throws IllegalArgumentException if the text is malformed or has no horizontal system
   */
  public WktDialects(String text) {
    whole = Wkt.parse(text);
    Optional<Wkt> flat = whole.find("PROJCS", "PROJCRS", "PROJECTEDCRS");
    projected = flat.isPresent();
    system =
        flat.or(() -> whole.find("GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS"))
            .filter(found -> projected || found.all("CS").allMatch(WktDialects::isEllipsoidal))
            .orElseThrow(() -> new IllegalArgumentException("it has no horizontal system"));
    if (whole.find("DERIVINGCONVERSION", "FITTED_CS").isPresent()) {
      throw new IllegalArgumentException("it is derived from another system");
    }
  }

  private static boolean isEllipsoidal(Wkt axes) {
    return axes.name().equalsIgnoreCase("ellipsoidal");
  }

  /** The code of the horizontal system, else that of a compound one around it, else 0. */
  public int epsg() {
    return system.epsg() != 0
        ? system.epsg()
        : whole.find("COMPD_CS", "COMPOUNDCRS").map(Wkt::epsg).orElse(0);
  }

  /** Metres in a unit of x and y; 0 for angles, or if the text does not say. */
  public double metresPerUnit() {
    return projected ? system.unit().orElse(0.0) : 0;
  }

  /**
   * The horizontal system as version 1.
   *
   * @throws IllegalArgumentException if a part is missing
   */
  public String forGeoTools() {
    if (!projected) {
      return geographic(system, system.unit().orElse(DEGREE));
    }
    Wkt base = system.required("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS");
    Wkt conversion = system.child("CONVERSION").orElse(system);
    double angle = base.keyword().equals("GEOGCS") ? base.unit().orElse(DEGREE) : DEGREE;
    double metres = system.unit().orElse(1.0);
    Map<String, Double> parameters = new LinkedHashMap<>();
    conversion
        .all("PARAMETER")
        .forEach(
            each -> {
              String name = each.name().toLowerCase(Locale.ROOT);
              parameters.put(PARAMETERS.getOrDefault(name, name), valueOf(each, name, metres));
            });
    String method = conversion.required("PROJECTION", "METHOD").name();
    method = METHODS.getOrDefault(method.toLowerCase(Locale.ROOT), method);
    List<String> axes = directions();
    if (method.equalsIgnoreCase("Krovak") && parameters.remove("x_scale") != null) {
      // ESRI turns Krovak's own axes to the east and north with three parameters.
      parameters.remove("y_scale");
      Double turn = parameters.remove("rectified_grid_angle");
      axes = turn == null || turn == 0 ? List.of("SOUTH", "WEST") : List.of();
    }
    if (method.contains("South Orientated")) {
      axes = List.of("WEST", "SOUTH");
    }
    if (method.equals("Polar_Stereographic")
        && Math.abs(parameters.getOrDefault("latitude_of_origin", 90.0)) != 90) {
      // GDAL has the latitude of true scale in the place of the pole's.
      method = "Polar Stereographic (variant B)";
      parameters.put("standard_parallel_1", parameters.remove("latitude_of_origin"));
      parameters.remove("scale_factor");
    }
    if (method.startsWith("Mercator") && isOnSphere()) {
      method = "Popular Visualisation Pseudo Mercator";
    }
    if (method.startsWith("Popular")) {
      parameters.remove("auxiliary_sphere_type");
      parameters.remove("standard_parallel_1", 0.0);
    }
    List<String> parts = new ArrayList<>(List.of(geographic(base, angle)));
    parts.add(element("PROJECTION", method));
    parameters.forEach((name, value) -> parts.add(element("PARAMETER", name, value)));
    parts.add(element("UNIT", "unit", metres));
    axes.forEach(direction -> parts.add(element("AXIS", direction, direction)));
    return element("PROJCS", system.name(), String.join(",", parts));
  }

  /** Version 1 has no name for Web Mercator's method, so GDAL adds PROJ's own description. */
  private boolean isOnSphere() {
    return system.name().matches("(?i).*(Pseudo.Mercator|Web.Mercator).*")
        || system
            .all("EXTENSION")
            .anyMatch(extension -> extension.values().toString().contains("+b=6378137"));
  }

  /** Version 2 gives each parameter a unit, and version 1 takes those of the system. */
  private static double valueOf(Wkt parameter, String name, double metres) {
    double value = parameter.number(1);
    double wanted =
        name.contains("easting") || name.contains("northing")
            ? metres
            : name.contains("scale") ? 1 : DEGREE;
    double ratio = parameter.unit().orElse(wanted) / wanted;
    return Math.abs(ratio - 1) < 1e-12 ? value : value * ratio;
  }

  /** Empty for east and north in either order, and for the axes of a polar map. */
  private List<String> directions() {
    List<String> directions =
        system
            .all("AXIS")
            .limit(2)
            .filter(axis -> axis.values().size() > 1)
            .map(axis -> axis.values().get(1).toUpperCase(Locale.ROOT))
            .distinct()
            .toList();
    return directions.size() == 2 && (directions.contains("WEST") || directions.contains("SOUTH"))
        ? directions
        : List.of();
  }

  private String geographic(Wkt base, double angle) {
    Wkt datum = base.required("DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF");
    Wkt ellipsoid = datum.required("SPHEROID", "ELLIPSOID");
    String shape =
        element(
            "SPHEROID",
            ellipsoid.name(),
            ellipsoid.number(1) * ellipsoid.unit().orElse(1.0) + "," + ellipsoid.number(2));
    Optional<Wkt> meridian = base.child("PRIMEM", "PRIMEMERIDIAN");
    double longitude = meridian.map(found -> found.number(1)).orElse(0.0);
    // GDAL and ESRI write Paris in degrees, even where the system is in grads.
    double unit =
        meridian.flatMap(Wkt::unit).orElse(Math.abs(longitude - PARIS) < 1e-4 ? DEGREE : angle);
    return element(
        "GEOGCS",
        base.name(),
        String.join(
                ",",
                element("DATUM", datum.name(), shape + shift(datum) + authority(datum)),
                element(
                    "PRIMEM",
                    meridian.map(Wkt::name).orElse("Greenwich"),
                    longitude * unit / angle),
                Math.abs(angle / DEGREE - 1) < 1e-6
                    ? element("UNIT", "degree", DEGREE)
                    : element("UNIT", "unit", angle))
            + authority(base));
  }

  private String shift(Wkt datum) {
    return datum
        .child("TOWGS84")
        .map(Wkt::values)
        .or(
            () ->
                whole
                    .find("BOUNDCRS")
                    .filter(bound -> bound.find(system.keyword()).equals(Optional.of(system)))
                    .flatMap(bound -> bound.child("ABRIDGEDTRANSFORMATION"))
                    .flatMap(WktDialects::helmert))
        .map(numbers -> numbers.stream().collect(Collectors.joining(",", ",TOWGS84[", "]")))
        .orElse("");
  }

  /**
   * A bound system has metres, arc seconds and a ratio, where TOWGS84 ends in parts per million.
   */
  private static Optional<List<String>> helmert(Wkt transformation) {
    String method = transformation.required("METHOD").name().toLowerCase(Locale.ROOT);
    if (!method.matches("(geocentric translation|position vector|coordinate frame).*")) {
      return Optional.empty();
    }
    double[] numbers = new double[7];
    for (Wkt parameter : transformation.all("PARAMETER").toList()) {
      String name = parameter.name().toLowerCase(Locale.ROOT);
      double value = parameter.number(1);
      if (name.matches("[xyz]-axis translation")) {
        numbers[name.charAt(0) - 'x'] = value;
      } else if (name.matches("[xyz]-axis rotation")) {
        numbers[3 + name.charAt(0) - 'x'] = method.startsWith("coordinate") ? -value : value;
      } else if (name.equals("scale difference")) {
        numbers[6] = (value - 1) * 1e6;
      }
    }
    return Optional.of(Arrays.stream(numbers).mapToObj(String::valueOf).toList());
  }

  private static String authority(Wkt element) {
    return element.epsg() == 0 ? "" : ",AUTHORITY[\"EPSG\",\"" + element.epsg() + "\"]";
  }

  private static String element(String keyword, String name, Object... rest) {
    return keyword
        + "[\""
        + (name.isBlank() ? "unknown" : name)
        + "\""
        + (rest.length == 0 ? "" : "," + rest[0])
        + "]";
  }
}
