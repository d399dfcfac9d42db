package polder.flood.internal.solver;

import java.util.Arrays;
import polder.flood.internal.result.CellRecord;

/** Keeps, for each cell, the worst that the water has done there so far. */
public final class Extremes {
  private final Water water;
  private final CellRecord record;

  Extremes(Water water) {
    this.water = water;
    record = new CellRecord(water.cells());
    Arrays.fill(record.arrival, Float.NaN);
    Arrays.fill(record.overMiddle, Float.NaN);
    for (int cell = 0; cell < water.cells(); cell++) {
      record.bottom[cell] = (float) water.bottom(cell);
      record.middle[cell] = (float) (water.middle(cell) - water.bottom(cell));
    }
  }

  public CellRecord copy() {
    return record.copy();
  }

  /** Looks at a cell, which was last looked at at an earlier time. */
  void see(int cell, double before, double time) {
    double level = water.level(cell);
    float depth = (float) (level - record.bottom[cell]);
    if (depth <= CellRecord.ARRIVED) {
      record.deepest[cell] = Math.max(record.deepest[cell], depth);
      return;
    }
    float over = depth - record.middle[cell];
    if (depth > record.deepest[cell]) {
      float between = (float) ((before + time) / 2);
      if (record.deepest[cell] <= CellRecord.ARRIVED) {
        record.arrival[cell] = between;
      }
      if (Float.isNaN(record.overMiddle[cell]) && over > CellRecord.ARRIVED) {
        record.overMiddle[cell] = between;
      }
      // The last centimetre of a slow approach to the peak would halve the rate.
      float rise = Math.min(CellRecord.FIRST_RISE, over);
      if (rise > record.risen[cell] + CellRecord.ARRIVED
          || (rise == CellRecord.FIRST_RISE && rise > record.risen[cell])) {
        record.risen[cell] = rise;
        record.risenAt[cell] = (float) time;
      }
      record.deepest[cell] = depth;
    }
    if (depth > CellRecord.FLOODED) {
      record.flooded[cell] += (float) (time - before);
      float east = (float) water.velocity(cell, false);
      float north = (float) water.velocity(cell, true);
      float squared = east * east + north * north;
      if (squared
          > record.east[cell] * record.east[cell] + record.north[cell] * record.north[cell]) {
        record.east[cell] = east;
        record.north[cell] = north;
      }
      float worst = record.worstDepth[cell] * record.worstSpeed[cell];
      if (squared * depth * depth > worst * worst) {
        record.worstDepth[cell] = depth;
        record.worstSpeed[cell] = (float) Math.sqrt(squared);
      }
    }
  }
}
