package polder.map;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.Layer;

class HoleToolTest {
  private final EditorDriver map = new EditorDriver();

  private final Layer square = map.add(EditorDriver.layerOf(EditorDriver.SQUARE));

  @Test
  void cutInsideLeavesAHole() {
    map.select(square);
    map.use(Mode.HOLE);
    map.click(20, 20, 60, 20, 60, 60, 20, 60, 20, 20);
    var cut = (Polygon) map.shapes().get(0);
    assertThat(cut.getNumInteriorRing()).isEqualTo(1);
    assertThat(cut.getArea()).isEqualTo(100 * 100 - 40 * 40);
    map.history.undo();
    assertThat(map.wkt()).containsExactly(EditorDriver.SQUARE);
  }

  @Test
  void cutRightAcrossSplitsTheShape() {
    map.select(square);
    map.use(Mode.HOLE);
    map.click(20, -20, 60, -20, 60, 120, 20, 120, 20, -20);
    assertThat(map.shapes())
        .extracting(Geometry::getArea)
        .containsExactlyInAnyOrder(2000.0, 4000.0);
  }

  @Test
  void withNothingSelectedTheFirstClickSelects() {
    map.use(Mode.HOLE);
    assertThat(map.hint()).isEqualTo("hint.holeNeedsShape");
    map.click(50, 50);
    assertThat(map.chosen()).isEqualTo(Chosen.of(square));
    assertThat(map.hint()).isEqualTo("hint.hole");
  }

  @Test
  void lockedShapeIsNotCut() {
    map.select(
        map.add(
            EditorDriver.layerOf("POLYGON ((200 0, 300 0, 300 100, 200 100, 200 0))")
                .withLocked(true)));
    map.use(Mode.HOLE);
    map.click(220, 20, 260, 20, 260, 60, 220, 20);
    assertThat(map.shapes()).extracting(Geometry::getArea).containsExactly(10_000.0, 10_000.0);
  }
}
