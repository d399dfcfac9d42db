package polder.map;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import polder.scenario.Layer;

class SelectToolTest {
  private final EditorDriver map = new EditorDriver();

  private final Layer square = map.add(EditorDriver.layerOf(EditorDriver.SQUARE));

  @Test
  void smallestShapeWinsAlsoUnderALargerOne() {
    Layer large =
        map.add(EditorDriver.layerOf("POLYGON ((-50 -50, 300 -50, 300 300, -50 300, -50 -50))"));
    map.click(50, 50);
    assertThat(map.chosen()).isEqualTo(Chosen.of(square));
    map.click(200, 200);
    assertThat(map.chosen()).isEqualTo(Chosen.of(large));
    map.click(500, 500);
    assertThat(map.chosen()).isEqualTo(Chosen.NOTHING);
  }

  @Test
  void lockedAndHiddenLayersAreNotPicked() {
    map.add(EditorDriver.layerOf(EditorDriver.SQUARE).withLocked(true));
    map.add(EditorDriver.layerOf(EditorDriver.SQUARE).withEnabled(false));
    map.click(50, 50);
    assertThat(map.chosen()).isEqualTo(Chosen.of(square));
  }

  @Test
  void dragOfACornerIsOneStepToUndo() {
    map.select(square);
    map.drag(98, 103, 140, 160);
    assertThat(map.wkt()).containsExactly("POLYGON ((0 0, 100 0, 140 160, 0 100, 0 0))");
    map.history.undo();
    assertThat(map.wkt()).containsExactly(EditorDriver.SQUARE);
  }

  @Test
  void dragOfAnEdgesMiddleInsertsOneCorner() {
    map.select(square);
    map.drag(50, 0, 50, -40);
    assertThat(map.wkt()).containsExactly("POLYGON ((0 0, 50 -40, 100 0, 100 100, 0 100, 0 0))");
  }

  @Test
  void onlyASelectedShapeIsMoved() {
    map.drag(30, 30, 40, 50);
    assertThat(map.wkt()).containsExactly(EditorDriver.SQUARE);
    map.select(square);
    map.drag(30, 30, 40, 50);
    assertThat(map.wkt()).containsExactly("POLYGON ((10 20, 110 20, 110 120, 10 120, 10 20))");
  }

  @Test
  void inThreeDimensionsMovingNeedsTheShortcutKey() {
    map.threeDimensional = true;
    map.select(square);
    map.drag(30, 30, 40, 50);
    assertThat(map.wkt()).containsExactly(EditorDriver.SQUARE);
    map.shortcut = true;
    map.drag(30, 30, 40, 50);
    assertThat(map.wkt()).containsExactly("POLYGON ((10 20, 110 20, 110 120, 10 120, 10 20))");
  }

  @Test
  void rightClickDeletesACorner() {
    map.select(square);
    map.rightClick(100, 100);
    assertThat(map.wkt()).containsExactly("POLYGON ((0 0, 100 0, 0 100, 0 0))");
  }

  @Test
  void deleteTakesTheClickedCornerAndThenTheLayer() {
    map.select(square);
    map.click(100, 100);
    map.press(KeyCode.DELETE);
    assertThat(map.wkt()).containsExactly("POLYGON ((0 0, 100 0, 0 100, 0 0))");
    map.press(KeyCode.DELETE);
    assertThat(map.layers()).isEmpty();
  }

  @Test
  void deleteKeepsTheOtherShapesOfALayer() {
    map.add(EditorDriver.layerOf("LINESTRING (200 0, 300 0)", "LINESTRING (200 50, 300 50)"));
    map.click(230, 5);
    map.press(KeyCode.DELETE);
    assertThat(map.wkt()).containsExactly(EditorDriver.SQUARE, "LINESTRING (200 50, 300 50)");
  }

  @Test
  void lockedLayerIsNeitherMovedNorDeleted() {
    map.select(map.add(EditorDriver.layerOf(EditorDriver.SQUARE).withLocked(true)));
    map.drag(30, 30, 40, 50);
    map.press(KeyCode.DELETE);
    assertThat(map.wkt()).containsExactly(EditorDriver.SQUARE, EditorDriver.SQUARE);
  }
}
