package polder.cloud.laz.internal;

/** The adaptive probability of a zero bit. */
final class BitModel {
  static final int PRECISION = 13;

  int zeroShare = 1 << (PRECISION - 1);
  private int zeros = 1;
  private int total = 2;
  private int interval = 4;
  private int untilUpdate = 4;

  void count(int bit) {
    zeros += 1 - bit;
    if (--untilUpdate > 0) {
      return;
    }
    total += interval;
    if (total > 1 << PRECISION) {
      zeros = (zeros + 1) >> 1;
      total = Math.max((total + 1) >> 1, zeros + 1);
    }
    zeroShare = (int) ((zeros * (0x8000_0000L / total)) >>> (31 - PRECISION));
    interval = Math.min((5 * interval) >> 2, 64);
    untilUpdate = interval;
  }
}
