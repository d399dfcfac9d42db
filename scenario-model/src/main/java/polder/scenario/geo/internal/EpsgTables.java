package polder.scenario.geo.internal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.geotools.api.referencing.FactoryException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.factory.epsg.hsql.ThreadedHsqlEpsgFactory;
import org.jspecify.annotations.Nullable;

/**
 * Queries on GeoTools' copy of the EPSG database, for what its factories cannot search by. The
 * first takes seconds.
 */
final class EpsgTables {
  static final int WGS84 = 4326;

  /** Makes a value of the row in hand. */
  @FunctionalInterface
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  private static @Nullable DataSource source;

  private EpsgTables() {}

  static synchronized <T> List<T> select(String query, Row<T> reader, int... arguments) {
    try (Connection connection = source().getConnection();
        PreparedStatement statement = connection.prepareStatement(query)) {
      for (int i = 0; i < arguments.length; i++) {
        statement.setInt(i + 1, arguments[i]);
      }
      List<T> found = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          found.add(reader.read(rows));
        }
      }
      return found;
    } catch (SQLException | FactoryException e) {
      throw new IllegalStateException("The EPSG database cannot be read: " + e.getMessage(), e);
    }
  }

  private static DataSource source() throws SQLException, FactoryException {
    if (source == null) {
      HorizontalSystem.prepare();
      // GeoTools' own factory goes first, so that only one of the two unpacks the database.
      CRS.decode("EPSG:4258", true);
      source = new ThreadedHsqlEpsgFactory().getDataSource();
    }
    return source;
  }
}
