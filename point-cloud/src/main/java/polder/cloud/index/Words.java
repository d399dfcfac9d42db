package polder.cloud.index;

/** Moves points that are held as runs of words in an array. */
final class Words {
  private Words() {}

  static void copy(int[] from, int point, int[] to, int place, int stride) {
    int source = point * stride;
    int target = place * stride;
    // Spelled out: for so few words, a loop or arraycopy costs more than the copy.
    to[target] = from[source];
    to[target + 1] = from[source + 1];
    to[target + 2] = from[source + 2];
    to[target + 3] = from[source + 3];
    to[target + 4] = from[source + 4];
    if (stride > StoredPoint.WORDS) {
      System.arraycopy(
          from,
          source + StoredPoint.WORDS,
          to,
          target + StoredPoint.WORDS,
          stride - StoredPoint.WORDS);
    }
  }

  /** A copy of some points in a random order that depends only on how many they are. */
  static int[] shuffled(int[] words, int first, int count, int stride) {
    int[] order = new int[count];
    long state = count;
    for (int i = 0; i < count; i++) {
      state = state * 6364136223846793005L + 1442695040888963407L;
      int other = (int) (((state >>> 32) * (i + 1)) >>> 32);
      order[i] = order[other];
      order[other] = i;
    }
    int[] result = new int[count * stride];
    for (int i = 0; i < count; i++) {
      copy(words, first + order[i], result, i, stride);
    }
    return result;
  }
}
