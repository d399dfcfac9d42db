package polder.cloud.laz;

import static polder.cloud.LittleEndian.i32;
import static polder.cloud.LittleEndian.i64;

import org.jspecify.annotations.Nullable;
import polder.cloud.LittleEndian;
import polder.cloud.laz.internal.IntegerCodec;
import polder.cloud.laz.internal.RangeCoder;
import polder.cloud.laz.internal.SymbolModel;

/** The 29 bytes that locate a point's waveform: descriptor, offset, size and four floats. */
final class WavePacketCodec implements FieldCodec {
  private static final int SAME = 0;
  private static final int ADJACENT = 1;
  private static final int NEAR = 2;
  private static final int FAR = 3;

  private final RangeCoder coder;
  private final SymbolModel descriptors = new SymbolModel(256);
  private final @Nullable SymbolModel[] moves = new SymbolModel[4];
  private final IntegerCodec offsets;
  private final IntegerCodec sizes;
  private final IntegerCodec locations;
  private final IntegerCodec directions;
  private int move;
  private int nearStep;

  WavePacketCodec(RangeCoder coder) {
    this.coder = coder;
    offsets = new IntegerCodec(coder, 32, 1);
    sizes = new IntegerCodec(coder, 32, 1);
    locations = new IntegerCodec(coder, 32, 1);
    directions = new IntegerCodec(coder, 32, 3);
  }

  @Override
  public void code(byte[] last, byte[] records, int at) {
    records[at] = (byte) coder.symbol(descriptors, records[at] & 0xFF);
    long before = i64(last, 1);
    long size = Integer.toUnsignedLong(i32(last, 9));
    long step = i64(records, at + 1) - before;
    int actual = step == 0 ? SAME : step == size ? ADJACENT : step == (int) step ? NEAR : FAR;
    move = coder.symbol(SymbolModel.at(moves, move, 4), actual);
    if (move == NEAR) {
      nearStep = offsets.code(nearStep, (int) step, 0);
    }
    long offset =
        switch (move) {
          case SAME -> before;
          case ADJACENT -> before + size;
          case NEAR -> before + nearStep;
          default -> coder.longBits(before + step);
        };
    LittleEndian.put64(records, at + 1, offset);
    for (int word = 0; word < 5; word++) {
      IntegerCodec codec = word == 0 ? sizes : word == 1 ? locations : directions;
      int field = 9 + 4 * word;
      int value = codec.code(i32(last, field), i32(records, at + field), Math.max(0, word - 2));
      LittleEndian.put32(records, at + field, value);
    }
  }
}
