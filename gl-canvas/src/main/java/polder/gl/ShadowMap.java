package polder.gl;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.opengl.GL11C.GL_RGBA8;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.lod.Camera;
import polder.cloud.lod.View;
import polder.gl.internal.TextureUnit;

/**
 * The depths of the points as the sun sees them. It covers the land around what the camera looks
 * at, with room to spare, and is drawn again only for another sun or other layers, for clearly more
 * detail, or when the camera has left that land.
 */
final class ShadowMap {
  private static final long MOST_TEXELS = 2048 * 2048;

  private static final int MOST_SIDE = 4096;

  /**
   * In distances of the camera: how far the map reaches around its target, and how far it must at
   * least.
   */
  private static final double REACH = 1.7;

  private static final double LEAST_REACH = 0.9;

  /** A map is kept until one could be made with texels this many times smaller. */
  private static final double CLEARLY_FINER = 1.5;

  /**
   * In haste, it gets this share of a picture's points, and is drawn again for points that were
   * still loading only once in so many frames.
   */
  private static final int HASTY_SHARE = 6;

  private static final int PATIENCE = 12;

  /**
   * A map to draw.
   *
   * @param casters equal for maps in which the same things cast the same shadows
   * @param land what it covers
   * @param texel the width in metres of what one texel stands for, or of a point if that is wider
   * @param budget the most points
   */
  record Plan(List<Object> casters, View view, Box land, double texel, long budget) {}

  final Framebuffer depths = new Framebuffer(List.of(TextureUnit.SHADOW), GL_RGBA8);
  private final Scan scan;
  private @Nullable Plan held;
  private @Nullable Projection projection;
  private boolean complete;
  private int age;

  ShadowMap(Scan scan) {
    this.scan = scan;
  }

  /**
   * The map to draw for a picture, or null if the one at hand will do.
   *
   * @param points stands for which points there are
   * @param spacing between those, in metres
   * @param budget the picture's, which counts only in haste
   * @param hurried whether a coarse or ill-fitting map is better than the time that a good one
   *     takes
   */
  @Nullable Plan planFor(
      View view,
      Appearance appearance,
      Object points,
      double spacing,
      long budget,
      boolean hurried) {
    Look look = appearance.look();
    if (!look.shadows()) {
      return null;
    }
    Box world = Scan.widen(scan.core(), appearance.layers());
    Plan plan =
        plan(
            List.of(
                look.sun(),
                look.hidden(),
                look.pointSize(),
                appearance.layers(),
                view.stretch(),
                points),
            look.sun(),
            view,
            around(view, world, REACH),
            spacing,
            hurried ? Math.min(MOST_TEXELS - 1, budget / HASTY_SHARE) : MOST_TEXELS);
    Plan last = held;
    if (last == null
        || !last.casters().equals(plan.casters())
        || (hurried ? !complete && ++age > PATIENCE : !complete || last.budget() < MOST_TEXELS)) {
      return plan;
    }
    Box needed = around(view, world, hurried ? LEAST_REACH / 3 : LEAST_REACH);
    boolean covers = last.land().union(needed).equals(last.land());
    return covers && last.texel() <= (hurried ? 2 : 1) * CLEARLY_FINER * plan.texel() ? null : plan;
  }

  private Box around(View view, Box world, double reach) {
    double level = scan.groundLevel();
    double distance =
        view.perspective()
            ? Math.max(
                world.distanceTo(view.eye()),
                Math.abs(view.eye().z() - level)
                    * view.stretch()
                    / Math.max(0.15, Math.abs(view.forward().z())))
            : Math.max(view.width() / view.focalX(), view.height() / view.focalY()) * 0.6 / REACH;
    Xyz target =
        view.perspective()
            ? view.unproject(view.centreX(), view.centreY(), distance)
            : view.unproject(view.width() / 2.0, view.height() / 2.0, 0);
    double half = Math.max(5, reach * distance);
    return new Box(
        Xyz.of(
            axis ->
                axis == 2
                    ? world.min().z()
                    : Math.max(
                        world.min().get(axis),
                        Math.min(world.max().get(axis), target.get(axis)) - half)),
        Xyz.of(
            axis ->
                axis == 2
                    ? world.max().z()
                    : Math.min(
                        world.max().get(axis),
                        Math.max(world.min().get(axis), target.get(axis)) + half)));
  }

  private static Plan plan(
      List<Object> casters, Look.Sun sun, View view, Box land, double spacing, long budget) {
    Camera camera = sun.facing(land.centre());
    Xyz size = land.size().times(new Xyz(1, 1, view.stretch()));
    double width = 4 * spacing + size.dot(Xyz.of(axis -> Math.abs(camera.right().get(axis))));
    double height = 4 * spacing + size.dot(Xyz.of(axis -> Math.abs(camera.up().get(axis))));
    double texel =
        Math.max(
            Math.max(0.7 * spacing, Math.max(width, height) / MOST_SIDE),
            Math.sqrt(width * height / Math.max(1024, budget)));
    int columns = (int) Math.ceil(width / texel);
    int rows = (int) Math.ceil(height / texel);
    return new Plan(
        casters,
        new View(
            land.centre(),
            camera.right(),
            camera.up(),
            camera.forward(),
            1 / texel,
            1 / texel,
            columns / 2.0,
            rows / 2.0,
            false,
            columns,
            rows,
            view.stretch(),
            0),
        land,
        Math.max(texel, spacing),
        budget);
  }

  /**
   * @param whole whether every point that it asked for had been loaded
   */
  void drawn(Plan plan, Projection used, boolean whole) {
    held = plan;
    projection = used;
    complete = whole;
    age = 0;
  }

  /** Sets the uniforms of "shadow.glsl". */
  void applyTo(Program program, View view) {
    Plan plan = requireNonNull(held);
    Projection sun = requireNonNull(projection);
    Box core = scan.core();
    Xyz eye = view.eye();
    // Shadows fade towards the rim of the map, unless the cloud ends there too.
    IntToDoubleFunction low =
        axis ->
            plan.land().min().get(axis) > core.min().get(axis)
                ? plan.land().min().get(axis) - eye.get(axis)
                : -1e30;
    IntToDoubleFunction high =
        axis ->
            plan.land().max().get(axis) < core.max().get(axis)
                ? plan.land().max().get(axis) - eye.get(axis)
                : 1e30;
    sun.applyAsSun(program, eye)
        .set("landLow", Xyz.of(low))
        .set("landHigh", Xyz.of(high))
        .set("landRim", 0.1 * Math.max(plan.land().size().x(), plan.land().size().y()))
        .set("sunTexel", plan.texel());
  }
}
