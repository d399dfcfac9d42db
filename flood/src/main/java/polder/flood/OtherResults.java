package polder.flood;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import polder.cloud.Progress;
import polder.flood.internal.input.ResultRasters;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;

/** Another model's depths or levels as a flood on a bed. */
final class OtherResults {
  private OtherResults() {}

  static Timeline read(FloodEvent.Results results, Bed bed, Georeference place, Progress progress)
      throws IOException {
    List<Timeline.Frame> frames = new ArrayList<>();
    ResultRasters.read(
        results,
        bed.grid,
        place,
        progress,
        values ->
            frames.add(
                new Timeline.Frame(
                    60 * results.minutesApart() * frames.size(),
                    values.length,
                    cell ->
                        Float.isNaN(values[cell]) || bed.ground[cell] == Bed.CLOSED
                            ? 0
                            : Math.max(
                                0, values[cell] - (results.levels() ? bed.ground[cell] : 0)))));
    return new Timeline(bed, frames);
  }
}
