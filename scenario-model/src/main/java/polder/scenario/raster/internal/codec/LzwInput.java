package polder.scenario.raster.internal.codec;

import java.io.IOException;
import java.io.InputStream;

/** TIFF's LZW: codes of 9 to 12 bits, highest bit first, which widen one code early. */
final class LzwInput extends InputStream {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;

  private final InputStream source;
  private final byte[] buffer = new byte[4096];
  private int buffered;
  private int taken;
  private int bits;
  private int bitCount;

  private final int[] prefixes = new int[CODES];
  private final byte[] suffixes = new byte[CODES];
  private int free = END + 1;
  private int previous = -1;
  private byte previousStart;

  /** What is still to be given of the last code's string, which lies at the end. */
  private final byte[] string = new byte[CODES];

  private int start = CODES;

  LzwInput(InputStream source) {
    this.source = source;
  }

  @Override
  public int read() throws IOException {
    return start < CODES || expand() ? string[start++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int done = 0;
    while (done < length && (start < CODES || expand())) {
      int count = Math.min(length - done, CODES - start);
      System.arraycopy(string, start, target, offset + done, count);
      start += count;
      done += count;
    }
    return done == 0 && length > 0 ? -1 : done;
  }

  private boolean expand() throws IOException {
    int code = nextCode();
    while (code == CLEAR) {
      free = END + 1;
      previous = -1;
      code = nextCode();
    }
    if (code == END) {
      return false;
    }
    if (code > free || (code == free && previous < 0)) {
      throw new IOException("an LZW code is not in the table");
    }
    int link = code;
    if (code == free) {
      string[--start] = previousStart;
      link = previous;
    }
    for (; link > END; link = prefixes[link]) {
      string[--start] = suffixes[link];
    }
    string[--start] = (byte) link;
    if (previous >= 0 && free < CODES) {
      prefixes[free] = previous;
      suffixes[free++] = (byte) link;
    }
    previous = code;
    previousStart = (byte) link;
    return true;
  }

  private int nextCode() throws IOException {
    int width = Math.min(12, 32 - Integer.numberOfLeadingZeros(free + 1));
    while (bitCount < width) {
      if (taken == buffered) {
        buffered = source.readNBytes(buffer, 0, buffer.length);
        taken = 0;
        if (buffered == 0) {
          return END;
        }
      }
      bits = (bits << 8) | (buffer[taken++] & 0xFF);
      bitCount += 8;
    }
    bitCount -= width;
    return (bits >> bitCount) & ((1 << width) - 1);
  }
}
