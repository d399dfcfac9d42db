package polder.cloud.index.internal.build;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import polder.cloud.Parallel;
import polder.cloud.PointBlock;
import polder.cloud.Progress;
import polder.cloud.Tally;
import polder.cloud.las.LasFile;

/** Cuts some files into runs, which any number of threads can read at once. */
public final class TileRuns {
  /**
   * Consecutive blocks of one file.
   *
   * @param file its number in the list
   */
  public record Run(int file, List<PointBlock> blocks) {
    public long points() {
      return blocks.stream().mapToLong(PointBlock::points).sum();
    }
  }

  private TileRuns() {}

  public static List<Run> runsOf(List<LasFile> files, int runPoints) {
    return IntStream.range(0, files.size())
        .boxed()
        .flatMap(
            file -> files.get(file).runs(runPoints).stream().map(blocks -> new Run(file, blocks)))
        .toList();
  }

  /** Reads every point, and gives a tally for each file. */
  public static List<Tally> measure(List<LasFile> files, Progress progress) throws IOException {
    List<Run> runs = runsOf(files, 1 << 18);
    List<Tally> tallies = Stream.generate(Tally::new).limit(files.size()).toList();
    double total = files.stream().mapToLong(LasFile::points).sum();
    var done = new AtomicLong();
    Parallel.run(
        runs.size(),
        Parallel.cores(),
        () ->
            number -> {
              LasFile file = files.get(runs.get(number).file());
              var tally = new Tally();
              file.read(
                  runs.get(number).blocks(),
                  (records, count) -> {
                    tally.add(file.schema().format(), records, count);
                    progress.report(done.addAndGet(count) / total);
                  });
              synchronized (tallies) {
                tallies.get(runs.get(number).file()).add(tally);
              }
            });
    return tallies;
  }
}
