package polder.scenario.layers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/**
 * Points for the gaps in a scan, such as open water, where a dyke or a removal may need ground, and
 * for the top and the faces of a wall. They pass through the layers like any point, and are kept
 * only where one makes ground.
 */
public final class FillPoints {
  /** Receives a fill point, in metres. */
  @FunctionalInterface
  public interface Sink {
    void accept(double x, double y, double z, int classification, int rgb);
  }

  /**
   * A wall's faces are rows of points from its top down. Until the wall lifts such a point into
   * place, its class is this plus its row. LAS reserves these classes, and has room for them in
   * every format.
   */
  static final int FIRST_FACE_ROW = 24;

  static final int FACE_ROWS = 8;

  /** Faces lie this many metres within a wall, so that rounding leaves them inside. */
  private static final double FACE_INSET = 0.02;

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
   * that fills, and the points of walls. In all no more than four for each cell of the tile.
   */
  public static void in(Terrain.Key key, Site site, LayerStack stack, Sink sink) {
    List<PreparedLayer> layers = stack.within(key.envelope(), PreparedLayer::fills).layers();
    if (layers.isEmpty()) {
      return;
    }
    List<PreparedLayer> walls = layers.stream().filter(layer -> layer.effect.hasFaces()).toList();
    Terrain.Tile tile = site.terrain().tile(key);
    int room = 4 * Terrain.TILE * Terrain.TILE;
    for (int cell = 0; cell < Terrain.TILE * Terrain.TILE; cell++) {
      int column = cell % Terrain.TILE;
      int row = cell / Terrain.TILE;
      int surface = tile.surface[row * Terrain.STRIDE + column];
      List<PreparedLayer> wanting = (surface & Terrain.Tile.GAP) != 0 ? layers : walls;
      for (int quarter = 0; quarter < 4 && !wanting.isEmpty(); quarter++) {
        double x = key.west() + (2 * column + (quarter & 1) + 0.5) * spacing(key);
        double y = key.south() + (2 * row + (quarter >> 1) + 0.5) * spacing(key);
        if (site.area().contains(x, y)
            && wanting.stream().anyMatch(layer -> reaches(layer, x, y))) {
          room--;
          sink.accept(
              x,
              y,
              tile.height(x, y),
              (surface & Terrain.Tile.WATER) == 0 ? EditedPoint.GROUND : EditedPoint.WATER,
              surface & 0xFF_FFFF);
        }
      }
    }
    for (PreparedLayer wall : walls) {
      room = faces(wall, tile, site.area(), room, sink);
    }
  }

  /** Gives at most {@code room} points, and returns the room that is left. */
  private static int faces(
      PreparedLayer wall, Terrain.Tile tile, Envelope site, int room, Sink sink) {
    Mesh mesh = wall.tree.mesh;
    Envelope area = tile.key.envelope().intersection(site);
    var near = new Envelope(area);
    near.expandBy(wall.tree.reach);
    double offset = wall.tree.reach - FACE_INSET;
    int rowStep = 1 << Math.min(3, tile.key.level());
    int left = room;
    for (int piece = 0; piece < mesh.size(); piece++) {
      var line =
          new LineSegment(mesh.x(piece, 0), mesh.y(piece, 0), mesh.x(piece, 1), mesh.y(piece, 1));
      int count =
          near.intersects(line.p0, line.p1)
              ? (int) Math.ceil(line.getLength() / spacing(tile.key))
              : 0;
      for (int i = 0; i < 2 * count; i++) {
        Coordinate at =
            line.pointAlongOffset(((i >> 1) + 0.5) / count, i % 2 == 0 ? offset : -offset);
        for (int row = 0; row < FACE_ROWS && left > 0 && area.contains(at); row += rowStep) {
          left--;
          sink.accept(
              at.x,
              at.y,
              tile.height(at.x, at.y),
              FIRST_FACE_ROW + row,
              tile.surface(at.x, at.y) & 0xFF_FFFF);
        }
      }
    }
    return left;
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
