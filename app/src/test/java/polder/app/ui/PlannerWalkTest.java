package polder.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import polder.app.work.Comparison;
import polder.cloud.Progress;
import polder.demo.Demo;
import polder.flood.Flood;
import polder.flood.StillFlood;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.file.ProjectFile;

/**
 * The planner's page of the manual, on the demo: from the flood of 1953 to a report and a GeoTIFF.
 */
class PlannerWalkTest extends WindowFixture {
  private Point2D at(Coordinate place) {
    return onMap(place.x - X, place.y - Y);
  }

  private void awaitFigures(String pattern) {
    await(
        "figures like " + pattern,
        () ->
            lookup("#flood-figures")
                .tryQueryAs(Label.class)
                .filter(
                    label -> label.isVisible() && String.valueOf(label.getText()).matches(pattern))
                .isPresent());
  }

  private static long blue(int[] pixels) {
    return Arrays.stream(pixels)
        .filter(pixel -> (pixel & 0xFF) > (pixel >> 16 & 0xFF) + 60)
        .count();
  }

  @Test
  void theFloodOf1953ReachesTheVillageUntilTheLowStretchIsRaised()
      throws IOException, InterruptedException {
    Project demo =
        ProjectFile.read(Demo.write(folder.resolve("demo"), 600_000, false, Progress.NONE));
    Coordinate[] stretch =
        demo.scenarios().get(1).layers().get(0).shapes().get(0).geometry().getCoordinates();
    Coordinate sea = new Coordinate(demo.flood().x(), demo.flood().y());
    Path file = folder.resolve("workshop.polder");
    ProjectFile.write(
        new Project(
            demo.georeference(),
            demo.clouds(),
            List.of(Scenario.named("Today"), Scenario.named("Measure")),
            "Measure",
            demo.viewpoints(),
            null,
            demo.prices()),
        file);
    open(file);

    clickOn("#water");
    clickOn(at(sea));
    awaitFigures(".* 0 of \\d+ buildings.*");
    int[] dry = picture();
    clickOn("#water-preset");
    awaitFigures(".* ([1-9]\\d+) of \\1 buildings.*");
    StillFlood.WeakestPoint weakest =
        ((StillFlood) fx(() -> bench().liveFlood.flood.get())).weakest().orElseThrow();
    assertThat(weakest.x()).isBetween(stretch[0].x, stretch[stretch.length - 1].x);
    assertThat(weakest.level()).isCloseTo(3.6, within(0.2));
    assertThat(blue(pictureThat(false, dry))).isGreaterThan(blue(dry));

    clickOn("#water");
    clickOn("#dyke");
    for (int corner = 0; corner < stretch.length; corner += 3) {
      clickOn(at(stretch[corner]));
    }
    push(KeyCode.ENTER);
    enter("#field-crest", "6");
    clickOn("#water");
    awaitFigures(".* 0 of \\d+ buildings.*");

    for (String crest : List.of("4", "5")) {
      push(KeyCode.SHORTCUT, KeyCode.D);
      await("the question", () -> lookup("#answer-ok").tryQuery().isPresent());
      write("Crest " + crest);
      answer("ok");
      enter("#field-crest", crest);
    }
    assertThat(exportedLevelAt(weakest.x(), weakest.y()))
        .as("the weakest point, under the last dyke")
        .isBetween(weakest.level() + 0.2, 5.01);

    clickOn("#compare");
    await("the comparison", () -> lookup("#comparison").tryQuery().isPresent());
    TableView<Comparison.Row> table = lookup("#comparison").query();
    List<String> reached =
        table.getItems().stream()
            .filter(row -> row.label().equals("Buildings reached"))
            .findFirst()
            .orElseThrow()
            .cells();
    assertThat(reached.get(0)).matches("([1-9]\\d+) of \\1");
    assertThat(reached.subList(1, 4))
        .extracting(cell -> cell.startsWith("0 of "))
        .as("at 6, 4 and 5 m")
        .containsExactly(true, false, true);

    assertReportHolds(reached);
  }

  /** Exports the ground, and asks GDAL. */
  private double exportedLevelAt(double x, double y) throws IOException, InterruptedException {
    Path ground = folder.resolve("ground.tif");
    chosenFiles.add(ground);
    clickOn("#file-menu").clickOn("#exportGround-item");
    answer("export");
    await("the GeoTIFF", () -> Files.exists(ground));
    Process gdal =
        new ProcessBuilder(
                "gdallocationinfo",
                "-valonly",
                "-geoloc",
                ground.toString(),
                String.valueOf(x),
                String.valueOf(y))
            .start();
    double level = Double.parseDouble(gdal.inputReader().readLine());
    assertThat(gdal.waitFor()).isZero();
    return level;
  }

  private void assertReportHolds(List<String> reached) throws IOException {
    Path report = folder.resolve("report.pdf");
    chosenFiles.add(report);
    clickOn("#compare-pdf");
    await("the report", () -> Files.exists(report));
    try (var document = org.apache.pdfbox.Loader.loadPDF(report.toFile())) {
      assertThat(new org.apache.pdfbox.text.PDFTextStripper().getText(document))
          .contains(
              "Buildings reached " + String.join(" ", reached),
              "4.55 m",
              "First estimates",
              "Assumptions");
      assertThat(document.getPage(2).getResources().getXObjectNames())
          .hasSizeGreaterThanOrEqualTo(3);
    }
  }

  @Test
  void inflowSpreadsOverTimeAndStartsAgainWhenALayerChanges() throws IOException {
    openGround();
    edit(
        project ->
            project.withFlood(
                FloodEvent.at(X + 20, Y + 50, new FloodEvent.Inflow(Curve.ofMinutes(0, 2, 20, 2)))
                    .withSettings(0, 0.05, 5)));
    clickOn("#water");
    await("water on the far side", () -> farDepth() > 0.2);
    interact(() -> lookup("#time").queryAs(Slider.class).setValue(0));
    assertThat(fx(() -> bench().liveFlood.frame.get())).isZero();
    Layer wall =
        Layer.of(
            "Wall",
            new Operation.Dyke(4, false, 2, 1),
            List.of(Shape.of(Shapes.line(X + 50, Y - 10, X + 50, Y + 110))));
    edit(project -> project.changing(scenario -> scenario.adding(List.of(wall))));
    await("a dry far side", () -> farDepth() == 0);
  }

  /** The greatest depth at the east end, once the flood has run to its end. */
  private double farDepth() {
    Flood flood = bench().liveFlood.flood.get();
    return flood == null || flood.seconds().get(flood.seconds().size() - 1) < 1200
        ? Double.NaN
        : flood.maxDepth(flood.bed().cellAt(X + 90, Y + 50));
  }
}
