package polder.flood.internal.models;

import java.util.List;

/**
 * What a results file holds, whichever program wrote it.
 *
 * @param crs an EPSG code or well-known text; empty if the file names none
 * @param frames what it has at each of the times, with the one to play first
 * @param maxima the greatest values of the run, or of parts of it
 * @param classes those that the depths are given in; empty if they are in metres
 */
record Model(
    String program,
    Mesh mesh,
    String crs,
    Times times,
    List<Series> frames,
    List<Series> maxima,
    List<DepthClass> classes) {

  Model {
    // A run that was stopped may have written a time and not yet its water.
    times = times.within(frames.stream().mapToInt(Series::rows).min().orElse(0));
  }

  /** Levels where there are any, as they follow the fine ground, and else depths. */
  List<Series> maximaToPlay() {
    boolean levels = maxima.stream().anyMatch(Series::isLevel);
    return maxima.stream().filter(series -> series.isLevel() == levels).toList();
  }
}
