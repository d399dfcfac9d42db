package polder.scenario.layers;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import polder.scenario.Operation;
import polder.scenario.layers.internal.ShaderEffect;
import polder.scenario.layers.internal.ShaderEffect.Routine;

/** An effect on the points inside a layer's polygons, and on no others. */
abstract class AreaEffect extends LayerEffect {
  abstract void applyInside(PreparedLayer layer, EditedPoint point);

  @Override
  final void apply(PreparedLayer layer, EditedPoint point, int list, int year) {
    if (contains(layer, point, list, year)) {
      applyInside(layer, point);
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

  @Override
  final boolean isSolid() {
    return true;
  }

  @Override
  final double leastReach() {
    return 0;
  }

  @Override
  Ground ground() {
    return Ground.NONE;
  }

  @Override
  Limits limits(DoubleSummaryStatistics values, double[] under, @Nullable Drape drape) {
    return Limits.UNMOVED;
  }

  /** Tints by the colour's alpha. */
  static final class Tint extends AreaEffect {
    private final int argb;

    Tint(int argb) {
      this.argb = argb;
    }

    @Override
    void applyInside(PreparedLayer layer, EditedPoint point) {
      point.tint(argb);
    }

    @Override
    ShaderEffect onGpu() {
      return new ShaderEffect(Routine.COLOUR, 0, 0, argb);
    }
  }

  /** Tints with the layer's image. */
  static final class Image extends AreaEffect {
    private final double opacity;

    Image(double opacity) {
      this.opacity = opacity;
    }

    @Override
    void applyInside(PreparedLayer layer, EditedPoint point) {
      Drape drape = requireNonNull(layer.drape);
      point.tint(
          channel -> drape.sample(point.x, point.y, argb -> EditedPoint.channel(argb, channel)),
          opacity * drape.sample(point.x, point.y, argb -> argb >>> 24) / 255);
    }

    @Override
    ShaderEffect onGpu() {
      return new ShaderEffect(Routine.TEXTURE, opacity, 0, 0);
    }
  }

  /** Discards. */
  static final class Exclusion extends AreaEffect {
    @Override
    void applyInside(PreparedLayer layer, EditedPoint point) {
      point.kept = false;
    }

    @Override
    ShaderEffect onGpu() {
      return new ShaderEffect(Routine.EXCLUDE, 0, 0, 0);
    }
  }

  /** Moves up or down. */
  static final class Displacement extends AreaEffect {
    private final Operation.Displace displace;

    Displacement(Operation.Displace displace) {
      this.displace = displace;
    }

    @Override
    void applyInside(PreparedLayer layer, EditedPoint point) {
      Drape drape = layer.drape;
      double amount =
          displace.amount()
              * (drape == null ? 1 : drape.sample(point.x, point.y, Float::intBitsToFloat));
      point.move(displace.toLevel() ? amount - groundUnder(layer, point) : amount);
    }

    @Override
    ShaderEffect onGpu() {
      return new ShaderEffect(Routine.DISPLACE, displace.amount(), displace.toLevel() ? 1 : 0, 0);
    }

    @Override
    Ground ground() {
      return displace.toLevel() ? Ground.UNDER_POINTS : Ground.NONE;
    }

    @Override
    Limits limits(DoubleSummaryStatistics values, double[] under, @Nullable Drape drape) {
      DoubleSummaryStatistics factors =
          (drape == null
                  ? DoubleStream.of(1)
                  : Arrays.stream(drape.pixels.words).mapToDouble(Float::intBitsToFloat))
              .summaryStatistics();
      double one = displace.amount() * factors.getMin();
      double other = displace.amount() * factors.getMax();
      return Limits.moving(under[1] - Math.min(one, other), Math.max(one, other) - under[0]);
    }
  }
}
