package polder.cloud.index.internal.storage;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;
import polder.cloud.Xyz;

/** A growing box on the lattice, in whole steps. */
public final class StepBox {
  public final long[] min = {Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE};
  public final long[] max = {Long.MIN_VALUE, Long.MIN_VALUE, Long.MIN_VALUE};

  public static StepBox around(Stream<StepBox> boxes) {
    var union = new StepBox();
    boxes.forEach(union::add);
    return union;
  }

  /**
   * The box of some points that lie just beyond a corner. Points in memory keep only the low 32
   * bits of each coordinate, which is enough inside a box that {@link #fitsInts}.
   */
  public static StepBox ofPoints(int[] words, int from, int to, int stride, long[] corner) {
    int baseX = (int) corner[0];
    int baseY = (int) corner[1];
    int baseZ = (int) corner[2];
    int minX = Integer.MAX_VALUE;
    int minY = Integer.MAX_VALUE;
    int minZ = Integer.MAX_VALUE;
    int maxX = 0;
    int maxY = 0;
    int maxZ = 0;
    for (int at = from * stride; at < to * stride; at += stride) {
      minX = Math.min(minX, words[at] - baseX);
      maxX = Math.max(maxX, words[at] - baseX);
      minY = Math.min(minY, words[at + 1] - baseY);
      maxY = Math.max(maxY, words[at + 1] - baseY);
      minZ = Math.min(minZ, words[at + 2] - baseZ);
      maxZ = Math.max(maxZ, words[at + 2] - baseZ);
    }
    var box = new StepBox();
    box.add(corner[0] + minX, corner[1] + minY, corner[2] + minZ);
    box.add(corner[0] + maxX, corner[1] + maxY, corner[2] + maxZ);
    return box;
  }

  public void add(long x, long y, long z) {
    min[0] = Math.min(min[0], x);
    min[1] = Math.min(min[1], y);
    min[2] = Math.min(min[2], z);
    max[0] = Math.max(max[0], x);
    max[1] = Math.max(max[1], y);
    max[2] = Math.max(max[2], z);
  }

  public void add(StepBox other) {
    add(other.min[0], other.min[1], other.min[2]);
    add(other.max[0], other.max[1], other.max[2]);
  }

  public void write(DataOutput output) throws IOException {
    for (int axis = 0; axis < 3; axis++) {
      output.writeLong(min[axis]);
      output.writeLong(max[axis]);
    }
  }

  public static StepBox read(DataInput input) throws IOException {
    var box = new StepBox();
    for (int axis = 0; axis < 3; axis++) {
      box.min[axis] = input.readLong();
      box.max[axis] = input.readLong();
    }
    return box;
  }

  public long extent(int axis) {
    return max[axis] - min[axis];
  }

  public boolean fitsInts() {
    return Math.max(extent(0), Math.max(extent(1), extent(2))) < Integer.MAX_VALUE;
  }

  public boolean isOnePosition() {
    return Arrays.equals(min, max);
  }

  /** The length in metres of the longest side. */
  public double longest(Xyz stepMetres) {
    return Math.max(
        extent(0) * stepMetres.x(),
        Math.max(extent(1) * stepMetres.y(), extent(2) * stepMetres.z()));
  }
}
