package polder.cloud.las;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Stores the extra attributes of tiles that describe them differently in one kind of record. */
final class ExtraEncoding {
  private static final int FLOAT = 9;
  static final int DOUBLE = 10;

  private ExtraEncoding() {}

  /**
   * Every attribute of any tile, in the order in which they first occur. Their positions are yet to
   * be given.
   *
   * @param roomy whether those that differ between tiles become doubles, which hold any value, or
   *     keep the type that has the finest steps
   */
  static List<ExtraAttribute> union(List<LasSchema> tiles, boolean roomy) {
    Map<String, List<ExtraAttribute>> byName = new LinkedHashMap<>();
    for (LasSchema tile : tiles) {
      tile.extras()
          .forEach(
              extra -> byName.computeIfAbsent(extra.name(), name -> new ArrayList<>()).add(extra));
    }
    return byName.values().stream()
        .map(all -> common(all, all.size() < tiles.size(), roomy))
        .toList();
  }

  private static ExtraAttribute common(List<ExtraAttribute> all, boolean lacking, boolean roomy) {
    ExtraAttribute finest =
        Collections.min(
            all,
            Comparator.comparingDouble((ExtraAttribute extra) -> Math.abs(extra.scale()))
                .thenComparingInt(extra -> -extra.type()));
    boolean hasNone = finest.type() >= FLOAT || !Double.isNaN(finest.noData());
    if (all.stream().allMatch(extra -> alike(extra, finest)) && (hasNone || !lacking)) {
      return finest;
    }
    if (roomy || finest.size() == Long.BYTES) {
      return new ExtraAttribute(finest.name(), 0, DOUBLE, 1, 0, Double.NaN);
    }
    return new ExtraAttribute(
        finest.name(),
        0,
        finest.type(),
        finest.scale(),
        finest.offset(),
        lacking && !hasNone ? greatest(finest) : finest.noData());
  }

  /** Whether the same bytes mean the same in both. */
  static boolean alike(ExtraAttribute one, ExtraAttribute other) {
    return one.type() == other.type()
        && one.scale() == other.scale()
        && one.offset() == other.offset()
        && Double.compare(one.noData(), other.noData()) == 0;
  }

  /** Of a whole-number type. The odd ones have no sign. */
  private static double greatest(ExtraAttribute extra) {
    return Math.scalb(1.0, 8 * extra.size() - 1 + extra.type() % 2) - 1;
  }

  /** The record that describes some attributes. A long name is cut short. */
  static Vlr describing(List<ExtraAttribute> extras) {
    var data =
        ByteBuffer.allocate(extras.size() * ExtraAttribute.DESCRIPTION)
            .order(ByteOrder.LITTLE_ENDIAN);
    int at = 0;
    for (ExtraAttribute extra : extras) {
      int options = 0;
      if (!Double.isNaN(extra.noData())) {
        options |= 1;
        data.putLong(
            at + 40,
            extra.type() >= FLOAT
                ? Double.doubleToLongBits(extra.noData())
                : (long) extra.noData());
      }
      if (extra.scale() != 1 || extra.offset() != 0) {
        options |= 8 | 16;
        data.putDouble(at + 112, extra.scale()).putDouble(at + 136, extra.offset());
      }
      data.put(at + 2, (byte) extra.type()).put(at + 3, (byte) options);
      UTF_8.newEncoder().encode(CharBuffer.wrap(extra.name()), data.slice(at + 4, 32), true);
      at += ExtraAttribute.DESCRIPTION;
    }
    return new Vlr(Vlr.SPECIFICATION, ExtraAttribute.RECORD, data.array());
  }

  /**
   * Writes a value, or NaN for none, into a record. Returns whether the attribute could hold it.
   */
  static boolean put(ExtraAttribute extra, double value, byte[] record) {
    double stored = Double.isNaN(value) ? extra.noData() : (value - extra.offset()) / extra.scale();
    long bits =
        switch (extra.type()) {
          case DOUBLE -> Double.doubleToLongBits(stored);
          case FLOAT -> Float.floatToIntBits((float) stored);
          default -> Math.round(stored);
        };
    for (int i = 0; i < extra.size(); i++) {
      record[extra.position() + i] = (byte) (bits >> (8 * i));
    }
    double read = extra.value(record, 0);
    return Double.compare(read, value) == 0
        || Math.abs(read - value) <= 1e-6 * Math.abs(extra.scale());
  }
}
