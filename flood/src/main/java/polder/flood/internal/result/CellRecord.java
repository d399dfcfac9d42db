package polder.flood.internal.result;

import java.util.List;

/**
 * The extremes of a run in each of the solver's cells. Depths are in metres over a cell's lowest
 * ground, times in seconds and speeds in m/s.
 */
public final class CellRecord {
  /** The depths at which water has arrived, and at which land is flooded. */
  public static final float ARRIVED = 0.01f;

  public static final float FLOODED = 0.05f;

  /** The rate of rise is that over this many metres, as the Dutch mortality functions take it. */
  public static final float FIRST_RISE = 1.5f;

  /** The level of the lowest ground. */
  public final float[] bottom;

  /** How far the median ground lies above that. */
  public final float[] middle;

  public final float[] deepest;

  /** With overMiddle: when water came to the lowest ground, and over half of it; else NaN. */
  public final float[] arrival;

  public final float[] overMiddle;

  /** How far the water rose over the median ground, up to {@link #FIRST_RISE}, and by when. */
  public final float[] risen;

  public final float[] risenAt;

  /** How long the lowest ground was flooded. */
  public final float[] flooded;

  /** The velocity when it was greatest. */
  public final float[] east;

  public final float[] north;

  /** The depth and speed when their product was greatest. */
  public final float[] worstDepth;

  public final float[] worstSpeed;

  public CellRecord(int cells) {
    bottom = new float[cells];
    middle = new float[cells];
    deepest = new float[cells];
    arrival = new float[cells];
    overMiddle = new float[cells];
    risen = new float[cells];
    risenAt = new float[cells];
    flooded = new float[cells];
    east = new float[cells];
    north = new float[cells];
    worstDepth = new float[cells];
    worstSpeed = new float[cells];
  }

  /** All its arrays, always in the same order. */
  public List<float[]> arrays() {
    return List.of(
        bottom,
        middle,
        deepest,
        arrival,
        overMiddle,
        risen,
        risenAt,
        flooded,
        east,
        north,
        worstDepth,
        worstSpeed);
  }

  public CellRecord copy() {
    var copy = new CellRecord(bottom.length);
    for (int i = 0; i < arrays().size(); i++) {
      System.arraycopy(arrays().get(i), 0, copy.arrays().get(i), 0, bottom.length);
    }
    return copy;
  }
}
