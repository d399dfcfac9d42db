package polder.flood.internal.structure;

import org.locationtech.jts.geom.Coordinate;
import polder.flood.internal.solver.CellGroup;
import polder.flood.internal.solver.Ledger;
import polder.flood.internal.solver.Water;
import polder.flood.internal.solver.Weir;
import polder.scenario.Operation;

/**
 * A pipe or box under the ground: Q = μ A √(2g Δh), with μ = 1 / √(ξ + 2 g n² L / R^(4/3)). While
 * it does not run full, A and R are those of the depth in its throat, which makes it a weir, and Δh
 * is the fall to that depth.
 */
public final class Culvert extends Structure {
  /** ξ: the velocity heads lost on the way in (0.5) and out (1). */
  private static final double END_LOSSES = 1.5;

  private final Operation.Culvert shape;
  private final CellGroup intake;
  private final CellGroup outlet;
  private final double invert;
  private final double length;

  /**
   * @param outlet has no cells if it lies outside the survey, where the water then falls freely
   * @param invert the level of its floor, in metres
   */
  public Culvert(
      String name,
      Operation.Culvert shape,
      Coordinate from,
      Coordinate to,
      CellGroup intake,
      CellGroup outlet,
      double invert,
      double length) {
    super(name, from, to);
    this.shape = shape;
    this.intake = intake;
    this.outlet = outlet;
    this.invert = invert;
    this.length = length;
  }

  @Override
  public void apply(Water water, double before, double time, Ledger ledger) {
    if (time == before) {
      return;
    }
    double one = intake.level(water) - invert;
    double other = outlet.isEmpty() ? 0 : outlet.level(water) - invert;
    double upstream = Math.max(0, Math.max(one, other));
    double downstream = Math.min(one, other);
    double depth = Math.min(shape.height(), Weir.throat(upstream, downstream));
    double area = shape.width() * depth;
    double perimeter = shape.width() + 2 * depth + (depth == shape.height() ? shape.width() : 0);
    if (shape.round()) {
      double angle = 2 * Math.acos(1 - 2 * depth / shape.height());
      area = shape.width() * shape.height() * (angle - Math.sin(angle)) / 8;
      perimeter = shape.width() * angle / 2;
    }
    double friction =
        2
            * Weir.GRAVITY
            * shape.manning()
            * shape.manning()
            * length
            / Math.pow(area / perimeter, 4 / 3.0);
    double flow =
        accelerated(
            depth < Water.FILM ? 0 : area,
            Math.copySign(upstream - Math.max(depth, downstream), one - other),
            1 / Math.sqrt(END_LOSSES + friction),
            length,
            intake.give(water) + outlet.give(water),
            time - before);
    move(
        water,
        intake,
        outlet,
        shape.flap() ? Math.max(0, flow) : flow,
        time,
        time - before,
        ledger);
  }
}
