package polder.gl.internal;

import java.util.Arrays;

/** Builds the content of a texture of four ints a texel. */
public final class Texels {
  private int[] words = new int[1024];
  private int size;

  public static int bits(double value) {
    return Float.floatToRawIntBits((float) value);
  }

  /** The number of the next texel. */
  public int size() {
    return size / 4;
  }

  public void add(int x, int y, int z, int w) {
    if (size == words.length) {
      words = Arrays.copyOf(words, 2 * size);
    }
    words[size++] = x;
    words[size++] = y;
    words[size++] = z;
    words[size++] = w;
  }

  public int[] toArray() {
    return Arrays.copyOf(words, size);
  }
}
