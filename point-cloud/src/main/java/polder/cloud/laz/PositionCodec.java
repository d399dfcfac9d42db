package polder.cloud.laz;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import polder.cloud.LittleEndian;
import polder.cloud.laz.internal.IntegerCodec;
import polder.cloud.laz.internal.RangeCoder;

/** Codes x, y and z in the way that formats 0 to 5 and formats 6 to 10 have in common. */
final class PositionCodec {
  private final IntegerCodec stepsX;
  private final IntegerCodec stepsY;
  private final @Nullable IntegerCodec heights;
  private final RunningMedian[] usualStepX = RunningMedian.table(16);
  private final RunningMedian[] usualStepY = RunningMedian.table(16);
  private final int[] lastZ = new int[8];
  private int x;
  private int y;

  /** Without a coder for heights, every point has the height {@code z}. */
  PositionCodec(RangeCoder plane, @Nullable RangeCoder height, int x, int y, int z) {
    stepsX = new IntegerCodec(plane, 32, 2);
    stepsY = new IntegerCodec(plane, 32, 22);
    heights = height == null ? null : new IntegerCodec(height, 32, 20);
    this.x = x;
    this.y = y;
    Arrays.fill(lastZ, z);
  }

  void code(byte[] records, int at, int stepContext, int returnNumber, int returns) {
    int single = returns == 1 ? 1 : 0;
    RunningMedian usual = usualStepX[stepContext];
    int step = stepsX.code(usual.get(), LittleEndian.i32(records, at) - x, single);
    usual.add(step);
    x += step;
    LittleEndian.put32(records, at, x);

    usual = usualStepY[stepContext];
    int context = single + Math.min(stepsX.lastLength() & ~1, 20);
    step = stepsY.code(usual.get(), LittleEndian.i32(records, at + 4) - y, context);
    usual.add(step);
    y += step;
    LittleEndian.put32(records, at + 4, y);

    int level = Math.min(Math.abs(returns - returnNumber), 7);
    if (heights != null) {
      context = single + Math.min(((stepsX.lastLength() + stepsY.lastLength()) / 2) & ~1, 18);
      lastZ[level] = heights.code(lastZ[level], LittleEndian.i32(records, at + 8), context);
    }
    LittleEndian.put32(records, at + 8, lastZ[level]);
  }
}
