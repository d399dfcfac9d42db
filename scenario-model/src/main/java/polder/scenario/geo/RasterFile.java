package polder.scenario.geo;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.geotools.api.data.DataSourceException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.geotools.gce.arcgrid.ArcGridReader;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.util.factory.Hints;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.BadFileException;
import polder.scenario.Shapes;

/** A GeoTIFF or ASCII grid, read a few rows at a time. */
public final class RasterFile implements AutoCloseable {
  private final Path file;
  private final TidyGrid source;
  private final AbstractGridCoverage2DReader reader;
  private final GridCoverage2D coverage;
  private final AffineTransform toWorld;

  private RasterFile(Path file, TidyGrid source) throws IOException {
    this.file = file;
    this.source = source;
    reader = isAscii(file) ? new ArcGridReader(source.file().toFile()) : tiff(file);
    coverage = reader.read((org.geotools.api.parameter.GeneralParameterValue[]) null);
    toWorld = (AffineTransform) coverage.getGridGeometry().getGridToCRS(PixelInCell.CELL_CORNER);
  }

  /**
   * Flood models often write a position but no coordinate system, which GeoTools reads only when it
   * is given one.
   */
  private static GeoTiffReader tiff(Path file) throws IOException {
    try {
      return new GeoTiffReader(file.toFile());
    } catch (DataSourceException e) {
      return new GeoTiffReader(
          file.toFile(),
          new Hints(Hints.DEFAULT_COORDINATE_REFERENCE_SYSTEM, DefaultEngineeringCRS.GENERIC_2D));
    }
  }

  private static boolean isAscii(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".asc");
  }

  public static boolean isRaster(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(tiff?|asc)")
        && !Files.isDirectory(file);
  }

  public static RasterFile open(Path file) throws IOException {
    Crs.prepare();
    if (!Files.isRegularFile(file)) {
      throw new BadFileException(file, "does not exist", "check the path");
    }
    var source = new TidyGrid(file, false);
    try {
      source = isAscii(file) ? TidyGrid.of(file) : source;
      return new RasterFile(file, source);
    } catch (IOException | RuntimeException e) {
      source.discard();
      throw new BadFileException(
          file,
          "is not a GeoTIFF or ASCII grid with a position on the map",
          "export it again from a GIS",
          e);
    }
  }

  /** The files beside a raster that affect how it is read, as far as they exist. */
  public static List<Path> sideFiles(Path raster) {
    String name = raster.getFileName().toString();
    String stem = name.replaceFirst("\\.[^.]*$", "");
    return java.util.stream.Stream.of(
            stem + ".prj", stem + ".tfw", name + ".aux.xml", name + ".msk")
        .map(raster::resolveSibling)
        .filter(Files::isRegularFile)
        .toList();
  }

  /**
   * The metres in one unit of the values that {@link #rows} gives, or 0 if the file does not say.
   */
  public double verticalUnit() {
    return 0;
  }

  public int width() {
    return coverage.getRenderedImage().getWidth();
  }

  public int height() {
    return coverage.getRenderedImage().getHeight();
  }

  /** Whether it has one band that is neither bytes nor a palette, as heights and depths do. */
  public boolean holdsValues() {
    SampleModel samples = coverage.getRenderedImage().getSampleModel();
    return samples.getNumBands() == 1 && samples.getSampleSize(0) > 8;
  }

  /** Empty if the file names none. */
  public Optional<Crs> crs() {
    CoordinateReferenceSystem system = coverage.getCoordinateReferenceSystem();
    return system instanceof EngineeringCRS ? Optional.empty() : Optional.of(Crs.of(system));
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

  /** Some rows of the first band, from the top, with NaN where there is no data. */
  public float[] rows(int first, int count) throws IOException {
    try {
      RenderedImage image = coverage.getRenderedImage();
      var area = new Rectangle(image.getMinX(), image.getMinY() + first, width(), count);
      float[] values =
          image
              .getData(area)
              .getSamples(area.x, area.y, area.width, area.height, 0, (float[]) null);
      var declared = org.geotools.coverage.util.CoverageUtilities.getNoDataProperty(coverage);
      float noData = declared == null ? Float.NaN : (float) declared.getAsSingleValue();
      double scale = coverage.getSampleDimension(0).getScale();
      double offset = coverage.getSampleDimension(0).getOffset();
      for (int i = 0; i < values.length; i++) {
        // Files often use -9999 or the largest float without saying so.
        values[i] =
            values[i] == noData || values[i] == -9999 || !(Math.abs(values[i]) < 1e9)
                ? Float.NaN
                : (float) (values[i] * scale + offset);
      }
      return values;
    } catch (RuntimeException e) {
      throw new BadFileException(file, "is damaged near row " + first, "export it again", e);
    }
  }

  @Override
  public void close() {
    coverage.dispose(true);
    reader.dispose();
    source.discard();
  }
}
