package polder.bench;

import java.util.stream.IntStream;

/**
 * A picture as the mean colours of 64 by 36 blocks. That is enough to tell fields, woods, villages
 * and water apart, and does not depend on the picture's size or on which points were drawn.
 */
final class Thumbnail {
  /** The {@link #likeness} from which a picture counts as one that a person would recognise. */
  static final double RECOGNISABLE = 0.8;

  private static final int COLUMNS = 64;
  private static final int ROWS = 36;

  /** Of 255, in each of red, green and blue. */
  private static final double SAME_COLOUR = 20;

  private final double[][] blocks = new double[COLUMNS * ROWS][3];

  /**
   * @param pixels as 0xAARRGGBB, row by row, and at least one for each block
   */
  Thumbnail(int[] pixels, int width, int height) {
    int[] counts = new int[blocks.length];
    for (int i = 0; i < width * height; i++) {
      int block = i / width * ROWS / height * COLUMNS + i % width * COLUMNS / width;
      counts[block]++;
      for (int channel = 0; channel < 3; channel++) {
        blocks[block][channel] += (pixels[i] >> (8 * channel)) & 255;
      }
    }
    for (int block = 0; block < blocks.length; block++) {
      for (int channel = 0; channel < 3; channel++) {
        blocks[block][channel] /= counts[block];
      }
    }
  }

  /**
   * The share of the finished picture's land that has the same colour in this one. Empty sky does
   * not count, or an empty picture would be half right.
   */
  double likeness(Thumbnail finished, int background) {
    double[] sky = {background & 255, (background >> 8) & 255, (background >> 16) & 255};
    return IntStream.range(0, blocks.length)
        .filter(block -> !same(finished.blocks[block], sky))
        .map(block -> same(blocks[block], finished.blocks[block]) ? 1 : 0)
        .average()
        .orElse(0);
  }

  private static boolean same(double[] one, double[] other) {
    return IntStream.range(0, 3).allMatch(i -> Math.abs(one[i] - other[i]) <= SAME_COLOUR);
  }
}
