package polder.cloud.laz;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import polder.cloud.LittleEndian;
import polder.cloud.PointFormat;

/** How a file's points are compressed: the content of its LASzip record. */
public final class LazLayout {
  public static final String USER = "laszip encoded";
  public static final int RECORD = 22204;

  static final int UNCHUNKED = 1;
  static final int CHUNKED = 2;
  static final int LAYERED = 3;
  static final int VARIABLE_CHUNKS = -1;
  private static final int ITEMS_AT = 34;
  private static final int USUAL_CHUNK = 50_000;

  final int compressor;
  final int chunkSize;
  final int recordLength;
  final List<LazItem> items;

  private LazLayout(int compressor, int chunkSize, int recordLength, List<LazItem> items) {
    this.compressor = compressor;
    this.chunkSize = chunkSize == 0 ? VARIABLE_CHUNKS : chunkSize;
    this.recordLength = recordLength;
    this.items = items;
  }

  /** The layout that Polder writes. */
  public static LazLayout of(PointFormat format) {
    return new LazLayout(
        format.isModern() ? LAYERED : CHUNKED, USUAL_CHUNK, format.length(), LazItem.of(format));
  }

  /** Empty if the record is damaged, does not fit the format, or needs a newer codec. */
  public static Optional<LazLayout> parse(byte[] record, PointFormat format) {
    List<LazItem> expected = LazItem.of(format);
    if (record.length < ITEMS_AT + 6 * expected.size() || LittleEndian.u16(record, 2) != 0) {
      return Optional.empty();
    }
    List<LazItem> items = new ArrayList<>();
    for (LazItem model : expected) {
      int at = ITEMS_AT + 6 * items.size();
      var item =
          new LazItem(
              LittleEndian.u16(record, at),
              LittleEndian.u16(record, at + 2),
              LittleEndian.u16(record, at + 4));
      if (item.type() != model.type() || item.size() != model.size() || !item.isKnownVersion()) {
        return Optional.empty();
      }
      items.add(item);
    }
    int compressor = LittleEndian.u16(record, 0);
    boolean fits =
        format.isModern()
            ? compressor == LAYERED
            : compressor == UNCHUNKED || compressor == CHUNKED;
    return fits
        ? Optional.of(
            new LazLayout(compressor, LittleEndian.i32(record, 12), format.length(), items))
        : Optional.empty();
  }

  public byte[] toRecord() {
    var record = ByteBuffer.allocate(ITEMS_AT + 6 * items.size()).order(ByteOrder.LITTLE_ENDIAN);
    record.putShort((short) compressor).putShort((short) 0);
    record
        .put((byte) 3)
        .put((byte) 4)
        .putShort((short) 0); // the LASzip release whose streams these are
    record.putInt(0).putInt(chunkSize).putLong(-1).putLong(-1).putShort((short) items.size());
    for (LazItem item : items) {
      record
          .putShort((short) item.type())
          .putShort((short) item.size())
          .putShort((short) item.version());
    }
    return record.array();
  }
}
