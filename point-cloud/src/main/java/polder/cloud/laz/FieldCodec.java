package polder.cloud.laz;

import polder.cloud.laz.internal.RangeCoder;
import polder.cloud.laz.internal.SymbolModel;

/** Codes a field that is predicted from its own previous value alone. */
interface FieldCodec {
  /**
   * Writes the field at {@code at}, or fills it in. {@code last} starts with its previous value.
   */
  void code(byte[] last, byte[] records, int at);

  /** Independent bytes, each coded as its difference from the last. */
  static FieldCodec bytes(RangeCoder coder, int size) {
    var models = new SymbolModel[size];
    return (last, records, at) -> {
      for (int i = 0; i < size; i++) {
        int step = coder.symbol(SymbolModel.at(models, i, 256), (records[at + i] - last[i]) & 0xFF);
        records[at + i] = (byte) (last[i] + step);
      }
    };
  }

  /** Near infrared: two bytes, and a symbol that says which of them changed. */
  static FieldCodec infrared(RangeCoder coder) {
    var changes = new SymbolModel(4);
    var models = new SymbolModel[2];
    return (last, records, at) -> {
      int changed = coder.symbol(changes, changedBytes(last, records, at, 2));
      for (int i = 0; i < 2; i++) {
        int step = (records[at + i] - last[i]) & 0xFF;
        step = ((changed >> i) & 1) == 0 ? 0 : coder.symbol(SymbolModel.at(models, i, 256), step);
        records[at + i] = (byte) (last[i] + step);
      }
    };
  }

  /** A bit for each of the first bytes that differs from the previous value. */
  static int changedBytes(byte[] last, byte[] records, int at, int size) {
    int changed = 0;
    for (int i = 0; i < size; i++) {
      changed |= records[at + i] != last[i] ? 1 << i : 0;
    }
    return changed;
  }
}
