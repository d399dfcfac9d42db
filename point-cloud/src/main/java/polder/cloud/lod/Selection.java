package polder.cloud.lod;

import java.util.List;
import polder.cloud.index.IndexNode;

/**
 * The points to draw for a view: a prefix of each visible node, coarse nodes first.
 *
 * @param gap the distance between drawn points in pixels, wherever the cloud has enough of them
 * @param limited whether the budget, and not the detail asked for, set that gap
 */
public record Selection(List<Part> parts, long points, double gap, boolean limited) {
  /** The first {@code points} points of a node. */
  public record Part(IndexNode node, int points) {}
}
