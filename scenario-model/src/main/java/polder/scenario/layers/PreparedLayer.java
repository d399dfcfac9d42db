package polder.scenario.layers;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.LineSegment;
import polder.scenario.Layer;
import polder.scenario.layers.internal.ShaderEffect;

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

  final LayerEffect effect;
  final LayerEffect.Limits limits;

  PreparedLayer(
      Layer layer,
      LayerEffect effect,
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
    this.effect = effect;
    double[] under =
        ground == null
            ? new double[2]
            : LayerStack.widen(restsOn, tree.envelope(), ground.lowest, ground.highest);
    limits = effect.limits(LayerEffect.valuesOf(corners), under, drape);
  }

  void apply(EditedPoint point, int inYear) {
    int list = tree.listAt(point.x, point.y);
    Set<Integer> classes = layer.classes();
    if (list != 0 && (classes.isEmpty() || classes.contains(point.classification))) {
      effect.apply(this, point, list, inYear);
    }
  }

  /** For the renderer, and not a part of the promised interface. */
  public ShaderEffect onGpu() {
    return effect.onGpu();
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
    return effect.fills();
  }
}
