package polder.cloud.cluster;

import java.util.Arrays;
import polder.cloud.Lattice;
import polder.cloud.PointFormat;
import polder.cloud.Xyz;

/** A run of points in memory, in the order of their file. Its arrays must not be changed. */
public final class PointChunk {
  /** In the cloud's units, from the origin. */
  public final float[] x;

  public final float[] y;
  public final float[] z;

  /** As 0xRRGGBB, under the class. */
  public final int[] colours;

  public final char[] intensities;

  /** Whole numbers from 1 up: see {@link LoosePoints}. */
  public final char[] weights;

  /** What the weights are yet to come from; empty if they are all the same. */
  float[] values;

  Xyz origin = Xyz.ZERO;

  /** Whether the colours were read as 8-bit ones, as none was any greater. */
  private boolean narrow = true;

  private int filled;
  private long passed;

  PointChunk(int size, boolean weighted) {
    x = new float[size];
    y = new float[size];
    z = new float[size];
    colours = new int[size];
    intensities = new char[size];
    values = new float[weighted ? size : 0];
    weights = new char[size];
  }

  public int size() {
    return x.length;
  }

  /** Takes one in every {@code stride} of the next records. */
  void add(
      PointFormat format,
      Lattice lattice,
      byte[] records,
      int count,
      int stride,
      RecordField field) {
    if (filled == 0) {
      origin = Xyz.of(axis -> lattice.position(axis, format.steps(records, 0, axis)));
    }
    Xyz unit = lattice.unit();
    Xyz shift = lattice.origin().minus(origin);
    for (int i = Math.floorMod(-passed, stride); i < count; i += stride) {
      int at = i * format.length();
      x[filled] = (float) (format.steps(records, at, 0) * unit.x() + shift.x());
      y[filled] = (float) (format.steps(records, at, 1) * unit.y() + shift.y());
      z[filled] = (float) (format.steps(records, at, 2) * unit.z() + shift.z());
      int red = format.colour(records, at, 0);
      int green = format.colour(records, at, 1);
      int blue = format.colour(records, at, 2);
      if (narrow && (red | green | blue) > 0xFF) {
        widen();
      }
      int drop = narrow ? 0 : 8;
      colours[filled] =
          (format.classification(records, at) << 24)
              | ((red >> drop) << 16)
              | ((green >> drop) << 8)
              | (blue >> drop);
      intensities[filled] = (char) format.intensity(records, at);
      if (values.length > 0) {
        values[filled] = (float) field.value(records, at);
      }
      filled++;
    }
    passed += count;
  }

  /** Turns the values into weights. A point with no value is as light as can be. */
  void weigh(double zero, double unit) {
    Arrays.fill(weights, (char) 1);
    for (int i = 0; i < values.length; i++) {
      weights[i] =
          (char)
              (Float.isFinite(values[i])
                  ? Math.max(1, Math.min(Character.MAX_VALUE, Math.rint((values[i] - zero) / unit)))
                  : 1);
    }
    values = new float[0];
  }

  /** The file turns out to have 16-bit colours, in which those read so far are black. */
  void widen() {
    for (int i = 0; i < filled && narrow; i++) {
      colours[i] &= 0xFF00_0000;
    }
    narrow = false;
  }
}
