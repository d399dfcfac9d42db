package polder.cloud.las;

import java.util.ArrayList;
import java.util.List;
import polder.cloud.LittleEndian;
import polder.cloud.PointFormat;

/**
 * A number that a file keeps in the extra bytes of each record.
 *
 * @param position bytes from the start of the record
 * @param type the LAS data type, from 1 (unsigned byte) to 10 (double)
 * @param noData the stored value that means "none", or NaN
 */
public record ExtraAttribute(
    String name, int position, int type, double scale, double offset, double noData) {
  static final int RECORD = 4;
  static final int DESCRIPTION = 192;
  private static final int[] SIZES = {1, 1, 2, 2, 4, 4, 8, 8, 4, 8};

  int size() {
    return SIZES[type - 1];
  }

  /** The scaled value, or NaN where the point has none. */
  public double value(byte[] records, int record) {
    int at = record + position;
    double stored =
        switch (type) {
          case 1 -> LittleEndian.u8(records, at);
          case 2 -> records[at];
          case 3 -> LittleEndian.u16(records, at);
          case 4 -> (short) LittleEndian.u16(records, at);
          case 5 -> (double) Integer.toUnsignedLong(LittleEndian.i32(records, at));
          case 6 -> LittleEndian.i32(records, at);
          case 7, 8 -> (double) LittleEndian.i64(records, at);
          case 9 -> Float.intBitsToFloat(LittleEndian.i32(records, at));
          default -> Double.longBitsToDouble(LittleEndian.i64(records, at));
        };
    return stored == noData ? Double.NaN : stored * scale + offset;
  }

  /**
   * The attributes that a file describes, as far as they fit its records. Descriptions may be
   * spread over several records.
   */
  static List<ExtraAttribute> describedBy(List<Vlr> records, PointFormat format) {
    List<ExtraAttribute> attributes = new ArrayList<>();
    int position = format.length() - format.extraBytes();
    for (Vlr record : records) {
      if (record.id != RECORD || !record.user.equals(Vlr.SPECIFICATION)) {
        continue;
      }
      for (int at = 0; at + DESCRIPTION <= record.data.length; at += DESCRIPTION) {
        int code = LittleEndian.u8(record.data, at + 2);
        if (code == 0) {
          position += LittleEndian.u8(record.data, at + 3); // undocumented bytes
          continue;
        }
        int type = (code - 1) % 10 + 1;
        int parts = (code - 1) / 10 + 1;
        if (parts > 3 || position + parts * SIZES[type - 1] > format.length()) {
          return attributes;
        }
        String name = Vlr.text(record.data, at + 4, 32);
        for (int part = 0; part < parts; part++) {
          attributes.add(
              parse(
                  record.data,
                  at,
                  part,
                  parts == 1 ? name : name + "[" + part + "]",
                  position,
                  type));
          position += SIZES[type - 1];
        }
      }
    }
    return attributes;
  }

  private static ExtraAttribute parse(
      byte[] data, int at, int part, String name, int position, int type) {
    int options = data[at + 3];
    long noData = LittleEndian.i64(data, at + 40 + 8 * part);
    return new ExtraAttribute(
        name,
        position,
        type,
        (options & 8) == 0
            ? 1
            : Double.longBitsToDouble(LittleEndian.i64(data, at + 112 + 8 * part)),
        (options & 16) == 0
            ? 0
            : Double.longBitsToDouble(LittleEndian.i64(data, at + 136 + 8 * part)),
        (options & 1) == 0
            ? Double.NaN
            : type >= 9 ? Double.longBitsToDouble(noData) : (double) noData);
  }
}
