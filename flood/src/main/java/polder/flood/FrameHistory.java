package polder.flood;

import java.util.List;
import polder.flood.internal.result.CellRecord;

/**
 * What the frames of another model tell of a cell's water through time, taking its depth to change
 * evenly between them. NaN where there is one frame, or the water came and went between two.
 */
final class FrameHistory {
  /** The metres of depth over which the rate of rise is taken. */
  private static final double FIRST_RISE = 1.5;

  private FrameHistory() {}

  /** As {@link Flood#duration}. */
  static float duration(Flood flood, int cell) {
    if (flood.maxDepth(cell) <= Flood.FLOODED) {
      return 0;
    }
    List<Double> times = flood.seconds();
    double seconds = 0;
    for (int frame = 1; frame < times.size(); frame++) {
      double low = Math.min(flood.depth(frame - 1, cell), flood.depth(frame, cell));
      double high = Math.max(flood.depth(frame - 1, cell), flood.depth(frame, cell));
      double share =
          high <= Flood.FLOODED
              ? 0
              : low >= Flood.FLOODED ? 1 : (high - Flood.FLOODED) / (high - low);
      seconds += share * (times.get(frame) - times.get(frame - 1));
    }
    return seconds > 0 ? (float) seconds : Float.NaN;
  }

  /** As {@link Flood#riseRate}; also NaN if the water was there from the start. */
  static float riseRate(Flood flood, int cell) {
    if (flood.maxDepth(cell) <= Flood.FLOODED) {
      return 0;
    }
    double top = 0;
    for (int frame = 0; frame < flood.seconds().size() && top < FIRST_RISE; frame++) {
      top = Math.max(top, Math.min(FIRST_RISE, flood.depth(frame, cell)));
    }
    if (top <= Flood.FLOODED || flood.depth(0, cell) > CellRecord.ARRIVED) {
      return Float.NaN;
    }
    double seconds = reaches(flood, cell, top) - reaches(flood, cell, CellRecord.ARRIVED);
    return (float) (3600 * (top - CellRecord.ARRIVED) / seconds);
  }

  /** When a depth is first reached that a frame has, and the first frame does not pass. */
  private static double reaches(Flood flood, int cell, double depth) {
    int frame = 1;
    while (flood.depth(frame, cell) < depth) {
      frame++;
    }
    double before = flood.depth(frame - 1, cell);
    double share = before >= depth ? 0 : (depth - before) / (flood.depth(frame, cell) - before);
    List<Double> times = flood.seconds();
    return times.get(frame - 1) + share * (times.get(frame) - times.get(frame - 1));
  }
}
