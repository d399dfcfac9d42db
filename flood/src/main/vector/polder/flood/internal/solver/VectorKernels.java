package polder.flood.internal.solver;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import polder.flood.internal.terrain.Faces;
import polder.flood.internal.terrain.Powers;

/**
 * The kernels on the Vector API. Each loop must stay small enough for the JIT to inline whole: if
 * it does not, every vector becomes an object, and the answer is right but many times slower. Run
 * {@code bin/bench flood} after a change.
 *
 * <p>Masks, and the minimum and maximum of floats, take several instructions each on Java 17.
 * Floats that are not negative order as their bits do, so the minimum and maximum of whole numbers
 * stand for those, and a sign spread over all bits for a mask. They are written out each time, as a
 * method of our own would not be inlined.
 */
final class VectorKernels implements PixelKernels {
  private static final VectorSpecies<Float> LANES =
      FloatVector.SPECIES_PREFERRED.length() > ActiveRuns.RUN
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

  private static final VectorSpecies<Integer> INT_LANES = LANES.withLanes(int.class);

  private static final float GRAVITY = (float) Weir.GRAVITY;

  /** The CFL number from which a face is made heavier, just under the limit of 1/√2. */
  private static final float STABLE = 0.68f;

  /** Keeps a division from being one of zero by zero. */
  private static final float TINY = 1e-12f;

  @Override
  public int lanes() {
    return LANES.length();
  }

  @Override
  public void advect(
      Axis own,
      Axis other,
      float[] level,
      float[] ground,
      int[] runs,
      int from,
      int to,
      float reach) {
    float[] u = own.speed;
    float[] q = own.flow;
    float[] p = other.flow;
    float[] result = own.nextSpeed;
    int ahead = own.ahead;
    int aside = own.aside;
    for (int k = from; k < to; k++) {
      int i = runs[k];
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
                  .div(
                      volume
                          .reinterpretAsInts()
                          .max(entering.reinterpretAsInts())
                          .reinterpretAsFloats()))
          .intoArray(result, i);
    }
  }

  @Override
  public float accelerate(
      Axis own,
      Axis other,
      float[] level,
      float[] ground,
      int[] runs,
      int from,
      int to,
      float step,
      float reach,
      boolean advected) {
    drag(own, level, runs, from, to, step);
    resist(own, other.speed, advected ? own.nextSpeed : own.speed, level, runs, from, to, reach);
    upwind(own, level, ground, runs, from, to);
    return limit(own, runs, from, to, 0.5f / reach, advected ? 1 : 0);
  }

  /** Keeps k = g n² Δt / h^(4/3) among the next flows for now. */
  private static void drag(Axis own, float[] level, int[] runs, int from, int to, float step) {
    float[] sills = own.sill;
    float[] friction = own.friction;
    float[] result = own.nextFlow;
    int ahead = own.ahead;
    int film = Float.floatToRawIntBits(Water.FILM);
    for (int k = from; k < to; k++) {
      int i = runs[k];
      var sill = FloatVector.fromArray(LANES, sills, i);
      var bits =
          FloatVector.fromArray(LANES, level, i)
              .sub(sill)
              .reinterpretAsInts()
              .max(film)
              .max(FloatVector.fromArray(LANES, level, i + ahead).sub(sill).reinterpretAsInts());
      // As in Powers.inverseCubeRoot.
      var root = bits.lanewise(LSHR, 16).mul(-Powers.THIRD).add(Powers.GUESS).reinterpretAsFloats();
      var third = bits.reinterpretAsFloats().mul(-1 / 3f);
      root = root.mul(third.mul(root).mul(root.mul(root)).add(4 / 3f));
      root = root.mul(third.mul(root).mul(root.mul(root)).add(4 / 3f));
      root = root.mul(root);
      root.mul(root).mul(FloatVector.fromArray(LANES, friction, i).mul(step)).intoArray(result, i);
    }
  }

  /**
   * The slope of the water and Manning's friction, on water that is heavier where it is too deep.
   */
  private static void resist(
      Axis own,
      float[] v,
      float[] start,
      float[] level,
      int[] runs,
      int from,
      int to,
      float reach) {
    float[] u = own.speed;
    float[] sills = own.sill;
    float[] drags = own.nextFlow;
    float[] result = own.nextSpeed;
    int ahead = own.ahead;
    int aside = own.aside;
    float pull = GRAVITY * reach;
    // One over the depth whose waves just keep within the limit of stability.
    float perDeepest = pull * reach / (STABLE * STABLE);
    int one = Float.floatToRawIntBits(1);
    for (int k = from; k < to; k++) {
      int i = runs[k];
      var here = FloatVector.fromArray(LANES, level, i);
      var there = FloatVector.fromArray(LANES, level, i + ahead);
      var fall = here.sub(there);
      var depth =
          there.sub(FloatVector.fromArray(LANES, sills, i)).add(fall.abs().add(fall).mul(0.5f));
      var weight = depth.mul(perDeepest).reinterpretAsInts().max(one).reinterpretAsFloats();
      var drag = FloatVector.fromArray(LANES, drags, i);
      var driven = FloatVector.fromArray(LANES, start, i).mul(weight).add(fall.mul(pull));
      // The speeds from here on are times k, so that no second division is needed.
      var size = driven.abs().mul(drag);
      var least =
          size.mul(size.reinterpretAsInts().min(one).reinterpretAsFloats()).mul(LEAST_SHARE);
      var before = FloatVector.fromArray(LANES, u, i).mul(drag);
      var across =
          FloatVector.fromArray(LANES, v, i)
              .add(FloatVector.fromArray(LANES, v, i + ahead))
              .add(
                  FloatVector.fromArray(LANES, v, i - aside)
                      .add(FloatVector.fromArray(LANES, v, i - aside + ahead)))
              .mul(drag.mul(0.25f));
      var squared =
          before
              .mul(before)
              .reinterpretAsInts()
              .max(least.reinterpretAsInts())
              .reinterpretAsFloats();
      driven.div(squared.add(across.mul(across)).sqrt().add(weight)).intoArray(result, i);
    }
  }

  /**
   * Keeps the depth on the upwind side among the next flows for now: 0 for a film, and negative
   * where the water climbs a step.
   */
  private static void upwind(
      Axis own, float[] level, float[] ground, int[] runs, int from, int to) {
    float[] sills = own.sill;
    float[] speeds = own.nextSpeed;
    float[] result = own.nextFlow;
    int ahead = own.ahead;
    for (int k = from; k < to; k++) {
      int i = runs[k];
      var backward = FloatVector.fromArray(LANES, speeds, i).reinterpretAsInts().lanewise(ASHR, 31);
      var sill = FloatVector.fromArray(LANES, sills, i);
      var here = FloatVector.fromArray(LANES, level, i).reinterpretAsInts();
      var there = FloatVector.fromArray(LANES, level, i + ahead).reinterpretAsInts();
      var depth =
          here.lanewise(XOR, there)
              .and(backward)
              .lanewise(XOR, here)
              .reinterpretAsFloats()
              .sub(sill);
      var dry = depth.sub(Water.FILM).reinterpretAsInts().lanewise(ASHR, 31);
      here = FloatVector.fromArray(LANES, ground, i).reinterpretAsInts();
      there = FloatVector.fromArray(LANES, ground, i + ahead).reinterpretAsInts();
      var bed = here.lanewise(XOR, there).and(backward).lanewise(XOR, here).reinterpretAsFloats();
      var climbs = bed.sub(sill).add(Faces.STEP).reinterpretAsInts().and(Integer.MIN_VALUE);
      depth
          .reinterpretAsInts()
          .and(dry.lanewise(XOR, -1))
          .or(climbs)
          .reinterpretAsFloats()
          .intoArray(result, i);
    }
  }

  /**
   * Water that climbs a step passes no faster than over a weir, unless it comes faster. Without
   * advection nothing else would stop a flow at the critical speed. Returns the fastest wave.
   *
   * @param most the speed at which two faces would take all that a pixel has
   */
  private static float limit(Axis own, int[] runs, int from, int to, float most, float advected) {
    float[] u = own.speed;
    float[] speeds = own.nextSpeed;
    float[] flows = own.nextFlow;
    int ahead = own.ahead;
    int open = Float.floatToRawIntBits(1 + advected * 1000);
    int weir = Float.floatToRawIntBits(Weir.FREE);
    int ceiling = Float.floatToRawIntBits(most);
    var fastest = IntVector.zero(INT_LANES);
    for (int k = from; k < to; k++) {
      int i = runs[k];
      var speed = FloatVector.fromArray(LANES, speeds, i).reinterpretAsInts();
      var marked = FloatVector.fromArray(LANES, flows, i);
      var depth = marked.abs();
      var wave = depth.mul(GRAVITY).sqrt();
      var share =
          marked
              .reinterpretAsInts()
              .lanewise(ASHR, 31)
              .and(open ^ weir)
              .lanewise(XOR, open)
              .reinterpretAsFloats();
      var behind = FloatVector.fromArray(LANES, u, i - ahead).reinterpretAsInts();
      var beyond = FloatVector.fromArray(LANES, u, i + ahead).neg().reinterpretAsInts();
      var approach =
          behind.lanewise(XOR, beyond).and(speed.lanewise(ASHR, 31)).lanewise(XOR, behind);
      // No faster than a thousand waves, which is not at all where it is dry.
      var allowed =
          approach
              .reinterpretAsFloats()
              .mul(advected)
              .reinterpretAsInts()
              .max(wave.mul(share).reinterpretAsInts())
              .min(wave.mul(1000).reinterpretAsInts());
      var bits = speed.and(Integer.MAX_VALUE).min(ceiling).min(allowed);
      var limited = bits.or(speed.and(Integer.MIN_VALUE)).reinterpretAsFloats();
      limited.intoArray(speeds, i);
      limited.mul(depth).intoArray(flows, i);
      // As in Waves.counted, and so that the ceiling stays out of reach.
      var size = bits.reinterpretAsFloats();
      var counted =
          wave.add(size)
              .reinterpretAsInts()
              .min(wave.mul(Waves.CALM).add(size.mul(Waves.STIRRED)).reinterpretAsInts());
      fastest = fastest.max(counted.max(size.mul(1.5f).reinterpretAsInts()));
    }
    return Float.intBitsToFloat(fastest.reduceLanes(MAX));
  }

  @Override
  public void fill(
      Axis east,
      Axis north,
      float[] level,
      float[] rest,
      float[] ground,
      int[] runs,
      int from,
      int to,
      float reach) {
    float[] q = east.nextFlow;
    float[] p = north.nextFlow;
    int below = north.ahead;
    for (int k = from; k < to; k++) {
      int i = runs[k];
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
      after = after.max(bed);
      after.intoArray(level, i);
      gain.sub(after.sub(before)).intoArray(rest, i);
    }
  }
}
