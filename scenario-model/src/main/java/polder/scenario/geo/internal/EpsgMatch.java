package polder.scenario.geo.internal;

import java.util.Comparator;
import java.util.List;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.geotools.api.parameter.ParameterNotFoundException;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.TransformException;
import org.locationtech.jts.geom.Coordinate;
import si.uom.SI;

/**
 * Finds the EPSG code of a system that is described without one: one on the same datum that gives
 * places the same coordinates.
 */
public final class EpsgMatch {
  /**
   * In the system's units. The Belgian grids lie centimetres apart, and rounding the parameters of
   * the Swiss one moves it as much.
   */
  private static final double[] TOLERANCES = {0.002, 0.1};

  private static final String PROJECTED =
      """
      SELECT c.coord_ref_sys_code, c.coord_ref_sys_name, e.bbox_west_bound_lon, e.bbox_east_bound_lon,
        e.bbox_south_bound_lat, e.bbox_north_bound_lat, v.parameter_value * m.factor_b / m.factor_c
      FROM epsg_coordinatereferencesystem c
      JOIN epsg_usage u ON u.object_code = c.coord_ref_sys_code
        AND u.object_table_name = 'epsg_coordinatereferencesystem'
      JOIN epsg_extent e ON e.extent_code = u.extent_code
      JOIN epsg_coordoperationparamvalue v ON v.coord_op_code = c.projection_conv_code
        AND v.parameter_code IN (8806, 8816, 8826)
      JOIN epsg_unitofmeasure m ON m.uom_code = v.uom_code
      WHERE c.base_crs_code = ? AND c.coord_ref_sys_kind = 'projected' AND c.deprecated = 0""";

  /** Each takes milliseconds to build, and some datums have hundreds. */
  private static final int MAX_TRIED = 60;

  private record Candidate(
      int code,
      int nameDistance,
      double falseEasting,
      Coordinate southWest,
      Coordinate northEast) {}

  private EpsgMatch() {}

  /** The code, or 0. */
  public static int of(CoordinateReferenceSystem system) {
    if (!(system instanceof ProjectedCRS || system instanceof GeographicCRS)) {
      return 0;
    }
    var described = new Graticule(system);
    int base = Datums.codeOf(described);
    if (base == 0) {
      return 0;
    }
    if (!(system instanceof ProjectedCRS projected)) {
      var probe = new Candidate(base, 0, 0, new Coordinate(10, 40), new Coordinate(20, 50));
      return agrees(probe, described, 1e-6) ? base : 0;
    }
    String name = Datums.plain(system.getName().getCode());
    List<Candidate> candidates =
        EpsgTables.select(
            PROJECTED,
            row ->
                new Candidate(
                    row.getInt(1),
                    LevenshteinDistance.getDefaultInstance()
                        .apply(name, Datums.plain(row.getString(2))),
                    row.getDouble(7),
                    new Coordinate(row.getDouble(3), row.getDouble(5)),
                    new Coordinate(row.getDouble(4), row.getDouble(6))),
            base);
    double falseEasting = falseEastingOf(projected);
    List<Candidate> likely =
        candidates.stream()
            .filter(candidate -> Math.abs(candidate.falseEasting() - falseEasting) < 1)
            .sorted(Comparator.comparingInt(Candidate::nameDistance).thenComparing(Candidate::code))
            .limit(MAX_TRIED)
            .toList();
    for (double tolerance : TOLERANCES) {
      for (Candidate candidate : likely) {
        if (agrees(candidate, described, tolerance)) {
          return candidate.code();
        }
      }
    }
    return 0;
  }

  /** In metres. */
  private static double falseEastingOf(ProjectedCRS system) {
    try {
      return system
          .getConversionFromBase()
          .getParameterValues()
          .parameter("false_easting")
          .doubleValue(SI.METRE);
    } catch (ParameterNotFoundException e) {
      return 0;
    }
  }

  private static boolean agrees(Candidate candidate, Graticule described, double tolerance) {
    Coordinate low = candidate.southWest();
    Coordinate high = candidate.northEast();
    try {
      Graticule known = new Graticule(EpsgSystems.decode(candidate.code()));
      for (Coordinate corner : List.of(low, high, new Coordinate(low.x, high.y))) {
        if (!(known.fromDegrees(corner).distance(described.fromDegrees(corner)) < tolerance)) {
          return false;
        }
      }
      return true;
    } catch (FactoryException | TransformException | IllegalArgumentException e) {
      return false;
    }
  }
}
