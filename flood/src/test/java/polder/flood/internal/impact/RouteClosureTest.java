package polder.flood.internal.impact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import polder.flood.ground.Grid;
import polder.flood.internal.terrain.FineGround;

class RouteClosureTest {
  /** One pixel, with a frame every 100 s. */
  private record Wave(List<Double> frames, double peak, double arrives) implements Depths {
    @Override
    public FineGround ground() {
      return new FineGround(new Grid(0, 0, 1, 1, 1), new float[1]);
    }

    @Override
    public List<Double> seconds() {
      return List.of(0.0, 100.0, 200.0, 300.0);
    }

    @Override
    public float at(int frame, int pixel) {
      return frames.get(frame).floatValue();
    }

    @Override
    public float greatest(int pixel) {
      return (float) peak;
    }

    @Override
    public float arrival(int pixel) {
      return (float) arrives;
    }

    @Override
    public float wetFrom(int pixel) {
      return Float.POSITIVE_INFINITY;
    }
  }

  private static double closes(double peak, double arrives, Double... frames) {
    return RouteClosure.firstTime(new Wave(List.of(frames), peak, arrives), 0, 0.3);
  }

  @Test
  void timeIsInterpolatedBetweenFrames() {
    assertThat(closes(0.5, 50, 0.0, 0.1, 0.5, 0.2)).isCloseTo(150, within(0.01));
    assertThat(closes(0.29, 50, 0.0, 0.1, 0.2, 0.1)).isInfinite();
  }

  @Test
  void peakThatNoFrameShowsClosesTheRoute() {
    assertThat(closes(0.6, 50, 0.0, 0.1, 0.2, 0.1)).isEqualTo(100);
    assertThat(closes(0.6, 230, 0.0, 0.0, 0.0, 0.0)).isEqualTo(230);
  }
}
