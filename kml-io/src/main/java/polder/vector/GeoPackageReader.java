package polder.vector;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.sqlite.SQLiteConfig;
import polder.scenario.BadFileException;
import polder.scenario.Shapes;

/** Reads every feature table of a GeoPackage, without changing the file. */
final class GeoPackageReader {
  private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64, 0, 0, 0};
  private static final String TABLES =
      """
      SELECT g.table_name, g.column_name, s.organization, s.organization_coordsys_id, s.definition
      FROM gpkg_geometry_columns g LEFT JOIN gpkg_spatial_ref_sys s USING (srs_id)""";

  private GeoPackageReader() {}

  static void read(Path file, Contents contents) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new BadFileException(file, "does not exist", "check the path");
    }
    var config = new SQLiteConfig();
    config.setReadOnly(true);
    // Unless a GIS has unsaved pages beside it, immutable keeps SQLite from leaving files of its
    // own there.
    String mode = Files.exists(Path.of(file + "-wal")) ? "" : "?immutable=1";
    try (Connection database =
            config.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri() + mode);
        Statement listing = database.createStatement();
        ResultSet tables = listing.executeQuery(TABLES)) {
      while (tables.next()) {
        String definition = Objects.requireNonNullElse(tables.getString(5), "");
        String crs =
            "EPSG".equalsIgnoreCase(tables.getString(3))
                ? "EPSG:" + tables.getInt(4)
                : tables.getInt(4) > 0 && definition.contains("[") ? definition : "";
        var arcs =
            new Arcs(definition.strip().matches("(?s)(COMP\\w+\\[\"[^\"]*\",\\s*)?GEO[GD].*"));
        readTable(database, tables.getString(1), tables.getString(2), crs, arcs, contents);
      }
    } catch (SQLException e) {
      throw new BadFileException(
          file, "is not a GeoPackage with features, or is damaged", "export it again", e);
    }
  }

  private static void readTable(
      Connection database,
      String table,
      String shapeColumn,
      String crs,
      Arcs arcs,
      Contents contents)
      throws SQLException {
    try (Statement query = database.createStatement();
        ResultSet rows =
            query.executeQuery("SELECT * FROM \"" + table.replace("\"", "\"\"") + "\"")) {
      ResultSetMetaData columns = rows.getMetaData();
      while (rows.next()) {
        Map<String, String> properties = new HashMap<>();
        for (int i = 1; i <= columns.getColumnCount(); i++) {
          Object value = rows.getObject(i);
          if (value != null && !(value instanceof byte[])) {
            properties.put(columns.getColumnName(i).toLowerCase(Locale.ROOT), value.toString());
          }
        }
        try {
          contents.add(
              crs,
              Feature.of(
                  geometry(rows.getBytes(shapeColumn), arcs),
                  table,
                  Feature.Paint.NONE,
                  properties));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
          contents.skip("with a damaged geometry");
        }
      }
    }
  }

  private static Geometry geometry(byte @Nullable [] blob, Arcs arcs) {
    if (blob == null) {
      return Shapes.FACTORY.createPoint();
    }
    int header = 8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7];
    return Wkb.read(ByteBuffer.wrap(blob).position(header), arcs);
  }
}
