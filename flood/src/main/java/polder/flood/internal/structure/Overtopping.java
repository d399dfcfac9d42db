package polder.flood.internal.structure;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.linearref.LengthIndexedLine;
import polder.flood.internal.solver.Ledger;
import polder.flood.internal.solver.Term;
import polder.flood.internal.solver.Water;
import polder.flood.internal.terrain.BreachSite;
import polder.flood.internal.terrain.FineGround;
import polder.scenario.internal.BreachPlan;

/** A stretch of dyke that fails where the water first runs over it. */
public final class Overtopping implements Term {
  /** The metres between the places that are watched. */
  private static final double SPACING = 10;

  /** A breach relieves the dyke within this many metres of it. */
  private static final double RELIEF = 500;

  private static final double CHECK_SECONDS = 10;

  /** A place on the crest, and the cells on its two sides. */
  private record Watch(Coordinate place, float crest, int one, int other) {}

  private final Surroundings land;
  private final FineGround ground;
  private final BreachPlan plan;
  private final List<Watch> watches = new ArrayList<>();
  private final List<Breach> breaches = new ArrayList<>();
  private double checked = Double.NEGATIVE_INFINITY;

  /**
   * @param line along the dyke, in metres
   */
  public Overtopping(Surroundings land, Geometry line, BreachPlan plan) {
    this.land = land;
    ground = land.ground();
    this.plan = plan;
    var walk = new LengthIndexedLine(line);
    for (double along = 0; along <= line.getLength(); along += SPACING) {
      Coordinate left = walk.extractPoint(along, BreachSite.SEARCH);
      Coordinate right = walk.extractPoint(along, -BreachSite.SEARCH);
      watch(land.water(), left, right);
    }
  }

  /** Finds the crest on a section across the dyke, and the lowest ground on each side of it. */
  private void watch(Water water, Coordinate left, Coordinate right) {
    int[] path = ground.path(ground.nearest(left), ground.nearest(right));
    int top = -1;
    float crest = Float.NEGATIVE_INFINITY;
    for (int i = 1; i < path.length; i++) {
      float level = ground.face(path[i - 1], path[i]);
      if (level < FineGround.CLOSED && level > crest) {
        top = i;
        crest = level;
      }
    }
    int one = lowest(water, path, 0, top);
    int other = lowest(water, path, Math.max(0, top), path.length);
    if (one >= 0
        && other >= 0
        && crest - Math.max(ground.heights[one], ground.heights[other]) >= BreachSite.LOWEST_DYKE) {
      watches.add(
          new Watch(ground.centre(path[top]), crest, water.owners()[one], water.owners()[other]));
    }
  }

  private int lowest(Water water, int[] path, int from, int to) {
    int lowest = -1;
    for (int i = from; i < to; i++) {
      if (water.owners()[path[i]] >= 0
          && (lowest < 0 || ground.heights[path[i]] < ground.heights[lowest])) {
        lowest = path[i];
      }
    }
    return lowest;
  }

  /** Whether there is any dyke along its line. */
  public boolean hasDyke() {
    return !watches.isEmpty();
  }

  /** Those that have opened so far. */
  public List<Breach> breaches() {
    return breaches;
  }

  @Override
  public void apply(Water water, double from, double to, Ledger ledger) {
    if (to - checked >= CHECK_SECONDS && to >= 3600 * plan.startHours()) {
      checked = to;
      Watch worst = null;
      double most = 0;
      for (Watch watch : watches) {
        double over = Math.max(water.level(watch.one), water.level(watch.other)) - watch.crest;
        if (over > most) {
          worst = watch;
          most = over;
        }
      }
      if (worst != null) {
        fail(worst);
      }
    }
    for (Breach breach : breaches) {
      breach.apply(water, from, to, ledger);
    }
  }

  private void fail(Watch place) {
    BreachSite site = BreachSite.near(ground, place.place);
    watches.removeIf(watch -> watch.place.distance(place.place) <= (site == null ? 0 : RELIEF));
    if (site != null) {
      breaches.add(new Breach(land, site.from(place.crest), plan));
    }
  }
}
