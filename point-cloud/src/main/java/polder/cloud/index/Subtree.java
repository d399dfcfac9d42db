package polder.cloud.index;

/**
 * A node whose descendants are on disk, while its own points wait for its parent to take a sample.
 */
final class Subtree {
  /** Around the node's points and all those below it. */
  final StepBox box;

  /** In metres, once this node and its ancestors are drawn. */
  final double spacing;

  /** In random order. */
  final int[] words;

  int points;
  long pointsBelow;
  int firstChild;
  int children;

  Subtree(StepBox box, double spacing, int[] words, int points) {
    this.box = box;
    this.spacing = spacing;
    this.words = words;
    this.points = points;
  }
}
