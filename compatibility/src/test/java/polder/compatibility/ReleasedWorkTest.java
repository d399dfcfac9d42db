package polder.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Envelope;
import polder.app.work.Pack;
import polder.cloud.Progress;
import polder.cloud.index.IndexCache;
import polder.scenario.FloodEvent;
import polder.scenario.Layer;
import polder.scenario.Minutes;
import polder.scenario.Operation;
import polder.scenario.Poll;
import polder.scenario.Project;
import polder.scenario.Proposal;
import polder.scenario.Scenario;
import polder.scenario.file.ProjectFile;
import polder.workshop.Inbox;

/** The project has a workshop in its journal alone, and the pack was made from the two. */
class ReleasedWorkTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void copy() throws Exception {
    ReleasedFiles.copyTo(folder);
    file = folder.resolve("village.polder");
  }

  @Test
  void aJournalIsTakenInWhole() throws IOException {
    assertHoldsWorkshop(ProjectFile.read(file).minutes());
  }

  @Test
  void aJournalOutlivesASave() throws IOException {
    ProjectFile.write(ProjectFile.read(file), file);
    assertHoldsWorkshop(ProjectFile.read(file).minutes());
  }

  @Test
  void aJournalCanBeContinued() throws IOException {
    try (var inbox = new Inbox(file, ProjectFile.read(file).minutes())) {
      inbox.closePoll();
    }
    Minutes minutes = ProjectFile.read(file).minutes();
    assertThat(minutes.proposals()).hasSize(5);
    assertThat(minutes.polls())
        .extracting(Poll::open, poll -> poll.ballots().size())
        .containsExactly(tuple(false, 2), tuple(false, 2));
  }

  @Test
  void aPackOpensWhole() throws IOException {
    Path unpacked = folder.resolve("unpacked");
    Project project =
        ProjectFile.read(
            Pack.unpack(folder.resolve("village.polderpack"), unpacked, Progress.NONE));

    assertThat(project.scenarios()).extracting(Scenario::name).containsExactly("Today", "Dyke");
    List<Layer> layers = project.scenarios().get(1).layers();
    assertThat(layers).extracting(Layer::name).containsExactly("dyke", "map");
    assertThat(layers.get(0).operation()).isEqualTo(new Operation.Dyke(4, false, 3, 3));
    assertThat(layers.get(1).operation().picture().file())
        .startsWith(unpacked)
        .hasSameBinaryContentAs(folder.resolve("map.png"));
    assertThat(project.flood().source()).isEqualTo(new FloodEvent.Still(2));
    assertHoldsWorkshop(project.minutes());
    assertThat(project.clouds()).allMatch(cloud -> cloud.startsWith(unpacked));
    ReleasedFiles.assertHoldsGrid(
        IndexCache.open(project.clouds(), Progress.NONE), ReleasedFiles.COLUMNS);
  }

  private static void assertHoldsWorkshop(Minutes minutes) {
    assertThat(minutes.proposals())
        .extracting(Proposal::author, Proposal::comment)
        .containsExactly(
            tuple("Ada", "Higher here"),
            tuple("Zoë", ""),
            tuple("Zoë", ""),
            tuple("Ada", "Pump"),
            tuple("Ada", "Two\nlines"));
    assertThat(minutes.proposals().stream().flatMap(proposal -> proposal.layers().stream()))
        .extracting(
            Layer::operation, layer -> layer.shapes().get(0).geometry().getEnvelopeInternal())
        .containsExactly(
            tuple(new Operation.Dyke(3, true, 3, 3), new Envelope(50010, 50090, 400010, 400010)),
            tuple(new Operation.Colour(0x992979FF), new Envelope(50010, 50030, 400020, 400040)),
            tuple(new Operation.Route(0xE62979FF, 8), new Envelope(50000, 50030, 400000, 400040)),
            tuple(new Operation.Marker(0xFFE6194B), new Envelope(50050, 50050, 400050, 400050)));
    assertThat(minutes.polls())
        .extracting(Poll::question, Poll::options, Poll::open, Poll::ballots)
        .containsExactly(
            tuple(
                "Which dyke?",
                List.of("Low", "High"),
                false,
                Map.of("participant-ada", 1, "participant-bo", 1)),
            tuple(
                "When?",
                List.of("Now", "Later"),
                true,
                Map.of("participant-ada", 0, "participant-bo", 1)));
  }
}
