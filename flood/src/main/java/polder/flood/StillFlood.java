package polder.flood;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import polder.flood.internal.result.Remark;
import polder.flood.internal.run.StillLevels;
import polder.flood.internal.terrain.Squares;

/**
 * Water that stands at one level wherever it can reach from its source. Another level costs
 * nothing.
 */
public final class StillFlood implements Flood {
  /** Where water first gets into low land, and at what outside level. */
  public record WeakestPoint(double x, double y, double level) {}

  /** The same flood on the pixels under this one's cells. */
  private record Detail(StillFlood flood, Squares squares) {}

  private final Bed bed;
  private final float[] wetAt;
  private final double level;
  private final @Nullable WeakestPoint weakest;
  private final List<Remark> remarks;
  private final @Nullable Detail detail;

  private StillFlood(
      Bed bed,
      float[] wetAt,
      double level,
      @Nullable WeakestPoint weakest,
      List<Remark> remarks,
      @Nullable Detail detail) {
    this.bed = bed;
    this.wetAt = wetAt;
    this.level = level;
    this.weakest = weakest;
    this.remarks = remarks;
    this.detail = detail;
  }

  static StillFlood from(Bed bed, int[] sources, double level, List<Remark> remarks) {
    var search = new StillLevels(bed.fine, sources);
    Coordinate pass = search.weakest();
    return new StillFlood(
        bed,
        search.wetAt,
        level,
        pass == null ? null : new WeakestPoint(pass.x, pass.y, pass.z),
        remarks,
        null);
  }

  /** On coarser cells, each of which is wet from when its first pixel is, by their mean depth. */
  StillFlood on(Squares squares, Bed coarse) {
    float[] first = new float[coarse.grid.size()];
    for (int cell = 0; cell < first.length; cell++) {
      first[cell] = squares.least(cell, wetAt);
    }
    return new StillFlood(coarse, first, level, weakest, remarks, new Detail(this, squares));
  }

  public StillFlood atLevel(double other) {
    return new StillFlood(
        bed,
        wetAt,
        other,
        weakest,
        remarks,
        detail == null ? null : new Detail(detail.flood.atLevel(other), detail.squares));
  }

  public double level() {
    return level;
  }

  /**
   * For each cell, the outside level above which it is wet; infinite if it never is. Never changed.
   */
  public float[] wetAt() {
    return wetAt;
  }

  public Optional<WeakestPoint> weakest() {
    return Optional.ofNullable(weakest);
  }

  @Override
  public Bed bed() {
    return bed;
  }

  @Override
  public StillFlood detail() {
    return detail == null ? this : detail.flood;
  }

  @Override
  public List<Remark> remarks() {
    return remarks;
  }

  @Override
  public List<Double> seconds() {
    return List.of(0.0);
  }

  @Override
  public float depth(int frame, int cell) {
    return maxDepth(cell);
  }

  @Override
  public float maxDepth(int cell) {
    if (detail != null) {
      return (float) detail.squares.mean(cell, detail.flood::maxDepth, 0);
    }
    return wetAt[cell] < (float) level ? (float) (level - bed.ground(cell)) : 0;
  }

  @Override
  public double volume() {
    return detail == null ? Flood.super.volume() : detail.flood.volume();
  }
}
