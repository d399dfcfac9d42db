package polder.scenario.geo;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.BadFileException;
import polder.scenario.Shapes;
import polder.scenario.raster.internal.Raster;
import polder.scenario.raster.internal.SideFiles;

/** A GeoTIFF or ASCII grid, read a few rows at a time. Opening one may open the EPSG database. */
public final class RasterFile implements AutoCloseable {
  private final Raster raster;
  private final AffineTransform toWorld;
  private final Optional<Crs> crs;
  private final double horizontalUnit;

  private RasterFile(Raster raster) throws IOException {
    this.raster = raster;
    toWorld = raster.toWorld();
    crs = raster.crs().map(Crs::new);
    horizontalUnit = crs.isPresent() ? crs.get().metresPerUnit() : raster.horizontalUnit();
  }

  public static boolean isRaster(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(tiff?|asc)")
        && !Files.isDirectory(file);
  }

  public static RasterFile open(Path file) throws IOException {
    Raster raster = Raster.open(file);
    try {
      return new RasterFile(raster);
    } catch (IOException | RuntimeException e) {
      raster.close();
      throw e;
    }
  }

  /** The files beside a raster that affect how it is read, as far as they exist. */
  public static List<Path> sideFiles(Path raster) {
    return new SideFiles(raster).all();
  }

  /**
   * The metres in one unit of the values that {@link #rows} gives, or 0 if the file does not say.
   * It is 0 too for a unit that is not known, and then no rows are given.
   */
  public double verticalUnit() {
    try {
      return raster.verticalUnit(0);
    } catch (BadFileException e) {
      return 0;
    }
  }

  /**
   * The metres in a unit of x and y, which a file may give without a known system. It is 0 for
   * degrees, and if the file does not say.
   */
  public double horizontalUnit() {
    return horizontalUnit;
  }

  public int width() {
    return raster.width();
  }

  public int height() {
    return raster.height();
  }

  /**
   * Whether it has one band that is neither plain bytes nor a palette, as heights and depths do.
   */
  public boolean holdsValues() {
    return raster.bands() == 1 && raster.holdsMeasurements();
  }

  /** Whether it surely holds colours. One band of grey bytes may also be a terrain. */
  public boolean isPicture() {
    return raster.isPicture();
  }

  /** Empty if the file names none that is known. */
  public Optional<Crs> crs() {
    return crs;
  }

  /** The position of a place in the image, in pixels from its top left corner. */
  public Coordinate position(double column, double row) {
    double[] xy = {column, row};
    toWorld.transform(xy, 0, xy, 0, 1);
    return new Coordinate(xy[0], xy[1]);
  }

  /** Its corners, from the top left to the top right and on. */
  public Polygon outline() {
    return Shapes.FACTORY.createPolygon(
        Shapes.ring(
            List.of(
                position(0, 0),
                position(width(), 0),
                position(width(), height()),
                position(0, height()))));
  }

  /**
   * Some rows of the first band, from the top, with its scale and offset applied, and NaN where
   * there is no data. Units smaller than a foot are converted to metres.
   */
  public float[] rows(int first, int count) throws IOException {
    return raster.rows(0, first, count);
  }

  @Override
  public void close() {
    raster.close();
  }
}
