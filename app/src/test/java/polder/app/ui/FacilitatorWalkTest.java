package polder.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.image.Image;
import javafx.scene.input.KeyCode;
import javafx.stage.Screen;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import polder.app.ui.internal.workshop.QrView;
import polder.scenario.Operation;
import polder.scenario.Viewpoint;
import polder.scenario.file.ProjectFile;
import polder.workshop.Network;

/** The facilitator's page of the manual, from the tiles to the projector. */
class FacilitatorWalkTest extends WindowFixture {
  private static final String NAME = "<b>Dijk & Co</b>";

  private String startWorkshop() {
    chosenFiles.add(folder.resolve("evening.polder"));
    clickOn("#workshop");
    await("the networks", () -> lookup("#network").<ComboBox<Network>>query().getValue() != null);
    interact(() -> lookup("#network").<ComboBox<Network>>query().getSelectionModel().selectLast());
    assertThat(
            fx(
                () ->
                    lookup("#network")
                        .<ComboBox<Network>>query()
                        .getValue()
                        .address()
                        .isLoopbackAddress()))
        .isTrue();
    clickOn("#workshop-start");
    await("the link", () -> !bench().host.url.get().isEmpty());
    return fx(
        () -> {
          Image code = lookup(QrView.class::isInstance).query().snapshot(null, null);
          int side = (int) code.getWidth();
          return new com.google.zxing.qrcode.QRCodeReader()
              .decode(
                  new com.google.zxing.BinaryBitmap(
                      new com.google.zxing.common.HybridBinarizer(
                          new com.google.zxing.RGBLuminanceSource(side, side, pixelsOf(code)))),
                  Map.of(com.google.zxing.DecodeHintType.PURE_BARCODE, true))
              .getText();
        });
  }

  @Test
  void dykeDrawnByTouchIsAcceptedVotedOnAndPresented() throws IOException {
    openGround();
    try (var phone = new Browser(startWorkshop())) {
      phone.join(NAME);
      int[] bare = picture();
      phone.draw("dyke", 0.2, 0.5, 0.5, 0.45, 0.8, 0.5);
      phone.driver.navigate().refresh();
      phone.await(
          "the draft after a reload",
          () -> phone.driver.findElements(By.className("corner")).size() == 3);
      phone.setOnline(false);
      phone.tap("#send");
      phone.awaitText("#message", "No connection");
      phone.setOnline(true);
      await("the proposal", () -> !bench().session.project.get().minutes().proposals().isEmpty());
      assertThat(project().scenario().layers()).isEmpty();

      clickOn(NAME + " · Dyke");
      int[] previewed = pictureThat(false, bare);
      clickOn("#proposal-accept");
      assertThat(layer())
          .matches(
              layer -> layer.author().equals(NAME) && layer.operation() instanceof Operation.Dyke);
      assertThat(layer().envelope().centre().x)
          .as("tapped on both sides of the middle")
          .isCloseTo(X + 50, within(1.0));
      pictureThat(true, previewed);
      phone.awaitText("#mine", "accepted");
      phone.await(
          "the dyke on the phone",
          () -> !phone.driver.findElements(By.cssSelector("path[stroke='#f2a007']")).isEmpty());
      phone.driver.executeScript(
          "document.querySelector(\"path[stroke='#f2a007']\").dispatchEvent(new MouseEvent('click', {bubbles: true}))");
      phone.awaitText(".leaflet-tooltip", NAME);
      push(KeyCode.CONTROL, KeyCode.Z);
      pictureThat(true, bare);
      push(KeyCode.CONTROL, KeyCode.SHIFT, KeyCode.Z);

      clickOn("#duplicateScenario");
      await("the question", () -> lookup("#answer-ok").tryQuery().isPresent());
      write(NAME);
      answer("ok");
      clickOn("#vote-open");
      answer("ok");
      phone.tap("#options button:last-child");
      await(
          "the ballot",
          () ->
              bench()
                  .session
                  .project
                  .get()
                  .minutes()
                  .latestPoll()
                  .filter(poll -> poll.votesFor(1) == 1)
                  .isPresent());
      assertThat(phone.find("#scenario").getText()).isEqualTo(NAME);
      assertThat(phone.driver.findElements(By.tagName("b"))).isEmpty();

      clickOn("#water").clickOn(onMap(50, 10));
      await("the flood", () -> bench().liveFlood.impact.get() != null);
      phone.awaitText("#figures", "under water");
      phone.find("img[src*='tiles/overlay']");
      present();
    }
    push(KeyCode.CONTROL, KeyCode.S);
    await("the save", () -> !bench().session.unsaved.get());
    assertThat(ProjectFile.read(folder.resolve("evening.polder")).minutes())
        .isEqualTo(project().minutes())
        .matches(minutes -> minutes.proposals().size() == 1 && minutes.undecided().isEmpty());
  }

  private void present() {
    edit(
        project ->
            project.withViewpoints(
                List.of(
                    new Viewpoint("a", X, Y, 0, 90, 0, 40),
                    new Viewpoint("b", X + 50, Y + 50, 0, 60, 90, 30))));
    clickOn("#present");
    await(
        "the projector",
        () ->
            bench().projector.stage.get() != null
                && bench().cloud.getWidth() == Screen.getPrimary().getBounds().getWidth());
    interact(() -> bench().projector.stage.get().requestFocus());
    push(KeyCode.PAGE_DOWN);
    await("the flight", () -> bench().cloud.view.camera().heading() == 90);
    push(KeyCode.RIGHT);
    await("the next scenario", () -> lookup("#presented").<Label>query().getText().equals("Today"));
    push(KeyCode.ESCAPE);
    await("the window", () -> bench().cloud.getScene() == window.stage.getScene());
    interact(() -> window.stage.requestFocus());
  }
}
