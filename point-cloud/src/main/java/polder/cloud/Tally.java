package polder.cloud;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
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
    int lowX = min[0];
    int lowY = min[1];
    int lowZ = min[2];
    int highX = max[0];
    int highY = max[1];
    int highZ = max[2];
    for (int at = 0; at < end; at += format.length()) {
      int x = format.steps(records, at, 0);
      int y = format.steps(records, at, 1);
      int z = format.steps(records, at, 2);
      lowX = Math.min(lowX, x);
      lowY = Math.min(lowY, y);
      lowZ = Math.min(lowZ, z);
      highX = Math.max(highX, x);
      highY = Math.max(highY, y);
      highZ = Math.max(highZ, z);
      classes[format.classification(records, at)]++;
    }
    System.arraycopy(new int[] {lowX, lowY, lowZ}, 0, min, 0, 3);
    System.arraycopy(new int[] {highX, highY, highZ}, 0, max, 0, 3);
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

  public void write(DataOutput output) throws IOException {
    for (int axis = 0; axis < 3; axis++) {
      output.writeInt(min[axis]);
      output.writeInt(max[axis]);
    }
    output.writeInt(colourBits);
    output.writeShort(classes().size());
    for (Map.Entry<Integer, Long> each : classes().entrySet()) {
      output.writeByte(each.getKey());
      output.writeLong(each.getValue());
    }
  }

  public static Tally read(DataInput input) throws IOException {
    var tally = new Tally();
    for (int axis = 0; axis < 3; axis++) {
      tally.min[axis] = input.readInt();
      tally.max[axis] = input.readInt();
    }
    tally.colourBits = input.readInt();
    for (int left = input.readShort(); left > 0; left--) {
      tally.classes[input.readUnsignedByte()] = input.readLong();
    }
    tally.points = Arrays.stream(tally.classes).sum();
    return tally;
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
