package polder.map;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import polder.scenario.Layer;
import polder.scenario.Operation;

class DrawToolTest {
  private final EditorDriver map = new EditorDriver();

  @Test
  void clickOnTheFirstCornerMakesASelectedLayerThatUndoRemoves() {
    map.use(Mode.EXCLUDE);
    map.click(0, 0, 100, 0, 100, 100, 0, 100, 3, 2);
    assertThat(map.wkt()).containsExactly(EditorDriver.SQUARE);
    assertThat(map.layers().get(0).operation()).isEqualTo(new Operation.Exclude());
    assertThat(map.chosen()).isEqualTo(Chosen.of(map.layers().get(0)));
    assertThat(map.mode()).isEqualTo(Mode.SELECT);
    map.history.undo();
    assertThat(map.layers()).isEmpty();
    assertThat(map.chosen()).isEqualTo(Chosen.NOTHING);
  }

  @Test
  void doubleClickFinishesOnlyInPlace() {
    map.use(Mode.ROUTE);
    map.click(0, 0);
    map.secondClick(50, 0);
    assertThat(map.layers()).isEmpty();
    map.secondClick(51, 1);
    assertThat(map.wkt()).containsExactly("LINESTRING (0 0, 50 0)");
  }

  @Test
  void areaNeedsThreeCorners() {
    map.use(Mode.COLOUR);
    map.click(0, 0, 50, 0, 51, 1);
    map.press(KeyCode.ENTER);
    assertThat(map.layers()).isEmpty();
    map.click(50, 50);
    map.rightClick(200, 200);
    assertThat(map.wkt()).containsExactly("POLYGON ((0 0, 50 0, 50 50, 0 0))");
  }

  @Test
  void backspaceTakesBackTheLastCorner() {
    map.use(Mode.ROUTE);
    map.click(0, 0, 50, 0, 90, 90);
    map.press(KeyCode.BACK_SPACE);
    map.press(KeyCode.ENTER);
    assertThat(map.wkt()).containsExactly("LINESTRING (0 0, 50 0)");
  }

  @Test
  void escapeDropsTheSketchAndThenTheTool() {
    map.use(Mode.ROUTE);
    map.click(0, 0, 50, 0);
    assertThat(map.hint()).isEqualTo("hint.finishLine");
    map.press(KeyCode.ESCAPE);
    assertThat(map.hint()).isEqualTo("hint.route");
    map.press(KeyCode.ESCAPE);
    assertThat(map.mode()).isEqualTo(Mode.SELECT);
    assertThat(map.layers()).isEmpty();
  }

  @Test
  void crestIsTwoMetresAboveTheHighestGroundRoundedUpToAHalf() {
    map.use(Mode.DYKE);
    map.click(0, 0, 120, 0);
    map.press(KeyCode.ENTER);
    assertThat(map.layers().get(0).operation())
        .isInstanceOfSatisfying(
            Operation.Dyke.class, dyke -> assertThat(dyke.crest()).isEqualTo(3.5));
  }

  @Test
  void closedDykeIsARing() {
    map.use(Mode.DYKE);
    map.click(0, 0, 50, 0, 50, 50, 0, 0);
    assertThat(map.wkt()).containsExactly("LINESTRING (0 0, 50 0, 50 50, 0 0)");
  }

  @Test
  void dykeClosedWithShiftIsAMound() {
    map.use(Mode.DYKE);
    map.shift = true;
    map.click(0, 0, 50, 0, 50, 50, 0, 0);
    assertThat(map.wkt()).containsExactly("POLYGON ((0 0, 50 0, 50 50, 0 0))");
  }

  @Test
  void shiftAddsToTheSelectedLayerOfTheSameKind() {
    map.select(map.add(EditorDriver.layerOf(EditorDriver.SQUARE)));
    map.shift = true;
    map.use(Mode.EXCLUDE);
    map.click(200, 0, 300, 0, 300, 100, 200, 0);
    assertThat(map.layers()).hasSize(1);
    assertThat(map.chosen().shape()).isEqualTo(1);
    map.use(Mode.MARKER);
    map.click(400, 400);
    assertThat(map.layers()).hasSize(2);
  }

  @Test
  void newLayersDifferInNameAndColour() {
    for (int x : new int[] {0, 200}) {
      map.use(Mode.COLOUR);
      map.click(x, 0, x + 50, 0, x + 50, 50, x, 0);
    }
    assertThat(map.layers())
        .extracting(Layer::name)
        .containsExactly("new.colour 1", "new.colour 2");
    assertThat(map.layers()).extracting(Layer::operation).doesNotHaveDuplicates();
  }

  @Test
  void spaceClicksInTheMiddle() {
    map.use(Mode.MARKER);
    map.press(KeyCode.SPACE);
    assertThat(map.wkt()).containsExactly("POINT (400 300)");
  }
}
