package polder.scenario.geo;

import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.GeoTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.plugins.tiff.TIFFTagSet;
import javax.media.jai.ImageLayout;
import javax.media.jai.PlanarImage;
import javax.media.jai.RasterFactory;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.gce.geotiff.GeoTiffFormat;
import org.geotools.gce.geotiff.GeoTiffWriteParams;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.scenario.Georeference;
import polder.scenario.file.AtomicFile;

/** Writes a floating-point GeoTIFF tile by tile, so that it may be larger than memory. */
public final class GeoTiff {
  public static final int TILE = 256;
  public static final float NO_DATA = -9999;

  /** Gives the values of a tile, row by row from the top, with NaN for no data. */
  @FunctionalInterface
  public interface Tiles {
    float[] at(int left, int top);
  }

  private GeoTiff() {}

  /**
   * Replaces the file atomically.
   *
   * @param area in the project's units
   */
  public static void write(
      Path file, Georeference place, Envelope area, int width, int height, Tiles tiles)
      throws IOException {
    Crs.prepare();
    var image = new Image(width, height, tiles);
    if (place.isLocal()) {
      AtomicFile.write(file, temporary -> writeLocal(image, area, temporary));
      return;
    }
    Map<String, Object> properties = new HashMap<>();
    CoverageUtilities.setNoDataProperty(properties, (double) NO_DATA);
    var bounds = new ReferencedEnvelope(area, Crs.parse(place.crs()).system());
    GridCoverage2D coverage =
        new GridCoverageFactory().create("values", image, bounds, null, null, properties);
    GeoTiffWriteParams options = tiled(new GeoTiffWriteParams());
    options.setTiling(TILE, TILE); // GeoTools passes on only this form
    ParameterValueGroup parameters = new GeoTiffFormat().getWriteParameters();
    parameters
        .parameter(AbstractGridFormat.GEOTOOLS_WRITE_PARAMS.getName().toString())
        .setValue(options);
    AtomicFile.write(
        file,
        temporary -> {
          var writer = new GeoTiffWriter(temporary.toFile());
          try {
            writer.write(coverage, parameters.values().toArray(GeneralParameterValue[]::new));
          } finally {
            writer.dispose();
          }
        });
  }

  private static <T extends ImageWriteParam> T tiled(T options) {
    options.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
    options.setTiling(TILE, TILE, 0, 0);
    options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    options.setCompressionType("Deflate");
    options.setCompressionQuality(0.3f);
    return options;
  }

  /**
   * GeoTools refuses to write a raster with no coordinate system, so this gives the JDK's writer
   * the position alone.
   */
  private static void writeLocal(RenderedImage image, Envelope area, Path file) throws IOException {
    Iterable<ImageWriter> writers = () -> ImageIO.getImageWritersByFormatName("tiff");
    ImageWriter writer =
        StreamSupport.stream(writers.spliterator(), false)
            .filter(each -> each.getClass().getModule().isNamed())
            .findFirst()
            .orElseThrow();
    var noData = new TIFFTag("GDAL_NODATA", 42113, 1 << TIFFTag.TIFF_ASCII);
    var directory =
        new TIFFDirectory(
            new TIFFTagSet[] {
              BaselineTIFFTagSet.getInstance(),
              GeoTIFFTagSet.getInstance(),
              new TIFFTagSet(List.of(noData))
            },
            null);
    directory.addTIFFField(
        new TIFFField(
            new TIFFTag("ModelPixelScale", 33550, 1 << TIFFTag.TIFF_DOUBLE),
            TIFFTag.TIFF_DOUBLE,
            3,
            new double[] {
              area.getWidth() / image.getWidth(), area.getHeight() / image.getHeight(), 0
            }));
    directory.addTIFFField(
        new TIFFField(
            new TIFFTag("ModelTiePoint", 33922, 1 << TIFFTag.TIFF_DOUBLE),
            TIFFTag.TIFF_DOUBLE,
            6,
            new double[] {0, 0, 0, area.getMinX(), area.getMaxY(), 0}));
    // One key, which says that a pixel is an area.
    directory.addTIFFField(
        new TIFFField(
            new TIFFTag("GeoKeyDirectory", 34735, 1 << TIFFTag.TIFF_SHORT),
            TIFFTag.TIFF_SHORT,
            8,
            new char[] {1, 1, 0, 1, 1025, 0, 1, 1}));
    directory.addTIFFField(
        new TIFFField(noData, TIFFTag.TIFF_ASCII, 1, new String[] {String.valueOf(NO_DATA)}));
    try (var output = new javax.imageio.stream.FileImageOutputStream(file.toFile())) {
      writer.setOutput(output);
      writer.write(
          null,
          new IIOImage(image, null, directory.getAsMetadata()),
          tiled(writer.getDefaultWriteParam()));
    } finally {
      writer.dispose();
    }
  }

  @SuppressWarnings("unchecked") // JAI is older than generics
  private static final class Image extends PlanarImage {
    private final Tiles tiles;
    private @Nullable Raster last;

    Image(int width, int height, Tiles tiles) {
      super(
          new ImageLayout(
              0,
              0,
              width,
              height,
              0,
              0,
              TILE,
              TILE,
              samples(),
              PlanarImage.createColorModel(samples())),
          null,
          null);
      this.tiles = tiles;
    }

    private static SampleModel samples() {
      return RasterFactory.createBandedSampleModel(DataBuffer.TYPE_FLOAT, TILE, TILE, 1);
    }

    @Override
    public synchronized Raster getTile(int column, int row) {
      // A writer may ask for a tile once for each of its rows.
      if (last != null && last.getMinX() == column * TILE && last.getMinY() == row * TILE) {
        return last;
      }
      float[] values = tiles.at(column * TILE, row * TILE);
      for (int i = 0; i < values.length; i++) {
        values[i] = Float.isNaN(values[i]) ? NO_DATA : values[i];
      }
      WritableRaster raster =
          RasterFactory.createWritableRaster(
              getSampleModel(), new java.awt.Point(column * TILE, row * TILE));
      raster.setSamples(column * TILE, row * TILE, TILE, TILE, 0, values);
      last = raster;
      return raster;
    }
  }
}
