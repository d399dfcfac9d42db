package polder.scenario.geo;

import java.io.IOException;
import java.nio.file.Path;
import org.locationtech.jts.geom.Envelope;
import polder.scenario.Georeference;
import polder.scenario.file.AtomicFile;
import polder.scenario.raster.internal.TiffWriter;

/** Writes a floating-point GeoTIFF tile by tile, so that it may be larger than memory. */
public final class GeoTiff {
  public static final int TILE = TiffWriter.TILE;
  public static final float NO_DATA = TiffWriter.NO_DATA;

  /** Gives the values of a tile, row by row from the top, with NaN for no data. */
  @FunctionalInterface
  public interface Tiles {
    float[] at(int left, int top);
  }

  private GeoTiff() {}

  /**
   * Replaces the file atomically.
   *
   * @param place its unit of height is recorded as that of the values
   * @param area in the project's units
   */
  public static void write(
      Path file, Georeference place, Envelope area, int width, int height, Tiles tiles)
      throws IOException {
    var writer = new TiffWriter(place, area, width, height);
    AtomicFile.write(file, temporary -> writer.write(temporary, tiles::at));
  }
}
