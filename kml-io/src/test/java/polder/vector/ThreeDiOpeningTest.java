package polder.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import polder.scenario.Shapes;

class ThreeDiOpeningTest {
  @Property(seed = "1953", tries = 100)
  void tableOfWidthsHasTheAreaOfItsPolygon(
      @ForAll @Size(min = 2, max = 8) List<@IntRange(min = 1, max = 40) Integer> widths) {
    var table = new StringBuilder();
    double[] outline = new double[2 * widths.size() + 4];
    for (int row = 0; row < widths.size(); row++) {
      table.append(0.25 * row).append(", ").append(widths.get(row) / 10.0).append("\r\n");
      outline[2 * row + 2] = widths.get(row) / 10.0;
      outline[2 * row + 3] = 0.25 * row;
    }
    outline[outline.length - 1] = 0.25 * (widths.size() - 1);
    ThreeDiOpening opening =
        ThreeDiOpening.of(
            Feature.of(
                Shapes.point(0, 0),
                "culvert",
                Feature.Paint.NONE,
                Map.of("cross_section_shape", "6", "cross_section_table", table.toString())));
    assertThat(opening.width() * opening.height())
        .isCloseTo(Shapes.polygon(outline).getArea(), within(1e-9));
  }
}
