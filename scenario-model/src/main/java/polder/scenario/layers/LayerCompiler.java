package polder.scenario.layers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import polder.scenario.BadFileException;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Picture;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.geo.Pixels;

/**
 * Prepares scenarios for one site. It keeps its last result, and redoes only the part of a layer
 * that an edit touched: a shape's triangles, the tree, or the levels. For one thread at a time.
 */
public final class LayerCompiler {
  /** No slope or route reaches further from its line than this. */
  private static final double MAX_REACH = 1000;

  private final Site site;
  private final Envelope limit;
  private Map<String, PreparedLayer> earlier = Map.of();

  public LayerCompiler(Site site) {
    this.site = site;
    limit = new Envelope(site.area());
    limit.expandBy(MAX_REACH);
  }

  /**
   * May read the ground and images, so may take long. A layer whose image cannot be read is left
   * out and reported.
   */
  public LayerStack compile(Scenario scenario) {
    return compile(scenario, fraction -> {});
  }

  /**
   * The same.
   *
   * @param progress hears, on any thread, how much of the ground under a layer has been read. It
   *     may throw to give up, and a town's footprints then go on later from where they were.
   */
  public LayerStack compile(Scenario scenario, DoubleConsumer progress) {
    return compile(scenario, new GroundReading(site.terrain(), false, progress));
  }

  /**
   * The same within seconds, on coarser ground under a layer that would take long. {@link #isRough}
   * then tells that {@link #compile} is still to follow.
   */
  public LayerStack draft(Scenario scenario) {
    return compile(scenario, new GroundReading(site.terrain(), true, fraction -> {}));
  }

  public static boolean isRough(LayerStack stack) {
    return stack.layers().stream().anyMatch(layer -> layer.rough);
  }

  private LayerStack compile(Scenario scenario, GroundReading reading) {
    Map<String, PreparedLayer> now = new HashMap<>();
    List<PreparedLayer> stack = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    int year = scenario.year() == null ? -1 : scenario.year();
    for (Layer layer : scenario.layers()) {
      PreparedLayer before = earlier.get(layer.id());
      try {
        PreparedLayer prepared =
            layer.enabled() ? prepare(layer, before, stack, year, reading) : before;
        if (prepared != null) {
          now.put(layer.id(), prepared);
          if (layer.enabled()) {
            stack.add(prepared);
          }
        }
      } catch (IOException e) {
        problems.add(String.valueOf(e.getMessage()));
      }
    }
    earlier = now;
    return new LayerStack(stack, year, problems);
  }

  private @Nullable PreparedLayer prepare(
      Layer layer,
      @Nullable PreparedLayer last,
      List<PreparedLayer> stack,
      int year,
      GroundReading reading)
      throws IOException {
    Operation operation = layer.operation();
    LayerEffect effect = LayerEffect.of(operation);
    if (effect == null) {
      return null;
    }
    PreparedLayer before =
        last != null
                && last.layer.operation().kind() == operation.kind()
                && last.effect.ground().atCorners == effect.ground().atCorners
            ? last
            : null;
    boolean sameShapes = before != null && before.layer.shapes().equals(layer.shapes());
    Mesh mesh = before != null && sameShapes ? before.tree.mesh : mesh(layer, effect, before);
    if (mesh.size() == 0) {
      return null;
    }
    List<PreparedLayer> below =
        effect.ground() != LayerEffect.Ground.NONE
            ? groundLayersNear(
                stack, before != null && sameShapes ? before.tree.envelope() : mesh.envelope())
            : List.of();
    if (before != null
        && sameShapes
        && before.layer.operation().equals(operation)
        && before.layer.classes().equals(layer.classes())
        && before.restsOn.equals(below)
        && (!before.rough || reading.isDraft())
        && (before.year == year || below.stream().noneMatch(lower -> lower.tree.isDated()))) {
      return before;
    }
    Quadtree tree =
        before != null && sameShapes && reachSuits(before.tree, effect)
            ? before.tree
            : tree(layer, effect, mesh, effect.leastReach());
    int shortCuts = reading.shortCuts;
    if (effect.ground().atCorners) {
      CornerGround.read(mesh, reading);
    }
    GroundSheet ground =
        effect.ground().underPoints
            ? sheet(tree, before, before == null ? null : before.ground, reading)
            : null;
    var lower = new LayerStack(below, year, List.of());
    int[] corners = effect.corners(tree, lower);
    while (ground != null) {
      double[] under = LayerStack.widen(below, tree.envelope(), ground.lowest, ground.highest);
      double reach = Math.min(MAX_REACH, effect.reach(LayerEffect.valuesOf(corners), under));
      if (reach <= tree.reach) {
        break;
      }
      tree = tree(layer, effect, mesh, reach);
      ground = sheet(tree, before, ground, reading);
      corners = effect.corners(tree, lower);
    }
    return new PreparedLayer(
        layer,
        effect,
        tree,
        corners,
        ground,
        drape(operation, tree, before),
        below,
        year,
        reading.shortCuts > shortCuts);
  }

  /** Fill points are made anew only for a new tree, and those of faces lie at the very reach. */
  private static boolean reachSuits(Quadtree tree, LayerEffect effect) {
    return effect.hasFaces()
        ? tree.reach == effect.leastReach()
        : tree.reach >= effect.leastReach();
  }

  private static List<PreparedLayer> groundLayersNear(List<PreparedLayer> stack, Envelope area) {
    area.expandBy(MAX_REACH);
    return stack.stream()
        .filter(
            lower ->
                lower.layer.operation().changesGround() && lower.tree.envelope().intersects(area))
        .toList();
  }

  private Mesh mesh(Layer layer, LayerEffect effect, @Nullable PreparedLayer before) {
    IdentityHashMap<Geometry, Mesh.Piece> known = new IdentityHashMap<>();
    for (int i = 0; before != null && i < before.layer.shapes().size(); i++) {
      known.put(before.layer.shapes().get(i).geometry(), before.tree.mesh.pieces.get(i));
    }
    return new Mesh(
        layer.shapes().parallelStream()
            .map(Shape::geometry)
            .map(
                geometry -> {
                  Mesh.Piece piece = known.get(geometry);
                  Geometry used =
                      layer.operation().kind().accepts(geometry)
                          ? geometry
                          : Shapes.FACTORY.createPolygon();
                  return piece != null
                      ? piece
                      : Mesh.triangulate(
                          site.georeference().toMetres(used), limit, effect.ground().atCorners);
                })
            .toList());
  }

  private Quadtree tree(Layer layer, LayerEffect effect, Mesh mesh, double reach) {
    Operation operation = layer.operation();
    int[] years =
        layer.shapes().stream()
            .mapToInt(
                shape ->
                    Quadtree.years(shape.appliesFrom(operation), shape.appliesUntil(operation)))
            .toArray();
    return new Quadtree(mesh, years, reach, effect.isSolid(), site);
  }

  private GroundSheet sheet(
      Quadtree tree,
      @Nullable PreparedLayer before,
      @Nullable GroundSheet last,
      GroundReading reading) {
    if (before != null && before.ground != null && before.tree.equals(tree) && !before.rough) {
      return before.ground;
    }
    return GroundSheet.under(tree, site.area(), reading, last);
  }

  private @Nullable Drape drape(Operation operation, Quadtree tree, @Nullable PreparedLayer before)
      throws IOException {
    Picture picture = operation.picture();
    if (picture == null) {
      return null;
    }
    Picture known = before == null ? null : before.layer.operation().picture();
    Pixels pixels =
        before != null
                && before.drape != null
                && known != null
                && known.file().equals(picture.file())
            ? before.drape.pixels
            : operation.imageOpacity().isPresent()
                ? Pixels.colours(picture.file())
                : Pixels.values(picture.file());
    if (picture.outline().getNumPoints() != 5) {
      throw new BadFileException(
          picture.file(), "is placed on fewer than four corners", "import it again");
    }
    return new Drape(pixels, site.georeference().toMetres(picture.outline()), tree.grid);
  }
}
