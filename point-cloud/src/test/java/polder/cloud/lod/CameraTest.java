package polder.cloud.lod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import polder.cloud.Xyz;

class CameraTest {
  @Property(tries = 100, seed = "1953")
  void pointUnderTheCursorStaysThere(
      @ForAll @IntRange(max = 800) int x,
      @ForAll @IntRange(max = 600) int y,
      @ForAll @IntRange(min = -180, max = 180) int turn,
      @ForAll @IntRange(min = -90, max = 90) int tip) {
    var camera = new Camera(new Xyz(50_000, 5_800_000, 3), 400, 25, 35);
    Xyz point = camera.view(800, 600).unproject(x, y, 300);
    for (Camera moved : List.of(camera.orbited(point, turn, tip), camera.zoomed(point, 0.3))) {
      Xyz pixel = moved.view(800, 600).project(point);
      assertThat(new double[] {pixel.x(), pixel.y()})
          .containsExactly(new double[] {x, y}, within(1e-4));
    }
  }

  @Test
  void lookingDownPutsNorthAtTheTopAndEastOnTheRight() {
    Xyz pixel = new Camera(Xyz.ZERO, 100, 0, 90).view(800, 600).project(new Xyz(10, 10, 0));
    double expected = 300 * 0.1 / Math.tan(Math.toRadians(22.5));
    assertThat(new double[] {pixel.x(), pixel.y()})
        .containsExactly(new double[] {400 + expected, 300 - expected}, within(1e-9));
  }
}
