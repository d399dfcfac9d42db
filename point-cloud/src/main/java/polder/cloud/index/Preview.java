package polder.cloud.index;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import polder.cloud.Parallel;
import polder.cloud.Tally;
import polder.cloud.Xyz;
import polder.cloud.las.LasFile;

/**
 * A stand-in to look at while a large cloud is indexed: at once the first points of blocks from all
 * over it, and then an even share of all that is read.
 */
final class Preview {
  /** A smaller cloud is indexed before a preview of it would be of use. */
  private static final long LEAST_POINTS = 1_000_000;

  private static final long MOST_POINTS = 3_000_000;
  private static final int FIRST_BLOCKS = 400;
  private static final int FROM_EACH_BLOCK = 1500;
  private static final long FIRST_NANOS = 500_000_000;
  private static final int LEAF_POINTS = 16_384;
  private static final long LEAF_NANOS = 2_000_000_000;

  /** Is shown every batch of records that is read, on the thread that reads it. */
  interface Sink {
    Sink NONE = (converter, records, count, narrow) -> {};

    void offer(PointConverter converter, byte[] records, int count, boolean narrow);
  }

  private final IndexLayout layout;
  private final MemoryNodes nodes;
  private final long[] places = new long[3 * LEAF_POINTS];
  private final int[] words;
  private double spacing;
  private int count;
  private long passed;
  private long leafAt = System.nanoTime();

  private Preview(IndexLayout layout, long points) {
    this.layout = layout;
    nodes = new MemoryNodes(points);
    words = new int[LEAF_POINTS * layout.stride()];
  }

  /** Hands over the stand-in, and returns what fills it in. */
  static Sink start(List<LasFile> files, IndexLayout layout, Consumer<CloudIndex> early)
      throws IOException {
    long total = files.stream().mapToLong(LasFile::points).sum();
    if (total < LEAST_POINTS) {
      return Sink.NONE;
    }
    int stride = (int) Math.min(Integer.MAX_VALUE, total / MOST_POINTS + 1);
    var preview = new Preview(layout, total / stride);
    List<Tally> tallies = preview.glance(files, total / stride);
    if (!preview.nodes.isEmpty()) {
      early.accept(
          new CloudIndex(
              new Manifest(
                  Manifest.VERSION,
                  List.of(),
                  CloudSummary.of(files, tallies),
                  layout.lattice(),
                  layout.metresPerUnit(),
                  List.of(),
                  0,
                  0,
                  List.of()),
              preview.nodes));
    }
    return (converter, records, count, narrow) ->
        preview.take(converter, records, count, narrow, stride);
  }

  private List<Tally> glance(List<LasFile> files, long expected) throws IOException {
    List<Reading.Run> blocks = new ArrayList<>(Reading.runsOf(files, 1));
    Collections.shuffle(blocks, new Random(0));
    List<Tally> tallies = Stream.generate(Tally::new).limit(files.size()).toList();
    List<Runnable> samples = new ArrayList<>();
    long deadline = System.nanoTime() + FIRST_NANOS;
    Parallel.run(
        Math.min(FIRST_BLOCKS, blocks.size()),
        Parallel.cores(),
        () ->
            number -> {
              LasFile file = files.get(blocks.get(number).file());
              if (number < Parallel.cores() || System.nanoTime() < deadline) {
                byte[] records =
                    file.firstRecords(blocks.get(number).blocks().get(0), FROM_EACH_BLOCK);
                int found = records.length / file.schema().format().length();
                Tally tally = tallies.get(blocks.get(number).file());
                synchronized (samples) {
                  tally.add(file.schema().format(), records, found);
                  samples.add(
                      () ->
                          take(
                              new PointConverter(layout, file.schema()),
                              records,
                              found,
                              !tally.hasWideColour(),
                              3));
                }
              }
            });
    Xyz size =
        requireNonNull(CloudSummary.of(files, tallies).bounds())
            .size()
            .times(layout.metresPerUnit());
    double claimed =
        files.stream()
            .map(file -> file.claimedBounds().size().times(layout.metresPerUnit()))
            .mapToDouble(each -> each.x() * each.y())
            .sum();
    spacing =
        Math.max(
            1e-3,
            Math.sqrt(
                (claimed > 0 ? Math.min(claimed, 4 * size.x() * size.y()) : size.x() * size.y())
                    / expected));
    samples.forEach(Runnable::run);
    flush();
    return tallies;
  }

  private synchronized void take(
      PointConverter converter, byte[] records, int offered, boolean narrow, int stride) {
    for (long i = Math.floorMod(-passed, (long) stride); i < offered; i += stride) {
      int at = (int) i * converter.format.length();
      places[3 * count] = converter.x(records, at);
      places[3 * count + 1] = converter.y(records, at);
      places[3 * count + 2] = converter.z(records, at);
      converter.fill(records, at, narrow, words, count * layout.stride());
      if (++count == LEAF_POINTS
          || (count > LEAF_POINTS / 16 && System.nanoTime() - leafAt > LEAF_NANOS)) {
        flush();
      }
    }
    passed += offered;
  }

  private synchronized void flush() {
    var box = new StepBox();
    int code = StoredPoint.spacingCode(spacing) << 24;
    for (int i = 0; i < count; i++) {
      box.add(places[3 * i], places[3 * i + 1], places[3 * i + 2]);
    }
    for (int i = 0; i < count; i++) {
      for (int axis = 0; axis < 3; axis++) {
        words[i * layout.stride() + axis] = (int) (places[3 * i + axis] - box.min[axis]);
      }
      words[i * layout.stride() + StoredPoint.DETAILS] |= code;
    }
    if (count > 0 && box.fitsInts()) {
      nodes.add(
          box.node(
              0, layout.lattice(), spacing / layout.metresPerUnit().y(), 0, count, count, 0, 0),
          Words.columns(
              Words.shuffled(words, 0, count, layout.stride()),
              layout.stride(),
              0,
              StoredPoint.WORDS));
    }
    count = 0;
    leafAt = System.nanoTime();
  }
}
