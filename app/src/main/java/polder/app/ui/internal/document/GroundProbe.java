package polder.app.ui.internal.document;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import javafx.application.Platform;
import org.locationtech.jts.geom.Coordinate;
import polder.app.ui.internal.controls.Jobs;
import polder.gl.Scan;
import polder.map.Editor;
import polder.scenario.layers.EditedPoint;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.Terrain;

/**
 * Gives the level of the edited ground without waiting, from the terrain tiles in memory, and loads
 * finer ones in the background.
 */
public final class GroundProbe implements Editor.Heights, AutoCloseable {
  private static final int KEPT = 200;
  private static final int MOST_ORDERED = 8;

  private final Scan scan;
  private final Supplier<LayerStack> layers;
  private final Runnable onBetter;
  private final Map<Terrain.Key, Terrain.Tile> tiles = new LinkedHashMap<>(64, 0.75f, true);
  private final Set<Terrain.Key> ordered = new HashSet<>();
  private final ExecutorService thread = Jobs.thread("ground");
  private final EditedPoint probe = new EditedPoint();

  GroundProbe(Scan scan, Supplier<LayerStack> layers, Runnable onBetter) {
    this.scan = scan;
    this.layers = layers;
    this.onBetter = onBetter;
  }

  @Override
  public double at(Coordinate place) {
    return at(place, 0);
  }

  /**
   * The level of the edited ground, in metres.
   *
   * @param level the level of detail of the tiles: coarse ones serve a distant view with less
   *     reading
   */
  public double at(Coordinate place, int level) {
    return layers
        .get()
        .ground(
            place.x * scan.metresPerUnit().x(),
            place.y * scan.metresPerUnit().y(),
            scanned(place, level),
            probe);
  }

  /** The ground before any layer. */
  public double scanned(Coordinate place, int level) {
    double x = place.x * scan.metresPerUnit().x();
    double y = place.y * scan.metresPerUnit().y();
    Terrain.Tile tile = null;
    for (int coarser = level;
        tile == null && coarser < level + 12 && scan.site().area().contains(x, y);
        coarser++) {
      var key =
          new Terrain.Key(coarser, Terrain.Key.around(x, coarser), Terrain.Key.around(y, coarser));
      tile = tiles.get(key);
      if (tile == null
          && coarser == level
          && ordered.size() < MOST_ORDERED
          && !thread.isShutdown()
          && ordered.add(key)) {
        thread.execute(() -> fetch(key));
      }
    }
    return tile == null ? scan.groundLevel() : tile.height(x, y);
  }

  private void fetch(Terrain.Key key) {
    Terrain.Tile tile = scan.site().terrain().tile(key);
    Platform.runLater(
        () -> {
          ordered.remove(key);
          tiles.put(key, tile);
          if (tiles.size() > KEPT) {
            tiles.remove(tiles.keySet().iterator().next());
          }
          onBetter.run();
        });
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }
}
