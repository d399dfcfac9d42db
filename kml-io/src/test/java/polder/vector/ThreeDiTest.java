package polder.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Shapes;

class ThreeDiTest {
  private static final Geometry EASTWARD = Shapes.line(1000, 2000, 1010, 2000);
  private static final String LINE = blob(EASTWARD);
  private static final String POINT = blob(Shapes.point(1000, 2000));

  @TempDir Path folder;

  private static String blob(Geometry geometry) {
    return "X'4750000100000000" + HexFormat.of().formatHex(new WKBWriter().write(geometry)) + "'";
  }

  private void run(String... statements) throws SQLException {
    try (Connection database =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("m.gpkg"));
        Statement statement = database.createStatement()) {
      for (String each : statements) {
        statement.execute(each);
      }
    }
  }

  @BeforeEach
  void createTables() throws SQLException {
    run(
        "CREATE TABLE gpkg_spatial_ref_sys AS SELECT 1 srs_id, 'EPSG' organization, 28992 organization_coordsys_id, '' definition",
        "CREATE TABLE gpkg_geometry_columns (table_name, column_name DEFAULT 'geom', srs_id DEFAULT 1)",
        "INSERT INTO gpkg_geometry_columns (table_name) VALUES ('culvert'), ('pump'), ('pump_map'), ('obstacle')",
        """
        CREATE TABLE culvert (geom, code, cross_section_shape, cross_section_width, cross_section_height,
          cross_section_table, discharge_coefficient_positive, discharge_coefficient_negative, friction_type,
          friction_value, invert_level_start DEFAULT -1.5, invert_level_end DEFAULT -1.4)""",
        "CREATE TABLE pump (geom, id, code, type, capacity, start_level, lower_stop_level, connection_node_id)",
        "CREATE TABLE pump_map (geom, pump_id)",
        "CREATE TABLE obstacle AS SELECT " + LINE + " geom, 1 id, 0.75 crest_level");
  }

  private void culvert(String values) throws SQLException {
    run("INSERT INTO culvert VALUES (" + LINE + ", " + values + ", -1.5, -1.4)");
  }

  private Import read(Operation as) throws IOException {
    return Import.read(
        new Layer.Link(folder.resolve("m.gpkg"), as, ""),
        new Import.Target(
            new Georeference("EPSG:28992", 1, 1, 1), new Envelope(0, 5000, 0, 5000), folder));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      0, 2, 1.5, NULL                  | 3      | 1.5 | true
      2, 0.8, NULL, NULL               | 0.5027 | 0.8 | true
      5, NULL, NULL, '0,0.5;0.4,0.5;0.4,0' | 0.2 | 0.4 | true
      5, NULL, NULL, '0,1;1,2;2,0'     | 3      | 2   | false
      6, NULL, NULL, '0,1;1,2;2,0'     | 2.5    | 2   | false
      7, NULL, NULL, '0,1;1,0;2,1'     | 1      | 1   | false
      """)
  void culvertKeepsItsAreaAndHeight(String section, double area, double height, boolean exact)
      throws Exception {
    culvert("'a', " + section.replace(';', '\n') + ", 1, 1, 2, 0.013");
    Import found = read(Operation.Culvert.DEFAULT);
    var culvert = (Operation.Culvert) found.layers().get(0).operation();
    assertThat(culvert.area()).isCloseTo(area, within(1e-4));
    assertThat(culvert.height()).isEqualTo(height);
    assertThat(culvert.invert()).isEqualTo(-1.4);
    assertThat(culvert.manning()).isEqualTo(0.013);
    assertThat(found.notes().stream().noneMatch(note -> note.contains("taken as a box")))
        .isEqualTo(exact);
  }

  @Test
  void coefficientOfZeroIsAFlap() throws Exception {
    culvert("'both', 2, 1, NULL, NULL, 1, 1, 2, 0.013");
    culvert("'east', 2, 1, NULL, NULL, 1, 0, 2, 0.013");
    culvert("'west', 2, 1, NULL, NULL, 0, 1, 2, 0.013");
    culvert("'shut', 2, 1, NULL, NULL, 0, 0, 2, 0.013");
    List<Layer> layers = read(null).layers();
    assertThat(layers).extracting(Layer::name).containsExactly("both", "east", "west", "shut");
    assertThat(layers)
        .extracting(layer -> ((Operation.Culvert) layer.operation()).flap())
        .containsExactly(false, true, true, false);
    assertThat(layers)
        .extracting(layer -> layer.shapes().get(0).geometry().getCoordinate().x)
        .containsExactly(1000.0, 1000.0, 1010.0, 1000.0);
    assertThat(layers).extracting(Layer::enabled).containsExactly(true, true, true, false);
  }

  @Test
  void chezyBecomesManning() throws Exception {
    // A pipe of 4 m has a hydraulic radius of 1 m.
    culvert("'a', 2, 4, NULL, NULL, 1, 1, 1, 50");
    assertThat(((Operation.Culvert) read(null).layers().get(0).operation()).manning())
        .isCloseTo(0.02, within(1e-12));
  }

  @Test
  void pumpGetsItsLineAndCubicMetres() throws Exception {
    run(
        "INSERT INTO pump VALUES (" + POINT + ", 7, 'mill', 1, 250, -0.85, -0.9, 1)",
        "INSERT INTO pump VALUES (" + POINT + ", 8, 'out', 1, 250, -0.85, -0.9, 1)",
        "INSERT INTO pump VALUES (" + POINT + ", 9, 'inlet', 2, 250, -0.85, -0.9, 1)",
        "INSERT INTO pump_map VALUES (" + LINE + ", 7), (" + LINE + ", 9)");
    Import found = read(Operation.Pump.DEFAULT);
    assertThat(found.layers()).extracting(Layer::enabled).containsExactly(true, false);
    assertThat(found.layers().get(0).operation()).isEqualTo(new Operation.Pump(0.25, -0.85, -0.9));
    assertThat(found.layers().get(0).shapes().get(0).geometry()).isEqualTo(EASTWARD);
    assertThat(String.join("\n", found.notes()))
        .contains("has no outlet: out.", "switched off: inlet.", "1 × obstacle");
  }

  @Test
  void culvertThatCannotBeReadIsNamed() throws Exception {
    culvert("'sizeless', 2, NULL, NULL, NULL, 1, 1, 2, 0.013");
    culvert("'garbled', 5, NULL, NULL, 'a,b', 1, 1, 2, 0.013");
    assertThatThrownBy(() -> read(null))
        .hasMessageContainingAll(
            "m.gpkg", "no cross_section_width: sizeless", "two numbers: garbled");
  }

  @Test
  void obstacleIsAWallAtItsCrestAndOtherOperationsTakeEveryLine() throws Exception {
    culvert("'a', 2, 1, NULL, NULL, 1, 1, 2, 0.013");
    assertThat(read(Operation.Wall.DEFAULT).layers())
        .extracting(Layer::operation)
        .containsExactly(new Operation.Wall(0.75, false, 1));
    assertThat(read(Operation.Route.DEFAULT).layers()).hasSize(2);
  }
}
