package polder.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import polder.cloud.Xyz;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.Shapes;

class EditingTest extends WindowFixture {
  @Test
  void polygonChangesThePointsAndSurvivesUndoRedoSaveAndReopen() throws IOException {
    openGround();
    int[] plain = picture();
    clickOn("#colour")
        .clickOn(onMap(20, 20))
        .clickOn(onMap(80, 20))
        .clickOn(onMap(50, 45))
        .doubleClickOn(onMap(50, 80));
    int[] coloured = pictureThat(false, plain);
    assertThat(
            Arrays.stream(coloured)
                .filter(argb -> ((argb >> 16) & 0xFF) > ((argb >> 8) & 0xFF) + 80)
                .count())
        .isGreaterThan(10_000);
    assertThat(
            layer()
                .shapes()
                .get(0)
                .geometry()
                .equalsExact(
                    Shapes.polygon(X + 20, Y + 20, X + 80, Y + 20, X + 50, Y + 45, X + 50, Y + 80),
                    0.5))
        .isTrue();

    push(KeyCode.SHORTCUT, KeyCode.Z);
    pictureThat(true, plain);
    clickOn("#redo");
    pictureThat(true, coloured);
    clickOn("#layers .check-box");
    pictureThat(true, plain);
    clickOn("#undo");

    Path file = folder.resolve("workshop.polder");
    chosenFiles.addAll(List.of(file, file));
    Project drawn = project();
    push(KeyCode.SHORTCUT, KeyCode.S);
    await("the save", () -> window.stage.getTitle().equals("workshop – Polder"));
    Workbench first = fx(this::bench);
    clickOn("#open");
    await("the reopened project", () -> !bench().equals(first));
    assertThat(project()).isEqualTo(drawn);
    pictureThat(true, coloured);
  }

  @Test
  void pointsFollowACornerWhileItIsDraggedAndTheDragIsOneStep() throws IOException {
    openGround();
    int[] plain = picture();
    draw("exclude", 20, 20, 60, 20, 60, 60, 20, 60);
    int[] cut = pictureThat(false, plain);
    drag(onMap(60, 60)).moveTo(onMap(85, 85));
    pictureThat(false, cut);
    drop();
    assertThat(layer().shapes().get(0).geometry().getArea()).isCloseTo(2600, within(60.0));
    clickOn("#undo");
    pictureThat(true, cut);
  }

  @Test
  void cornersAndHolesCanBeAddedAndTakenAway() throws IOException {
    openGround();
    draw("colour", 20, 20, 80, 20, 80, 80, 20, 80);
    drag(onMap(50, 20)).dropTo(onMap(50, 5));
    assertThat(layer().shapes().get(0).geometry().getNumPoints()).isEqualTo(6);
    rightClickOn(onMap(50, 5));
    draw("hole", 40, 40, 60, 40, 60, 60, 40, 60);
    assertThat(layer().shapes().get(0).geometry().getArea()).isCloseTo(3200, within(60.0));
    drag(onMap(30, 30)).dropTo(onMap(40, 30));
    assertThat(layer().envelope().getMinX()).isCloseTo(X + 30, within(0.5));

    Coordinate corner = layer().shapes().get(0).geometry().getCoordinate();
    draw("route", corner.x - X + 0.7, corner.y - Y, 5, 5);
    assertThat(layer().shapes().get(0).geometry().getCoordinate()).isEqualTo(corner);
    push(KeyCode.DELETE);
    assertThat(project().scenario().layers()).hasSize(1);
  }

  @Test
  void shapesAreDrawnPickedAndMeasuredIn3D() throws IOException {
    openGround();
    clickOn("#colour")
        .clickOn(inCloud(30, 30))
        .clickOn(inCloud(70, 30))
        .clickOn(inCloud(70, 70))
        .push(KeyCode.ENTER);
    assertThat(layer().shapes().get(0).geometry().getArea()).isCloseTo(800, within(40.0));
    push(KeyCode.ESCAPE).clickOn(inCloud(60, 40));
    assertThat(fx(() -> bench().session.editor.layer())).contains(layer());
    clickOn("#measure").clickOn(inCloud(10, 10)).clickOn(inCloud(40, 50)).push(KeyCode.ENTER);
    assertThat(
            Double.parseDouble(
                fx(() -> lookup("#hint").queryLabeled().getText()).split(" ", -1)[0]))
        .isCloseTo(50, within(1.0));
  }

  @Test
  void dykeShowsItsVolumeAndGrowsWithItsCrest() throws IOException {
    openGround();
    int[] plain = picture();
    draw("dyke", 20, 50, 80, 50);
    int[] low = pictureThat(false, plain);
    enter("#field-crest", "4,0");
    pictureThat(false, low);
    // 60 m of 36 m², and a truncated cone of 402 m³.
    await(
        "the volume",
        () ->
            lookup("#dyke-totals")
                .queryLabeled()
                .getText()
                .matches("60 m long, 2,5[4-8]\\d m³ of fill"));
    drag("#field-crest-slider .thumb").dropBy(30, 0);
    assertThat(((Operation.Dyke) layer().operation()).crest()).isGreaterThan(5);
    clickOn("#undo");
    assertThat(((Operation.Dyke) layer().operation()).crest()).isEqualTo(4);
  }

  @Test
  void doubleClickOnTheMapTakesTheCameraThere() throws IOException {
    openGround();
    doubleClickOn(onMap(80, 15));
    await(
        "the flight",
        () ->
            bench().cloud.view.camera().target().minus(new Xyz(X + 80, Y + 15, 1)).length() < 0.5);
  }

  @Test
  void layersAreRenamedGroupedReorderedLockedAndDuplicated() throws IOException {
    openGround();
    draw("colour", 20, 20, 60, 20, 60, 60);
    draw("exclude", 70, 70, 90, 70, 90, 90);
    enter("#field-name", "Yard");
    enter("#field-group", "Plan");
    clickOn("#layerDown").clickOn("#lockLayer").clickOn("#deleteLayer");
    assertThat(project().scenario().layers())
        .extracting(each -> each.name() + "/" + each.group() + "/" + each.locked())
        .containsExactly("Yard/Plan/true", "Area 1//false");
    clickOn("#duplicateScenario");
    answer("ok");
    assertThat(project().current()).isEqualTo("Today (copy)");
    assertThat(project().scenario().layers()).hasSize(2);
  }
}
