package polder.flood.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import polder.cloud.Progress;
import polder.flood.ground.Grid;
import polder.scenario.BadFileException;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.raster.internal.Raster;

/** Reads the depth or level rasters of another model onto a grid, each band as a frame. */
public final class ResultRasters {
  /** Bands that share their tiles are decoded together, as far as this many values allow. */
  private static final int VALUES_HELD = 1 << 25;

  private ResultRasters() {}

  /**
   * Reads them all.
   *
   * @param frames gets each in order of time: the value at each cell's centre in metres, or NaN
   */
  public static void read(
      FloodEvent.Results results,
      Grid grid,
      Georeference place,
      Progress progress,
      Consumer<float[]> frames)
      throws IOException {
    for (int done = 0; done < results.files().size(); done++) {
      Path file = results.files().get(done);
      try (Raster raster = Raster.open(file)) {
        if (!raster.holdsMeasurements()) {
          throw new BadFileException(
              file,
              "is a picture",
              "export the depths or levels themselves, as floating-point numbers");
        }
        Overlay overlay = Overlay.atCentres(file, raster, grid, place);
        int together = Math.max(1, VALUES_HELD / grid.size());
        for (int start = 0; start < raster.bands(); start += together) {
          progress.report((done + (double) start / raster.bands()) / results.files().size());
          int first = start;
          float[][] values = new float[Math.min(together, raster.bands() - first)][grid.size()];
          double[] units = new double[values.length];
          for (int band = 0; band < values.length; band++) {
            Arrays.fill(values[band], Float.NaN);
            units[band] = unitOf(raster, first + band, results.levels(), place);
          }
          if (!overlay.visit(
              values.length,
              (band, top, count) -> raster.rows(first + band, top, count),
              (band, cell, value) -> values[band][cell] = (float) (value * units[band]),
              Progress.NONE)) {
            throw Overlay.outside(file);
          }
          Arrays.stream(values).forEach(frames);
        }
      }
    }
  }

  /** The metres in a unit of a band. One that names no unit is in that of the project's heights. */
  static double unitOf(Raster raster, int band, boolean levels, Georeference place)
      throws IOException {
    double declared = raster.verticalUnit(band);
    if (declared != 0) {
      return declared;
    }
    return !levels && raster.isEarlyExport() ? 1 : place.metresPerZ();
  }
}
