package polder.cloud.laz.internal;

/**
 * One direction of an arithmetic coder. Each method takes the value to write and returns the value
 * in the stream: an encoder returns its argument, and a decoder ignores it.
 */
public abstract class RangeCoder {
  static final long FULL_RANGE = 0xFFFF_FFFFL;
  static final long MIN_RANGE = 1 << 24;

  /** Lets an item skip working out values that a decoder would ignore. */
  public final boolean writing;

  RangeCoder(boolean writing) {
    this.writing = writing;
  }

  public abstract int symbol(SymbolModel model, int value);

  abstract int bit(BitModel model, int value);

  /** At most 19 bits, each as likely to be set as not. */
  abstract int fewBits(int count, int value);

  public final int bits(int count, int value) {
    if (count <= 19) {
      return fewBits(count, value);
    }
    int low = fewBits(16, value & 0xFFFF);
    return (fewBits(count - 16, value >>> 16) << 16) | low;
  }

  public final long longBits(long value) {
    long low = Integer.toUnsignedLong(bits(32, (int) value));
    return ((long) bits(32, (int) (value >>> 32)) << 32) | low;
  }
}
