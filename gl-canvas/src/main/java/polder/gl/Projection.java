package polder.gl;

import polder.cloud.Box;
import polder.cloud.lod.View;

/**
 * A view as the shaders take it. Depth is kept in 20 bits: the leading bits of a float, which makes
 * it close to logarithmic. Without perspective it is shifted into one doubling, where it is linear.
 */
final class Projection {
  private static final int DEPTH_BITS = 20;

  final View view;
  private final double depthOffset;
  private final float near;
  private final int shift;

  /**
   * @param world everything that may be drawn, in metres
   */
  Projection(View view, Box world) {
    this.view = view;
    double far = view.farDepth(world) + 1;
    double span = far - view.nearDepth(world) + 1;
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
        .setInt("depthShift", shift);
  }
}
