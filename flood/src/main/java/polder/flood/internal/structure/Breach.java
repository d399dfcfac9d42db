package polder.flood.internal.structure;

import polder.flood.internal.solver.Ledger;
import polder.flood.internal.solver.Water;
import polder.flood.internal.solver.Weir;
import polder.flood.internal.terrain.BreachSite;
import polder.scenario.internal.BreachPlan;

/**
 * A gap in a dyke that grows as Verheij and Van der Knaap describe: it deepens at a fixed width,
 * and then widens with the head across it. It is a weir between the two toes, so its width does not
 * depend on the grid.
 */
public final class Breach extends Structure {
  /** B₀, in metres. */
  public static final double FIRST_WIDTH = 10;

  public static final double DEEPENING_HOURS = 0.1;

  /** Their f₁ and f₂, which have no unit while time is in hours. */
  private static final double GROWTH_FACTOR = 1.3;

  private static final double TIME_FACTOR = 0.04;

  /** The speed u_c in m/s from which sand and clay erode. */
  private static final double SAND = 0.2;

  private static final double CLAY = 0.5;

  /** The share of its height up to which the dyke's slopes belong to the land on either side. */
  private static final double FOOT = 0.25;

  private final BreachSite site;
  private final BreachPlan plan;
  private final BreachSide first;
  private final BreachSide second;
  private double width = FIRST_WIDTH;
  private double started = Double.NaN;

  public Breach(Surroundings land, BreachSite site, BreachPlan plan) {
    super("", land.ground().centre(site.one()), land.ground().centre(site.other()));
    this.site = site;
    this.plan = plan;
    double foot = site.sill() + FOOT * (site.crest() - site.sill());
    first = new BreachSide(land, site.one(), to, foot, FIRST_WIDTH);
    second = new BreachSide(land, site.other(), from, foot, FIRST_WIDTH);
  }

  /**
   * The metres gained between two times in hours since it began to widen, at a head H in metres: B
   * = B₀ + (f₁ √g H^1.5 / u_c) log₁₀(1 + f₂ g t / u_c).
   */
  static double growth(double head, boolean clay, double from, double to) {
    double critical = clay ? CLAY : SAND;
    double rate = TIME_FACTOR * Weir.GRAVITY / critical;
    return GROWTH_FACTOR
        * Math.sqrt(Weir.GRAVITY * head)
        * head
        / critical
        * Math.log10((1 + rate * to) / (1 + rate * from));
  }

  @Override
  public double width() {
    return Double.isNaN(started) ? 0 : width;
  }

  @Override
  public void apply(Water water, double before, double time, Ledger ledger) {
    if (Double.isNaN(started)) {
      Double trigger = plan.startLevel();
      if (time < 3600 * plan.startHours()
          || (trigger != null && Math.max(first.highestWater(), second.highestWater()) < trigger)) {
        return;
      }
      started = time;
    }
    if (time == before) {
      return;
    }
    double hours = (time - started) / 3600;
    double floor =
        site.crest() - (site.crest() - site.sill()) * Math.min(1, hours / DEEPENING_HOURS);
    double one = Math.max(0, first.level(-flow(), width) - floor);
    double other = Math.max(0, second.level(flow(), width) - floor);
    double upstream = Math.max(one, other);
    double throat = Weir.throat(upstream, Math.min(one, other));
    double flow =
        accelerated(
            width * throat,
            Math.copySign(upstream - throat, one - other),
            1,
            Math.max(site.length(), width),
            first.give() + second.give(),
            time - before);
    move(water, first.gap(width), second.gap(width), flow, time, time - before, ledger);
    // Only water that passes can erode.
    if (hours > DEEPENING_HOURS && flow() != 0) {
      double widening = Math.max(0, (before - started) / 3600 - DEEPENING_HOURS);
      width += growth(Math.abs(one - other), plan.clay(), widening, hours - DEEPENING_HOURS);
    }
  }
}
