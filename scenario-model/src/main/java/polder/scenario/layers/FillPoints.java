package polder.scenario.layers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Points for the gaps in a scan, such as open water, where a dyke or a removal may need ground.
 * They pass through the layers like any point, and are kept only where one makes ground.
 */
public final class FillPoints {
  /** Receives a fill point, in metres. */
  @FunctionalInterface
  public interface Sink {
    void accept(double x, double y, double z, int classification, int rgb);
  }

  private FillPoints() {}

  public static double spacing(Terrain.Key key) {
    return key.cell() / 2;
  }

  /** The finest tiles that may have fill points. */
  public static List<Terrain.Key> tiles(Site site, LayerStack stack) {
    List<Terrain.Key> found = new ArrayList<>();
    Deque<Terrain.Key> waiting = new ArrayDeque<>(Terrain.Key.over(site.area()));
    while (!waiting.isEmpty()) {
      Terrain.Key key = waiting.remove();
      if (key.envelope().intersects(site.area())
          && !stack.within(key.envelope(), PreparedLayer::fills).layers().isEmpty()) {
        if (key.level() == 0) {
          found.add(key);
        } else {
          waiting.addAll(key.quarters());
        }
      }
    }
    return found;
  }

  /**
   * Four points in each empty cell of a tile that lies within the site and within reach of a layer
   * that fills.
   */
  public static void in(Terrain.Key key, Site site, LayerStack stack, Sink sink) {
    List<PreparedLayer> layers = stack.within(key.envelope(), PreparedLayer::fills).layers();
    if (layers.isEmpty()) {
      return;
    }
    Terrain.Tile tile = site.terrain().tile(key);
    for (int cell = 0; cell < Terrain.TILE * Terrain.TILE; cell++) {
      int column = cell % Terrain.TILE;
      int row = cell / Terrain.TILE;
      int surface = tile.surface[row * Terrain.STRIDE + column];
      for (int quarter = 0; quarter < 4 && (surface & Terrain.Tile.GAP) != 0; quarter++) {
        double x = key.west() + (2 * column + (quarter & 1) + 0.5) * spacing(key);
        double y = key.south() + (2 * row + (quarter >> 1) + 0.5) * spacing(key);
        if (site.area().contains(x, y) && layers.stream().anyMatch(layer -> reaches(layer, x, y))) {
          sink.accept(
              x,
              y,
              tile.height(x, y),
              (surface & Terrain.Tile.WATER) == 0 ? EditedPoint.GROUND : EditedPoint.WATER,
              surface & 0xFF_FFFF);
        }
      }
    }
  }

  private static boolean reaches(PreparedLayer layer, double x, double y) {
    int at = layer.tree.listAt(x, y);
    for (int entry = at == 0 ? Quadtree.LAST : 0; (entry & Quadtree.LAST) == 0; at++) {
      entry = layer.tree.words[at];
      if (new Nearest(layer, entry & Quadtree.NUMBER, x, y).distance <= layer.tree.reach) {
        return true;
      }
    }
    return false;
  }
}
