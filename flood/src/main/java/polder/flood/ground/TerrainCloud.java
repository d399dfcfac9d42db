package polder.flood.ground;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import polder.cloud.DeclaredCrs;
import polder.cloud.Lattice;
import polder.cloud.PointFormat;
import polder.cloud.Progress;
import polder.cloud.Xyz;
import polder.cloud.index.CacheFile;
import polder.cloud.index.CloudFiles;
import polder.cloud.index.CloudSummary;
import polder.cloud.las.LasSchema;
import polder.cloud.las.LasWriter;
import polder.scenario.BadFileException;
import polder.scenario.geo.RasterFile;
import polder.scenario.layers.EditedPoint;

/**
 * Lets a GeoTIFF or ASCII-grid terrain open as a cloud, by keeping a LAS copy in the cache: a
 * ground point for each cell.
 */
public final class TerrainCloud {
  /** What the copy names as its software, followed by the size of a cell. */
  private static final String SOFTWARE = "Polder raster ";

  private static final int CELLS_AT_A_TIME = 1 << 22;

  private TerrainCloud() {}

  /** The clouds with each terrain, or folder of terrains, replaced by its copy. */
  public static List<Path> resolve(List<Path> clouds, Progress progress) throws IOException {
    List<Path> resolved = new ArrayList<>();
    for (Path cloud : clouds) {
      List<Path> files = List.of(cloud);
      if (Files.isDirectory(cloud)) {
        try (Stream<Path> entries = Files.list(cloud)) {
          files = entries.sorted().toList();
        }
      }
      List<Path> terrains =
          files.stream().anyMatch(CloudFiles::isTile)
              ? List.of()
              : files.stream().filter(RasterFile::isRaster).toList();
      for (Path terrain : terrains) {
        resolved.add(copyOf(terrain, progress));
      }
      if (terrains.isEmpty()) {
        resolved.add(cloud);
      }
    }
    return resolved;
  }

  /** The size of a cell, in the cloud's units, if the cloud came from a terrain. */
  public static OptionalDouble cellOf(CloudSummary summary) {
    return summary.software().startsWith(SOFTWARE)
        ? OptionalDouble.of(Double.parseDouble(summary.software().substring(SOFTWARE.length())))
        : OptionalDouble.empty();
  }

  private static Path copyOf(Path terrain, Progress progress) throws IOException {
    return CacheFile.copyOf(
        terrain,
        "terrain",
        copy -> {
          try (RasterFile raster = RasterFile.open(terrain)) {
            if (!raster.holdsValues()) {
              throw new BadFileException(
                  terrain,
                  "is a picture and not a terrain",
                  "open a cloud first, and import this to drape it over the points");
            }
            write(raster, copy, progress);
          }
        });
  }

  private static void write(RasterFile raster, Path target, Progress progress) throws IOException {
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
                        0))
            .orElse(DeclaredCrs.NONE);
    double unit = crs.geographic() ? 1e-7 : 1e-3;
    Coordinate corner = raster.position(0, 0);
    var lattice =
        new Lattice(
            new Xyz(unit, unit, 1e-4), new Xyz(Math.floor(corner.x), Math.floor(corner.y), 0));
    PointFormat format = PointFormat.standard(0);
    byte[] record = new byte[format.length()];
    format.setClassification(record, 0, EditedPoint.GROUND);
    format.setReturn(record, 0, 1, 1);
    int strip = Math.max(1, CELLS_AT_A_TIME / raster.width());
    try (var writer =
        new LasWriter(
            target,
            LasSchema.of(format, lattice).withCrs(crs),
            SOFTWARE + (float) corner.distance(raster.position(0, 1)))) {
      for (int top = 0; top < raster.height(); top += strip) {
        progress.report((double) top / raster.height());
        float[] heights = raster.rows(top, Math.min(strip, raster.height() - top));
        for (int i = 0; i < heights.length; i++) {
          if (Math.abs(heights[i]) < 1e5) {
            int row = top + i / raster.width();
            Coordinate centre = raster.position(i % raster.width() + 0.5, row + 0.5);
            format.setSteps(record, 0, 0, Math.toIntExact(lattice.steps(0, centre.x)));
            format.setSteps(record, 0, 1, Math.toIntExact(lattice.steps(1, centre.y)));
            format.setSteps(record, 0, 2, (int) lattice.steps(2, heights[i]));
            writer.write(record, 0);
          }
        }
      }
    }
  }
}
