package polder.map;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import polder.scenario.Georeference;

class MeasureToolTest {
  private final EditorDriver map = new EditorDriver();

  @Test
  void lengthFollowsTheCursorUntilTheLineIsFinished() {
    map.use(Mode.MEASURE);
    map.click(0, 0);
    map.move(300, 400);
    assertThat(map.hint()).isEqualTo("500 long, 3 high");
    map.click(300, 400, 100, 400);
    map.press(KeyCode.ENTER);
    map.move(700, 0);
    assertThat(map.hint()).isEqualTo("700 long, 1 high");
    assertThat(map.layers()).isEmpty();
  }

  @Test
  void closedLineGivesThePerimeter() {
    map.use(Mode.MEASURE);
    map.click(0, 0, 30, 0, 30, 40, 1, 1);
    assertThat(map.hint()).isEqualTo("120 long, 0 high");
  }

  @Test
  void nextClickStartsAnew() {
    map.use(Mode.MEASURE);
    map.click(0, 0, 300, 0);
    map.press(KeyCode.ENTER);
    map.click(200, 100, 100, 100);
    assertThat(map.hint()).isEqualTo("100 long, -1 high");
  }

  @Test
  void lengthIsInMetresWhateverTheUnit() {
    var feet = new EditorDriver(new Georeference("", 0.3048, 0.3048, 0.3048));
    feet.use(Mode.MEASURE);
    feet.click(0, 0, 0, 500);
    assertThat(feet.hint()).isEqualTo("152.4 long, 0 high");
  }

  @Test
  void snapsOnTheMapOnly() {
    map.add(EditorDriver.layerOf(EditorDriver.SQUARE));
    map.use(Mode.MEASURE);
    map.click(0, -3, 0, 103);
    assertThat(map.hint()).startsWith("100 long");
    map.press(KeyCode.ESCAPE);
    map.threeDimensional = true;
    map.click(0, -3, 0, 103);
    assertThat(map.hint()).startsWith("106 long");
  }
}
