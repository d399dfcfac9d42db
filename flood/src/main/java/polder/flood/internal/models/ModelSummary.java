package polder.flood.internal.models;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.Progress;

/**
 * What a results file holds. Heights are in metres, and NaN where the file has none.
 *
 * @param cells all 2D cells in the file, inactive ones too
 * @param times 1 for a file that has only maxima
 * @param seconds from the first time to the last
 * @param crs empty if it names none
 * @param maxLevel the greatest that is stored, which may be the bed of a dry cell
 * @param maxWetLevel the greatest in a cell that holds water
 * @param deepestClass the class of the greatest depth, if depths come in classes
 */
public record ModelSummary(
    String program,
    int cells,
    int times,
    double seconds,
    Envelope bounds,
    String crs,
    double maxLevel,
    double maxWetLevel,
    double maxDepth,
    Optional<DepthClass> deepestClass) {

  /** Reads every time. */
  public static ModelSummary of(Path file, Progress progress) throws IOException {
    return ModelFile.read(file, model -> of(model, progress));
  }

  private static ModelSummary of(Model model, Progress progress) throws IOException {
    var peaks = new Peaks();
    Times times = model.times();
    for (int time = 0; time < times.count(); time++) {
      progress.report((double) time / times.count());
      for (Series series : model.frames()) {
        peaks.add(series, times.row(time));
      }
    }
    for (Series series : model.maxima()) {
      for (int row = 0; row < series.rows(); row++) {
        peaks.add(series, row);
      }
    }
    return new ModelSummary(
        model.program(),
        model.mesh().cells(),
        Math.max(1, times.count()),
        times.count() == 0 ? 0 : times.seconds(times.count() - 1),
        model.mesh().bounds(),
        model.crs(),
        peaks.level,
        peaks.wetLevel,
        peaks.depth,
        model.classes().stream().filter(each -> each.depth() >= peaks.depth).findFirst());
  }

  private static final class Peaks {
    double level = Double.NaN;
    double wetLevel = Double.NaN;
    double depth = Double.NaN;

    void add(Series series, int row) throws IOException {
      if (series.isLevel()) {
        level = greatest(level, series.values().read(row));
        wetLevel = greatest(wetLevel, series.water(row));
      } else {
        depth = greatest(depth, series.values().read(row));
      }
    }

    private static double greatest(double before, double[] values) {
      double most = before;
      for (double value : values) {
        most = value > most || Double.isNaN(most) ? value : most;
      }
      return most;
    }
  }
}
