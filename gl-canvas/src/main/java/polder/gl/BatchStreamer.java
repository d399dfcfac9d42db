package polder.gl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.index.NodeColours;
import polder.cloud.lod.Selection;
import polder.cloud.lod.View;
import polder.scenario.layers.FillPoints;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.PreparedLayer;
import polder.scenario.layers.Quadtree;
import polder.scenario.layers.Terrain;

/**
 * Gathers what one picture and its shadows need from the pool, takes in what the loader has ready,
 * and orders the rest.
 */
final class BatchStreamer {
  /** Fill points may lie this many times further apart than scanned ones, as they are in rows. */
  private static final double FILL_COARSENESS = 1.5;

  /** A tile's fill points depend on the shapes over it, and not on their levels or the year. */
  private record FillVersion(Terrain.Key key, List<Quadtree> trees) {}

  private record NodeVersion(int id, @Nullable NodeColours dye) {}

  private final Scan scan;
  private final PointPool pool;
  private final Loader loader;
  private final LayerStack layers;
  private final @Nullable NodeColours dye;
  private final Map<ResidentBatch, Integer> most = new HashMap<>();
  private final Map<Object, Loader.Order> orders = new LinkedHashMap<>();
  private long uploadsLeft;

  /**
   * @param uploads about the most new points to send to the GPU
   */
  BatchStreamer(
      Scan scan,
      PointPool pool,
      Loader loader,
      LayerStack layers,
      @Nullable NodeColours dye,
      long uploads) {
    this.scan = scan;
    this.pool = pool;
    this.loader = loader;
    this.layers = layers;
    this.dye = dye;
    uploadsLeft = uploads;
    pool.nextFrame();
  }

  /** Some of the index's points, and the fill points among them. */
  Need need(View view, Selection selection) {
    var need = new Need(view, selection.gap(), selection.gap());
    for (Selection.Part part : selection.parts()) {
      need.want(
          need.find(
              part.node().id(),
              new NodeVersion(part.node().id(), dye),
              () -> Batch.of(part.node(), scan, dye)),
          part.points());
    }
    return need.withFill();
  }

  /** A batch that is at hand, of which the pool holds one at a time. */
  Need need(View view, Optional<Batch> reduced, Object version) {
    var need =
        new Need(
            view,
            0,
            reduced
                .map(batch -> Math.min(8, batch.spacing() / view.pixelSize(batch.box()) / 2))
                .orElse(1.0));
    reduced.ifPresent(
        batch -> {
          ResidentBatch resident = pool.use(Reduction.class);
          need.want(
              resident != null && resident.version.equals(version)
                  ? resident
                  : pool.admit(Reduction.class, version, batch),
              batch.count());
        });
    return need.withFill();
  }

  /** To be called once all needs are known. */
  void order() {
    loader.order(List.copyOf(orders.values()));
    if (pool.isFull()) {
      most.forEach((resident, points) -> pool.release(resident, PointPool.pagesFor(points)));
    }
  }

  /** The points for one view. */
  final class Need {
    private final View view;
    private final double gap;
    private final double fillGap;
    private final Map<ResidentBatch, Integer> wanted = new LinkedHashMap<>();
    private boolean waiting;

    private Need(View view, double gap, double fillGap) {
      this.view = view;
      this.gap = gap;
      this.fillGap = fillGap;
    }

    private void want(@Nullable ResidentBatch resident, int points) {
      if (resident != null) {
        wanted.put(resident, points);
        most.merge(resident, points, Math::max);
      }
    }

    private Need withFill() {
      if (layers.layers().stream().anyMatch(PreparedLayer::fills)) {
        inView(Terrain.Key.over(Scan.footprint(scan.core()))).forEach(key -> addFill(key, null));
      }
      return this;
    }

    /** The batch if it is at hand, or an older version of it while the new one is on order. */
    private @Nullable ResidentBatch find(Object key, Object version, Supplier<Batch> work) {
      ResidentBatch resident = pool.use(key);
      if (resident != null && resident.version.equals(version)) {
        return resident;
      }
      // What the first need was given must stay in the pool while the second is gathered.
      Batch batch = orders.containsKey(version) ? null : loader.take(version);
      if (batch != null) {
        return pool.admit(key, version, batch);
      }
      orders.putIfAbsent(version, new Loader.Order(version, work));
      waiting = true;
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

    private @Nullable ResidentBatch findFill(Terrain.Key key) {
      LayerStack over = filling(key);
      return find(
          key,
          new FillVersion(key, over.layers().stream().map(layer -> layer.tree).toList()),
          () -> Batch.ofFill(key, scan, over));
    }

    private boolean isTooCoarse(Terrain.Key key) {
      return key.level() > 0
          && FillPoints.spacing(key)
              > FILL_COARSENESS * Math.max(1, fillGap) * view.pixelSize(boxOf(key));
    }

    /**
     * Adds the tiles of the right size within one, and says whether all are at hand. A coarser one
     * stands in until then.
     */
    private boolean addFill(Terrain.Key key, @Nullable List<ResidentBatch> added) {
      List<ResidentBatch> found = new ArrayList<>();
      boolean whole = isTooCoarse(key);
      for (Terrain.Key quarter : whole ? inView(key.quarters()) : List.<Terrain.Key>of()) {
        whole &= addFill(quarter, found);
      }
      ResidentBatch own = whole ? null : isTooCoarse(key) ? pool.use(key) : findFill(key);
      for (ResidentBatch resident : own == null ? found : List.of(own)) {
        if (added == null) {
          want(resident, resident.batch.count());
        } else {
          added.add(resident);
        }
      }
      return whole || own != null;
    }

    /** Sends new points to the GPU, coarse nodes first, and returns what can be drawn. */
    List<Draw> upload() {
      List<Draw> draws = new ArrayList<>();
      wanted.forEach(
          (resident, points) -> {
            while (resident.uploadedPoints() < points
                && uploadsLeft > 0
                && pool.uploadPage(resident)) {
              uploadsLeft -= PointPool.PAGE;
            }
            waiting |= resident.uploadedPoints() < points && uploadsLeft <= 0;
            if (resident.uploadedPages > 0) {
              draws.add(new Draw(resident, Math.min(points, resident.uploadedPoints()), gap));
            }
          });
      return draws;
    }

    /** Whether nothing more is on its way. */
    boolean isComplete() {
      return !waiting;
    }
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
}
