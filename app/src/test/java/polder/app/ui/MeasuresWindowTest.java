package polder.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import javafx.scene.control.Label;
import org.junit.jupiter.api.Test;
import polder.scenario.Operation;

class MeasuresWindowTest extends WindowFixture {
  private void place(String kind, double... xy) {
    clickOn("#structures");
    draw("draw-" + kind, xy);
  }

  @Test
  void eachMeasureIsDrawnFromOneButtonAndSetInTheInspector() throws IOException {
    openGround();
    place("wall", 10, 20, 50, 30, 90, 20);
    enter("#field-height", "3");
    assertThat(layer().operation()).isEqualTo(new Operation.Wall(3, true, 1));

    place("ditch", 10, 60, 90, 60);
    await(
        "the volume", () -> lookup("#dyke-totals").queryAs(Label.class).getText().endsWith("dug"));
    clickOn("#field-bedFollowsGround");
    assertThat(layer().operation()).isEqualTo(new Operation.Ditch(0, false, 2, 1.5));

    place("pump", 70, 50, 70, 10);
    clickOn("#field-pumpLevels");
    enter("#field-startLevel", "0.5");
    assertThat(layer().operation()).isEqualTo(new Operation.Pump(1, 0.5, 0.5));

    place("culvert", 30, 45, 30, 10);
    clickOn("#field-round").clickOn("#field-invertOnGround");
    enter("#field-diameter", "0.6");
    assertThat(layer().operation())
        .isEqualTo(new Operation.Culvert(0.6, 0.6, true, 1.0, false, 0.0145));
  }
}
