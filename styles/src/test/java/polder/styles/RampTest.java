package polder.styles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RampTest {
  private static double luminance(int rgb) {
    return 0.2126 * (rgb >> 16) + 0.7152 * ((rgb >> 8) & 0xFF) + 0.0722 * (rgb & 0xFF);
  }

  @Test
  void rampsRiseInLightness() {
    for (Ramp ramp : List.of(Ramp.HEIGHT, Ramp.INTENSITY)) {
      assertThat(IntStream.range(0, 32).mapToObj(i -> luminance(ramp.colour(8 * i))).toList())
          .isSorted()
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void legendValueGetsTheColourAtItsPlace() {
    var colouring = new Colouring(Colouring.Mode.HEIGHT, -2, 30);
    assertThat(colouring.colour(0, colouring.valueAt(0.4), 0, 0))
        .isEqualTo(Ramp.HEIGHT.colour(102));
  }
}
