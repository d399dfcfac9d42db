package polder.app.ui.internal.water;

import polder.app.work.FloodPictures;
import polder.app.work.internal.flood.GroundCover;
import polder.app.work.internal.maps.FloodMap;
import polder.flood.Flood;
import polder.map.MapView;

/** One map of a flood, on its fine ground, over the open water and the land outside the survey. */
final class FloodWash implements MapView.Wash {
  private static final int OPACITY = 0xD0 << 24;

  /** In m/s: slower water gets no arrow. */
  private static final double SLOWEST = 0.02;

  final FloodMap map;
  final FloodMap.Scale scale;
  private final Flood fine;
  private final int frame;
  private final FloodPictures.Colours under;

  /**
   * May visit every pixel, so it is not for the JavaFX thread.
   *
   * @param frame that of a map of depth, or {@link FloodPictures#DEEPEST}
   */
  FloodWash(Flood flood, FloodMap map, int frame) {
    this.map = map;
    this.frame = frame;
    fine = flood.detail();
    scale = map.scale(fine);
    under = GroundCover.of(fine.bed());
  }

  private float depth(int pixel) {
    return pixel < 0 ? 0 : frame < 0 ? fine.maxDepth(pixel) : fine.depth(frame, pixel);
  }

  @Override
  public int colourAt(double x, double y) {
    int pixel = fine.bed().cellAt(x, y);
    float depth = depth(pixel);
    double value =
        depth <= Flood.FLOODED
            ? Double.NaN
            : map == FloodMap.DEPTH ? depth : map.value(fine, pixel);
    return Double.isNaN(value) ? under.at(x, y) : OPACITY | map.ramp().at(scale.shareOf(value));
  }

  @Override
  public double directionAt(double x, double y) {
    int pixel = map == FloodMap.SPEED ? fine.bed().cellAt(x, y) : -1;
    return depth(pixel) > Flood.FLOODED && fine.maxSpeed(pixel) > SLOWEST
        ? fine.direction(pixel)
        : Double.NaN;
  }
}
