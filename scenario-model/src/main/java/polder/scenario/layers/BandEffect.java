package polder.scenario.layers;

import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;
import polder.scenario.layers.internal.ShaderEffect;
import polder.scenario.layers.internal.ShaderEffect.Routine;

/** Paints a band along lines, with arrows in their direction. */
final class BandEffect extends LayerEffect {
  private final double width;
  private final int argb;

  BandEffect(double width, int argb) {
    this.width = width;
    this.argb = argb;
  }

  @Override
  void apply(PreparedLayer layer, EditedPoint point, int list, int year) {
    Nearest near = nearest(layer, point, list, t -> layer.tree.applies(t, year));
    if (near != null && near.distance <= width / 2) {
      // An arrow for every three widths of length.
      double phase = (near.value() + near.distance) / width % 3;
      point.tint(phase > 2.5 && near.distance < 0.36 * width ? argb | 0xFF_FFFF : argb);
    }
  }

  /** The distance along the line. */
  @Override
  void measure(Mesh.Piece piece, int[] corners, int first, LayerStack lower) {
    double[] xy = piece.xy;
    double along = 0;
    for (int i = 1; i < xy.length / 2; i++) {
      along += Math.hypot(xy[2 * i] - xy[2 * i - 2], xy[2 * i + 1] - xy[2 * i - 1]);
      setValue(corners, first + i, along);
    }
  }

  @Override
  ShaderEffect onGpu() {
    return new ShaderEffect(Routine.BAND, width, 0, argb);
  }

  @Override
  Ground ground() {
    return Ground.NONE;
  }

  @Override
  Limits limits(DoubleSummaryStatistics values, double[] under, @Nullable Drape drape) {
    return Limits.UNMOVED;
  }

  @Override
  double leastReach() {
    return width / 2;
  }
}
