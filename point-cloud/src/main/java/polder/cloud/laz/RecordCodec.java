package polder.cloud.laz;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import polder.cloud.LittleEndian;
import polder.cloud.laz.internal.RangeCoder;

/** Codes whole records, for the points of one chunk after its first, which is stored plainly. */
final class RecordCodec {
  private final ItemCodec[] items;

  private RecordCodec(List<ItemCodec> items) {
    this.items = items.toArray(ItemCodec[]::new);
  }

  /** Formats 0 to 5: all items share one stream. */
  static RecordCodec interleaved(List<LazItem> layout, byte[] first, RangeCoder coder) {
    List<ItemCodec> items = new ArrayList<>();
    int end = 0;
    for (LazItem item : layout) {
      int offset = end;
      end += item.size();
      if (item.type() == LazItem.LEGACY_CORE && item.version() == 2) {
        items.add(new Point10Codec(coder, first));
      } else if (item.type() == LazItem.TIME && item.version() == 2) {
        var times = new TimeCodec(coder, LittleEndian.i64(first, offset), true);
        items.add(
            (records, at) ->
                LittleEndian.put64(
                    records, at + offset, times.code(LittleEndian.i64(records, at + offset))));
      } else {
        items.add(
            new FieldItem(
                first,
                offset,
                item.size(),
                () -> item.fieldCodec(coder, item.size()),
                null,
                item.version()));
      }
    }
    return new RecordCodec(items);
  }

  static int layerCount(List<LazItem> layout) {
    return Point14Codec.LAYERS + layout.stream().mapToInt(item -> item.layerSizes().size()).sum();
  }

  /** Formats 6 to 10: a stream for each field, or null where the field keeps its first value. */
  static RecordCodec layered(List<LazItem> layout, byte[] first, @Nullable RangeCoder[] layers) {
    var core = new Point14Codec(layers, first, layout.get(0).version());
    List<ItemCodec> items = new ArrayList<>(List.of(core));
    int layer = Point14Codec.LAYERS;
    int end = layout.get(0).size();
    for (LazItem item : layout) {
      for (int size : item.layerSizes()) {
        int offset = end;
        end += size;
        RangeCoder coder = layers[layer++];
        items.add(
            coder == null
                ? (records, at) -> System.arraycopy(first, offset, records, at + offset, size)
                : new FieldItem(
                    first, offset, size, () -> item.fieldCodec(coder, size), core, item.version()));
      }
    }
    return new RecordCodec(items);
  }

  void code(byte[] records, int at) {
    for (ItemCodec item : items) {
      item.code(records, at);
    }
  }
}
