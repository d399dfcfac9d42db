package polder.gl;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.lod.Selection;
import polder.cloud.lod.View;
import polder.scenario.layers.FillPoints;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.PreparedLayer;
import polder.scenario.layers.Quadtree;
import polder.scenario.layers.Terrain;

/**
 * Gathers what one picture needs from the pool, takes in what the loader has ready, and orders the
 * rest.
 */
final class Supply {
  /** Fill points may lie this many times further apart than scanned ones, as they are in rows. */
  private static final double FILL_COARSENESS = 1.5;

  /** A tile's fill points depend on the shapes over it, and not on their levels or the year. */
  private record FillVersion(Terrain.Key key, List<Quadtree> trees) {}

  private final Scan scan;
  private final PointPool pool;
  private final Loader loader;
  private final View view;
  private final LayerStack layers;
  private final double gap;
  private final Map<Resident, Integer> wanted = new LinkedHashMap<>();
  private final List<Loader.Order> orders = new ArrayList<>();
  private boolean waiting;

  Supply(
      Scan scan, PointPool pool, Loader loader, View view, LayerStack layers, Selection selection) {
    this.scan = scan;
    this.pool = pool;
    this.loader = loader;
    this.view = view;
    this.layers = layers;
    gap = selection.gap();
    pool.nextFrame();
    for (Selection.Part part : selection.parts()) {
      Resident resident =
          find(part.node().id(), part.node().id(), () -> Batch.of(part.node(), scan));
      if (resident != null) {
        wanted.put(resident, part.points());
      }
    }
    if (layers.layers().stream().anyMatch(PreparedLayer::fills)) {
      inView(Terrain.Key.over(Scan.footprint(scan.core()))).forEach(key -> addFill(key, null));
    }
    loader.order(orders);
  }

  /** The batch if it is at hand, or an older version of it while the new one is on order. */
  private @Nullable Resident find(Object key, Object version, Supplier<Batch> work) {
    Resident resident = pool.use(key);
    if (resident != null && resident.version.equals(version)) {
      return resident;
    }
    Batch batch = loader.take(version);
    if (batch != null) {
      return pool.admit(key, version, batch);
    }
    orders.add(new Loader.Order(version, work));
    return resident;
  }

  /** The tiles that may have fill points in view. */
  private List<Terrain.Key> inView(List<Terrain.Key> keys) {
    return keys.stream()
        .filter(
            key ->
                key.envelope().intersects(scan.site().area())
                    && view.sees(boxOf(key))
                    && !filling(key).layers().isEmpty())
        .toList();
  }

  private Box boxOf(Terrain.Key key) {
    Envelope area = key.envelope();
    return Scan.widen(
        new Box(
            new Xyz(area.getMinX(), area.getMinY(), scan.core().min().z()),
            new Xyz(
                area.getMaxX(),
                area.getMaxY(),
                scan.overview().heights().high() * scan.metresPerUnit().z())),
        layers);
  }

  private LayerStack filling(Terrain.Key key) {
    return layers.within(key.envelope(), PreparedLayer::fills);
  }

  private @Nullable Resident findFill(Terrain.Key key) {
    LayerStack over = filling(key);
    return find(
        key,
        new FillVersion(key, over.layers().stream().map(layer -> layer.tree).toList()),
        () -> Batch.ofFill(key, scan, over));
  }

  private boolean isTooCoarse(Terrain.Key key) {
    return key.level() > 0
        && FillPoints.spacing(key)
            > FILL_COARSENESS * Math.max(1, gap) * view.pixelSize(boxOf(key));
  }

  /**
   * Adds the tiles of the right size within one, and says whether all are at hand. A coarser one
   * stands in until then.
   */
  private boolean addFill(Terrain.Key key, @Nullable List<Resident> added) {
    List<Resident> found = new ArrayList<>();
    boolean whole = isTooCoarse(key);
    for (Terrain.Key quarter : whole ? inView(key.quarters()) : List.<Terrain.Key>of()) {
      whole &= addFill(quarter, found);
    }
    Resident own = whole ? null : isTooCoarse(key) ? pool.use(key) : findFill(key);
    for (Resident resident : own == null ? found : List.of(own)) {
      if (added == null) {
        wanted.put(resident, resident.batch.count());
      } else {
        added.add(resident);
      }
    }
    return whole || own != null;
  }

  /**
   * Sends up to about {@code maxPoints} new points to the GPU, coarse nodes first, and returns what
   * can be drawn.
   */
  List<Draw> upload(long maxPoints) {
    if (pool.isFull()) {
      wanted.forEach((resident, points) -> pool.release(resident, PointPool.pagesFor(points)));
    }
    List<Draw> draws = new ArrayList<>();
    long left = maxPoints;
    for (Map.Entry<Resident, Integer> entry : wanted.entrySet()) {
      Resident resident = entry.getKey();
      while (resident.uploadedPoints() < entry.getValue()
          && left > 0
          && pool.uploadPage(resident)) {
        left -= PointPool.PAGE;
      }
      waiting |= resident.uploadedPoints() < entry.getValue() && left <= 0;
      if (resident.uploadedPages > 0) {
        draws.add(new Draw(resident, Math.min(entry.getValue(), resident.uploadedPoints()), gap));
      }
    }
    return draws;
  }

  /** Whether nothing more is on its way. */
  boolean isComplete() {
    return orders.isEmpty() && !waiting;
  }
}
