package polder.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import javafx.geometry.Point2D;
import javafx.scene.control.TextField;
import javafx.scene.image.Image;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.testfx.api.FxRobot;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.robot.Motion;
import org.testfx.util.NodeQueryUtils;
import org.testfx.util.WaitForAsyncUtils;
import polder.app.ui.internal.controls.Choosers;
import polder.cloud.DeclaredCrs;
import polder.cloud.TestCloud;
import polder.gl.RenderLoop;
import polder.scenario.Layer;
import polder.scenario.Project;

/**
 * The real window on a small cloud, driven with the mouse and keys. Files are chosen from a queue.
 */
abstract class WindowFixture extends ApplicationTest {
  static final double X = 155_000;
  static final double Y = 463_000;

  @TempDir Path folder;
  final Queue<Path> chosenFiles = new ConcurrentLinkedQueue<>();
  MainWindow window;

  @Override
  public void start(Stage primary) {
    window = newWindow();
  }

  MainWindow newWindow() {
    return new MainWindow(
        new Stage(),
        new Choosers() {
          @Override
          public List<Path> open(String kind) {
            return List.of(chosenFiles.remove());
          }

          @Override
          public Optional<Path> folder() {
            return Optional.of(chosenFiles.remove());
          }

          @Override
          public Optional<Path> save(String kind, String suggestedName) {
            return Optional.of(chosenFiles.remove());
          }
        },
        folder.resolve("recovery"));
  }

  @Override
  public void stop() {
    window.documents.close();
    window.documents.closing().join();
    List.copyOf(Window.getWindows()).forEach(Window::hide);
  }

  <T> T fx(Callable<T> question) {
    return WaitForAsyncUtils.waitForAsyncFx(20_000, question);
  }

  void await(String what, Callable<Boolean> condition) {
    for (long deadline = System.nanoTime() + 60_000_000_000L; !fx(condition); sleep(30)) {
      assertThat(System.nanoTime())
          .as("waiting for %s; the window says %s", what, notices())
          .isLessThan(deadline);
    }
  }

  /** Waits for the control, as one that the model calls for is only laid out in the next pulse. */
  @Override
  public FxRobot clickOn(String query, Motion motion, MouseButton... buttons) {
    await(
        query,
        () -> {
          List.copyOf(Window.getWindows()).forEach(shown -> shown.getScene().getRoot().layout());
          return lookup(query).match(NodeQueryUtils.isVisible()).tryQuery().isPresent();
        });
    return super.clickOn(query, motion, buttons);
  }

  List<String> notices() {
    return fx(
        () ->
            window.notices.getChildren().stream()
                .map(notice -> String.valueOf(notice.getUserData()))
                .toList());
  }

  /** Opens 100 m of flat grey ground at level 1. */
  Path openGround() throws IOException {
    Path tiles = Files.createDirectories(folder.resolve("tiles"));
    new TestCloud()
        .crs(DeclaredCrs.ofMetric(28992))
        .ground(X, Y, 100, 0.5, (x, y) -> 1)
        .write(tiles.resolve("a.las"));
    open(tiles);
    return tiles;
  }

  void open(Path... paths) {
    interact(() -> window.start(List.of(paths), true));
    await("the project", () -> window.workbench().isPresent());
    picture();
    interact(() -> window.stage.requestFocus());
  }

  Workbench bench() {
    return window.workbench().orElseThrow();
  }

  Project project() {
    return fx(() -> bench().session.history.project());
  }

  /** Changes the project without going through the controls. */
  void edit(UnaryOperator<Project> change) {
    interact(() -> bench().session.edit("edit.settings", change));
  }

  Layer layer() {
    List<Layer> layers = project().scenario().layers();
    return layers.get(layers.size() - 1);
  }

  Point2D onMap(double east, double north) {
    return fx(
        () ->
            bench()
                .map
                .localToScreen(
                    bench().map.surface().toScreen(new Coordinate(X + east, Y + north))));
  }

  Point2D inCloud(double east, double north) {
    return fx(
        () ->
            bench()
                .cloud
                .localToScreen(bench().cloud.toScreen(new Coordinate(X + east, Y + north))));
  }

  /** Picks a tool, clicks corners on the map, and finishes. */
  void draw(String tool, double... xy) {
    clickOn("#" + tool);
    for (int i = 0; i < xy.length; i += 2) {
      clickOn(onMap(xy[i], xy[i + 1]));
    }
    push(KeyCode.ENTER);
  }

  /** The 3D view's pixels, once it has come to rest. */
  int[] picture() {
    var pixels = new AtomicReference<int[]>();
    // In one step, as the next frame could come between two.
    await(
        "a finished picture",
        () -> {
          RenderLoop.Status status = bench().cloud.view.statusProperty().get();
          if (status != null && status.finished()) {
            pixels.set(pixelsOf(bench().cloud.view.snapshot(null, null)));
          }
          return pixels.get() != null;
        });
    return pixels.get();
  }

  static int[] pixelsOf(Image image) {
    int width = (int) image.getWidth();
    int[] pixels = new int[width * (int) image.getHeight()];
    image
        .getPixelReader()
        .getPixels(
            0,
            0,
            width,
            (int) image.getHeight(),
            javafx.scene.image.PixelFormat.getIntArgbInstance(),
            pixels,
            0,
            width);
    return pixels;
  }

  /** Waits for a picture at rest that is, or is not, the same as another. */
  int[] pictureThat(boolean same, int[] other) {
    int[] now = picture();
    for (long deadline = System.nanoTime() + 30_000_000_000L;
        Arrays.equals(now, other) != same;
        now = picture()) {
      assertThat(System.nanoTime())
          .as(same ? "waiting for the earlier picture" : "waiting for the picture to change")
          .isLessThan(deadline);
    }
    return now;
  }

  void answer(String key) {
    clickOn("#answer-" + key);
    interact(() -> window.stage.requestFocus());
  }

  void enter(String field, String text) {
    interact(
        () -> {
          TextField input = lookup(field).query();
          input.requestFocus();
          input.setText(text);
        });
    push(KeyCode.ENTER);
  }
}
