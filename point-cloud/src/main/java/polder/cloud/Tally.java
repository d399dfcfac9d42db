package polder.cloud;

import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Counts and measures the records of one file as they pass. Not thread-safe. */
public final class Tally {
  private final int[] min = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
  private final int[] max = {Integer.MIN_VALUE, Integer.MIN_VALUE, Integer.MIN_VALUE};
  private final long[] classes = new long[256];
  private long points;
  private int colourBits;

  public void add(PointFormat format, byte[] records, int count) {
    int end = count * format.length();
    for (int axis = 0; axis < 3; axis++) {
      int low = min[axis];
      int high = max[axis];
      for (int at = 0; at < end; at += format.length()) {
        int steps = format.steps(records, at, axis);
        low = Math.min(low, steps);
        high = Math.max(high, steps);
      }
      min[axis] = low;
      max[axis] = high;
    }
    for (int at = 0; at < end; at += format.length()) {
      classes[format.classification(records, at)]++;
    }
    for (int at = 0; at < end && format.hasColour() && !hasWideColour(); at += format.length()) {
      colourBits |=
          format.colour(records, at, 0)
              | format.colour(records, at, 1)
              | format.colour(records, at, 2);
    }
    points += count;
  }

  public void add(Tally other) {
    Arrays.setAll(min, axis -> Math.min(min[axis], other.min[axis]));
    Arrays.setAll(max, axis -> Math.max(max[axis], other.max[axis]));
    Arrays.setAll(classes, code -> classes[code] + other.classes[code]);
    points += other.points;
    colourBits |= other.colourBits;
  }

  public long points() {
    return points;
  }

  /** Whether any point is not black. */
  public boolean hasColour() {
    return colourBits != 0;
  }

  /** Whether colours use all 16 bits. Many files keep 8-bit colours in the 16-bit fields. */
  public boolean hasWideColour() {
    return colourBits > 255;
  }

  public Optional<Box> bounds(Lattice lattice) {
    Xyz a = Xyz.of(axis -> lattice.position(axis, min[axis]));
    Xyz b = Xyz.of(axis -> lattice.position(axis, max[axis]));
    return points == 0 ? Optional.empty() : Optional.of(new Box(a, a).union(new Box(b, b)));
  }

  /** The number of points of each class that occurs. */
  public SortedMap<Integer, Long> classes() {
    SortedMap<Integer, Long> counts = new TreeMap<>();
    for (int code = 0; code < classes.length; code++) {
      if (classes[code] > 0) {
        counts.put(code, classes[code]);
      }
    }
    return counts;
  }
}
