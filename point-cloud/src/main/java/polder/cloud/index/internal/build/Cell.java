package polder.cloud.index.internal.build;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import polder.cloud.index.internal.storage.StepBox;

/**
 * The points that fell in one cell of a {@link CellGrid}, as runs in the spill file. They are added
 * in the order of the files, which makes the index repeatable.
 */
public final class Cell {
  /** The position of a cell in its grid. */
  public record Key(long x, long y, long z) implements Comparable<Key> {
    long get(int axis) {
      return axis == 0 ? x : axis == 1 ? y : z;
    }

    @Override
    public int compareTo(Key other) {
      return x != other.x
          ? Long.compare(x, other.x)
          : y != other.y ? Long.compare(y, other.y) : Long.compare(z, other.z);
    }

    void write(DataOutput output) throws IOException {
      output.writeLong(x);
      output.writeLong(y);
      output.writeLong(z);
    }

    static Key read(DataInput input) throws IOException {
      return new Key(input.readLong(), input.readLong(), input.readLong());
    }
  }

  /**
   * Some of them.
   *
   * @param origin where in the sources they came from
   * @param black whether their colours were wrongly taken to be 8-bit
   */
  public record Run(long origin, long firstPoint, int points, boolean black) {}

  public final Key key;
  public final StepBox box = new StepBox();
  public final List<Run> runs = new ArrayList<>();
  private long points;

  Cell(Key key) {
    this.key = key;
  }

  void add(Run run, StepBox runBox) {
    runs.add(run);
    box.add(runBox);
    points += run.points();
  }

  public long points() {
    return points;
  }
}
