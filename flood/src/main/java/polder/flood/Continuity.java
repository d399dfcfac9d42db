package polder.flood;

/**
 * New levels for a run of cells from the flows through their faces, shaped for the vectoriser as
 * {@link Momentum} is. One for each thread.
 */
final class Continuity {
  private final float[] west;
  private final float[] east;
  private final float[] south;
  private final float[] north;
  private final float[] level;
  private final float[] rest;

  Continuity(int columns) {
    west = new float[columns];
    east = new float[columns];
    south = new float[columns];
    north = new float[columns];
    level = new float[columns];
    rest = new float[columns];
  }

  /**
   * Changes the levels from a slot on.
   *
   * @param remainders what rounding took from each level, which is carried on so that no water is
   *     lost
   * @param reach Δt / Δx
   */
  void fill(
      float[] levels,
      float[] remainders,
      float[] eastward,
      float[] northward,
      int slot,
      int count,
      float reach) {
    System.arraycopy(eastward, slot - 1, west, 0, count);
    System.arraycopy(eastward, slot, east, 0, count);
    System.arraycopy(northward, slot - level.length, south, 0, count);
    System.arraycopy(northward, slot, north, 0, count);
    System.arraycopy(levels, slot, level, 0, count);
    System.arraycopy(remainders, slot, rest, 0, count);
    gains(west, east, south, north, reach, rest, count);
    carry(level, rest, count);
    System.arraycopy(level, 0, levels, slot, count);
    System.arraycopy(rest, 0, remainders, slot, count);
  }

  private static void gains(
      float[] west,
      float[] east,
      float[] south,
      float[] north,
      float reach,
      float[] gain,
      int count) {
    for (int i = 0; i < count; i++) {
      gain[i] += reach * ((west[i] - east[i]) + (south[i] - north[i]));
    }
  }

  private static void carry(float[] level, float[] rest, int count) {
    for (int i = 0; i < count; i++) {
      float before = level[i];
      float after = before + rest[i];
      rest[i] -= after - before;
      level[i] = after;
    }
  }
}
