package polder.cloud.index;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import polder.cloud.PointBlock;
import polder.cloud.Tally;
import polder.cloud.Xyz;
import polder.cloud.las.LasFile;

/**
 * The first records of blocks from all over a cloud. It opens only the tiles that it has time for,
 * so it takes about as long for any number of them.
 *
 * @param files the tiles that were opened
 * @param tallies of the records, for each of those tiles
 * @param share of the cloud's bytes that those tiles hold
 */
record PreviewSample(List<LasFile> files, List<Tally> tallies, List<Batch> batches, double share) {
  private static final int LEAST_BLOCKS = 24;
  private static final int MOST_BLOCKS = 400;
  private static final int FROM_EACH_BLOCK = 1500;
  private static final long NANOS = 400_000_000;

  /**
   * @param file its place among the tiles that were opened
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Batch(int file, byte[] records, int count) {}

  static PreviewSample at(List<Manifest.Source> all) throws IOException {
    long deadline = System.nanoTime() + NANOS;
    List<Manifest.Source> sources = shuffled(all);
    List<LasFile> files = new ArrayList<>();
    List<Tally> tallies = new ArrayList<>();
    List<Batch> batches = new ArrayList<>();
    long bytes = 0;
    for (int turn = 0;
        turn < MOST_BLOCKS && (turn < LEAST_BLOCKS || System.nanoTime() < deadline);
        turn++) {
      int number = turn % sources.size();
      if (number == files.size()) {
        files.add(LasFile.open(Path.of(sources.get(number).path())));
        tallies.add(new Tally());
        bytes += sources.get(number).bytes();
      }
      LasFile file = files.get(number);
      List<List<PointBlock>> blocks = shuffled(file.runs(1));
      if (turn / sources.size() < blocks.size()) {
        byte[] records =
            file.firstRecords(blocks.get(turn / sources.size()).get(0), FROM_EACH_BLOCK);
        var batch = new Batch(number, records, records.length / file.schema().format().length());
        tallies.get(number).add(file.schema().format(), records, batch.count());
        batches.add(batch);
      }
    }
    return new PreviewSample(
        files,
        tallies,
        batches,
        (double) bytes / all.stream().mapToLong(Manifest.Source::bytes).sum());
  }

  private static <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, new Random(0));
    return copy;
  }

  /** An estimate for the whole cloud. */
  long points() {
    return Math.round(files.stream().mapToLong(LasFile::points).sum() / share);
  }

  /**
   * An estimate of the square metres that the whole cloud covers. Headers may claim far too much,
   * or nothing.
   */
  double area(Xyz metresPerUnit) {
    Xyz seen = requireNonNull(CloudSummary.of(files, tallies).bounds()).size().times(metresPerUnit);
    double claimed =
        files.stream()
                .map(file -> file.claimedBounds().size().times(metresPerUnit))
                .mapToDouble(each -> each.x() * each.y())
                .sum()
            / share;
    return claimed > 0 ? Math.min(claimed, 4 * seen.x() * seen.y()) : seen.x() * seen.y();
  }
}
