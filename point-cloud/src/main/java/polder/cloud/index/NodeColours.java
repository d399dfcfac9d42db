package polder.cloud.index;

/**
 * A colour for each point of an index, in place of those that it was stored with. Safe for any
 * thread.
 */
@FunctionalInterface
public interface NodeColours {
  /** Each as 0xRRGGBB. May wait for the disk. */
  int[] of(IndexNode node);
}
