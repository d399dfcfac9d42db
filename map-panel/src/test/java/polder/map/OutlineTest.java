package polder.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.Shapes;

class OutlineTest {
  private final Polygon square = Shapes.polygon(0, 0, 9, 0, 9, 9, 0, 9);

  @Test
  void movingTheFirstCornerKeepsTheRingClosed() {
    assertThat(new Outline(square).moved(new Outline.Corner(0, 0), new Coordinate(-1, -1)).toText())
        .isEqualTo("POLYGON ((-1 -1, 9 0, 9 9, 0 9, -1 -1))");
  }

  @Test
  void cornerCanBeInsertedInTheClosingEdge() {
    assertThat(
            new Outline(square)
                .insertedAfter(new Outline.Corner(0, 3), new Coordinate(-2, 4))
                .getArea())
        .isEqualTo(90);
  }

  @Test
  void outlineKeepsThreeCornersAndAHoleGoesWithItsThird() {
    Polygon triangle = Shapes.polygon(1, 1, 2, 1, 2, 2);
    assertThat(new Outline(triangle).without(new Outline.Corner(0, 1))).isSameAs(triangle);
    Polygon yard = Shapes.withHoles(List.of(square.getExteriorRing(), triangle.getExteriorRing()));
    assertThat(new Outline(yard).without(new Outline.Corner(1, 1)).toText())
        .isEqualTo(square.toText());
  }
}
