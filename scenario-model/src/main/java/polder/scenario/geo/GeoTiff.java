package polder.scenario.geo;

import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import javax.imageio.ImageWriteParam;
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
import org.geotools.referencing.crs.DefaultEngineeringCRS;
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
    Map<String, Object> properties = new HashMap<>();
    CoverageUtilities.setNoDataProperty(properties, (double) NO_DATA);
    var bounds =
        new ReferencedEnvelope(
            area,
            place.isLocal() ? DefaultEngineeringCRS.GENERIC_2D : Crs.parse(place.crs()).system());
    GridCoverage2D coverage =
        new GridCoverageFactory()
            .create("values", new Image(width, height, tiles), bounds, null, null, properties);
    var options = new GeoTiffWriteParams();
    options.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
    options.setTiling(TILE, TILE);
    options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    options.setCompressionType("Deflate");
    options.setCompressionQuality(0.3f);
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

  @SuppressWarnings("unchecked") // JAI is older than generics
  private static final class Image extends PlanarImage {
    private final Tiles tiles;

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
    public Raster getTile(int column, int row) {
      float[] values = tiles.at(column * TILE, row * TILE);
      for (int i = 0; i < values.length; i++) {
        values[i] = Float.isNaN(values[i]) ? NO_DATA : values[i];
      }
      WritableRaster raster =
          RasterFactory.createWritableRaster(
              getSampleModel(), new java.awt.Point(column * TILE, row * TILE));
      raster.setSamples(column * TILE, row * TILE, TILE, TILE, 0, values);
      return raster;
    }
  }
}
