package polder.scenario.layers;

import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;
import polder.scenario.Operation;
import polder.scenario.layers.internal.ShaderEffect;
import polder.scenario.layers.internal.ShaderEffect.Routine;

/**
 * Brings the ground to a cross-section: a flat part between two equal slopes. A cut is a bank
 * upside down, so its levels are kept with the opposite sign and the same search finds both.
 */
abstract class ProfileEffect extends LayerEffect {
  /** Where the ground moves by more than this many metres, it gets its new surface. */
  private static final double LEAST_CHANGE = 0.02;

  /** Points within this many metres of the ground are part of its surface. */
  private static final double SURFACE = 0.5;

  private final Routine routine;
  private final int sign;
  private final double level;
  private final boolean relative;
  private final double width;
  private final double slope;

  /**
   * @param sign 1 to raise the ground, -1 to lower it
   * @param level that of the flat part, or its distance from the ground under the line if relative
   * @param slope horizontal run for each metre of fall
   */
  private ProfileEffect(
      Routine routine, int sign, double level, boolean relative, double width, double slope) {
    this.routine = routine;
    this.sign = sign;
    this.level = level;
    this.relative = relative;
    this.width = width;
    this.slope = slope;
  }

  /** Gives its new surface to a point that has moved by so many metres. */
  abstract void cover(EditedPoint point, double change);

  @Override
  final void apply(PreparedLayer layer, EditedPoint point, int list, int year) {
    double profile = Double.NEGATIVE_INFINITY;
    for (int at = list, entry = 0; (entry & Quadtree.LAST) == 0; at++) {
      entry = layer.tree.words[at];
      var near = new Nearest(layer, entry & Quadtree.NUMBER, point.x, point.y);
      if (near.distance <= layer.tree.reach && layer.tree.applies(entry & Quadtree.NUMBER, year)) {
        double beyondFlat = Math.max(0, near.distance - (near.onLine() ? width / 2 : 0));
        profile = Math.max(profile, near.value() - beyondFlat / Math.max(slope, 1e-3));
      }
    }
    double change =
        profile == Double.NEGATIVE_INFINITY
            ? 0
            : Math.max(0, profile - sign * groundUnder(layer, point));
    point.move(sign * change);
    if (change > LEAST_CHANGE) {
      cover(point, change);
    }
  }

  private static boolean onSurface(EditedPoint point) {
    return Math.abs(point.z - point.ground) < SURFACE;
  }

  /** The level of the flat part, times the sign. */
  @Override
  final void measure(Mesh.Piece piece, int[] corners, int first, LayerStack lower) {
    var probe = new EditedPoint();
    for (int i = 0; i < piece.xy.length / 2; i++) {
      setValue(
          corners,
          first + i,
          relative ? level + sign * groundAt(piece, i, lower, probe) : sign * level);
    }
  }

  private double mostChange(DoubleSummaryStatistics values, double[] under) {
    return values.getMax() - (sign > 0 ? under[0] : -under[1]);
  }

  @Override
  final ShaderEffect onGpu() {
    return new ShaderEffect(routine, width, slope, 0);
  }

  @Override
  final Ground ground() {
    return relative ? Ground.BOTH : Ground.UNDER_POINTS;
  }

  @Override
  final Limits limits(DoubleSummaryStatistics values, double[] under, @Nullable Drape drape) {
    double most = mostChange(values, under);
    return sign > 0 ? Limits.moving(0, most) : Limits.moving(most, 0);
  }

  @Override
  final double leastReach() {
    return width / 2;
  }

  /** With room to spare, so that dragging the crest seldom needs a new tree. */
  @Override
  final double reach(DoubleSummaryStatistics values, double[] under) {
    return leastReach() + 8 * Math.ceil(slope * Math.max(0, mostChange(values, under) + 0.5) / 8);
  }

  @Override
  final boolean fills() {
    return sign > 0;
  }

  /** Turns water and gaps into grass. */
  static final class Dyke extends ProfileEffect {
    private static final int GRASS = 0x6E8B4A;

    Dyke(Operation.Dyke dyke) {
      super(Routine.DYKE, 1, dyke.crest(), dyke.raise(), dyke.crestWidth(), dyke.slope());
    }

    @Override
    void cover(EditedPoint point, double change) {
      if (point.dormant
          ? point.classification < FillPoints.FIRST_FACE_ROW
          : point.classification == EditedPoint.WATER) {
        layDown(point, point.ground, EditedPoint.GROUND);
        point.setColour(GRASS);
      }
    }
  }

  /** Has a top and two faces of concrete. */
  static final class Wall extends ProfileEffect {
    private static final int TOP = 0xFFD9D4C7;
    private static final int FACE = 0xFFA39E93;
    private static final int UNCLASSIFIED = 1;

    Wall(Operation.Wall wall) {
      super(Routine.WALL, 1, wall.crest(), wall.raise(), wall.width(), 0);
    }

    @Override
    void cover(EditedPoint point, double change) {
      int row = point.dormant ? point.classification - FillPoints.FIRST_FACE_ROW : -1;
      if (row >= 0) {
        layDown(point, point.ground, UNCLASSIFIED);
        point.z -= change * row / FillPoints.FACE_ROWS;
        point.tint(row == 0 ? TOP : FACE);
        return;
      }
      if (point.dormant || point.classification == EditedPoint.WATER) {
        layDown(point, point.ground, EditedPoint.GROUND);
      }
      if (onSurface(point)) {
        point.tint(TOP);
      }
    }

    @Override
    boolean hasFaces() {
      return true;
    }
  }

  /** Shows bare earth. */
  static final class Ditch extends ProfileEffect {
    private static final int EARTH = 0xB35C4630;

    Ditch(Operation.Ditch ditch) {
      super(
          Routine.DITCH, -1, ditch.bed(), ditch.belowGround(), ditch.bottomWidth(), ditch.slope());
    }

    @Override
    void cover(EditedPoint point, double change) {
      if (onSurface(point)) {
        point.tint(EARTH);
      }
    }
  }
}
