package polder.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import polder.cloud.DeclaredCrs;
import polder.cloud.TestCloud;
import polder.cloud.index.IndexCache;

class LookTest extends WindowFixture {
  @Test
  void sliceFollowsItsBandOnTheMap() throws IOException {
    openGround();
    clickOn("#slice").clickOn(onMap(10, 30)).clickOn(onMap(90, 30));
    await(
        "the slice",
        () ->
            bench().sliceTool.pane.get() != null
                && bench().sliceTool.pane.get().view.statusProperty().get() != null);
    assertThat(fx(() -> bench().sliceTool.pane.get().slice.length())).isCloseTo(80, within(1.0));
    drag(onMap(50, 30)).moveTo(onMap(50, 50)).dropTo(onMap(50, 70));
    assertThat(fx(() -> bench().sliceTool.pane.get().slice.from().y()))
        .isCloseTo(Y + 70, within(1.5));
    clickOn("#sliceFurther");
    assertThat(fx(() -> bench().sliceTool.pane.get().slice.from().y()))
        .isCloseTo(Y + 75, within(1.5));
    clickOn("#closeSlice");
    assertThat(fx(() -> bench().sliceTool.pane.get())).isNull();
    assertThat(fx(() -> bench().session.unsaved.get())).isFalse();
  }

  @Test
  void panelChangesThePictureAndClustersComeAndGo() throws IOException {
    openGround();
    clickOn("#look");
    await(
        "the panel",
        () -> bench().cloud.view.shownView().width() == (int) bench().cloud.view.getWidth());
    sleep(500);
    int[] first = picture();
    clickOn("#clusters-on");
    await("the clusters", () -> bench().session.looks.reduction().isPresent());
    enter("#clusters-grid", "20x20x5");
    await("few points", () -> bench().cloud.view.statusProperty().get().points() < 1000);
    clickOn("#clusters-on");
    pictureThat(true, first);
  }

  @Test
  void fileOpensWithNoIndexAndTakesLayers() throws IOException {
    Path file =
        new TestCloud()
            .crs(DeclaredCrs.ofMetric(28992))
            .ground(X, Y, 100, 0.5, (x, y) -> 1)
            .write(folder.resolve("a.las"));
    interact(() -> window.start(List.of(file), false));
    await("the cloud", () -> window.workbench().isPresent());
    int[] first = picture();
    draw("colour", 20, 20, 80, 20, 50, 80);
    pictureThat(false, first);
    assertThat(IndexCache.placeFor("index", List.of(file))).doesNotExist();
  }
}
