package polder.app.work.internal.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.app.work.internal.maps.FloodMap;
import polder.cloud.Progress;
import polder.flood.Flood;
import polder.flood.ground.Grid;
import polder.flood.ground.TerrainCloud;
import polder.gl.Scan;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;
import polder.scenario.Project;
import polder.scenario.file.AtomicFile;
import polder.scenario.raster.internal.TiffWriter;

/** Writes values on a grid in metres as a GeoTIFF in the project's system, atomically. */
public final class GridExport {
  /**
   * Gives the values of a part of a grid, from the south-west; the part may stick out of the grid.
   */
  @FunctionalInterface
  public interface Values {
    float[] in(int column, int row, Grid part);
  }

  private GridExport() {}

  /** Refuses to overwrite a terrain that the project is built on. */
  public static void protectTerrain(Project project, Scan scan, Path file) throws IOException {
    if (!Files.exists(file) || TerrainCloud.cellOf(scan.index().summary()).isEmpty()) {
      return;
    }
    for (Path cloud : project.clouds()) {
      Path source = Files.isDirectory(cloud) ? cloud.resolve(file.getFileName()) : cloud;
      if (Files.exists(source) && Files.isSameFile(source, file)) {
        throw new BadFileException(
            file, "is part of the terrain, which Polder never rewrites", "choose another name");
      }
    }
  }

  /** On the flood's own cells, so pass its detail for those of the ground. */
  public static void writeMap(
      Project project, Scan scan, Flood flood, FloodMap map, Path file, Progress progress)
      throws IOException {
    protectTerrain(project, scan, file);
    Grid grid = flood.bed().grid;
    Georeference place = project.georeference();
    write(
        grid,
        new Georeference(place.crs(), place.metresPerX(), place.metresPerY(), 1),
        map.unit().equals("metre") ? null : map.unit(),
        file,
        progress,
        (left, bottom, part) -> {
          float[] values = new float[part.size()];
          for (int i = 0; i < values.length; i++) {
            int column = left + i % part.columns();
            int row = bottom + i / part.columns();
            values[i] =
                grid.holds(column, row)
                    ? map.value(flood, row * grid.columns() + column)
                    : Float.NaN;
          }
          return values;
        });
  }

  /**
   * Writes it tile by tile.
   *
   * @param unit that of the values; null for the place's unit of height
   */
  public static void write(
      Grid grid,
      Georeference place,
      @Nullable String unit,
      Path file,
      Progress progress,
      Values values)
      throws IOException {
    Envelope area = grid.envelope();
    int side = TiffWriter.TILE;
    var writer =
        new TiffWriter(
            place,
            unit,
            new Envelope(
                area.getMinX() / place.metresPerX(),
                area.getMaxX() / place.metresPerX(),
                area.getMinY() / place.metresPerY(),
                area.getMaxY() / place.metresPerY()),
            grid.columns(),
            grid.rows());
    TiffWriter.Tiles tiles =
        (left, top) -> {
          progress.report((top + (double) side * left / grid.columns()) / (grid.rows() + side));
          int row = grid.rows() - top - side;
          float[] upwards = values.in(left, row, grid.part(left, row, side, side));
          float[] downwards = new float[upwards.length];
          for (int line = 0; line < side; line++) {
            System.arraycopy(upwards, (side - 1 - line) * side, downwards, line * side, side);
          }
          return downwards;
        };
    AtomicFile.write(file, temporary -> writer.write(temporary, tiles));
  }
}
