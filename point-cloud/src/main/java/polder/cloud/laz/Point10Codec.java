package polder.cloud.laz;

import static polder.cloud.LittleEndian.i32;
import static polder.cloud.LittleEndian.u16;
import static polder.cloud.LittleEndian.u8;

import org.jspecify.annotations.Nullable;
import polder.cloud.LittleEndian;
import polder.cloud.laz.internal.IntegerCodec;
import polder.cloud.laz.internal.RangeCoder;
import polder.cloud.laz.internal.SymbolModel;

/** The first 20 bytes of formats 0 to 5 (item POINT10, version 2). */
final class Point10Codec implements ItemCodec {
  /** The context of each return number (across) and number of returns (down), in hexadecimal. */
  private static final byte[] RETURN_CONTEXT =
      LazItem.contextTable(
          "fedcba98",
          "e0136aa9",
          "d1247bba",
          "c3458ccb",
          "b6789ddc",
          "aabcdeed",
          "9abcdefe",
          "89abcdef");

  private final RangeCoder coder;
  private final SymbolModel changes = new SymbolModel(64);
  private final @Nullable SymbolModel[] returnBytes = new SymbolModel[256];
  private final @Nullable SymbolModel[] classes = new SymbolModel[256];
  private final @Nullable SymbolModel[] angles = new SymbolModel[2];
  private final @Nullable SymbolModel[] userBytes = new SymbolModel[256];
  private final IntegerCodec intensities;
  private final IntegerCodec sources;
  private final PositionCodec position;
  private final int[] lastIntensity = new int[16];
  private int returnByte;
  private int classByte;
  private int angle;
  private int userByte;
  private int source;

  Point10Codec(RangeCoder coder, byte[] first) {
    this.coder = coder;
    intensities = new IntegerCodec(coder, 16, 4);
    sources = new IntegerCodec(coder, 16, 1);
    position = new PositionCodec(coder, coder, i32(first, 0), i32(first, 4), 0);
    returnByte = u8(first, 14);
    classByte = u8(first, 15);
    angle = u8(first, 16);
    userByte = u8(first, 17);
    source = u16(first, 18);
  }

  @Override
  public void code(byte[] records, int at) {
    int changed = coder.symbol(changes, coder.writing ? changesIn(records, at) : 0);
    if ((changed & 32) != 0) {
      returnByte = codeByte(returnBytes, returnByte, u8(records, at + 14));
    }
    int context = RETURN_CONTEXT[returnByte & 63];
    if ((changed & 16) != 0) {
      lastIntensity[context] =
          intensities.code(lastIntensity[context], u16(records, at + 12), Math.min(context, 3));
    }
    if ((changed & 8) != 0) {
      classByte = codeByte(classes, classByte, u8(records, at + 15));
    }
    if ((changed & 4) != 0) {
      angle =
          (angle + codeByte(angles, (returnByte >> 6) & 1, (records[at + 16] - angle) & 0xFF))
              & 0xFF;
    }
    if ((changed & 2) != 0) {
      userByte = codeByte(userBytes, userByte, u8(records, at + 17));
    }
    if ((changed & 1) != 0) {
      source = sources.code(source, u16(records, at + 18), 0);
    }
    position.code(records, at, context, returnByte & 7, (returnByte >> 3) & 7);
    LittleEndian.put32(
        records, at + 12, lastIntensity[context] | (returnByte << 16) | (classByte << 24));
    LittleEndian.put32(records, at + 16, angle | (userByte << 8) | (source << 16));
  }

  private int codeByte(@Nullable SymbolModel[] models, int context, int value) {
    return coder.symbol(SymbolModel.at(models, context, 256), value);
  }

  private int changesIn(byte[] records, int at) {
    return (u8(records, at + 14) != returnByte ? 32 : 0)
        | (u16(records, at + 12) != lastIntensity[RETURN_CONTEXT[records[at + 14] & 63]] ? 16 : 0)
        | (u8(records, at + 15) != classByte ? 8 : 0)
        | (u8(records, at + 16) != angle ? 4 : 0)
        | (u8(records, at + 17) != userByte ? 2 : 0)
        | (u16(records, at + 18) != source ? 1 : 0);
  }
}
