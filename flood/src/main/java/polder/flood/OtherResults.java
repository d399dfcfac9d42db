package polder.flood;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import polder.cloud.Progress;
import polder.flood.internal.input.ResultRasters;
import polder.flood.internal.result.CellRecord;
import polder.flood.internal.result.Frame;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;

/** The depth or level rasters of another model on a bed, each band as a frame. */
final class OtherResults implements Flood {
  private final Bed bed;
  private final List<Frame> frames = new ArrayList<>();
  private final float[] maxDepth;
  private final float[] arrival;

  OtherResults(FloodEvent.Results results, Bed bed, Georeference place, Progress progress)
      throws IOException {
    this.bed = bed;
    ResultRasters.read(
        results,
        bed.grid,
        place,
        progress,
        values ->
            frames.add(
                Frame.of(
                    60 * results.minutesApart() * frames.size(),
                    values.length,
                    cell ->
                        Float.isNaN(values[cell]) || !bed.fine.isOpen(cell)
                            ? 0
                            : values[cell] - (results.levels() ? bed.ground(cell) : 0))));
    maxDepth = new float[bed.grid.size()];
    arrival = new float[maxDepth.length];
    Arrays.fill(arrival, Float.NaN);
    for (Frame frame : frames) {
      for (int cell = 0; cell < maxDepth.length; cell++) {
        if (frames.size() > 1
            && Float.isNaN(arrival[cell])
            && frame.depth(cell) > CellRecord.ARRIVED) {
          arrival[cell] = (float) frame.seconds;
        }
        maxDepth[cell] = Math.max(maxDepth[cell], frame.depth(cell));
      }
    }
  }

  @Override
  public Bed bed() {
    return bed;
  }

  @Override
  public List<Double> seconds() {
    return frames.stream().map(frame -> frame.seconds).toList();
  }

  @Override
  public float depth(int frame, int cell) {
    return frames.get(frame).depth(cell);
  }

  @Override
  public float maxDepth(int cell) {
    return maxDepth[cell];
  }

  @Override
  public float arrival(int cell) {
    return arrival[cell];
  }
}
