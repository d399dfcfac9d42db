package polder.scenario.raster.internal.codec;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.SingleXZInputStream;

/** The ways in which a TIFF's strips and tiles are compressed. */
public enum Compression {
  NONE,
  LZW,
  DEFLATE,
  PACK_BITS,
  LZMA,
  ZSTD,
  /** Decoded by {@link Lerc}, after any outer compression. */
  LERC,
  /** For pictures only, which ImageIO decodes. */
  PICTURE,
  UNSUPPORTED;

  private static final int XZ_MEMORY_KB = 128 << 10;

  /** A ZSTD frame's descriptor of an 8 MB window, the largest that the decoder takes. */
  private static final int ZSTD_WINDOW = 13 << 3;

  private static final Map<Integer, String> NAMES =
      Map.ofEntries(
          Map.entry(2, "CCITT RLE"),
          Map.entry(3, "CCITT Group 3"),
          Map.entry(4, "CCITT Group 4"),
          Map.entry(6, "old-style JPEG"),
          Map.entry(7, "JPEG"),
          Map.entry(32909, "PixarLog"),
          Map.entry(34661, "JBIG"),
          Map.entry(34676, "SGILog"),
          Map.entry(34712, "JPEG 2000"),
          Map.entry(50001, "WebP"),
          Map.entry(50002, "JPEG XL"),
          Map.entry(52546, "JPEG XL"));

  /** From the value of the Compression tag. */
  public static Compression of(int code) {
    return switch (code) {
      case 1 -> NONE;
      case 5 -> LZW;
      case 8, 32946 -> DEFLATE;
      case 32773 -> PACK_BITS;
      case 34925 -> LZMA;
      case 50000, 34926 -> ZSTD;
      case 34887 -> LERC;
      case 2, 3, 4, 6, 7 -> PICTURE;
      default -> UNSUPPORTED;
    };
  }

  /** The usual name of a compression that is not decoded here. */
  public static String nameOf(int code) {
    return NAMES.getOrDefault(code, "TIFF method " + code);
  }

  /** Other compressions ignore the Predictor tag. */
  public boolean takesPredictor() {
    return this == LZW || this == DEFLATE || this == LZMA || this == ZSTD;
  }

  public InputStream expand(InputStream packed) throws IOException {
    return switch (this) {
      case NONE -> packed;
      case LZW -> new LzwInput(packed);
      case DEFLATE -> new InflaterInputStream(packed);
      case PACK_BITS -> new PackBitsInput(packed);
      case LZMA -> new SingleXZInputStream(packed, XZ_MEMORY_KB, BasicArrayCache.getInstance());
      case ZSTD -> new ZstdInputStream(withSmallWindow(packed));
      default -> throw new IllegalStateException(this + " is not a stream");
    };
  }

  /**
   * At high levels a frame asks for a window of up to 128 MB however little it holds, but it cannot
   * refer further back than its strip or tile is long.
   */
  private static InputStream withSmallWindow(InputStream frame) throws IOException {
    byte[] header = frame.readNBytes(6);
    if (header.length == 6 && (header[4] & 0x20) == 0 && (header[5] & 0xFF) > ZSTD_WINDOW) {
      header[5] = ZSTD_WINDOW;
    }
    var restored = new PushbackInputStream(frame, 6);
    restored.unread(header);
    return restored;
  }
}
