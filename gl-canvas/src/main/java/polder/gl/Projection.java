package polder.gl;

import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.lod.View;

/**
 * A view as the shaders take it. Depth is kept in 20 bits: the leading bits of a float, which makes
 * it close to logarithmic. Without perspective it is shifted into one doubling, where it is linear.
 */
final class Projection {
  private static final int DEPTH_BITS = 20;

  final View view;
  final Box world;
  final double pointSize;
  private final double depthOffset;
  private final float near;
  private final int shift;

  /**
   * @param world everything that may be drawn, in metres
   */
  Projection(View view, Box world, double pointSize) {
    this.world = world;
    this.pointSize = pointSize;
    this.view = view;
    double far = view.slab() > 0 ? view.slab() : view.farDepth(world) + 1;
    double span = view.slab() > 0 ? far : far - view.nearDepth(world) + 1;
    depthOffset = view.perspective() ? 0 : 2 * span - far;
    near =
        (float)
            (view.perspective()
                ? Math.max(Math.min(0.02, span * 1e-4), 0.9 * view.nearDepth(world) - 1)
                : span);
    int steps =
        Float.floatToIntBits((float) Math.max(1.01 * (far + depthOffset), 2 * near))
            - Float.floatToIntBits(near);
    shift = 32 - Integer.numberOfLeadingZeros(steps + steps / 1024) - DEPTH_BITS;
  }

  Program applyTo(Program program) {
    return program
        .use()
        .set("right", view.right())
        .set("up", view.up())
        .set("forward", view.forward())
        .set("focal", view.focalX(), view.focalY())
        .set("centre", view.centreX(), view.centreY())
        .setInts("size", view.width(), view.height())
        .set("perspective", view.perspective() ? 1 : 0)
        .set("depthOffset", depthOffset)
        .set("near", near)
        .set("far", view.slab() > 0 ? 2 * view.slab() : Float.MAX_VALUE)
        .set("stretch", view.stretch())
        .set("pointSize", pointSize)
        .setInt("depthShift", shift);
  }

  /**
   * For a program in use that looks up what was drawn with this view, which has no perspective,
   * from another eye.
   */
  Program applyAsSun(Program program, Xyz eye) {
    return program
        .set("sunRight", view.right())
        .set("sunUp", view.up())
        .set("eyeInSun", view.project(eye).plus(new Xyz(0, 0, depthOffset)))
        .setInts("sunSize", view.width(), view.height())
        .set("sunFocal", view.focalX())
        .set("sunNear", near)
        .setInt("sunShift", shift);
  }
}
