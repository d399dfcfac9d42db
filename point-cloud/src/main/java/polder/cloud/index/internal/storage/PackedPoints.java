package polder.cloud.index.internal.storage;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/** Moves points that are held as runs of words in an array. */
public final class PackedPoints {
  private PackedPoints() {}

  public static void copy(int[] from, int point, int[] to, int place, int stride) {
    int source = point * stride;
    int target = place * stride;
    // Spelled out: for so few words, a loop or arraycopy costs more than the copy.
    to[target] = from[source];
    to[target + 1] = from[source + 1];
    to[target + 2] = from[source + 2];
    to[target + 3] = from[source + 3];
    to[target + 4] = from[source + 4];
    if (stride > PointRecord.WORDS) {
      System.arraycopy(
          from,
          source + PointRecord.WORDS,
          to,
          target + PointRecord.WORDS,
          stride - PointRecord.WORDS);
    }
  }

  /**
   * Copies each point to the next place of its group.
   *
   * @param groups for each point, counted from {@code from}
   */
  public static void distribute(
      int[] words, int from, int to, int[] groups, int[] next, int[] target, int stride) {
    for (int i = from; i < to; i++) {
      copy(words, i, target, next[groups[i - from]]++, stride);
    }
  }

  /** Some words of each point, as an index's files hold them. */
  public static ByteBuffer columns(int[] words, int stride, int first, int count) {
    var bytes =
        ByteBuffer.allocate(4 * count * (words.length / stride)).order(ByteOrder.LITTLE_ENDIAN);
    IntBuffer target = bytes.asIntBuffer();
    for (int at = 0;
        at < words.length && count > 0;
        at += count == stride ? words.length : stride) {
      target.put(words, at + first, count == stride ? words.length : count);
    }
    return bytes;
  }

  /** A copy of some points in a random order that depends only on how many they are. */
  public static int[] shuffled(int[] words, int first, int count, int stride) {
    int[] result = new int[count * stride];
    gather(words, permutation(count), first, count, result, 0, stride);
    return result;
  }

  private static int[] permutation(int count) {
    int[] order = new int[count];
    long state = count;
    for (int i = 0; i < count; i++) {
      state = state * 6364136223846793005L + 1442695040888963407L;
      int other = (int) (((state >>> 32) * (i + 1)) >>> 32);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }

  /** Copies the listed points, counted from {@code first}, to the places from {@code into} on. */
  public static void gather(
      int[] words, int[] list, int first, int count, int[] target, int into, int stride) {
    for (int i = 0; i < count; i++) {
      copy(words, first + list[i], target, into + i, stride);
    }
  }
}
