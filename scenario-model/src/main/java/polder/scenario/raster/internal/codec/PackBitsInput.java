package polder.scenario.raster.internal.codec;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** PackBits: a count n, then n + 1 bytes as they are or, if n is negative, one byte 1 - n times. */
final class PackBitsInput extends InputStream {
  private final InputStream source;
  private final byte[] run = new byte[128];
  private int size;
  private int taken;

  PackBitsInput(InputStream source) {
    this.source = source;
  }

  @Override
  public int read() throws IOException {
    return fill() ? run[taken++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, size - taken);
    System.arraycopy(run, taken, target, offset, count);
    taken += count;
    return count;
  }

  private boolean fill() throws IOException {
    while (taken == size) {
      int count = source.read();
      if (count < 0) {
        return false;
      }
      taken = 0;
      size = count == 128 ? 0 : source.readNBytes(run, 0, count < 128 ? count + 1 : 1);
      if (count > 128 && size == 1) {
        size = 257 - count;
        Arrays.fill(run, 1, size, run[0]);
      }
    }
    return true;
  }
}
