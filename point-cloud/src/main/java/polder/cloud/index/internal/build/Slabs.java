package polder.cloud.index.internal.build;

import polder.cloud.index.internal.storage.StepBox;

/**
 * Tells which of some equal slabs a coordinate lies in, in whole-number arithmetic.
 *
 * @param base the low 32 bits of the first slab's start
 * @param factor slabs for each step, times 2^48
 */
record Slabs(int base, long factor) {
  /** Divides one side of a box into a number of slabs, up to 2^14. */
  static Slabs across(StepBox box, int axis, double count) {
    return new Slabs(
        (int) box.min[axis], (long) (Math.scalb(count, 48) / (box.extent(axis) + 1 - 1e-3)) - 1);
  }

  int of(int coordinate) {
    return (int) (((coordinate - base) * factor) >>> 48);
  }
}
