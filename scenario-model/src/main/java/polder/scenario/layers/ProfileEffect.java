package polder.scenario.layers;

import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;
import polder.scenario.Operation;
import polder.scenario.layers.internal.ShaderEffect;
import polder.scenario.layers.internal.ShaderEffect.Routine;

/** Brings the ground to a cross-section: a flat part between two equal slopes. */
final class ProfileEffect extends LayerEffect {
  /** Where the ground moves by at least this many metres, it gets its new surface. */
  private static final double LEAST_CHANGE = 0.02;

  private static final int GRASS = 0x6E8B4A;

  private final double level;
  private final boolean relative;
  private final double width;
  private final double slope;

  /**
   * @param level that of the flat part, or its height above the ground under the line if relative
   * @param slope horizontal run for each metre of fall
   */
  private ProfileEffect(double level, boolean relative, double width, double slope) {
    this.level = level;
    this.relative = relative;
    this.width = width;
    this.slope = slope;
  }

  static ProfileEffect of(Operation.Dyke dyke) {
    return new ProfileEffect(dyke.crest(), dyke.raise(), dyke.crestWidth(), dyke.slope());
  }

  @Override
  void apply(PreparedLayer layer, EditedPoint point, int list, int year) {
    double profile = Double.NEGATIVE_INFINITY;
    for (int at = list, entry = 0; (entry & Quadtree.LAST) == 0; at++) {
      entry = layer.tree.words[at];
      var near = new Nearest(layer, entry & Quadtree.NUMBER, point.x, point.y);
      if (near.distance <= layer.tree.reach && layer.tree.applies(entry & Quadtree.NUMBER, year)) {
        double beyondCrest = Math.max(0, near.distance - (near.onLine() ? width / 2 : 0));
        profile = Math.max(profile, near.value() - beyondCrest / Math.max(slope, 1e-3));
      }
    }
    double height =
        profile == Double.NEGATIVE_INFINITY ? 0 : Math.max(0, profile - groundUnder(layer, point));
    point.move(height);
    if (height > LEAST_CHANGE && (point.dormant || point.classification == EditedPoint.WATER)) {
      layDown(point, point.ground, EditedPoint.GROUND);
      point.setColour(GRASS);
    }
  }

  /** The level of the flat part. */
  @Override
  void measure(Mesh.Piece piece, int[] corners, int first, LayerStack lower) {
    var probe = new EditedPoint();
    for (int i = 0; i < piece.xy.length / 2; i++) {
      setValue(corners, first + i, level + (relative ? groundAt(piece, i, lower, probe) : 0));
    }
  }

  @Override
  ShaderEffect onGpu() {
    return new ShaderEffect(Routine.DYKE, width, slope, 0);
  }

  @Override
  Ground ground() {
    return relative ? Ground.BOTH : Ground.UNDER_POINTS;
  }

  @Override
  Limits limits(DoubleSummaryStatistics values, double[] under, @Nullable Drape drape) {
    return Limits.moving(0, values.getMax() - under[0]);
  }

  @Override
  double leastReach() {
    return width / 2;
  }

  /** With room to spare, so that dragging the crest seldom needs a new tree. */
  @Override
  double reach(DoubleSummaryStatistics values, double[] under) {
    double fall = values.getMax() - under[0];
    return leastReach() + 8 * Math.ceil(slope * Math.max(0, fall + 0.5) / 8);
  }

  @Override
  boolean fills() {
    return true;
  }
}
