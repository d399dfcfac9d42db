package polder.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import javafx.scene.control.ToggleButton;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import polder.scenario.Operation;

/** The build runs this in a JVM of its own, in Dutch and with the screen scaled to 200%. */
@Tag("double-scale")
class DoubleScaleTest extends WindowFixture {
  @Test
  void drawingAndPickingLandWhereThePointerIs() throws IOException {
    openGround();
    assertThat(fx(() -> window.stage.getRenderScaleX())).isEqualTo(2);
    assertThat(fx(() -> lookup("#dyke").<ToggleButton>query().getText())).isEqualTo("Dijk");
    assertThat(
            fx(
                () ->
                    ((ImageView) bench().cloud.view.getChildrenUnmodifiable().get(0))
                            .getViewport()
                            .getWidth()
                        / bench().cloud.view.getWidth()))
        .isCloseTo(2, within(0.01));
    clickOn("#route").clickOn(onMap(20, 30)).clickOn(inCloud(70, 60)).push(KeyCode.ENTER);
    Coordinate[] corners = layer().shapes().get(0).geometry().getCoordinates();
    assertThat(corners[0].distance(new Coordinate(X + 20, Y + 30))).isLessThan(0.6);
    assertThat(corners[1].distance(new Coordinate(X + 70, Y + 60))).isLessThan(0.8);
    enter("#field-width", "2,5");
    assertThat(layer().operation())
        .isEqualTo(new Operation.Route(Operation.Route.DEFAULT.argb(), 2.5));
  }
}
