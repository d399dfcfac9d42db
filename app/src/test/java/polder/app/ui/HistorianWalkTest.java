package polder.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import javafx.scene.control.Spinner;
import javafx.scene.input.KeyCode;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import polder.cloud.Progress;
import polder.demo.Demo;
import polder.scenario.Shapes;
import polder.scenario.file.ProjectFile;

/** The historian's page of the manual, on the demo's tiles. */
class HistorianWalkTest extends WindowFixture {
  @Test
  void buildingsAndADamGoAndAnOldMapIsDrapedAndExported() throws IOException {
    Path demo = Demo.write(folder.resolve("demo"), 600_000, false, Progress.NONE);
    Geometry dam =
        ProjectFile.read(demo)
            .scenario("1953")
            .orElseThrow()
            .layers()
            .get(1)
            .shapes()
            .get(0)
            .geometry();
    open(demo.resolveSibling("tiles"));
    int[] today = picture();

    chosenFiles.add(demo.resolveSibling("buildings.geojson"));
    clickOn("#import");
    answer("import");
    await("the year", () -> Objects.equals(bench().session.scenario().year(), 1953));
    int[] earlier = pictureThat(false, today);
    assertThat(layer().shapes())
        .anyMatch(shape -> shape.applies(layer().operation(), 1953))
        .anyMatch(shape -> !shape.applies(layer().operation(), 1953));

    Coordinate crest = dam.getCentroid().getCoordinate();
    await("the dam's crest", () -> bench().session.ground.at(crest) > 3);
    draw(
        "remove",
        Arrays.stream(dam.getCoordinates())
            .skip(1)
            .flatMapToDouble(corner -> DoubleStream.of(corner.x - X, corner.y - Y))
            .toArray());
    await("the dam to go", () -> bench().session.ground.at(crest) < 2);
    pictureThat(false, earlier);

    var sheet = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
    sheet.setRGB(0, 0, 0xFF00FF);
    ImageIO.write(sheet, "png", folder.resolve("1950.png").toFile());
    Files.writeString(folder.resolve("1950.pgw"), "600\n0\n0\n-600\n47700\n396500\n");
    interact(() -> window.drop(List.of(folder.resolve("1950.png"))));
    await("the map", () -> bench().session.layers.get().layers().size() == 3);

    Path picture = folder.resolve("1953.png");
    chosenFiles.add(picture);
    push(KeyCode.SHORTCUT, KeyCode.P);
    await("the question", () -> lookup("#answer-export").tryQuery().isPresent());
    interact(
        () ->
            lookup(".spinner")
                .<Spinner<Integer>>queryAll()
                .forEach(side -> side.getValueFactory().setValue(600)));
    answer("export");
    await("the picture", () -> Files.exists(picture));
    int middle = ImageIO.read(picture.toFile()).getRGB(300, 300);
    assertThat(middle & 0xFF)
        .as("magenta, however it is lit")
        .isGreaterThan(((middle >> 8) & 0xFF) + 60);
  }

  @Test
  void shapeIsDrawnAndSavedByKeyboardAlone() throws IOException {
    openGround();
    push(KeyCode.R)
        .push(KeyCode.SPACE)
        .push(KeyCode.RIGHT)
        .push(KeyCode.RIGHT)
        .push(KeyCode.SPACE)
        .push(KeyCode.SHIFT, KeyCode.UP)
        .push(KeyCode.UP)
        .push(KeyCode.SPACE)
        .push(KeyCode.ENTER);
    double pixel = fx(() -> bench().map.surface().pixel(new Coordinate(X, Y)));
    assertThat(
            layer()
                .shapes()
                .get(0)
                .geometry()
                .equalsExact(
                    Shapes.line(
                        X + 50,
                        Y + 50,
                        X + 50 + 120 * pixel,
                        Y + 50,
                        X + 50 + 120 * pixel,
                        Y + 50 + 66 * pixel),
                    0.01))
        .isTrue();
    chosenFiles.add(folder.resolve("keys.polder"));
    push(KeyCode.SHORTCUT, KeyCode.S);
    await("the file", () -> window.settings.recent().get(0).equals(folder.resolve("keys.polder")));
    assertThat(ProjectFile.read(folder.resolve("keys.polder")).scenario().layers()).hasSize(1);
  }
}
