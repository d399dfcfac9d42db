package polder.flood.internal.terrain;

import java.util.Arrays;

/** A priority queue of numbers that are not boxed. */
final class LongHeap {
  private long[] values = new long[8];
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  void add(long value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    int at = size++;
    while (at > 0 && values[(at - 1) / 2] > value) {
      values[at] = values[(at - 1) / 2];
      at = (at - 1) / 2;
    }
    values[at] = value;
  }

  long removeLeast() {
    long least = values[0];
    long moved = values[--size];
    int at = 0;
    while (2 * at + 1 < size) {
      int child =
          2 * at + 2 < size && values[2 * at + 2] < values[2 * at + 1] ? 2 * at + 2 : 2 * at + 1;
      if (values[child] >= moved) {
        break;
      }
      values[at] = values[child];
      at = child;
    }
    values[at] = moved;
    return least;
  }
}
