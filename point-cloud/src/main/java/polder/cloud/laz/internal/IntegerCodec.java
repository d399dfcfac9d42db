package polder.cloud.laz.internal;

import org.jspecify.annotations.Nullable;

/**
 * Codes an integer as its error against a prediction: first the error's bit length, then its bits.
 */
public final class IntegerCodec {
  private static final int MODELLED_BITS = 8;

  private final RangeCoder coder;
  private final int bits;
  private final @Nullable SymbolModel[] lengths;
  private final @Nullable SymbolModel[] errors;
  private final BitModel zeroOrOne = new BitModel();
  private int lastLength;

  public IntegerCodec(RangeCoder coder, int bits, int contexts) {
    this.coder = coder;
    this.bits = bits;
    lengths = new SymbolModel[contexts];
    errors = new SymbolModel[bits + 1];
  }

  /** The bit length of the latest error, which neighbouring fields take as their context. */
  public int lastLength() {
    return lastLength;
  }

  /** Values narrower than 32 bits are unsigned. */
  public int code(int prediction, int value, int context) {
    int unused = 32 - bits;
    int error = ((value - prediction) << unused) >> unused;
    int length = 32 - Integer.numberOfLeadingZeros(error <= 0 ? -error : error - 1);
    length = coder.symbol(SymbolModel.at(lengths, context, bits + 1), length);
    lastLength = length;
    if (length == 0) {
      error = coder.bit(zeroOrOne, error);
    } else if (length == 32) {
      error = Integer.MIN_VALUE;
    } else {
      error = codeOfLength(length, error);
    }
    return ((prediction + error) << unused) >>> unused;
  }

  /** Errors of one length are numbered from zero, the negative ones first. */
  private int codeOfLength(int length, int error) {
    int span = (1 << length) - 1;
    int rank = error < 0 ? error + span : error - 1;
    int plain = Math.max(0, length - MODELLED_BITS);
    int coded = coder.symbol(SymbolModel.at(errors, length, 1 << (length - plain)), rank >>> plain);
    if (plain > 0) {
      coded = (coded << plain) | coder.bits(plain, rank & ((1 << plain) - 1));
    }
    return coded > span >>> 1 ? coded + 1 : coded - span;
  }
}
