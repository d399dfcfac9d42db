package polder.flood.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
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

  /** Takes the frames in order of time. */
  @FunctionalInterface
  public interface Frames {
    /**
     * Takes one.
     *
     * @param seconds from the first; NaN for a maximum beside dated files, which is not played
     * @param values at each cell's centre in metres, or NaN
     */
    void accept(double seconds, float[] values);
  }

  private ResultRasters() {}

  /** Reads them all, at the dates in their names or else at even intervals. */
  public static void read(
      FloodEvent.Results results, Grid grid, Georeference place, Progress progress, Frames frames)
      throws IOException {
    Map<Path, Double> dated = ResultNames.seconds(results.files());
    List<Path> files =
        results.files().stream()
            .sorted(Comparator.comparing(file -> dated.getOrDefault(file, Double.NaN)))
            .toList();
    double interval = 60 * results.minutesApart();
    int played = 0;
    double last = -1;
    for (int done = 0; done < files.size(); done++) {
      Path file = files.get(done);
      double begin = dated.isEmpty() ? played * interval : dated.getOrDefault(file, Double.NaN);
      if (begin <= last) {
        throw new BadFileException(
            file,
            "is dated before the last band of the file before it",
            "give the minutes between the bands");
      }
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
          for (int band = 0; band < values.length; band++, played++) {
            last = begin + (first + band) * interval;
            frames.accept(last, values[band]);
          }
        }
      }
    }
  }

  /** The greatest value in any band, in metres if it names its unit; NaN if it has no data. */
  public static double greatest(Raster raster, Progress progress) throws IOException {
    double greatest = Double.NaN;
    int strip = Math.max(1, (1 << 22) / raster.width() / raster.bands());
    for (int top = 0; top < raster.height(); top += strip) {
      progress.report((double) top / raster.height());
      for (int band = 0; band < raster.bands(); band++) {
        double unit = raster.verticalUnit(band) == 0 ? 1 : raster.verticalUnit(band);
        for (float value : raster.rows(band, top, Math.min(strip, raster.height() - top))) {
          greatest = value * unit > greatest || Double.isNaN(greatest) ? value * unit : greatest;
        }
      }
    }
    return greatest;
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
