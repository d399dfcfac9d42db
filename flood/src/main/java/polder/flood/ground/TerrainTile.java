package polder.flood.ground;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import polder.cloud.DeclaredCrs;
import polder.cloud.Lattice;
import polder.cloud.PointFormat;
import polder.cloud.Progress;
import polder.cloud.Xyz;
import polder.cloud.las.LasSchema;
import polder.cloud.las.LasWriter;
import polder.scenario.geo.RasterFile;
import polder.scenario.layers.EditedPoint;

/**
 * One file of a terrain, and where its cells lie.
 *
 * @param corner that of the first cell
 * @param along from one cell to the next in a row
 * @param down from one row to the next
 * @param bytes whether it might be a grey picture too, such as a hillshade
 */
record TerrainTile(
    Path file,
    DeclaredCrs crs,
    Polygon outline,
    Coordinate corner,
    Coordinate along,
    Coordinate down,
    boolean bytes) {
  private static final int CELLS_AT_A_TIME = 1 << 22;

  /** Empty for a picture. */
  static Optional<TerrainTile> read(Path file) throws IOException {
    try (RasterFile raster = RasterFile.open(file)) {
      if (raster.isPicture()) {
        return Optional.empty();
      }
      double vertical = raster.verticalUnit();
      DeclaredCrs crs =
          raster
              .crs()
              .map(
                  system ->
                      new DeclaredCrs(
                          system.epsg(),
                          system.wkt(),
                          system.isGeographic(),
                          system.metresPerUnit(),
                          vertical))
              .orElse(new DeclaredCrs(0, "", false, raster.horizontalUnit(), vertical));
      Coordinate corner = raster.position(0, 0);
      Coordinate right = raster.position(raster.width(), 0);
      Coordinate bottom = raster.position(0, raster.height());
      return Optional.of(
          new TerrainTile(
              file,
              crs,
              raster.outline(),
              corner,
              new Coordinate(
                  (right.x - corner.x) / raster.width(), (right.y - corner.y) / raster.width()),
              new Coordinate(
                  (bottom.x - corner.x) / raster.height(), (bottom.y - corner.y) / raster.height()),
              !raster.holdsValues()));
    }
  }

  double cellWidth() {
    return Math.hypot(along.x, along.y);
  }

  double cellHeight() {
    return Math.hypot(down.x, down.y);
  }

  /** Of its rows, in radians from east, whichever way they run. */
  double angle() {
    return Math.IEEEremainder(Math.atan2(along.y, along.x), Math.PI);
  }

  double metresPerHeight() {
    return crs.metresPerUnit(corner.y).z();
  }

  /** The column and row of a position, as x and y. */
  Coordinate cellAt(double x, double y) {
    double area = along.x * down.y - along.y * down.x;
    return new Coordinate(
        ((x - corner.x) * down.y - (y - corner.y) * down.x) / area,
        ((y - corner.y) * along.x - (x - corner.x) * along.y) / area);
  }

  /**
   * Writes its LAS copy.
   *
   * @param shaped whether each point carries the size and direction of its cell
   * @param without the tiles within whose outline it is left out
   */
  void write(
      Path target, String software, boolean shaped, List<TerrainTile> without, Progress progress)
      throws IOException {
    double unit = crs.geographic() ? 1e-7 : 1e-3;
    var lattice =
        new Lattice(
            new Xyz(unit, unit, 1e-4), new Xyz(Math.floor(corner.x), Math.floor(corner.y), 0));
    LasSchema schema =
        LasSchema.of(PointFormat.standard(0), lattice)
            .withCrs(crs)
            .withExtras(0, lattice, shaped ? RasterCells.ATTRIBUTES : List.of());
    PointFormat format = schema.format();
    byte[] record = new byte[format.length()];
    format.setClassification(record, 0, EditedPoint.GROUND);
    format.setReturn(record, 0, 1, 1);
    if (shaped) {
      ByteBuffer.wrap(record)
          .order(ByteOrder.LITTLE_ENDIAN)
          .position(schema.extras().get(0).position())
          .putDouble(cellWidth())
          .putDouble(cellHeight())
          .putDouble(angle());
    }
    try (RasterFile raster = RasterFile.open(file);
        var writer = new LasWriter(target, schema, software)) {
      int strip = Math.max(1, CELLS_AT_A_TIME / raster.width());
      for (int top = 0; top < raster.height(); top += strip) {
        progress.report((double) top / raster.height());
        float[] heights = raster.rows(top, Math.min(strip, raster.height() - top));
        for (int i = 0; i < heights.length; i++) {
          int row = top + i / raster.width();
          Coordinate centre = raster.position(i % raster.width() + 0.5, row + 0.5);
          if (Math.abs(heights[i]) < 1e5 && !isIn(without, centre)) {
            format.setSteps(record, 0, 0, Math.toIntExact(lattice.steps(0, centre.x)));
            format.setSteps(record, 0, 1, Math.toIntExact(lattice.steps(1, centre.y)));
            format.setSteps(record, 0, 2, (int) lattice.steps(2, heights[i]));
            writer.write(record, 0);
          }
        }
      }
    }
  }

  private static boolean isIn(List<TerrainTile> tiles, Coordinate place) {
    for (TerrainTile tile : tiles) {
      if (SimplePointInAreaLocator.containsPointInPolygon(place, tile.outline)) {
        return true;
      }
    }
    return false;
  }
}
