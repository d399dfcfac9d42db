package polder.flood;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import polder.cloud.Progress;
import polder.flood.internal.input.ResultRasters;
import polder.flood.internal.models.ModelFile;
import polder.flood.internal.result.CellRecord;
import polder.flood.internal.result.Frame;
import polder.flood.internal.terrain.Squares;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;

/** The depth or level rasters of another model on a bed, each band as a frame. */
final class OtherResults implements Flood {
  private final Bed bed;
  private final List<Frame> frames = new ArrayList<>();
  private final List<Double> times;
  private final float[] maxDepth;
  private final float[] arrival;

  /**
   * Reads rasters, or a model's own files.
   *
   * @param squares the event's cells, if they are coarser than the fine ground
   */
  static Flood read(
      FloodEvent.Results results,
      Bed fine,
      @Nullable Squares squares,
      Georeference place,
      Progress progress)
      throws IOException {
    Bed bed = squares == null ? fine : new Bed(squares.averaged(), fine.seaShore());
    for (Path file : results.files()) {
      if (ModelFile.is(file)) {
        Flood flood = new MeshResults(results.files(), fine, place, progress);
        return squares == null ? flood : new CoarseFlood(flood, squares, bed);
      }
    }
    return new OtherResults(results, bed, place, progress);
  }

  private OtherResults(FloodEvent.Results results, Bed bed, Georeference place, Progress progress)
      throws IOException {
    this.bed = bed;
    maxDepth = new float[bed.grid.size()];
    arrival = new float[maxDepth.length];
    Arrays.fill(arrival, Float.NaN);
    ResultRasters.read(
        results,
        bed.grid,
        place,
        progress,
        (seconds, values) ->
            add(
                Frame.of(
                    seconds,
                    values.length,
                    cell ->
                        Float.isNaN(values[cell]) || !bed.fine.isOpen(cell)
                            ? 0
                            : values[cell] - (results.levels() ? bed.ground(cell) : 0))));
    times = frames.stream().map(frame -> frame.seconds).toList();
    if (frames.size() == 1) {
      Arrays.fill(arrival, Float.NaN);
    }
  }

  private void add(Frame frame) {
    if (!Double.isNaN(frame.seconds)) {
      frames.add(frame);
    }
    for (int cell = 0; cell < maxDepth.length; cell++) {
      if (Float.isNaN(arrival[cell]) && frame.depth(cell) > CellRecord.ARRIVED) {
        arrival[cell] = (float) frame.seconds;
      }
      maxDepth[cell] = Math.max(maxDepth[cell], frame.depth(cell));
    }
  }

  @Override
  public Bed bed() {
    return bed;
  }

  @Override
  public List<Double> seconds() {
    return times;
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

  @Override
  public float duration(int cell) {
    return FrameHistory.duration(this, cell);
  }

  @Override
  public float riseRate(int cell) {
    return FrameHistory.riseRate(this, cell);
  }
}
