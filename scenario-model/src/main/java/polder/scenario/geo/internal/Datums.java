package polder.scenario.geo.internal;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.referencing.CRS;
import org.geotools.referencing.datum.BursaWolfParameters;
import org.geotools.referencing.datum.DefaultGeodeticDatum;
import org.locationtech.jts.math.Vector3D;

/** Tells which datum a system is on, from its codes or from the names that programs give it. */
final class Datums {
  private static final Set<String> WGS84_NAMES =
      Set.of("wgs84", "worldgeodeticsystem84", "wgs84majorauxiliarysphere");

  private static final String GEOGRAPHIC =
      " c.coord_ref_sys_kind = 'geographic 2D' AND c.deprecated = 0 AND c.datum_code IS NOT NULL";

  /** Each datum stands for its geographic system, and has that one's names too. */
  private static final class Names {
    static final Map<String, List<Integer>> SYSTEMS =
        Stream.of(
                "c.coord_ref_sys_name FROM epsg_coordinatereferencesystem c WHERE",
                "d.datum_name FROM epsg_coordinatereferencesystem c"
                    + " JOIN epsg_datum d ON d.datum_code = c.datum_code WHERE",
                "a.alias FROM epsg_alias a JOIN epsg_coordinatereferencesystem c"
                    + " ON a.object_code = c.coord_ref_sys_code"
                    + " WHERE a.object_table_name = 'epsg_coordinatereferencesystem' AND",
                "a.alias FROM epsg_alias a JOIN epsg_coordinatereferencesystem c"
                    + " ON a.object_code = c.datum_code WHERE a.object_table_name = 'epsg_datum' AND")
            .flatMap(
                names ->
                    EpsgTables.select(
                        "SELECT c.coord_ref_sys_code, " + names + GEOGRAPHIC + " ORDER BY 1",
                        row -> Map.entry(plain(row.getString(2)), row.getInt(1)))
                        .stream())
            .collect(
                Collectors.groupingBy(
                    Map.Entry::getKey,
                    Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
  }

  private Datums() {}

  /** A name without what differs between dialects: "D_ETRS_1989" and "ETRS89" come out alike. */
  static String plain(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFD)
        .toLowerCase(Locale.ROOT)
        .replaceAll("^(d|gcs)_|[ _]ensemble$|[ _]v1$", "")
        .replaceAll("(?<!\\d)19(\\d\\d)(?!\\d)", "$1")
        .replaceAll("[^a-z0-9+]", "");
  }

  static boolean isWgs84(Graticule system) {
    return system.spheroid.resembles(Spheroid.WGS84)
        && WGS84_NAMES.contains(plain(system.base.getDatum().getName().getCode()));
  }

  /**
   * The EPSG code of the geographic system on the same datum. It is 0 if none is known, or if the
   * system has no codes and brings a shift of its own.
   */
  static int codeOf(Graticule system) {
    if (isWgs84(system) && system.meridian == 0) {
      return EpsgTables.WGS84;
    }
    GeodeticDatum datum = system.base.getDatum();
    Stream<Integer> coded =
        Stream.concat(
            codesOf(datum)
                .flatMap(
                    code ->
                        EpsgTables.select(
                            "SELECT c.coord_ref_sys_code FROM epsg_coordinatereferencesystem c"
                                + " WHERE c.datum_code = ? AND"
                                + GEOGRAPHIC
                                + " ORDER BY 1",
                            row -> row.getInt(1),
                            code)
                            .stream()),
            codesOf(system.base));
    Stream<Integer> named =
        ownShift(system).isPresent()
            ? Stream.empty()
            : Stream.of(
                    Stream.of(datum.getName().getCode()),
                    datum.getAlias().stream().map(alias -> alias.tip().toString()),
                    Stream.of(system.base.getName().getCode()))
                .flatMap(names -> names)
                .flatMap(name -> Names.SYSTEMS.getOrDefault(plain(name), List.of()).stream());
    return Stream.concat(coded, named).filter(code -> fits(code, system)).findFirst().orElse(0);
  }

  private static Stream<Integer> codesOf(IdentifiedObject object) {
    return object.getIdentifiers().stream()
        .filter(
            id -> "EPSG".equalsIgnoreCase(id.getCodeSpace()) && id.getCode().matches("\\d{4,6}"))
        .map(id -> Integer.valueOf(id.getCode()));
  }

  private static boolean fits(int code, Graticule system) {
    try {
      var known = new Graticule(CRS.decode("EPSG:" + code, true));
      return known.spheroid.resembles(system.spheroid)
          && Math.abs(known.meridian - system.meridian) < 1e-5;
    } catch (FactoryException | IllegalArgumentException e) {
      return false;
    }
  }

  /**
   * For a system such as NTF (Paris), its twin with Greenwich as meridian, which has the shifts.
   */
  static int fromGreenwich(int code) {
    return EpsgTables.select(
            "SELECT target_crs_code FROM epsg_coordoperation"
                + " WHERE source_crs_code = ? AND coord_op_method_code = 9601 AND deprecated = 0",
            row -> row.getInt(1),
            code)
        .stream()
        .findFirst()
        .orElse(code);
  }

  /** The shift to WGS 84 in a system's own text. Zeros on another spheroid are only a filler. */
  static Optional<Helmert> ownShift(Graticule system) {
    BursaWolfParameters[] all =
        system.base.getDatum() instanceof DefaultGeodeticDatum datum
            ? datum.getBursaWolfParameters()
            : new BursaWolfParameters[0];
    double arcSecond = Math.toRadians(1.0 / 3600);
    return Arrays.stream(all)
        .filter(shift -> WGS84_NAMES.contains(plain(shift.targetDatum.getName().getCode())))
        .filter(shift -> !shift.isIdentity() || system.spheroid.resembles(Spheroid.WGS84))
        .findFirst()
        .map(
            shift ->
                new Helmert(
                    new Vector3D(shift.dx, shift.dy, shift.dz),
                    new Vector3D(shift.ex * arcSecond, shift.ey * arcSecond, shift.ez * arcSecond),
                    shift.ppm / 1e6));
  }
}
