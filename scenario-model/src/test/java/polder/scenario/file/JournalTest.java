package polder.scenario.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import polder.scenario.Georeference;
import polder.scenario.History;
import polder.scenario.Minutes;
import polder.scenario.Operation;
import polder.scenario.Poll;
import polder.scenario.Project;
import polder.scenario.Proposal;
import polder.scenario.layers.TestSite;

class JournalTest {
  @TempDir Path folder;

  private static Proposal proposal(String id) {
    return new Proposal(
        id,
        "someone",
        "<b>Dijk & Co</b>",
        0x0000FF,
        "Two\nlines",
        Instant.EPOCH,
        List.of(TestSite.layer(Operation.Route.DEFAULT, "LINESTRING (0 0, 1 2)")));
  }

  private Project project() {
    return Project.of(Georeference.LOCAL, List.of(folder.resolve("tiles")));
  }

  @Test
  void entryThatWasCutShortSpoilsNoOtherAndSavingEndsTheJournal() throws IOException {
    Path file = folder.resolve("p.polder");
    Path inbox = folder.resolve("p.polder.inbox");
    ProjectFile.write(project(), file);
    Proposal first = proposal("a");
    Proposal second = proposal("b");
    try (var journal = new Journal(file)) {
      journal.add(first);
      assertThatThrownBy(() -> new Journal(file))
          .hasMessageContaining("already has a workshop running");
    }
    Files.writeString(inbox, "\n{\"proposal\": {\"id", StandardOpenOption.APPEND);
    try (var journal = new Journal(file)) {
      journal.add(second);
      ProjectFile.write(ProjectFile.read(file), file);
      assertThat(inbox).exists();
    }
    ProjectFile.write(project(), file);
    assertThat(ProjectFile.read(file).minutes().proposals())
        .as("after a save that did not know of them")
        .containsExactly(first, second);
    ProjectFile.write(ProjectFile.read(file), file);
    assertThat(inbox).doesNotExist();
    assertThat(ProjectFile.read(file).minutes().proposals()).containsExactly(first, second);
  }

  @Test
  void undoTakesBackADecisionAndNoProposal() {
    var history = new History(project());
    Proposal first = proposal("a");
    history.hear(Minutes.NONE.with(first));
    history.edit("accepting", project -> project.deciding(first, true));
    history.hear(Minutes.NONE.with(first).with(proposal("b")));
    assertThat(history.project().scenario().layers()).hasSize(1);
    history.undo();
    assertThat(history.project().scenario().layers()).isEmpty();
    assertThat(history.project().minutes().undecided())
        .extracting(Proposal::id)
        .containsExactly("a", "b");
    assertThat(history.undoLabel()).isEmpty();
  }

  @Test
  void formatTwoOpensWholeAndIsWrittenOnlyForMinutes() throws IOException {
    Path file = folder.resolve("p.polder");
    try (InputStream fixture = JournalTest.class.getResourceAsStream("format-2.polder")) {
      Files.copy(fixture, file);
    }
    Project project = ProjectFile.read(file);
    Minutes minutes = project.minutes();
    assertThat(minutes.proposals())
        .extracting(
            Proposal::author,
            Proposal::colour,
            Proposal::comment,
            minutes::stateOf,
            proposal -> proposal.layers().size())
        .containsExactly(
            org.assertj.core.api.Assertions.tuple(
                "Phone 1", 0xE6194B, "Along the road", "accepted", 1),
            org.assertj.core.api.Assertions.tuple("Phone 2", 0x2979FF, "Too costly", "open", 0));
    assertThat(minutes.polls())
        .containsExactly(
            new Poll(
                "v1",
                "Which?",
                List.of("Today", "Ring dyke"),
                false,
                Map.of("aaaaaaaa", 1, "bbbbbbbb", 0)));
    JsonNode before = Json.MAPPER.readTree(file.toFile());
    ProjectFile.write(project, file);
    assertThat(Json.MAPPER.readTree(file.toFile())).isEqualTo(before);
    ProjectFile.write(project.withMinutes(Minutes.NONE), file);
    assertThat(Json.MAPPER.readTree(file.toFile()).get("version").asInt()).isEqualTo(1);
  }
}
