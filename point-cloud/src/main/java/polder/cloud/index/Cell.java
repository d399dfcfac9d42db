package polder.cloud.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import polder.cloud.Tally;

/** The points that fell in one cell of a {@link CellGrid}, as runs in the spill file. */
final class Cell {
  record Key(long x, long y, long z) {
    static final Comparator<Key> ORDER =
        Comparator.comparingLong(Key::x).thenComparingLong(Key::y).thenComparingLong(Key::z);

    long get(int axis) {
      return axis == 0 ? x : axis == 1 ? y : z;
    }
  }

  /**
   * @param order sorts runs the same way whichever thread wrote first, which makes the index
   *     repeatable
   * @param narrowIn set if the colours were taken to be 8-bit: the file that may yet prove
   *     otherwise
   */
  record Run(long order, long firstPoint, int points, @Nullable Tally narrowIn) {}

  final Key key;
  final StepBox box = new StepBox();
  private final List<Run> runs = new ArrayList<>();
  private long points;

  Cell(Key key) {
    this.key = key;
  }

  synchronized void add(Run run, StepBox runBox) {
    runs.add(run);
    box.add(runBox);
    points += run.points();
  }

  synchronized long points() {
    return points;
  }

  synchronized List<Run> runs() {
    return runs.stream().sorted(Comparator.comparingLong(Run::order)).toList();
  }
}
