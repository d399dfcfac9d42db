package polder.scenario.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.LineSegment;
import polder.scenario.Layer;
import polder.scenario.Operation;

/** One layer, ready to be looked up on the GPU or the CPU. Immutable, as are its arrays. */
public final class PreparedLayer {
  public final Layer layer;
  public final Quadtree tree;

  /**
   * A texel for each corner of the triangles: grid x and y, a float (the crest, the level of the
   * surroundings, or the distance along a route) and the surface there, as in {@link Terrain.Tile}.
   */
  public final int[] corners;

  public final @Nullable GroundSheet ground;
  public final @Nullable Drape drape;

  /** The layers below whose ground the corners were measured on. */
  final List<PreparedLayer> restsOn;

  /** The year in which they were measured. */
  final int year;

  /** Whether it is part of a draft, and was measured on coarser ground than it should be. */
  final boolean rough;

  /**
   * Limits on where points end up: they move by at most these, or come to lie between these levels.
   */
  final double mostDown;

  final double mostUp;
  final double lowestLevel;
  final double highestLevel;

  PreparedLayer(
      Layer layer,
      Quadtree tree,
      int[] corners,
      @Nullable GroundSheet ground,
      @Nullable Drape drape,
      List<PreparedLayer> restsOn,
      int year,
      boolean rough) {
    this.rough = rough;
    this.year = year;
    this.layer = layer;
    this.tree = tree;
    this.corners = corners;
    this.ground = ground;
    this.drape = drape;
    this.restsOn = restsOn;
    DoubleSummaryStatistics levels =
        IntStream.range(0, corners.length / 4).mapToDouble(this::value).summaryStatistics();
    boolean removes = layer.operation() instanceof Operation.Remove;
    lowestLevel = removes ? levels.getMin() : Double.POSITIVE_INFINITY;
    highestLevel = removes ? levels.getMax() : Double.NEGATIVE_INFINITY;
    double[] under =
        ground == null
            ? new double[2]
            : LayerStack.widen(restsOn, tree.envelope(), ground.lowest, ground.highest);
    var moves = new DoubleSummaryStatistics();
    moves.accept(0);
    if (layer.operation() instanceof Operation.Dyke) {
      moves.accept(Math.max(0, levels.getMax() - under[0]));
    } else if (layer.operation() instanceof Operation.Displace displace) {
      DoubleSummaryStatistics values =
          drape == null
              ? DoubleStream.of(1).summaryStatistics()
              : Arrays.stream(drape.pixels.words)
                  .mapToDouble(Float::intBitsToFloat)
                  .summaryStatistics();
      for (double base : under) {
        moves.accept(displace.amount() * values.getMin() - base);
        moves.accept(displace.amount() * values.getMax() - base);
      }
    }
    mostDown = -moves.getMin();
    mostUp = moves.getMax();
  }

  double value(int corner) {
    return Float.intBitsToFloat(corners[4 * corner + 2]);
  }

  /** The pieces of its lines and the edges of its polygons, as pairs of ends in metres. */
  public List<LineSegment> outlines() {
    Mesh mesh = tree.mesh;
    List<LineSegment> edges = new ArrayList<>();
    for (int t = 0; t < mesh.size(); t++) {
      for (int edge = 0; edge < 3; edge++) {
        if (((mesh.outline[t] >> edge) & 1) != 0) {
          edges.add(
              new LineSegment(
                  mesh.x(t, edge),
                  mesh.y(t, edge),
                  mesh.x(t, (edge + 1) % 3),
                  mesh.y(t, (edge + 1) % 3)));
        }
      }
    }
    return edges;
  }

  /** Whether it makes ground where the scan has no points. */
  public boolean fills() {
    return layer.operation() instanceof Operation.Dyke
        || layer.operation() instanceof Operation.Remove;
  }
}
