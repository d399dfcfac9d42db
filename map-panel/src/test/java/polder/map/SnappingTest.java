package polder.map;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SnappingTest {
  private final EditorDriver map = new EditorDriver();

  private String markerAt(double x, double y) {
    map.use(Mode.MARKER);
    map.click(x, y);
    return map.editor.shape().orElseThrow().geometry().toText();
  }

  @Test
  void cornerWinsOverANearerEdge() {
    map.add(EditorDriver.layerOf(EditorDriver.SQUARE));
    assertThat(markerAt(95, 1)).isEqualTo("POINT (100 0)");
  }

  @Test
  void edgeAttractsWithinEightPixels() {
    map.add(EditorDriver.layerOf(EditorDriver.SQUARE));
    assertThat(markerAt(30, -8)).isEqualTo("POINT (30 0)");
    assertThat(markerAt(60, -9)).isEqualTo("POINT (60 -9)");
  }

  @Test
  void edgeOfAHoleAttracts() {
    map.add(
        EditorDriver.layerOf(
            "POLYGON ((0 0, 99 0, 99 99, 0 99, 0 0), (20 20, 80 20, 80 80, 20 80, 20 20))"));
    assertThat(markerAt(50, 24)).isEqualTo("POINT (50 20)");
  }

  @Test
  void shortcutKeySuspendsIt() {
    map.add(EditorDriver.layerOf(EditorDriver.SQUARE));
    map.shortcut = true;
    assertThat(markerAt(95, 1)).isEqualTo("POINT (95 1)");
  }

  @Test
  void canBeSwitchedOff() {
    map.add(EditorDriver.layerOf(EditorDriver.SQUARE));
    map.editor.snappingProperty().set(false);
    assertThat(markerAt(95, 1)).isEqualTo("POINT (95 1)");
  }

  @Test
  void hiddenLayersDoNotAttract() {
    map.add(EditorDriver.layerOf(EditorDriver.SQUARE).withEnabled(false));
    assertThat(markerAt(95, 1)).isEqualTo("POINT (95 1)");
  }

  @Test
  void draggedCornerSnapsToOtherShapesOnly() {
    map.select(map.add(EditorDriver.layerOf("LINESTRING (200 0, 200 100)")));
    map.add(EditorDriver.layerOf(EditorDriver.SQUARE));
    map.drag(200, 0, 203, 4);
    assertThat(map.wkt()).startsWith("LINESTRING (203 4, 200 100)");
    map.drag(203, 4, 103, 4);
    assertThat(map.wkt()).startsWith("LINESTRING (100 0, 200 100)");
  }
}
