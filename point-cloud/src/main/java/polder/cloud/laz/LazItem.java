package polder.cloud.laz;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import polder.cloud.PointFormat;
import polder.cloud.laz.internal.RangeCoder;

/** One group of fields in a compressed record, as the file's LASzip record lists it. */
record LazItem(int type, int size, int version) {
  static final int BYTES = 0;
  static final int LEGACY_CORE = 6;
  static final int TIME = 7;
  static final int COLOUR = 8;
  static final int WAVE = 9;
  static final int MODERN_CORE = 10;
  static final int MODERN_COLOUR = 11;
  static final int COLOUR_INFRARED = 12;
  static final int MODERN_WAVE = 13;
  static final int MODERN_BYTES = 14;

  /** The items that a point format is split into, at the versions that every reader knows. */
  static List<LazItem> of(PointFormat format) {
    List<LazItem> items = new ArrayList<>();
    boolean modern = format.isModern();
    int version = modern ? 3 : 2;
    items.add(
        modern ? new LazItem(MODERN_CORE, 30, version) : new LazItem(LEGACY_CORE, 20, version));
    if (!modern && format.hasTime()) {
      items.add(new LazItem(TIME, 8, version));
    }
    if (format.hasInfrared()) {
      items.add(new LazItem(COLOUR_INFRARED, 8, version));
    } else if (format.hasColour()) {
      items.add(new LazItem(modern ? MODERN_COLOUR : COLOUR, 6, version));
    }
    if (format.hasWaveform()) {
      items.add(modern ? new LazItem(MODERN_WAVE, 29, version) : new LazItem(WAVE, 29, 1));
    }
    if (format.extraBytes() > 0) {
      items.add(new LazItem(modern ? MODERN_BYTES : BYTES, format.extraBytes(), version));
    }
    return items;
  }

  static byte[] contextTable(String... rows) {
    String digits = String.join("", rows);
    byte[] table = new byte[digits.length()];
    for (int i = 0; i < table.length; i++) {
      table[i] = (byte) Character.digit(digits.charAt(i), 16);
    }
    return table;
  }

  boolean isKnownVersion() {
    return type >= MODERN_CORE ? version >= 2 && version <= 4 : version == 1 || version == 2;
  }

  /**
   * The size in bytes of the field in each of this item's layers; the core has layers of its own.
   */
  List<Integer> layerSizes() {
    return switch (type) {
      case MODERN_CORE -> List.of();
      case COLOUR_INFRARED -> List.of(6, 2);
      case MODERN_BYTES -> Collections.nCopies(size, 1);
      default -> List.of(size);
    };
  }

  FieldCodec fieldCodec(RangeCoder coder, int fieldSize) {
    return switch (type) {
      case LEGACY_CORE -> new Version1Decoders.Core(coder);
      case TIME -> new Version1Decoders.Time(coder);
      case WAVE, MODERN_WAVE -> new WavePacketCodec(coder);
      case BYTES, MODERN_BYTES ->
          version == 1
              ? Version1Decoders.bytes(coder, fieldSize)
              : FieldCodec.bytes(coder, fieldSize);
      default ->
          fieldSize == 2
              ? FieldCodec.infrared(coder)
              : version == 1 ? Version1Decoders.colour(coder) : new ColourCodec(coder);
    };
  }
}
