package polder.styles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RampTest {
  /**
   * Full colour vision, protanopia, deuteranopia and tritanopia, on linear RGB (Machado, Oliveira
   * and Fernandes, 2009).
   */
  private static final List<double[]> VISIONS =
      List.of(
          new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1},
          new double[] {0.152, 1.053, -0.205, 0.115, 0.786, 0.099, -0.004, -0.048, 1.052},
          new double[] {0.367, 0.861, -0.228, 0.280, 0.673, 0.047, -0.012, 0.043, 0.969},
          new double[] {1.256, -0.077, -0.179, -0.078, 0.931, 0.148, 0.005, 0.691, 0.304});

  private static double[] seen(int rgb, double[] vision) {
    return IntStream.range(0, 3)
        .mapToDouble(
            row ->
                IntStream.range(0, 3)
                    .mapToDouble(
                        k ->
                            vision[3 * row + k]
                                * Math.pow(((rgb >> (16 - 8 * k)) & 0xFF) / 255.0, 2.2))
                    .sum())
        .map(light -> 255 * Math.pow(Math.max(0, Math.min(1, light)), 1 / 2.2))
        .toArray();
  }

  @Test
  void rampsRiseInLightnessForEveryViewer() {
    for (double[] vision : VISIONS) {
      for (Ramp ramp : List.of(Ramp.HEIGHT, Ramp.INTENSITY, Ramp.ATTRIBUTE)) {
        assertThat(
                IntStream.range(0, 32)
                    .mapToObj(i -> seen(ramp.colour(8 * i), vision))
                    .map(rgb -> 0.2126 * rgb[0] + 0.7152 * rgb[1] + 0.0722 * rgb[2])
                    .toList())
            .isSorted()
            .doesNotHaveDuplicates();
      }
    }
  }

  @Test
  void categoriesStayApartForEveryViewer() {
    for (double[] vision : VISIONS) {
      List<double[]> colours =
          Stream.concat(Ramp.CATEGORIES.stream(), Stream.of(Ramp.UNASSIGNED))
              .map(rgb -> seen(rgb, vision))
              .toList();
      for (int i = 0; i < colours.size(); i++) {
        double[] own = colours.get(i);
        assertThat(colours.subList(0, i))
            .allMatch(
                other ->
                    IntStream.range(0, 3).mapToDouble(k -> Math.pow(own[k] - other[k], 2)).sum()
                        > 55 * 55);
      }
    }
  }

  @Test
  void legendValueGetsTheColourAtItsPlace() {
    var colouring = new Colouring(Colouring.Mode.HEIGHT, -2, 30);
    assertThat(colouring.colour(0, colouring.valueAt(0.4), 0, 0))
        .isEqualTo(Ramp.HEIGHT.colour(102));
  }
}
