package polder.cloud.cluster;

import java.util.Arrays;

/**
 * Numbers the occupied cells of a grid from 0 up, in the order in which they are met. Many threads
 * may read it, or one add to it.
 */
final class CellSlots {
  /** In a grid of up to so many cells, every cell is its own slot, occupied or not. */
  private static final int MOST_DIRECT = 1 << 18;

  private final boolean direct;

  /** A hash table: one more than a slot, or 0. */
  private int[] places = new int[1024];

  private long[] cells = new long[256];
  private int size;

  /**
   * @param range every cell's number lies below this
   */
  CellSlots(long range) {
    direct = range <= MOST_DIRECT;
    size = direct ? (int) range : 0;
  }

  int size() {
    return size;
  }

  long cell(int slot) {
    return direct ? slot : cells[slot];
  }

  /** The slot of a cell, or -1. */
  int find(long cell) {
    return direct ? (int) cell : places[probe(cell)] - 1;
  }

  /** The slot of a cell, which is the next free one if the cell is new. */
  int add(long cell) {
    return direct ? (int) cell : addHashed(cell);
  }

  private int addHashed(long cell) {
    int place = probe(cell);
    return places[place] != 0 ? places[place] - 1 : insert(place, cell);
  }

  private int probe(long cell) {
    int mask = places.length - 1;
    int place = (int) ((cell * 0x9E37_79B9_7F4A_7C15L) >>> 33) & mask;
    while (places[place] != 0 && cells[places[place] - 1] != cell) {
      place = (place + 1) & mask;
    }
    return place;
  }

  private int insert(int place, long cell) {
    if (size == cells.length) {
      cells = Arrays.copyOf(cells, 2 * size);
    }
    cells[size++] = cell;
    places[place] = size;
    if (2 * size > places.length) {
      places = new int[2 * places.length];
      for (int slot = 0; slot < size; slot++) {
        places[probe(cells[slot])] = slot + 1;
      }
    }
    return size - 1;
  }
}
