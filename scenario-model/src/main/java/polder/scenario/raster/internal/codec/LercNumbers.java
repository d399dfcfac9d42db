package polder.scenario.raster.internal.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The three codings of whole numbers in a LERC blob: packed bits, runs and Huffman codes. */
final class LercNumbers {
  private LercNumbers() {}

  /**
   * A list of equally wide numbers, or of indexes into a table of them. Its first byte has the
   * width in bits 0 to 4, the use of a table in bit 5, and the size of the count in bits 6 and 7.
   */
  static int[] packed(ByteBuffer in, int most) throws IOException {
    int head = in.get() & 0xFF;
    int count =
        switch (head >> 6) {
          case 0 -> in.getInt();
          case 1 -> in.getChar();
          default -> in.get() & 0xFF;
        };
    if (count < 0 || count > most) {
      throw new IOException("a LERC list is too long");
    }
    if ((head & 32) == 0) {
      return unpack(in, count, head & 31);
    }
    // The table leaves out its first entry, which is zero.
    int entries = (in.get() & 0xFF) - 1;
    int[] table = unpack(in, entries, head & 31);
    int[] numbers = unpack(in, count, 32 - Integer.numberOfLeadingZeros(entries));
    Arrays.setAll(numbers, i -> numbers[i] == 0 ? 0 : table[numbers[i] - 1]);
    return numbers;
  }

  /** Lowest bit first. */
  private static int[] unpack(ByteBuffer in, int count, int width) {
    int[] numbers = new int[count];
    long bits = 0;
    int held = 0;
    for (int i = 0; i < count; i++) {
      for (; held < width; held += 8) {
        bits |= (in.get() & 0xFFL) << held;
      }
      numbers[i] = (int) (bits & ((1L << width) - 1));
      bits >>= width;
      held -= width;
    }
    return numbers;
  }

  /** Fills an array from counts n, each before n bytes or, if negative, one byte to repeat. */
  static void runs(ByteBuffer in, byte[] target) {
    int at = 0;
    for (int count = in.getShort(); count != Short.MIN_VALUE; count = in.getShort()) {
      if (count > 0) {
        in.get(target, at, count);
      } else {
        Arrays.fill(target, at, at - count, in.get());
      }
      at += Math.abs(count);
    }
  }

  /** Bytes in a Huffman code, whose table comes first. Bits run from the top of 32-bit words. */
  static final class Huffman {
    private static final int SYMBOLS = 256;

    private final ByteBuffer in;

    /** Two children for each node: a node's index, the complement of a symbol, or 0 for none. */
    private final int[] tree = new int[2 * 32 * SYMBOLS];

    private int word;
    private int left;

    Huffman(ByteBuffer in) throws IOException {
      this.in = in;
      in.getInt(); // the table's version
      int size = in.getInt();
      int first = in.getInt();
      int[] lengths = packed(in, Math.min(SYMBOLS, in.getInt() - first));
      int nodes = 1;
      for (int i = 0; i < lengths.length; i++) {
        int node = 0;
        for (int depth = 1; depth <= lengths[i]; depth++) {
          int child = 2 * node + bit();
          if (depth == lengths[i]) {
            tree[child] = ~((first + i) % size);
          } else if (tree[child] == 0) {
            tree[child] = nodes++;
          }
          node = tree[child];
        }
      }
      left = 0; // the symbols start on a new word
    }

    int next() throws IOException {
      int node = 0;
      do {
        node = tree[2 * node + bit()];
      } while (node > 0);
      if (node == 0) {
        throw new IOException("a LERC code is not in the table");
      }
      return ~node;
    }

    private int bit() {
      if (left == 0) {
        word = in.getInt();
        left = 32;
      }
      return (word >> --left) & 1;
    }
  }
}
