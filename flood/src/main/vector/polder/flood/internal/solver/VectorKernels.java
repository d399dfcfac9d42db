package polder.flood.internal.solver;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;
import polder.flood.internal.terrain.Faces;
import polder.flood.internal.terrain.Powers;

/**
 * The kernels on the Vector API. Each must stay small enough for the JIT to inline whole: if it
 * does not, every vector becomes an object, and the answer is right but many times slower. Run
 * {@code bin/bench flood} after a change. The API's own min and max take several instructions to
 * honour NaN, so a comparison and a blend stand for them.
 */
final class VectorKernels implements PixelKernels {
  private static final VectorSpecies<Float> LANES =
      FloatVector.SPECIES_PREFERRED.length() > OVERRUN
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

  private static final float GRAVITY = (float) Weir.GRAVITY;

  /** Keeps a division from being one of zero by zero. */
  private static final float TINY = 1e-12f;

  @Override
  public void advect(
      Axis own, Axis other, float[] level, float[] ground, int from, int to, float reach) {
    float[] u = own.speed;
    float[] q = own.flow;
    float[] p = other.flow;
    float[] result = own.nextSpeed;
    int ahead = own.ahead;
    int aside = own.aside;
    for (int i = from; i < to; i += LANES.length()) {
      // Four times the flow that enters the volume round the face, through each of its sides.
      var flow = FloatVector.fromArray(LANES, q, i);
      var back = flow.add(FloatVector.fromArray(LANES, q, i - ahead));
      back = back.abs().add(back);
      var front = flow.add(FloatVector.fromArray(LANES, q, i + ahead));
      front = front.abs().sub(front);
      var right =
          FloatVector.fromArray(LANES, p, i - aside)
              .add(FloatVector.fromArray(LANES, p, i - aside + ahead));
      right = right.abs().add(right);
      var left = FloatVector.fromArray(LANES, p, i).add(FloatVector.fromArray(LANES, p, i + ahead));
      left = left.abs().sub(left);
      var entering = back.add(front).add(right.add(left));
      var carried =
          back.mul(FloatVector.fromArray(LANES, u, i - ahead))
              .add(front.mul(FloatVector.fromArray(LANES, u, i + ahead)))
              .add(right.mul(FloatVector.fromArray(LANES, u, i - aside)))
              .add(left.mul(FloatVector.fromArray(LANES, u, i + aside)));
      // Four times its mean depth, over Δt / Δx.
      var volume =
          FloatVector.fromArray(LANES, level, i)
              .sub(FloatVector.fromArray(LANES, ground, i))
              .add(
                  FloatVector.fromArray(LANES, level, i + ahead)
                      .sub(FloatVector.fromArray(LANES, ground, i + ahead)))
              .mul(2 / reach)
              .add(TINY);
      var speed = FloatVector.fromArray(LANES, u, i);
      speed
          .add(
              carried
                  .sub(entering.mul(speed))
                  .div(volume.blend(entering, entering.compare(GT, volume))))
          .intoArray(result, i);
    }
  }

  @Override
  public float accelerate(
      Axis own,
      Axis other,
      float[] level,
      float[] ground,
      int from,
      int to,
      float step,
      float reach,
      boolean advected) {
    resist(
        own,
        other.speed,
        advected ? own.nextSpeed : own.speed,
        level,
        from,
        to,
        step,
        GRAVITY * reach);
    return limit(own, level, ground, from, to, 0.5f / reach, advected ? 1 : 0);
  }

  /** The slope of the water and Manning's friction. */
  private static void resist(
      Axis own, float[] v, float[] start, float[] level, int from, int to, float step, float pull) {
    float[] u = own.speed;
    float[] sills = own.sill;
    float[] friction = own.friction;
    float[] result = own.nextSpeed;
    int ahead = own.ahead;
    int aside = own.aside;
    for (int i = from; i < to; i += LANES.length()) {
      var here = FloatVector.fromArray(LANES, level, i);
      var there = FloatVector.fromArray(LANES, level, i + ahead);
      var depth =
          here.blend(there, there.compare(GT, here)).sub(FloatVector.fromArray(LANES, sills, i));
      depth = depth.blend(Water.FILM, depth.lt(Water.FILM));
      // As in Powers.inverseCubeRoot.
      var root =
          depth
              .reinterpretAsInts()
              .lanewise(LSHR, 16)
              .mul(-Powers.THIRD)
              .add(Powers.GUESS)
              .reinterpretAsFloats();
      var third = depth.mul(-1 / 3f);
      root = root.mul(third.mul(root).mul(root.mul(root)).add(4 / 3f));
      root = root.mul(third.mul(root).mul(root.mul(root)).add(4 / 3f));
      root = root.mul(root);
      // k = g n² Δt / h^(4/3).
      var drag = root.mul(root).mul(FloatVector.fromArray(LANES, friction, i).mul(step));
      var driven = FloatVector.fromArray(LANES, start, i).add(here.sub(there).mul(pull));
      // The speeds from here on are times k, so that no second division is needed.
      var size = driven.abs().mul(drag);
      var least = size.mul(size.blend(1, size.compare(GT, 1))).mul(LEAST_SHARE);
      var before = FloatVector.fromArray(LANES, u, i).mul(drag);
      before = before.mul(before);
      var across =
          FloatVector.fromArray(LANES, v, i)
              .add(FloatVector.fromArray(LANES, v, i + ahead))
              .add(
                  FloatVector.fromArray(LANES, v, i - aside)
                      .add(FloatVector.fromArray(LANES, v, i - aside + ahead)))
              .mul(drag.mul(0.25f));
      driven
          .div(before.blend(least, before.lt(least)).add(across.mul(across)).sqrt().add(1))
          .intoArray(result, i);
    }
  }

  /**
   * Water that climbs a step passes no faster than over a weir, unless it comes faster. Without
   * advection nothing else would stop a flow at the critical speed. Returns the fastest wave.
   */
  private static float limit(
      Axis own, float[] level, float[] ground, int from, int to, float most, float advected) {
    float[] u = own.speed;
    float[] sills = own.sill;
    float[] speeds = own.nextSpeed;
    float[] flows = own.nextFlow;
    int ahead = own.ahead;
    float open = 1 + advected * 1000;
    float share = 0.5f + advected / 2;
    var fastest = FloatVector.zero(LANES);
    for (int i = from; i < to; i += LANES.length()) {
      var speed = FloatVector.fromArray(LANES, speeds, i);
      VectorMask<Float> backward = speed.lt(0);
      var sill = FloatVector.fromArray(LANES, sills, i);
      var depth =
          FloatVector.fromArray(LANES, level, i)
              .blend(FloatVector.fromArray(LANES, level, i + ahead), backward)
              .sub(sill);
      VectorMask<Float> dry = depth.lt(Water.FILM);
      depth = depth.blend(0, dry);
      var wave = depth.mul(GRAVITY).sqrt();
      var bed =
          FloatVector.fromArray(LANES, ground, i)
              .blend(FloatVector.fromArray(LANES, ground, i + ahead), backward);
      var allowed = wave.mul(open).blend(wave.mul(Weir.FREE), bed.add(Faces.STEP).lt(sill));
      var approach =
          FloatVector.fromArray(LANES, u, i - ahead)
              .blend(FloatVector.fromArray(LANES, u, i + ahead).neg(), backward)
              .mul(advected);
      allowed = allowed.blend(approach, allowed.lt(approach));
      var size = speed.abs();
      size = size.blend(allowed, allowed.lt(size));
      // So that two faces cannot take more than a pixel has.
      size = size.blend(most, size.compare(GT, most)).blend(0, dry);
      speed = size.blend(size.neg(), backward);
      speed.intoArray(speeds, i);
      speed.mul(depth).intoArray(flows, i);
      wave = wave.add(size.mul(share));
      var needed = size.mul(1.5f);
      wave = wave.blend(needed, wave.lt(needed));
      fastest = fastest.blend(wave, fastest.lt(wave));
    }
    return fastest.reduceLanes(MAX);
  }

  @Override
  public void fill(
      Axis east,
      Axis north,
      float[] level,
      float[] rest,
      float[] ground,
      int from,
      int to,
      float reach) {
    float[] q = east.nextFlow;
    float[] p = north.nextFlow;
    int below = north.ahead;
    for (int i = from; i < to; i += LANES.length()) {
      var gain =
          FloatVector.fromArray(LANES, q, i - 1)
              .sub(FloatVector.fromArray(LANES, q, i))
              .add(
                  FloatVector.fromArray(LANES, p, i - below)
                      .sub(FloatVector.fromArray(LANES, p, i)))
              .mul(reach)
              .add(FloatVector.fromArray(LANES, rest, i));
      var before = FloatVector.fromArray(LANES, level, i);
      var bed = FloatVector.fromArray(LANES, ground, i);
      var after = before.add(gain);
      after = after.blend(bed, after.lt(bed));
      after.intoArray(level, i);
      gain.sub(after.sub(before)).intoArray(rest, i);
    }
  }
}
