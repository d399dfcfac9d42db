package polder.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import polder.app.work.internal.flood.GroundCover;
import polder.flood.Impact;

class GroundAreasTest extends WindowFixture {
  private int colourAt(double east, double north) {
    var wash = bench().liveFlood.wash.get();
    return wash == null ? 0 : wash.colourAt(X + east, Y + north);
  }

  private double floodedLand() {
    Impact impact = bench().liveFlood.impact.get();
    return impact == null ? Double.NaN : impact.floodedLand();
  }

  @Test
  void mapShowsTheOutsideAndADrawnAreaClosesLandUntilItIsDeleted() throws IOException {
    openGround();
    push(KeyCode.W);
    await("the outside", () -> colourAt(-20, 50) == GroundCover.OUTSIDE && colourAt(50, 50) == 0);
    clickOn(onMap(20, 50));
    await("all the land flooded", () -> floodedLand() == 10_000);
    clickOn("#ground-areas .title");
    draw("ground-draw-outside", 60, -5, 70, -5, 70, 105, 60, 105);
    await("the east closed off", () -> floodedLand() < 7000);
    assertThat(fx(this::floodedLand)).isCloseTo(6000, withinPercentage(2));
    assertThat(fx(() -> colourAt(65, 50))).isEqualTo(GroundCover.OUTSIDE);
    clickOn("#deleteArea");
    await("all the land flooded again", () -> floodedLand() == 10_000);
  }
}
