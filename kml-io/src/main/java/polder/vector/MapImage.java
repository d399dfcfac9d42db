package polder.vector;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.BadFileException;
import polder.scenario.Shapes;
import polder.scenario.geo.Pixels;
import polder.scenario.geo.RasterFile;
import polder.scenario.geo.internal.HorizontalSystem;
import polder.scenario.raster.internal.Raster;
import polder.scenario.raster.internal.SideFiles;

/** An image that knows its place: a GeoTIFF, or any image with a world file. */
record MapImage(Polygon outline, String crs, boolean holdsValues) {
  static boolean isImage(Path file) {
    return Set.of("tif", "tiff", "png", "jpg", "jpeg", "gif").contains(Contents.extension(file));
  }

  static MapImage read(Path file) throws IOException {
    if (RasterFile.isRaster(file)) {
      try (Raster raster = Raster.open(file)) {
        raster.checkReadable();
        return new MapImage(
            outline(raster.toWorld(), raster.width(), raster.height()),
            raster.crs().map(HorizontalSystem::text).orElse(""),
            raster.bands() == 1 && raster.holdsMeasurements());
      }
    }
    int[] size = Pixels.size(file);
    var sides = new SideFiles(file);
    AffineTransform toWorld =
        sides
            .toWorld()
            .orElseThrow(
                () ->
                    new BadFileException(
                        file,
                        "has no world file to say where it lies",
                        "georeference it in a GIS, or place it in Google Earth and save it as KMZ"));
    return new MapImage(outline(toWorld, size[0], size[1]), sides.systemText(), false);
  }

  private static Polygon outline(AffineTransform toWorld, int width, int height) {
    double[] corners = {0, 0, width, 0, width, height, 0, height};
    toWorld.transform(corners, 0, corners, 0, 4);
    return Shapes.polygon(corners);
  }
}
