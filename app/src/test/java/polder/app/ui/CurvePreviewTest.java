package polder.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import org.junit.jupiter.api.Test;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;

class CurvePreviewTest extends WindowFixture {
  @Test
  void levelsWithoutAUnitAreAskedAboutAndPlottedBeforeTheyAreUsed() throws IOException {
    openGround();
    var before = FloodEvent.at(X + 20, Y + 50, new FloodEvent.Surge(Curve.ofMinutes(0, 0, 1, 0)));
    edit(project -> project.withFlood(before));
    interact(() -> bench().liveFlood.shown.set(true));
    chosenFiles.add(
        Files.writeString(
            folder.resolve("storm.csv"),
            "tijd;stand\n5-12-2013 21:00;120\n5-12-2013 21:05;-999\n5-12-2013 21:10;385\n5-12-2013 21:20;150\n"));
    clickOn("#water-loadCurve");
    await(
        "the question",
        () -> lookup("#answer-useCurve").tryQuery().filter(node -> node.isDisabled()).isPresent());
    assertThat(project().flood()).isEqualTo(before);
    interact(() -> lookup("#curve-unit").<ComboBox<String>>query().setValue("cm"));
    await("the plot", () -> !lookup("#answer-useCurve").query().isDisabled());
    assertThat(fx(() -> lookup(".curve-summary").<Label>query().getText()))
        .contains("2013-12-05 21:00", "3.85", "one gap");
    answer("useCurve");
    assertThat(project().flood().curve()).contains(Curve.ofMinutes(0, 1.2, 10, 3.85, 20, 1.5));
  }
}
