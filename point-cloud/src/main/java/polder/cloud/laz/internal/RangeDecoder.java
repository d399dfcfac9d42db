package polder.cloud.laz.internal;

/** Reads an arithmetic-coded stream. */
public final class RangeDecoder extends RangeCoder {
  private final ByteWindow feed;
  private long range = FULL_RANGE;
  private long offset;

  public RangeDecoder(ByteWindow feed) {
    super(false);
    this.feed = feed;
    for (int i = 0; i < 4; i++) {
      offset = (offset << 8) | feed.next();
    }
    if (offset >= range) {
      throw new CorruptStreamException();
    }
  }

  @Override
  public int symbol(SymbolModel model, int ignored) {
    long step = range >>> SymbolModel.PRECISION;
    // Exact, as both operands fit 32 bits, and quicker than integer division on common processors.
    int target = Math.min((int) ((double) offset / (double) step), 1 << SymbolModel.PRECISION);
    int[] cumulative = model.cumulative;
    int symbol = model.firstInSlice[target >>> model.sliceShift];
    // One step is often needed and two seldom, so the first is taken without a branch.
    symbol += (cumulative[symbol + 1] - 1 - target) >>> 31;
    while (cumulative[symbol + 1] <= target) {
      symbol++;
    }
    long low = cumulative[symbol] * step;
    long high = symbol == model.lastSymbol ? range : cumulative[symbol + 1] * step;
    narrow(low, high - low);
    model.count(symbol);
    return symbol;
  }

  @Override
  int bit(BitModel model, int ignored) {
    long split = model.zeroShare * (range >>> BitModel.PRECISION);
    int bit = offset < split ? 0 : 1;
    narrow(bit * split, bit == 0 ? split : range - split);
    model.count(bit);
    return bit;
  }

  @Override
  int fewBits(int count, int ignored) {
    long step = range >>> count;
    int value = (int) ((double) offset / (double) step);
    if (value >>> count != 0) {
      throw new CorruptStreamException();
    }
    narrow(value * step, step);
    return value;
  }

  private void narrow(long low, long width) {
    int bits = (Long.numberOfLeadingZeros(width) - 32) & ~7;
    offset = ((offset - low) << bits) | feed.next(bits);
    range = width << bits;
  }
}
