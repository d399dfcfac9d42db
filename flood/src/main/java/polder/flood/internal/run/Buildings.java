package polder.flood.internal.run;

import java.util.Arrays;
import java.util.BitSet;
import polder.flood.ground.Grid;

/** The buildings as flowing water meets them: solid, and with roofs that drain to the street. */
final class Buildings {
  /** An enclosed space of fewer square metres is a light well, or a hole in the scan of a roof. */
  private static final double LEAST_COURTYARD = 100;

  /** One of this many is a neighbourhood of its own, and not a courtyard. */
  private static final double LEAST_STREETS = 10_000;

  private final Grid grid;
  private final BitSet streets = new BitSet();

  /** The pixels that hold no water. */
  final BitSet solid;

  /**
   * @param heights infinite outside the survey
   */
  Buildings(BitSet roofs, float[] heights, Grid grid) {
    this.grid = grid;
    solid = (BitSet) roofs.clone();
    if (roofs.isEmpty()) {
      return;
    }
    BitSet passed = (BitSet) roofs.clone();
    for (int at = 0; at < heights.length; at++) {
      if (!Float.isFinite(heights[at])) {
        passed.set(at);
      }
    }
    int[] queue = new int[heights.length];
    int[] largest = {};
    for (int at = passed.nextClearBit(0); at < heights.length; at = passed.nextClearBit(at)) {
      int[] space = spaceAround(at, passed, queue);
      double area = space.length * grid.cell() * grid.cell();
      if (area >= LEAST_STREETS) {
        Arrays.stream(space).forEach(streets::set);
      } else if (area < LEAST_COURTYARD && touches(space, roofs)) {
        Arrays.stream(space).forEach(solid::set);
      }
      largest = space.length > largest.length ? space : largest;
    }
    Arrays.stream(largest).forEach(streets::set);
    solid.andNot(streets);
  }

  private int[] spaceAround(int start, BitSet passed, int[] queue) {
    int[] size = {1};
    queue[0] = start;
    passed.set(start);
    for (int i = 0; i < size[0]; i++) {
      grid.neighbours(
          queue[i],
          next -> {
            if (!passed.get(next)) {
              passed.set(next);
              queue[size[0]++] = next;
            }
          });
    }
    return Arrays.copyOf(queue, size[0]);
  }

  private boolean touches(int[] space, BitSet roofs) {
    boolean[] found = {false};
    Arrays.stream(space).forEach(at -> grid.neighbours(at, next -> found[0] |= roofs.get(next)));
    return found[0];
  }

  /**
   * The cell whose water each pixel shows, and to which its rain runs. Under a building that is the
   * nearest street's, or a courtyard's if the building stands on no street.
   */
  int[] shown(int[] owners) {
    if (solid.isEmpty()) {
      return owners;
    }
    int[] shown = owners.clone();
    spread(shown, owners, true);
    spread(shown, owners, false);
    return shown;
  }

  private void spread(int[] shown, int[] owners, boolean fromStreets) {
    int[] queue = new int[solid.cardinality()];
    int[] size = {0};
    for (int at = solid.nextSetBit(0); at >= 0; at = solid.nextSetBit(at + 1)) {
      if (shown[at] >= 0) {
        continue;
      }
      int roof = at;
      grid.neighbours(
          at,
          next -> {
            if (streets.get(next) == fromStreets) {
              shown[roof] = Math.max(shown[roof], owners[next]);
            }
          });
      if (shown[at] >= 0) {
        queue[size[0]++] = at;
      }
    }
    for (int i = 0; i < size[0]; i++) {
      int cell = shown[queue[i]];
      grid.neighbours(
          queue[i],
          next -> {
            if (solid.get(next) && shown[next] < 0) {
              shown[next] = cell;
              queue[size[0]++] = next;
            }
          });
    }
  }
}
