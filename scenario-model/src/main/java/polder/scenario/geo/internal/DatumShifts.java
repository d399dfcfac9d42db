package polder.scenario.geo.internal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector3D;

/**
 * The shifts from one datum to another, each for its own area. Those that need a grid file are left
 * out.
 *
 * @param shifts those for land first, then the most accurate, the widest, then one that moves
 *     nothing, then the latest, as PROJ ranks them
 */
record DatumShifts(List<Shift> shifts) {
  static final DatumShifts UNKNOWN = new DatumShifts(List.of());

  private static final String OPERATIONS =
      """
      SELECT o.coord_op_code, o.coord_op_method_code, o.coord_op_name, o.coord_op_accuracy,
        e.bbox_west_bound_lon, e.bbox_east_bound_lon, e.bbox_south_bound_lat, e.bbox_north_bound_lat,
        e.extent_name
      FROM epsg_coordoperation o
      JOIN epsg_usage u ON u.object_code = o.coord_op_code AND u.object_table_name = 'epsg_coordoperation'
      JOIN epsg_extent e ON e.extent_code = u.extent_code
      WHERE o.source_crs_code = ? AND o.target_crs_code = ? AND o.deprecated = 0
        AND o.coord_op_method_code IN (9603, 9606, 9607, 9636)
        AND NOT EXISTS (
          SELECT 1 FROM epsg_supersession s
          JOIN epsg_coordoperation n ON n.coord_op_code = s.superseded_by
          WHERE s.object_table_name = 'epsg_coordoperation' AND s.object_code = o.coord_op_code
            AND n.source_crs_code = o.source_crs_code AND n.target_crs_code = o.target_crs_code
            AND n.coord_op_method_code IN (9603, 9606, 9607, 9636) AND n.deprecated = 0)""";

  /** In metres, radians and ones. */
  private static final String PARAMETERS =
      """
      SELECT v.parameter_code, v.parameter_value * u.factor_b / u.factor_c
      FROM epsg_coordoperationparamvalue v JOIN epsg_unitofmeasure u ON u.uom_code = v.uom_code
      WHERE v.coord_op_code = ?""";

  private static final Map<List<Integer>, DatumShifts> KNOWN = new ConcurrentHashMap<>();

  /** A box in degrees, which crosses the date line if its east is less than its west. */
  record Area(double west, double east, double south, double north) {
    static final Area WORLD = new Area(-180, 180, -90, 90);

    boolean contains(Coordinate degrees) {
      return degrees.y >= south && degrees.y <= north && (degrees.x - west + 720) % 360 <= width();
    }

    private double width() {
      return east - west + (east < west ? 360 : 0);
    }

    double size() {
      return width() * (Math.sin(Math.toRadians(north)) - Math.sin(Math.toRadians(south)));
    }
  }

  /**
   * @param accuracy in metres
   * @param offshore whether it is for the sea, in which case its box takes in much land as well
   */
  record Shift(String name, Helmert helmert, double accuracy, Area area, boolean offshore) {
    /** Whether it is as accurate as another, and made for a part of its area, such as an island. */
    boolean refines(Shift other) {
      return !offshore
          && accuracy == other.accuracy
          && area.size() < other.area.size()
          && other.area.contains(new Coordinate(area.west, area.south))
          && other.area.contains(new Coordinate(area.east, area.north));
    }

    Shift inverse() {
      return new Shift(name, helmert.inverse(), accuracy, area, offshore);
    }
  }

  static DatumShifts everywhere(Helmert helmert) {
    return new DatumShifts(List.of(new Shift("", helmert, 0, Area.WORLD, false)));
  }

  /** Between two geographic systems with Greenwich as their meridian, by their EPSG codes. */
  static DatumShifts between(int source, int target) {
    return KNOWN.computeIfAbsent(
        List.of(source, target),
        key ->
            new DatumShifts(
                Stream.concat(listed(source, target), listed(target, source).map(Shift::inverse))
                    .sorted(
                        Comparator.comparing(Shift::offshore)
                            .thenComparingDouble(Shift::accuracy)
                            .thenComparingDouble(shift -> -shift.area().size())
                            .thenComparing(shift -> !shift.helmert().isNone())
                            .thenComparing(shift -> shift.name().length())
                            .thenComparing(Shift::name, Comparator.reverseOrder()))
                    .toList()));
  }

  private static Stream<Shift> listed(int source, int target) {
    return EpsgTables.select(OPERATIONS, DatumShifts::shiftIn, source, target).stream();
  }

  private static Shift shiftIn(ResultSet row) throws SQLException {
    Map<Integer, Double> values = new HashMap<>();
    EpsgTables.select(
            PARAMETERS, each -> Map.entry(each.getInt(1), each.getDouble(2)), row.getInt(1))
        .forEach(value -> values.put(value.getKey(), value.getValue()));
    // All methods but 9606 turn the axes and not the point.
    var helmert =
        new Helmert(
            vector(values, 8605, 8606, 8607),
            vector(values, 8608, 8609, 8610).divide(row.getInt(2) == 9606 ? 1 : -1),
            values.getOrDefault(8611, 0.0));
    return new Shift(
        row.getString(3),
        helmert.about(vector(values, 8617, 8618, 8667)),
        row.getObject(4) == null ? Double.POSITIVE_INFINITY : row.getDouble(4),
        new Area(row.getDouble(5), row.getDouble(6), row.getDouble(7), row.getDouble(8)),
        row.getString(9).contains("- offshore"));
  }

  private static Vector3D vector(Map<Integer, Double> values, int x, int y, int z) {
    return new Vector3D(
        values.getOrDefault(x, 0.0), values.getOrDefault(y, 0.0), values.getOrDefault(z, 0.0));
  }

  /** The best that is meant for a place. */
  Optional<Shift> at(Coordinate degrees) {
    return shifts.stream()
        .filter(shift -> shift.area().contains(degrees))
        .reduce((best, next) -> next.refines(best) ? next : best);
  }

  /** The one to use where none is meant for the place. */
  Optional<Shift> widest() {
    return shifts.stream().max(Comparator.comparingDouble(shift -> shift.area().size()));
  }
}
