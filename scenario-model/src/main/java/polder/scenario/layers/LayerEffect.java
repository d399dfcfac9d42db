package polder.scenario.layers;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import polder.scenario.Operation;
import polder.scenario.layers.internal.ShaderEffect;

/**
 * What an operation does to a point, on the CPU and in double precision, and what must be prepared
 * for that. The shader "layers.glsl" is its twin. Operations may share an effect.
 */
abstract class LayerEffect {
  /** The width in metres of the band that shows a culvert or a pump. */
  private static final double STRUCTURE_BAND = 2;

  /** Null for an operation that leaves the points as they are. */
  static @Nullable LayerEffect of(Operation operation) {
    return switch (operation.kind()) {
      case COLOUR -> new AreaEffect.Tint(operation.shownColour());
      case TEXTURE -> new AreaEffect.Image(operation.imageOpacity().orElseThrow());
      case EXCLUDE -> new AreaEffect.Exclusion();
      case REMOVE -> new RemovalEffect(((Operation.Remove) operation).eaves());
      case DISPLACE -> new AreaEffect.Displacement((Operation.Displace) operation);
      case DYKE -> new ProfileEffect.Dyke((Operation.Dyke) operation);
      case ROUTE -> new BandEffect(((Operation.Route) operation).width(), operation.shownColour());
      case MARKER -> null;
      case WALL -> new ProfileEffect.Wall((Operation.Wall) operation);
      case DITCH -> new ProfileEffect.Ditch((Operation.Ditch) operation);
      case CULVERT, PUMP -> new BandEffect(STRUCTURE_BAND, operation.shownColour());
    };
  }

  /** What an effect needs to know of the ground. */
  enum Ground {
    NONE(false, false),
    AT_CORNERS(true, false),
    UNDER_POINTS(false, true),
    BOTH(true, true);

    final boolean atCorners;
    final boolean underPoints;

    Ground(boolean atCorners, boolean underPoints) {
      this.atCorners = atCorners;
      this.underPoints = underPoints;
    }
  }

  /**
   * Limits on where points end up: they move by at most so much, or come to lie between two levels.
   */
  record Limits(double mostDown, double mostUp, double lowestLevel, double highestLevel) {
    static final Limits UNMOVED = moving(0, 0);

    static Limits moving(double down, double up) {
      return new Limits(
          Math.max(0, down), Math.max(0, up), Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }
  }

  /**
   * @param list where the triangles near the point are listed in the layer's tree
   */
  abstract void apply(PreparedLayer layer, EditedPoint point, int list, int year);

  abstract ShaderEffect onGpu();

  abstract Ground ground();

  /**
   * @param values those at the corners
   * @param under the lowest and the highest ground under the layer, or zeros if it needs none
   */
  abstract Limits limits(DoubleSummaryStatistics values, double[] under, @Nullable Drape drape);

  /** How far beyond its shapes it acts on any ground, in metres. */
  abstract double leastReach();

  /** The same for the ground that it lies on, with the arguments of {@link #limits}. */
  double reach(DoubleSummaryStatistics values, double[] under) {
    return leastReach();
  }

  /** Whether it asks only if a point is inside, and so reads nothing from the corners. */
  boolean isSolid() {
    return false;
  }

  /** Whether it makes ground where the scan has no points. */
  boolean fills() {
    return false;
  }

  /** Whether it has upright sides at {@link #leastReach}, which need fill points of their own. */
  boolean hasFaces() {
    return false;
  }

  /**
   * Writes the values and surfaces of one shape's corners.
   *
   * @param first the number of the shape's first corner
   */
  void measure(Mesh.Piece piece, int[] corners, int first, LayerStack lower) {}

  /**
   * See {@link PreparedLayer#corners}.
   *
   * @param lower the layers that shape the ground under this one
   */
  final int[] corners(Quadtree tree, LayerStack lower) {
    double[] xy = tree.mesh.xy;
    int[] corners = new int[2 * xy.length];
    for (int i = 0; i < xy.length / 2; i++) {
      corners[4 * i] = (int) Math.rint(tree.grid.column(xy[2 * i]));
      corners[4 * i + 1] = (int) Math.rint(tree.grid.row(xy[2 * i + 1]));
    }
    int first = 0;
    for (Mesh.Piece piece : tree.mesh.pieces) {
      measure(piece, corners, first, lower);
      first += piece.xy.length / 2;
    }
    return corners;
  }

  static void setValue(int[] corners, int corner, double value) {
    corners[4 * corner + 2] = Float.floatToRawIntBits((float) value);
  }

  static DoubleSummaryStatistics valuesOf(int[] corners) {
    return IntStream.range(0, corners.length / 4)
        .mapToDouble(i -> Float.intBitsToFloat(corners[4 * i + 2]))
        .summaryStatistics();
  }

  /** The ground at a corner of a shape, as the lower layers leave it. */
  static double groundAt(Mesh.Piece piece, int corner, LayerStack lower, EditedPoint probe) {
    return lower.ground(
        piece.xy[2 * corner], piece.xy[2 * corner + 1], piece.ground.heights[corner], probe);
  }

  static @Nullable Nearest nearest(
      PreparedLayer layer, EditedPoint point, int list, IntPredicate counts) {
    Nearest best = null;
    for (int at = list, entry = 0; (entry & Quadtree.LAST) == 0; at++) {
      entry = layer.tree.words[at];
      if (counts.test(entry & Quadtree.NUMBER)) {
        var next = new Nearest(layer, entry & Quadtree.NUMBER, point.x, point.y);
        best = best == null || next.distance < best.distance - Nearest.TIE ? next : best;
      }
    }
    return best;
  }

  static double groundUnder(PreparedLayer layer, EditedPoint point) {
    if (Double.isNaN(point.ground)) {
      point.ground = requireNonNull(layer.ground).height(point.x, point.y) + point.lift;
    }
    return point.ground;
  }

  static void layDown(EditedPoint point, double level, int classification) {
    point.z = level;
    point.ground = level;
    point.classification = classification;
    point.dormant = false;
    point.made = true;
  }
}
