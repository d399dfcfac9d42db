package polder.flood;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import polder.cloud.Progress;
import polder.flood.internal.models.MeshWater;
import polder.flood.internal.models.ModelFile;
import polder.scenario.BadFileException;
import polder.scenario.Georeference;

/**
 * The results files of another model on the fine ground. Several are parts or outputs of one run,
 * and the deepest counts where they overlap.
 */
final class MeshResults implements Flood {
  /** The shares of the heap for what the files keep for each pixel, and for their frames. */
  private static final double FOR_PIXELS = 0.4;

  private static final double FOR_FRAMES = 0.1;

  private final Bed bed;
  private final List<MeshWater> parts = new ArrayList<>();
  private final List<MeshWater> timed = new ArrayList<>();
  private final int[] times;
  private final List<Double> seconds;

  MeshResults(List<Path> files, Bed bed, Georeference place, Progress progress) throws IOException {
    this.bed = bed;
    double heap = (double) Runtime.getRuntime().maxMemory();
    for (int done = 0; done < files.size(); done++) {
      Path file = files.get(done);
      if (!ModelFile.is(file)) {
        throw new BadFileException(
            file,
            "cannot be played with a model's NetCDF or HDF5 file",
            "choose files of one kind");
      }
      if ((parts.size() + 1.0) * MeshWater.PIXEL_BYTES * bed.grid.size() > FOR_PIXELS * heap) {
        throw new BadFileException(
            file,
            "does not fit in memory on this ground",
            "merge the parts of the run, or give Polder more memory with POLDER_OPTS=-Xmx");
      }
      Progress own = progress.part((double) done / files.size(), (done + 1.0) / files.size());
      add(file, MeshWater.read(file, bed.fine, place, FOR_FRAMES * heap / files.size(), own));
    }
    if (parts.isEmpty()) {
      throw new BadFileException(
          files.get(0), "lies outside the cloud", "check its coordinate system");
    }
    times =
        timed.stream()
            .map(MeshWater::keptTimes)
            .min(Comparator.comparingInt(kept -> kept.length))
            .orElse(new int[0]);
    seconds =
        timed.isEmpty()
            ? List.of(0.0)
            : Arrays.stream(times).mapToObj(timed.get(0)::seconds).toList();
  }

  private void add(Path file, MeshWater water) throws BadFileException {
    if (water.isOutside()) {
      return;
    }
    parts.add(water);
    if (water.hasTimes()) {
      timed.add(water);
      if (!water.hasTimesOf(timed.get(0))) {
        throw new BadFileException(
            file, "has other times than the files before it", "choose the files of one run");
      }
    }
  }

  @Override
  public Bed bed() {
    return bed;
  }

  @Override
  public List<Double> seconds() {
    return seconds;
  }

  @Override
  public float depth(int frame, int cell) {
    float depth = timed.isEmpty() ? maxDepth(cell) : 0;
    for (MeshWater part : timed) {
      depth = Math.max(depth, part.depth(times[frame], cell));
    }
    return depth;
  }

  @Override
  public float maxDepth(int cell) {
    float depth = 0;
    for (MeshWater part : parts) {
      depth = Math.max(depth, part.maxDepth(cell));
    }
    return depth;
  }

  @Override
  public float arrival(int cell) {
    float first = Float.NaN;
    for (MeshWater part : timed) {
      first = part.arrival(cell) < first || Float.isNaN(first) ? part.arrival(cell) : first;
    }
    return first;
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
