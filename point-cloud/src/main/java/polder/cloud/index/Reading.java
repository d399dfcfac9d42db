package polder.cloud.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import polder.cloud.PointBlock;
import polder.cloud.Progress;
import polder.cloud.RecordSink;
import polder.cloud.Tally;
import polder.cloud.las.LasFile;

/**
 * One pass over some files, as numbered runs for several threads, that measures them and reports
 * progress.
 */
final class Reading {
  private record Run(int file, List<PointBlock> blocks) {}

  private final List<LasFile> files;
  private final List<Run> runs = new ArrayList<>();
  private final List<Tally> tallies = new ArrayList<>();
  private final Progress progress;
  private final long total;
  private final AtomicLong done = new AtomicLong();

  Reading(List<LasFile> files, int runPoints, Progress progress) {
    this.files = files;
    this.progress = progress;
    total = files.stream().mapToLong(LasFile::points).sum();
    for (int file = 0; file < files.size(); file++) {
      tallies.add(new Tally());
      for (List<PointBlock> blocks : files.get(file).runs(runPoints)) {
        runs.add(new Run(file, blocks));
      }
    }
  }

  int runs() {
    return runs.size();
  }

  LasFile fileOf(int run) {
    return files.get(runs.get(run).file());
  }

  /** Complete once every run of that file has been read. */
  Tally tallyOf(int run) {
    return tallies.get(runs.get(run).file());
  }

  List<Tally> tallies() {
    return tallies;
  }

  void read(int run, RecordSink sink) throws IOException {
    LasFile file = fileOf(run);
    var tally = new Tally();
    file.read(
        runs.get(run).blocks(),
        (records, count) -> {
          tally.add(file.schema().format(), records, count);
          sink.accept(records, count);
          progress.report((double) done.addAndGet(count) / total);
        });
    synchronized (this) {
      tallyOf(run).add(tally);
    }
  }
}
