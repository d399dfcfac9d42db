package polder.cloud.laz.internal;

import java.util.Arrays;

/** Writes an arithmetic-coded stream into memory. */
public final class RangeEncoder extends RangeCoder {
  private byte[] bytes = new byte[1024];
  private int size;
  private long base;
  private long range = FULL_RANGE;

  public RangeEncoder() {
    super(true);
  }

  @Override
  public int symbol(SymbolModel model, int value) {
    long step = range >>> SymbolModel.PRECISION;
    long low = model.cumulative[value] * step;
    long high = value == model.lastSymbol ? range : model.cumulative[value + 1] * step;
    narrow(low, high - low);
    model.count(value);
    return value;
  }

  @Override
  int bit(BitModel model, int value) {
    long split = model.zeroShare * (range >>> BitModel.PRECISION);
    narrow(value * split, value == 0 ? split : range - split);
    model.count(value);
    return value;
  }

  @Override
  int fewBits(int count, int value) {
    long step = range >>> count;
    narrow(value * step, step);
    return value;
  }

  /** Ends the stream, padded to exactly the length that a decoder will consume. */
  public byte[] finish() {
    int padded = size + 4;
    if (range > 2 * MIN_RANGE) {
      narrow(MIN_RANGE, MIN_RANGE >> 1);
    } else {
      narrow(MIN_RANGE >> 1, MIN_RANGE >> 9);
    }
    return Arrays.copyOf(bytes, padded);
  }

  private void narrow(long low, long width) {
    base += low;
    range = width;
    if (base > FULL_RANGE) {
      base &= FULL_RANGE;
      int carryAt = size - 1;
      while (++bytes[carryAt] == 0) {
        carryAt--;
      }
    }
    while (range < MIN_RANGE) {
      if (size == bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * size);
      }
      bytes[size++] = (byte) (base >>> 24);
      base = (base << 8) & FULL_RANGE;
      range <<= 8;
    }
  }
}
