package polder.cloud.lod;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.IndexNode;

/**
 * Spends a budget of points so that they lie equally dense all over the picture. A node's share
 * grows steadily from none to all as the camera nears, so detail arrives point by point.
 */
public final class Selector {
  private static final int BISECTIONS = 14;
  private static final double WIDEST_GAP = 4096;
  private static final double LEAST_SLANT = 0.35;

  private final CloudIndex index;
  private final Xyz metresPerUnit;
  private final View view;
  private final UnaryOperator<Box> reach;
  private final List<Candidate> roots;

  /**
   * @param reach widens a node's box, in metres, to wherever layers may have moved its points
   */
  public Selector(CloudIndex index, Xyz metresPerUnit, View view, UnaryOperator<Box> reach) {
    this.index = index;
    this.metresPerUnit = metresPerUnit;
    this.view = view;
    this.reach = reach;
    roots = visible(List.of(index.root()), Double.POSITIVE_INFINITY, 0);
  }

  /**
   * The densest selection that stays within the budget.
   *
   * @param finestGap pixels between points beyond which more add nothing; 0 for every point
   */
  public Selection select(long budget, double finestGap) {
    double gap = finestGap;
    boolean limited = count(roots, gap, budget) > budget;
    if (limited) {
      double tooFine = Math.max(finestGap, 1e-3);
      gap = WIDEST_GAP;
      for (int i = 0; i < BISECTIONS; i++) {
        double middle = Math.sqrt(tooFine * gap);
        if (count(roots, middle, budget) > budget) {
          tooFine = middle;
        } else {
          gap = middle;
        }
      }
    }
    List<Selection.Part> parts = new ArrayList<>();
    Deque<Candidate> waiting = new ArrayDeque<>(roots);
    while (!waiting.isEmpty()) {
      Candidate next = waiting.remove();
      if (next.points(gap) > 0) {
        parts.add(new Selection.Part(next.node, next.points(gap)));
      }
      waiting.addAll(next.finer(gap));
    }
    return new Selection(
        parts, parts.stream().mapToLong(Selection.Part::points).sum(), gap, limited);
  }

  /**
   * Stops early once past {@code enough}, so that the work is bounded by the budget and not the
   * cloud.
   */
  private static long count(List<Candidate> candidates, double gap, long enough) {
    long points = 0;
    for (int i = 0; i < candidates.size() && points <= enough; i++) {
      points += candidates.get(i).points(gap);
      points += count(candidates.get(i).finer(gap), gap, enough - points);
    }
    return points;
  }

  private List<Candidate> visible(List<IndexNode> nodes, double parentSpacing, double parentPixel) {
    List<Candidate> candidates = new ArrayList<>();
    for (IndexNode node : nodes) {
      Box box = reach.apply(node.box().times(metresPerUnit));
      if (view.sees(box)) {
        candidates.add(
            new Candidate(
                node,
                Math.max(parentPixel, view.pixelSize(box) * foreshortening(box)),
                parentSpacing));
      }
    }
    return candidates;
  }

  /**
   * Land seen at a slant covers fewer pixels, and needs fewer points; what stands on it sets a
   * limit to that.
   */
  private double foreshortening(Box box) {
    Xyz size = box.size();
    double upright = size.z() / Math.max(1e-9, Math.min(size.x(), size.y()));
    return 1 / Math.sqrt(Math.min(1, Math.max(LEAST_SLANT, view.steepness(box)) + upright));
  }

  private final class Candidate {
    final IndexNode node;
    private final double pixelSize;
    private final double before;
    private final double after;
    private @Nullable List<Candidate> children;

    Candidate(IndexNode node, double pixelSize, double parentSpacing) {
      this.node = node;
      this.pixelSize = pixelSize;
      before = parentSpacing;
      after = Math.min(node.spacing() * metresPerUnit.y(), 0.9 * parentSpacing);
    }

    /** Density is the inverse square of spacing; the node takes it from its parent's to its own. */
    int points(double gap) {
      double wanted = gap * pixelSize;
      if (wanted <= after) {
        return node.points();
      }
      if (wanted >= before) {
        return 0;
      }
      double share =
          (1 / (wanted * wanted) - 1 / (before * before))
              / (1 / (after * after) - 1 / (before * before));
      return Math.min(node.points(), 1 + (int) (share * node.points()));
    }

    List<Candidate> finer(double gap) {
      if (gap > 0 && gap * pixelSize >= after) {
        return List.of();
      }
      if (children == null) {
        children = visible(index.children(node), after, pixelSize);
      }
      return children;
    }
  }
}
