package polder.scenario.layers;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import polder.scenario.Operation;

/**
 * What one layer does to one point, on the CPU and in double precision. The shader "layers.glsl" is
 * its twin.
 */
final class LayerEffect {
  /** Where a dyke is at least this high, it turns water and gaps into grass. */
  private static final double LEAST_BANK = 0.02;

  private static final int GRASS = 0x6E8B4A;

  private LayerEffect() {}

  static void apply(PreparedLayer layer, EditedPoint point, int year) {
    int list = layer.tree.listAt(point.x, point.y);
    Set<Integer> classes = layer.layer.classes();
    if (list == 0 || !(classes.isEmpty() || classes.contains(point.classification))) {
      return;
    }
    Operation operation = layer.layer.operation();
    if (operation instanceof Operation.Dyke dyke) {
      raise(layer, dyke, point, list, year);
    } else if (operation instanceof Operation.Remove remove) {
      remove(layer, remove, point, list, year);
    } else if (operation instanceof Operation.Route route) {
      paint(route, point, nearest(layer, point, list, t -> layer.tree.applies(t, year)));
    } else if (contains(layer, point, list, year)) {
      applyInside(layer, operation, point);
    }
  }

  private static boolean contains(PreparedLayer layer, EditedPoint point, int list, int year) {
    for (int at = list, entry = 0; (entry & Quadtree.LAST) == 0; at++) {
      entry = layer.tree.words[at];
      int triangle = entry & Quadtree.NUMBER;
      if (layer.tree.applies(triangle, year)
          && ((entry & Quadtree.INSIDE) != 0
              || new Nearest(layer, triangle, point.x, point.y).distance == 0)) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable Nearest nearest(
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

  private static void applyInside(PreparedLayer layer, Operation operation, EditedPoint point) {
    Drape drape = layer.drape;
    if (operation instanceof Operation.Colour colour) {
      point.tint(
          channel -> EditedPoint.channel(colour.argb(), channel), (colour.argb() >>> 24) / 255.0);
    } else if (operation instanceof Operation.Texture texture && drape != null) {
      point.tint(
          channel -> drape.sample(point.x, point.y, argb -> EditedPoint.channel(argb, channel)),
          texture.opacity() * drape.sample(point.x, point.y, argb -> argb >>> 24) / 255);
    } else if (operation instanceof Operation.Displace displace) {
      double amount =
          displace.amount()
              * (drape == null ? 1 : drape.sample(point.x, point.y, Float::intBitsToFloat));
      point.move(displace.toLevel() ? amount - groundUnder(layer, point) : amount);
    } else {
      point.kept = false;
    }
  }

  private static double groundUnder(PreparedLayer layer, EditedPoint point) {
    if (Double.isNaN(point.ground)) {
      point.ground = requireNonNull(layer.ground).height(point.x, point.y) + point.lift;
    }
    return point.ground;
  }

  private static void raise(
      PreparedLayer layer, Operation.Dyke dyke, EditedPoint point, int list, int year) {
    double profile = Double.NEGATIVE_INFINITY;
    for (int at = list, entry = 0; (entry & Quadtree.LAST) == 0; at++) {
      entry = layer.tree.words[at];
      var near = new Nearest(layer, entry & Quadtree.NUMBER, point.x, point.y);
      if (near.distance <= layer.tree.reach && layer.tree.applies(entry & Quadtree.NUMBER, year)) {
        double beyondCrest =
            Math.max(0, near.distance - (near.onLine() ? dyke.crestWidth() / 2 : 0));
        profile = Math.max(profile, near.value() - beyondCrest / Math.max(dyke.slope(), 1e-3));
      }
    }
    double height =
        profile == Double.NEGATIVE_INFINITY ? 0 : Math.max(0, profile - groundUnder(layer, point));
    point.move(height);
    if (height > LEAST_BANK && (point.dormant || point.classification == EditedPoint.WATER)) {
      layDown(point, point.ground, EditedPoint.GROUND);
      point.setColour(GRASS);
    }
  }

  /**
   * The structure's own points are laid on the ground, where they close it as densely as they
   * covered the roof.
   */
  private static void remove(
      PreparedLayer layer, Operation.Remove remove, EditedPoint point, int list, int year) {
    Nearest near = nearest(layer, point, list, t -> layer.tree.applies(t, year));
    if (near == null || near.distance > remove.eaves()) {
      return;
    }
    if (near.distance > 0) {
      int code = point.classification;
      boolean natural = code == EditedPoint.WATER || (code >= EditedPoint.GROUND && code <= 5);
      Nearest neighbour = nearest(layer, point, list, t -> !layer.tree.applies(t, year));
      if (natural || (neighbour != null && neighbour.distance == 0)) {
        return;
      }
    }
    layDown(
        point,
        near.value(),
        near.surface(surface -> (surface & Terrain.Tile.WATER) == 0 ? 0 : 1) > 0.5
            ? EditedPoint.WATER
            : EditedPoint.GROUND);
    Arrays.setAll(
        point.colour, channel -> near.surface(surface -> EditedPoint.channel(surface, channel)));
  }

  private static void layDown(EditedPoint point, double level, int classification) {
    point.z = level;
    point.ground = level;
    point.classification = classification;
    point.dormant = false;
    point.made = true;
  }

  private static void paint(Operation.Route route, EditedPoint point, @Nullable Nearest near) {
    if (near == null || near.distance > route.width() / 2) {
      return;
    }
    double phase = (near.value() + near.distance) / route.width() % 3;
    int rgb = phase > 2.5 && near.distance < 0.36 * route.width() ? 0xFFFFFF : route.argb();
    point.tint(channel -> EditedPoint.channel(rgb, channel), (route.argb() >>> 24) / 255.0);
  }
}
