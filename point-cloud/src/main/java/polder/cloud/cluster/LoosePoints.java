package polder.cloud.cluster;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.cloud.Box;
import polder.cloud.CloudException;
import polder.cloud.Lattice;
import polder.cloud.Parallel;
import polder.cloud.PointBlock;
import polder.cloud.Progress;
import polder.cloud.Tally;
import polder.cloud.Xyz;
import polder.cloud.index.CloudFiles;
import polder.cloud.index.CloudSummary;
import polder.cloud.las.LasFile;
import polder.cloud.las.internal.TileHeights;

/**
 * The points of some files, with no index: in memory if they fit, and else read again for each
 * pass. Safe for any thread.
 *
 * <p>Weights are whole numbers from 1 to 65,535, so that their sums are exact. They rise in
 * proportion to a field, from 0 or from its lowest value if that is negative. For planarity they
 * fall instead, as it is the edges that deserve the detail.
 */
public final class LoosePoints {
  private static final int CHUNK_POINTS = 1 << 18;

  /** Of heap for each point that is kept, and for each whose neighbourhood is measured too. */
  private static final int BYTES = 24;

  private static final int BYTES_WITH_SHAPES = 46;

  /**
   * What to read.
   *
   * @param weight the attribute or {@link PointShape} that gives the weights, or empty
   * @param radius of the neighbourhood whose shape is measured, in metres
   * @param thinned whether to take only as many points as fit in memory, evenly spread, in place of
   *     all
   */
  public record Request(String weight, double radius, boolean thinned) {}

  private record Run(int file, List<PointBlock> blocks) {}

  private final List<LasFile> files;
  private final List<Run> runs = new ArrayList<>();
  private final Request request;
  private final int stride;
  private final double heightUnit;
  private final @Nullable PointChunk[] kept;
  private final CloudSummary summary;
  private final Xyz metresPerUnit;
  private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
  private final double zero;
  private final double weightUnit;

  /** Tells the metres in a unit of each axis, once it is known what a cloud holds. */
  @FunctionalInterface
  public interface Units {
    Xyz of(CloudSummary summary) throws IOException;
  }

  /**
   * Reads every point once.
   *
   * @param name what messages call the clouds
   */
  public static LoosePoints read(
      Path name, List<Path> clouds, Request request, Units units, Progress progress)
      throws IOException {
    return new LoosePoints(
        name,
        CloudFiles.open(CloudFiles.expand(clouds)),
        request,
        units,
        Runtime.getRuntime().maxMemory() / 2,
        progress);
  }

  LoosePoints(
      Path name, List<LasFile> files, Request request, Units units, long memory, Progress progress)
      throws IOException {
    this.files = files;
    this.request = request;
    heightUnit =
        CloudSummary.of(files, Stream.generate(Tally::new).limit(files.size()).toList())
            .crs()
            .verticalUnit();
    for (int file = 0; file < files.size(); file++) {
      for (List<PointBlock> blocks : files.get(file).runs(CHUNK_POINTS)) {
        runs.add(new Run(file, blocks));
      }
    }
    long total = files.stream().mapToLong(LasFile::points).sum();
    Optional<PointShape> shape =
        files.stream()
                .anyMatch(file -> RecordField.named(request.weight(), file.schema()).isPresent())
            ? Optional.empty()
            : PointShape.named(request.weight());
    long room =
        Math.min(Integer.MAX_VALUE - 16, memory / (shape.isPresent() ? BYTES_WITH_SHAPES : BYTES));
    check(name, total, shape.isPresent(), room);
    // A view holds one set while it reads the next.
    stride = request.thinned() ? (int) (2 * total / room + 1) : 1;
    kept = new PointChunk[runs.size()];
    summary = measure(total / stride <= room, progress.part(0, shape.isPresent() ? 0.2 : 1));
    metresPerUnit = units.of(summary);
    if (shape.isPresent()) {
      measureShapes(shape.get(), progress.part(0.2, 1));
    }
    zero = Math.min(0, values.getMin());
    weightUnit = values.getMax() > zero ? (values.getMax() - zero) / Character.MAX_VALUE : 1;
    IntStream.range(0, kept.length)
        .parallel()
        .filter(number -> kept[number] != null)
        .forEach(number -> finish(requireNonNull(kept[number]), number));
  }

  private void check(Path name, long total, boolean byShape, long room) throws CloudException {
    if (total == 0) {
      throw new CloudException(name, "holds no points", "choose a tile that has some");
    }
    if (!request.weight().isEmpty()
        && !byShape
        && files.stream()
            .noneMatch(file -> RecordField.named(request.weight(), file.schema()).isPresent())) {
      throw new CloudException(
          name,
          "has no attribute \"" + request.weight() + "\"",
          "choose one of " + String.join(", ", weightNames()));
    }
    if (byShape && !request.thinned() && total > room) {
      throw new CloudException(
          name,
          "has "
              + total
              + " points, and there is memory for the "
              + request.weight()
              + " of "
              + room,
          "reduce fewer tiles at a time, or give Polder more, as with POLDER_OPTS=-Xmx16g");
    }
  }

  private CloudSummary measure(boolean keep, Progress progress) throws IOException {
    List<Tally> tallies = Stream.generate(Tally::new).limit(files.size()).toList();
    Parallel.run(
        runs.size(),
        Parallel.cores(),
        () ->
            number -> {
              progress.report((double) number / runs.size());
              var tally = new Tally();
              PointChunk chunk = decode(runs.get(number), tally);
              kept[number] = keep ? chunk : null;
              DoubleSummaryStatistics range =
                  IntStream.range(0, chunk.values.length)
                      .mapToDouble(i -> chunk.values[i])
                      .filter(Double::isFinite)
                      .summaryStatistics();
              synchronized (values) {
                tallies.get(runs.get(number).file()).add(tally);
                values.combine(range);
              }
            });
    return CloudSummary.of(files, tallies);
  }

  private PointChunk decode(Run run, Tally tally) throws IOException {
    LasFile file = files.get(run.file());
    RecordField field = RecordField.named(request.weight(), file.schema()).orElse(RecordField.NONE);
    long size = run.blocks().stream().mapToLong(PointBlock::points).sum();
    Lattice lattice =
        TileHeights.latticeOf(file.schema().lattice(), file.schema().crs(), heightUnit);
    var chunk =
        new PointChunk(Math.toIntExact((size + stride - 1) / stride), !request.weight().isEmpty());
    file.read(
        run.blocks(),
        (records, count) -> {
          tally.add(file.schema().format(), records, count);
          chunk.add(file.schema().format(), lattice, records, count, stride, field);
        });
    return chunk;
  }

  private void measureShapes(PointShape shape, Progress progress) throws IOException {
    var near =
        new Neighbourhoods(
            Arrays.stream(kept).mapToInt(chunk -> requireNonNull(chunk).size()).sum(),
            box().centre(),
            request.radius());
    for (int number = 0; number < chunks(); number++) {
      PointChunk chunk = requireNonNull(kept[number]);
      for (int i = 0; i < chunk.size(); i++) {
        near.add(
            (chunk.origin.x() + chunk.x[i]) * metresPerUnit.x(),
            (chunk.origin.y() + chunk.y[i]) * metresPerUnit.y(),
            (chunk.origin.z() + chunk.z[i]) * metresPerUnit.z());
      }
    }
    char[] codes = near.measure(point -> true, progress);
    for (int number = 0, next = 0; number < chunks(); number++) {
      float[] target = requireNonNull(kept[number]).values;
      for (int i = 0; i < target.length; i++) {
        float value = shape.of(codes[next++]);
        target[i] = shape == PointShape.PLANARITY ? 1 - value : value;
        values.accept(target[i]);
      }
    }
  }

  /** What the files hold, measured from all their points. */
  public CloudSummary summary() {
    return summary;
  }

  public List<LasFile> files() {
    return files;
  }

  /** The fields that can give weights. */
  private List<String> weightNames() {
    return Stream.concat(
            Arrays.stream(PointShape.values()).map(PointShape::label),
            files.stream().flatMap(file -> RecordField.all(file.schema()).keySet().stream()))
        .distinct()
        .toList();
  }

  public Request request() {
    return request;
  }

  public Xyz metresPerUnit() {
    return metresPerUnit;
  }

  /** Around all points, in metres. */
  public Box box() {
    return requireNonNull(summary.bounds()).times(metresPerUnit);
  }

  /** One in so many of the files' points is here. */
  public int stride() {
    return stride;
  }

  public int chunks() {
    return runs.size();
  }

  /** May wait for the disk. */
  public PointChunk chunk(int number) throws IOException {
    PointChunk held = kept[number];
    return held != null ? held : finish(decode(runs.get(number), new Tally()), number);
  }

  /** Settles what depends on the points of other chunks. */
  private PointChunk finish(PointChunk chunk, int number) {
    if (summary.wideColours().get(runs.get(number).file())) {
      chunk.widen();
    }
    chunk.weigh(zero, weightUnit);
    return chunk;
  }

  /** What a weight of 1 stands for, in the units of its field. */
  public double weightUnit() {
    return weightUnit;
  }
}
