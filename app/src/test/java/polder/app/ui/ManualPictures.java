package polder.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import javafx.geometry.Point2D;
import javafx.geometry.VerticalDirection;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.image.Image;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.OutputType;
import polder.app.work.Workspace;
import polder.cloud.Progress;
import polder.gl.RenderLoop;
import polder.gl.view.CloudView;
import polder.scenario.Project;
import polder.scenario.Viewpoint;
import polder.scenario.file.ProjectFile;
import polder.workshop.Network;

/**
 * Takes the manual's pictures. {@code bin/pictures} runs it; the tests leave it out, as its name
 * does not end in Test.
 */
class ManualPictures extends WindowFixture {
  private static final Path IMAGES = Path.of("..", "docs", "images");
  private static final Viewpoint VILLAGE =
      new Viewpoint("Village", 47_545, 396_440, 0, 210, 20, 28);

  /** A view counts as at rest once it has been finished at so many looks in a row. */
  private static final int LOOKS_AT_REST = 10;

  @Test
  void demo() throws IOException {
    open(demoFile("Raised dyke"));
    clickOn("Higher crest").clickOn("#water");
    awaitFlood();
    moveTo(onMap(47_500 - X, 396_400 - Y)).scroll(3, VerticalDirection.UP);
    PictureSheet.write(atRest(window.stage), IMAGES.resolve("demo.png"));
  }

  @Test
  void compare() throws IOException {
    open(demoFile("Raised dyke"));
    clickOn("#compare");
    awaitLong("the comparison", () -> lookup("#comparison").tryQuery().isPresent());
    clickOn("#swiping");
    PictureSheet.write(atRest(window.stage), IMAGES.resolve("compare.png"));
  }

  @Test
  void looks() throws IOException, InterruptedException {
    Path file = demoFile("Today");
    ProjectFile.write(ProjectFile.read(file).withViewpoints(List.of(VILLAGE)), file);
    new PictureSheet(3, java.awt.Color.WHITE)
        .add(render(file, "--look plain"), "Plain")
        .add(render(file, "--no-shadows --no-silhouettes --no-occlusion"), "Shading")
        .add(render(file, "--no-shadows"), "+ Silhouettes and occlusion")
        .add(render(file, "--look relief"), "+ Shadows: relief")
        .add(render(file, "--clusters 640x400x250 --frustum"), "Clusters in the frustum")
        .add(render(file, "--colour planarity"), "Planarity")
        .write(IMAGES.resolve("looks.jpg"));
  }

  /** The phone and the projector, in one workshop on loopback. */
  @Test
  void workshop() throws IOException {
    open(demoFile("Today"));
    clickOn("#water");
    awaitFlood();
    String url = startWorkshop();
    var screens = new PictureSheet(3, new java.awt.Color(0xdde3ea));
    try (var first = new Browser(url);
        var second = new Browser(url)) {
      first.find("#name");
      screens.add(screenOf(first), "");
      first.join("Phone 1");
      first.find("img[src*='tiles/overlay']");
      first.draw("dyke", 0.05, 0.5, 0.07, 0.76, 0.5, 0.75, 0.53, 0.6);
      first.find("#comment").sendKeys("A ring around the village");
      screens.add(screenOf(first), "");
      first.tap("#send");

      second.join("Phone 2");
      second.draw("area", 0.58, 0.64, 0.78, 0.64, 0.78, 0.76, 0.58, 0.76);
      second.find("#comment").sendKeys("Keep this as a storage area");
      second.tap("#send");
      await("both", () -> bench().session.project.get().minutes().proposals().size() == 2);

      clickOn("#vote-open");
      answer("ok");
      first.tap("#options button:nth-child(2)");
      first.awaitText("#message", "vote");
      screens.add(screenOf(first), "").write(IMAGES.resolve("phone.jpg"));
    }
    clickOn("#present");
    await("the projector", () -> bench().projector.stage.get() != null);
    Stage projector = fx(() -> bench().projector.stage.get());
    PictureSheet.write(atRest(projector), IMAGES.resolve("projector.jpg"));
    interact(projector::requestFocus).push(KeyCode.ESCAPE);
  }

  /** A copy of the demo's project, whose tiles and index stay in the cache. */
  private Path demoFile(String scenario) throws IOException {
    Project demo = Workspace.demo(Progress.NONE);
    Workspace.open(demo, Progress.NONE);
    Path file = folder.resolve("demo.polder");
    ProjectFile.write(demo.showing(scenario), file);
    return file;
  }

  private String startWorkshop() {
    clickOn("#workshop");
    Callable<ComboBox<Network>> networks = () -> lookup("#network").query();
    await("the networks", () -> networks.call().getValue() != null);
    ComboBox<Network> choice = fx(networks);
    interact(() -> choice.getSelectionModel().selectLast());
    assertThat(fx(choice::getValue).address().isLoopbackAddress()).isTrue();
    clickOn("#workshop-start");
    await("the link", () -> !bench().host.url.get().isEmpty());
    return fx(() -> bench().host.url.get());
  }

  private void awaitFlood() {
    awaitLong(
        "the flood's figures",
        () ->
            lookup("#flood-figures")
                .tryQueryAs(Label.class)
                .filter(label -> String.valueOf(label.getText()).contains("buildings"))
                .isPresent());
  }

  /** The whole demo takes longer than the small clouds of the tests. */
  private void awaitLong(String what, Callable<Boolean> condition) {
    for (long deadline = System.nanoTime() + 300_000_000_000L; !fx(condition); sleep(200)) {
      assertThat(System.nanoTime()).as("waiting for %s", what).isLessThan(deadline);
    }
  }

  /** A window, once its 3D views have had full detail for a while, and with no tooltip coming. */
  private BufferedImage atRest(Stage stage) {
    moveTo(fx(() -> new Point2D(stage.getX() + stage.getWidth() / 2, stage.getY() + 4)));
    int[] calm = {0};
    awaitLong(
        "finished views",
        () -> {
          boolean finished =
              from(stage.getScene().getRoot())
                  .lookup((Node node) -> node instanceof CloudView)
                  .queryAllAs(CloudView.class)
                  .stream()
                  .map(view -> view.statusProperty().get())
                  .allMatch((RenderLoop.Status status) -> status != null && status.finished());
          calm[0] = finished ? calm[0] + 1 : 0;
          return calm[0] >= LOOKS_AT_REST;
        });
    Image image = fx(() -> stage.getScene().snapshot(null));
    int width = (int) image.getWidth();
    var picture = new BufferedImage(width, (int) image.getHeight(), BufferedImage.TYPE_INT_RGB);
    picture.setRGB(0, 0, width, picture.getHeight(), pixelsOf(image), 0, width);
    return picture;
  }

  private BufferedImage screenOf(Browser phone) throws IOException {
    // The map's tiles fade in.
    sleep(700);
    return ImageIO.read(new ByteArrayInputStream(phone.driver.getScreenshotAs(OutputType.BYTES)));
  }

  private BufferedImage render(Path project, String options)
      throws IOException, InterruptedException {
    Path picture = folder.resolve("look.png");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "polder.app.cli.Main",
                "render",
                project.toString(),
                "--size=640x400",
                "--output=" + picture));
    command.addAll(List.of(options.split(" ")));
    Process polder = new ProcessBuilder(command).redirectErrorStream(true).start();
    List<String> printed = polder.inputReader().lines().toList();
    assertThat(polder.waitFor()).as("%s", printed).isZero();
    return ImageIO.read(picture.toFile());
  }
}
