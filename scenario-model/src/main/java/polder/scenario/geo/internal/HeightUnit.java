package polder.scenario.geo.internal;

import java.util.Optional;
import java.util.OptionalDouble;

/** The unit in which a vertical or compound system measures heights. */
public final class HeightUnit {
  private static final String QUERY =
      """
      SELECT u.factor_b / u.factor_c
      FROM epsg_coordinatereferencesystem c
      JOIN epsg_coordinatereferencesystem v
        ON v.coord_ref_sys_code = COALESCE(c.cmpd_vertcrs_code, c.coord_ref_sys_code)
      JOIN epsg_coordinateaxis a ON a.coord_sys_code = v.coord_sys_code
      JOIN epsg_unitofmeasure u ON u.uom_code = a.uom_code
      WHERE c.coord_ref_sys_code = ? AND a.coord_axis_orientation IN ('up', 'down')""";

  private HeightUnit() {}

  /** Metres in it, for a code or well-known text; empty if that says nothing about heights. */
  public static OptionalDouble of(String system) {
    Optional<CrsCode> code = CrsCode.parse(system);
    if (code.isPresent()) {
      return ofCode(code.get().vertical() == 0 ? code.get().first() : code.get().vertical());
    }
    try {
      return Wkt.parse(system)
          .find("VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS")
          .flatMap(Wkt::unit)
          .stream()
          .mapToDouble(metres -> metres)
          .filter(metres -> metres > 0 && Double.isFinite(metres))
          .findFirst();
    } catch (IllegalArgumentException e) {
      return OptionalDouble.empty();
    }
  }

  private static OptionalDouble ofCode(int code) {
    // The Dutch grid, NAP and the two together never wait for the database.
    return switch (code) {
      case 28992, EpsgTables.WGS84 -> OptionalDouble.empty();
      case 5709, 7415 -> OptionalDouble.of(1);
      default ->
          EpsgTables.select(QUERY, row -> row.getDouble(1), code).stream()
              .mapToDouble(metres -> metres)
              .findFirst();
    };
  }
}
