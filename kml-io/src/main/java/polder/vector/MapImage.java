package polder.vector;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import polder.scenario.BadFileException;
import polder.scenario.Shapes;
import polder.scenario.file.FileNames;
import polder.scenario.file.TextFile;
import polder.scenario.geo.Crs;
import polder.scenario.geo.Pixels;
import polder.scenario.geo.RasterFile;

/** An image that knows its place: a GeoTIFF, or any image with a world file. */
record MapImage(Polygon outline, String crs, boolean holdsValues) {
  static boolean isImage(Path file) {
    return Set.of("tif", "tiff", "png", "jpg", "jpeg", "gif").contains(Contents.extension(file));
  }

  static MapImage read(Path file) throws IOException {
    String type = Contents.extension(file);
    Optional<Path> world =
        Stream.of(type.charAt(0) + type.substring(type.length() - 1) + "w", type + "w", "wld")
            .flatMap(end -> Stream.of(end, end.toUpperCase(Locale.ROOT)))
            .map(end -> file.resolveSibling(FileNames.stem(file) + "." + end))
            .filter(Files::isRegularFile)
            .findFirst();
    if (RasterFile.isRaster(file)) {
      try (RasterFile raster = RasterFile.open(file)) {
        return new MapImage(
            raster.outline(), raster.crs().map(Crs::text).orElse(""), raster.holdsValues());
      }
    }
    int[] size = Pixels.size(file);
    double[] terms =
        terms(
            world.orElseThrow(
                () ->
                    new BadFileException(
                        file,
                        "has no world file to say where it lies",
                        "georeference it in a GIS, or place it in Google Earth and save it as KMZ")));
    // A world file gives the centre of the first pixel.
    var place =
        new AffineTransformation(terms[0], terms[2], terms[4], terms[1], terms[3], terms[5]);
    Polygon pixels =
        Shapes.polygon(
            -0.5, -0.5, size[0] - 0.5, -0.5, size[0] - 0.5, size[1] - 0.5, -0.5, size[1] - 0.5);
    Path system = file.resolveSibling(FileNames.stem(file) + ".prj");
    return new MapImage(
        (Polygon) place.transform(pixels),
        Files.isRegularFile(system) ? TextFile.read(system) : "",
        false);
  }

  private static double[] terms(Path world) throws IOException {
    try {
      double[] terms =
          Arrays.stream(TextFile.read(world).strip().replace(',', '.').split("\\s+"))
              .mapToDouble(Double::parseDouble)
              .filter(Double::isFinite)
              .toArray();
      if (terms.length != 6 || terms[0] * terms[3] == terms[1] * terms[2]) {
        throw new NumberFormatException();
      }
      return terms;
    } catch (NumberFormatException e) {
      throw new BadFileException(
          world, "is not a world file of six numbers", "georeference the image again", e);
    }
  }
}
