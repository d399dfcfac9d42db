package polder.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import polder.app.work.Recovery;
import polder.scenario.Project;
import polder.scenario.file.ProjectFile;

class SafetyTest extends WindowFixture {
  private static String square(int side) {
    return String.format(
        Locale.ROOT,
        "{\"type\": \"Polygon\", \"coordinates\": [[[155000,463000],[%d,463000],[155000,%d]]]}",
        155_000 + side,
        463_000 + side);
  }

  @Test
  void closingAsksAboutUnsavedWork() throws IOException {
    openGround();
    draw("colour", 20, 20, 60, 20, 60, 60);
    Path file = folder.resolve("kept.polder");
    chosenFiles.add(file);
    push(KeyCode.SHORTCUT, KeyCode.Q);
    answer("save");
    await("the window to close", () -> !window.stage.isShowing());
    assertThat(ProjectFile.read(file).scenario().layers()).hasSize(1);
    assertThat(Recovery.leftovers(folder.resolve("recovery"))).isEmpty();
  }

  @Test
  void workIsRecoveredAfterACrash() throws IOException {
    openGround();
    draw("colour", 20, 20, 60, 20, 60, 60);
    Project lost = project();
    Path copies = folder.resolve("recovery");
    await(
        "the autosave",
        () ->
            Files.isDirectory(copies)
                && copies.toFile().list((parent, name) -> name.matches("[^.]+\\.polder")).length
                    == 1);
    assertThat(Recovery.leftovers(copies)).isEmpty();
    // What a crash leaves: the same copy, with no process holding it.
    Files.copy(
        copies.toFile().listFiles((parent, name) -> name.matches("[^.]+\\.polder"))[0].toPath(),
        copies.resolve("crashed.polder"));
    interact(
        () -> {
          stop();
          window = newWindow();
          window.start(List.of(), true);
        });
    answer("recover");
    await("the recovered project", () -> window.workbench().isPresent());
    assertThat(project()).isEqualTo(lost);
    assertThat(fx(() -> window.stage.getTitle())).contains("•");
  }

  @Test
  void movedCloudIsLocatedAgain() throws IOException {
    Path tiles = openGround();
    Path file = folder.resolve("p.polder");
    ProjectFile.write(project(), file);
    chosenFiles.add(Files.move(tiles, folder.resolve("moved")));
    interact(() -> window.drop(List.of(file)));
    answer("folder");
    await(
        "the located cloud",
        () -> bench().session.history.project().clouds().equals(List.of(folder.resolve("moved"))));
  }

  @Test
  void droppedFileIsImportedAndFollowed() throws IOException {
    openGround();
    Path file = Files.writeString(folder.resolve("zone.geojson"), square(20));
    interact(() -> window.drop(List.of(file)));
    await("the import", () -> bench().session.scenario().layers().size() == 1);
    Files.writeString(file, square(40));
    await(
        "the reload",
        () ->
            bench().session.scenario().layers().get(0).shapes().get(0).geometry().getArea() == 800);
  }

  @Test
  void damagedFileIsNamedAndTheOpenProjectStays() throws IOException {
    openGround();
    Project open = project();
    Path bad = Files.writeString(folder.resolve("bad.laz"), "not a cloud");
    interact(() -> window.drop(List.of(bad)));
    await("the message", () -> !window.notices.getChildren().isEmpty());
    assertThat(notices()).singleElement().asString().contains("bad.laz is not a LAS or LAZ file");
    assertThat(project()).isSameAs(open);
  }
}
