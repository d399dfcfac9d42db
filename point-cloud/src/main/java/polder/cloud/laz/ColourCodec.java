package polder.cloud.laz;

import static polder.cloud.LittleEndian.u16;
import static polder.cloud.LittleEndian.u8;

import org.jspecify.annotations.Nullable;
import polder.cloud.LittleEndian;
import polder.cloud.laz.internal.RangeCoder;
import polder.cloud.laz.internal.SymbolModel;

/** Red, green and blue, byte by byte; green and blue are expected to change as red did. */
final class ColourCodec implements FieldCodec {
  private static final int NOT_GREY = 64;

  private final RangeCoder coder;
  private final SymbolModel changes = new SymbolModel(128);
  private final @Nullable SymbolModel[] models = new SymbolModel[6];

  ColourCodec(RangeCoder coder) {
    this.coder = coder;
  }

  @Override
  public void code(byte[] last, byte[] records, int at) {
    int changed = 0;
    if (coder.writing) {
      boolean grey =
          u16(records, at) == u16(records, at + 2) && u16(records, at) == u16(records, at + 4);
      changed = FieldCodec.changedBytes(last, records, at, 6) | (grey ? 0 : NOT_GREY);
    }
    changed = coder.symbol(changes, changed);
    int lowStep = codeByte(last, records, at, 0, changed, 0);
    int highStep = codeByte(last, records, at, 1, changed, 0);
    if ((changed & NOT_GREY) == 0) {
      LittleEndian.put16(records, at + 2, u16(records, at));
      LittleEndian.put16(records, at + 4, u16(records, at));
      return;
    }
    lowStep += codeByte(last, records, at, 2, changed, lowStep);
    codeByte(last, records, at, 4, changed, lowStep / 2);
    highStep += codeByte(last, records, at, 3, changed, highStep);
    codeByte(last, records, at, 5, changed, highStep / 2);
  }

  /** Returns by how much the byte changed. */
  private int codeByte(
      byte[] last, byte[] records, int at, int index, int changed, int expectedStep) {
    int before = u8(last, index);
    int value = before;
    if (((changed >> index) & 1) != 0) {
      int guess = Math.max(0, Math.min(255, before + expectedStep));
      int error =
          coder.symbol(SymbolModel.at(models, index, 256), (records[at + index] - guess) & 0xFF);
      value = (guess + error) & 0xFF;
    }
    records[at + index] = (byte) value;
    return value - before;
  }
}
