package polder.app.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import polder.app.work.internal.recovery.Autosave;
import polder.app.work.internal.saving.ProjectSaving;
import polder.app.work.internal.saving.ProjectSaving.Choice;
import polder.app.work.internal.saving.ProjectSaving.Question;
import polder.app.work.internal.saving.UnsavedImages;
import polder.cloud.IndexContents;
import polder.cloud.index.IndexCache;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Minutes;
import polder.scenario.Operation;
import polder.scenario.Picture;
import polder.scenario.Project;
import polder.scenario.Proposal;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.file.Journal;
import polder.scenario.file.ProjectFile;

class ProjectSavingTest {
  private static final Proposal HEARD =
      new Proposal("p", "phone", "Ada", 0, "Higher", Instant.EPOCH, List.of());

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();
  private Path file;
  private Path other;
  private Project base;

  @BeforeEach
  void write() throws IOException {
    file = folder.resolve("p.polder");
    other = folder.resolve("p (other version).polder");
    base =
        Project.of(Georeference.LOCAL, List.of(folder.resolve("tiles")))
            .changing(scenario -> scenario.withNotes("old"));
    ProjectFile.write(base, file);
  }

  private Project noted(String text) {
    return base.changing(scenario -> scenario.withNotes(text));
  }

  @Test
  void changeThatKeepsTheFilesTimeAndSizeIsNoticedAndBothVersionsAreKept() throws IOException {
    FileTime time = Files.getLastModifiedTime(file);
    Files.writeString(file, Files.readString(file).replace("\"old\"", "\"new\""));
    Files.setLastModifiedTime(file, time);
    ProjectSaving.update(base, noted("own"), file, notes::add);
    assertThat(ProjectFile.read(file)).isEqualTo(noted("own"));
    assertThat(ProjectFile.read(other)).isEqualTo(noted("new"));
    assertThat(notes).singleElement().asString().contains("“Today”", "p (other version).polder");
  }

  @Test
  void proposalsAreJoinedWithoutAWordOrAFileLeftOver() throws IOException {
    ProjectFile.write(base.withMinutes(Minutes.NONE.with(HEARD)), file);
    ProjectSaving.update(base, noted("own"), file, notes::add);
    assertThat(ProjectFile.read(file))
        .isEqualTo(noted("own").withMinutes(Minutes.NONE.with(HEARD)));
    assertThat(notes).isEmpty();
    assertThat(folder.toFile().list()).containsExactly("p.polder");
  }

  @Test
  void deletedFileIsWrittenAnewWithItsJournal() throws IOException {
    try (var journal = new Journal(file)) {
      journal.add(HEARD);
    }
    Files.delete(file);
    ProjectSaving.update(base, noted("own"), file, notes::add);
    assertThat(ProjectFile.read(file).minutes().proposals()).containsExactly(HEARD);
    assertThat(notes).singleElement().asString().contains("moved or deleted");
  }

  @Test
  void damagedFileIsAskedAboutAndKeptByteForByte() throws IOException {
    Files.writeString(file, "{\"format\": ");
    assertThat(ProjectSaving.save(base, noted("own"), file, Choice.ASK))
        .isInstanceOfSatisfying(Question.class, asked -> assertThat(asked.combinable()).isFalse());
    assertThat(file).hasContent("{\"format\": ");
    ProjectSaving.save(base, noted("own"), file, Choice.KEEP_MINE);
    assertThat(other).hasContent("{\"format\": ");
    assertThat(ProjectFile.read(file)).isEqualTo(noted("own"));
  }

  @Test
  void recoveredWorkWithNoBaseIsAskedAboutAndKeepsTheFilesProposals() throws IOException {
    Project theirs = noted("new").withMinutes(Minutes.NONE.with(HEARD));
    ProjectFile.write(theirs, file);
    assertThat(ProjectSaving.save(null, noted("own"), file, Choice.ASK))
        .isInstanceOf(Question.class);
    ProjectSaving.save(null, noted("own"), file, Choice.KEEP_MINE);
    assertThat(ProjectFile.read(file)).isEqualTo(noted("own").withMinutes(theirs.minutes()));
    assertThat(ProjectFile.read(other)).isEqualTo(theirs);
  }

  @Test
  void overwritingAnotherProjectKeepsItOnlyIfItHasProposals() throws IOException {
    Workspace.save(noted("first").withMinutes(Minutes.NONE.with(HEARD)), file);
    assertThat(other).doesNotExist();
    Workspace.save(noted("second"), file);
    assertThat(ProjectFile.read(other).minutes().proposals()).containsExactly(HEARD);
  }

  /** Adds twenty scenarios, each in a save of its own. */
  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments[0]);
    for (int i = 0; i < 20; i++) {
      Project read = ProjectFile.read(file);
      ProjectSaving.update(read, read.adding(Scenario.named(arguments[1] + i)), file, note -> {});
    }
  }

  @Test
  void processesThatSaveAtOnceLoseNothing() throws IOException, InterruptedException {
    List<Process> writers = new ArrayList<>();
    for (String name : List.of("a", "b", "c")) {
      writers.add(new ProcessBuilder(IndexContents.java(getClass().getName(), file, name)).start());
    }
    for (Process writer : writers) {
      assertThat(writer.waitFor()).isZero();
    }
    assertThat(ProjectFile.read(file).scenarios()).hasSize(61);
    assertThat(other).doesNotExist();
  }

  @Test
  void failedAutosaveIsToldOnceAndTriedAgainAndKeepsTheCrashedWorkMeanwhile() throws IOException {
    Path copies = Files.createFile(folder.resolve("recovery"));
    var crashed = new Recovery.Leftover(Files.copy(file, other), file, Instant.EPOCH);
    var autosave = new Autosave(copies, crashed, notes::add, notes::add);
    var state = new Autosave.State(noted("own"), file, base);
    autosave.keep(state);
    autosave.keep(state);
    assertThat(notes).singleElement().asString().contains("Autosave failed", "keeps trying");
    assertThat(other).exists();

    Files.delete(copies);
    autosave.keep(state);
    assertThat(notes).hasSize(2).endsWith("Autosave works again.");
    assertThat(other).doesNotExist();
    Path copy = copies.toFile().listFiles((parent, name) -> name.endsWith(".polder"))[0].toPath();
    assertThat(ProjectFile.read(copy)).isEqualTo(noted("own"));
    assertThat(new Recovery.Leftover(copy, file, Instant.EPOCH).base()).contains(base);
    autosave.drop();
    assertThat(copies).isEmptyDirectory();
  }

  @Test
  void imageThatTheReleaseLeftInTheCacheOutlivesTheCache() throws IOException {
    String name = UUID.randomUUID() + ".png";
    Path cached = Files.createDirectories(IndexCache.folder().resolve("images")).resolve(name);
    Files.writeString(cached, "pixels");
    var picture = new Picture(cached, List.of(0.0, 1.0, 1.0, 1.0, 1.0, 0.0, 0.0, 0.0));
    Layer map =
        Layer.of("Map", new Operation.Texture(picture, 1), List.of(Shape.of(picture.outline())));
    UnsavedImages.rescueFromCache();
    Files.delete(cached);

    Workspace.save(
        UnsavedImages.rescued(base.changing(scenario -> scenario.adding(List.of(map)))), file);
    Files.delete(UnsavedImages.folder().resolve(name));
    assertThat(ProjectFile.read(file).scenario().layers().get(0).operation().picture().file())
        .hasParent(folder.resolve("p_images"))
        .hasContent("pixels");
  }
}
