package polder.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import polder.app.cli.Main;
import polder.app.work.Recovery;
import polder.app.work.Workspace;
import polder.cloud.DeclaredCrs;
import polder.cloud.IndexContents;
import polder.cloud.Progress;
import polder.cloud.TestCloud;
import polder.scenario.Project;
import polder.scenario.Proposal;
import polder.scenario.Scenario;
import polder.scenario.file.Json;
import polder.scenario.file.ProjectFile;
import polder.workshop.Network;
import polder.workshop.Phone;

class NoLostWorkTest extends WindowFixture {
  private Path file;
  private Process server;

  @BeforeEach
  void openProject() throws IOException {
    file = folder.resolve("p.polder");
    Path cloud =
        new TestCloud()
            .crs(DeclaredCrs.ofMetric(28992))
            .ground(X, Y, 100, 2, (x, y) -> 1)
            .write(folder.resolve("a.las"));
    ProjectFile.write(Workspace.create(List.of(cloud), "", Progress.NONE).project(), file);
    open(file);
  }

  @AfterEach
  void stopServer() throws InterruptedException {
    if (server != null) {
      server.toHandle().destroy();
      server.waitFor();
    }
  }

  private String serve() throws IOException {
    server =
        new ProcessBuilder(IndexContents.java(Main.class.getName(), "serve", file, "--json"))
            .start();
    return Json.MAPPER.readTree(server.inputReader().readLine()).get("url").asText();
  }

  private static int propose(String url, int number) throws IOException, InterruptedException {
    var phone = new Phone(url, "participant-1");
    return phone
        .post(
            "proposals",
            phone
                .draft(number, "Ada", "dyke", X + 10, Y + 10, X + 60, Y + 10 + number)
                .put("comment", "no. " + number))
        .statusCode();
  }

  private static Project noted(Project project, String notes) {
    return project.changing(scenario -> scenario.withNotes(notes));
  }

  private void awaitSaved() {
    await("the save", () -> !bench().session.unsaved.get());
  }

  private void saveWithNotes(String notes) {
    edit(project -> noted(project, notes));
    push(KeyCode.SHORTCUT, KeyCode.S);
  }

  private void awaitNotice(String words) {
    await(
        words,
        () ->
            window.notices.getChildren().stream()
                .anyMatch(notice -> notice.getUserData().toString().contains(words)));
  }

  @Test
  void proposalTakenByServeOutlivesASaveInTheWindow() throws IOException, InterruptedException {
    assertThat(propose(serve(), 1)).isEqualTo(200);
    stopServer();
    assertThat(folder.resolve("p.polder.inbox")).doesNotExist();
    saveWithNotes("first");
    awaitSaved();

    Project saved = ProjectFile.read(file);
    assertThat(saved.minutes().proposals()).extracting(Proposal::comment).containsExactly("no. 1");
    assertThat(saved.scenario().notes()).isEqualTo("first");
    assertThat(project()).isEqualTo(saved);

    push(KeyCode.SHORTCUT, KeyCode.Z);
    await("the undo", () -> bench().session.unsaved.get());
    push(KeyCode.SHORTCUT, KeyCode.S);
    awaitSaved();
    assertThat(ProjectFile.read(file)).isEqualTo(noted(saved, ""));
  }

  @Test
  void saveAndDecisionInTheWindowOutliveServeStoppingLater()
      throws IOException, InterruptedException {
    String url = serve();
    assertThat(propose(url, 1)).isEqualTo(200);
    saveWithNotes("first");
    awaitSaved();
    edit(project -> project.deciding(project.minutes().proposals().get(0), true));
    saveWithNotes("second");
    awaitSaved();
    assertThat(propose(url, 2)).isEqualTo(200);
    stopServer();

    Project saved = ProjectFile.read(file);
    assertThat(saved.scenario()).isEqualTo(project().scenario());
    assertThat(saved.minutes().proposals().stream().map(saved.minutes()::stateOf))
        .containsExactly("accepted", "open");
    assertThat(folder.resolve("p (other version).polder")).doesNotExist();
  }

  @Test
  void otherEditsAreAskedAboutAndNoAnswerLosesEitherVersion() throws IOException {
    ProjectFile.write(project().adding(Scenario.named("Theirs")), file);
    saveWithNotes("mine");
    answer("combine");
    awaitSaved();
    assertThat(project().current()).isEqualTo("Today");
    assertThat(ProjectFile.read(file).scenarios())
        .isEqualTo(project().scenarios())
        .containsExactly(Scenario.named("Today").withNotes("mine"), Scenario.named("Theirs"));

    int number = 0;
    for (String key : List.of("combine", "keepMine")) {
      Project theirs = noted(project(), "theirs before " + key);
      ProjectFile.write(theirs, file);
      saveWithNotes(key);
      answer(key);
      awaitSaved();
      String copy = ++number == 1 ? "p (other version).polder" : "p (other version 2).polder";
      awaitNotice(copy);
      assertThat(ProjectFile.read(folder.resolve(copy))).isEqualTo(theirs);
      assertThat(ProjectFile.read(file).scenario().notes()).isEqualTo(key);
    }

    Project theirs = noted(project(), "left alone");
    ProjectFile.write(theirs, file);
    chosenFiles.add(folder.resolve("own.polder"));
    saveWithNotes("elsewhere");
    answer("saveAs");
    awaitSaved();
    assertThat(ProjectFile.read(file)).isEqualTo(theirs);
    assertThat(ProjectFile.read(folder.resolve("own.polder"))).isEqualTo(project());
  }

  @Test
  void recoveredWorkIsMergedWithWhatTheFileGainedAfterTheCrash()
      throws IOException, InterruptedException {
    Project opened = project();
    Path copies = folder.resolve("recovery");
    Path live = folder.resolve("live");
    // What a crash leaves: the same files, with no process holding them.
    try (var recovery = new Recovery(live)) {
      recovery.keep(noted(opened, "unsaved"), file, opened);
      Files.createDirectories(copies);
      for (String name : live.toFile().list()) {
        Files.copy(live.resolve(name), copies.resolve(name));
      }
    }
    assertThat(propose(serve(), 1)).isEqualTo(200);
    stopServer();
    interact(
        () -> {
          stop();
          window = newWindow();
          window.start(List.of(), true);
        });
    answer("recover");
    await("the recovered project", () -> window.workbench().isPresent());
    clickOn("#save");
    awaitSaved();

    Project saved = ProjectFile.read(file);
    assertThat(saved.scenario().notes()).isEqualTo("unsaved");
    assertThat(saved.minutes().proposals()).hasSize(1);
    await("the copies to go", () -> copies.toFile().list().length == 0);
  }

  @Test
  void savesInQuickSuccessionDoNotConflictWithEachOther() throws IOException {
    interact(
        () -> {
          for (String notes : List.of("one", "two", "three")) {
            bench().session.edit("edit.settings", project -> noted(project, notes));
            window.documents.save(bench().session, false, () -> {});
          }
        });
    awaitSaved();
    assertThat(ProjectFile.read(file).scenario().notes()).isEqualTo("three");
    assertThat(notices()).isEmpty();
  }

  @Test
  void facilitatorIsToldWhenAProposalCannotBeStored() throws IOException, InterruptedException {
    interact(() -> bench().host.start(new Network("lo", InetAddress.getLoopbackAddress())));
    await("the link", () -> !bench().host.url.get().isEmpty());
    String url = fx(() -> bench().host.url.get());
    Path journal = folder.resolve("p.polder.inbox");
    Files.delete(journal);
    Files.createDirectory(journal);
    assertThat(propose(url, 1)).isEqualTo(500);
    awaitNotice("cannot be stored");
    Files.delete(journal);
    assertThat(propose(url, 1)).isEqualTo(200);
    awaitNotice("stored again");
    assertThat(notices()).hasSize(1);
  }

  @Test
  void serveSaysWhenAProposalCannotBeStoredAndStillSavesThoseItTook()
      throws IOException, InterruptedException {
    String url = serve();
    assertThat(propose(url, 1)).isEqualTo(200);
    Path journal = folder.resolve("p.polder.inbox");
    Files.delete(journal);
    Files.createDirectory(journal);
    assertThat(propose(url, 2)).isEqualTo(500);
    Files.delete(journal);
    stopServer();
    assertThat(server.errorReader().lines()).anyMatch(line -> line.contains("cannot be stored"));
    assertThat(ProjectFile.read(file).minutes().proposals())
        .extracting(Proposal::comment)
        .containsExactly("no. 1");
  }
}
