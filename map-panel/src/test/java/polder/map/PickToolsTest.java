package polder.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;

class PickToolsTest {
  private final EditorDriver map = new EditorDriver();

  private final List<Object> picked = new ArrayList<>();

  @Test
  void placeIsPickedOnce() {
    map.editor.pick("where", picked::add);
    assertThat(map.hint()).isEqualTo("where");
    map.click(10, 20, 30, 40);
    assertThat(picked).containsExactly(new Coordinate(10, 20));
    assertThat(map.mode()).isEqualTo(Mode.SELECT);
  }

  @Test
  void newRequestReplacesTheOld() {
    map.editor.pick("first", place -> picked.add("first"));
    map.editor.pick("second", place -> picked.add("second"));
    map.click(10, 20);
    assertThat(picked).containsExactly("second");
  }

  @Test
  void lineNeedsTwoEndsApart() {
    map.editor.pickLine("ends", (from, to) -> picked.addAll(List.of(from, to)));
    map.click(10, 20, 13, 22);
    assertThat(picked).isEmpty();
    map.click(90, 20);
    assertThat(picked).containsExactly(new Coordinate(10, 20), new Coordinate(90, 20));
    assertThat(map.mode()).isEqualTo(Mode.SELECT);
  }

  @Test
  void areaNeedsThreeCornersAndMakesNoLayer() {
    map.editor.pickArea("area", area -> picked.add(area.toText()));
    map.click(0, 0, 100, 0);
    map.press(KeyCode.ENTER);
    assertThat(picked).isEmpty();
    map.click(100, 100, 0, 100, 0, 0);
    assertThat(picked).containsExactly(EditorDriver.SQUARE);
    assertThat(map.layers()).isEmpty();
  }

  @Test
  void escapeCancelsEachKind() {
    for (Runnable ask :
        List.<Runnable>of(
            () -> map.editor.pick("place", picked::add),
            () -> map.editor.pickLine("line", (from, to) -> picked.add(to)),
            () -> map.editor.pickArea("area", picked::add))) {
      ask.run();
      map.press(KeyCode.ESCAPE);
      assertThat(map.mode()).isEqualTo(Mode.SELECT);
      map.click(0, 0, 100, 0, 100, 100, 0, 0);
    }
    assertThat(picked).isEmpty();
  }
}
