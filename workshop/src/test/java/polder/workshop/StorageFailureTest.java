package polder.workshop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import polder.scenario.Georeference;
import polder.scenario.Minutes;
import polder.scenario.Project;
import polder.scenario.Proposal;
import polder.scenario.file.Journal;
import polder.workshop.internal.StorageWatcher;

class StorageFailureTest implements StorageWatcher {
  private final List<String> heard = new ArrayList<>();

  @Override
  public void failed(IOException cause) {
    heard.add("failed");
  }

  @Override
  public void full() {
    heard.add("full");
  }

  @Override
  public void resumed() {
    heard.add("resumed");
  }

  private static Proposal proposal(String id) {
    return new Proposal(id, "phone", "Ada", 0, id, Instant.EPOCH, List.of());
  }

  @Test
  void folderThatGoesAndComesBackIsToldOnceAndLosesNothing(@TempDir Path root) throws IOException {
    Path drive = Files.createDirectory(root.resolve("drive"));
    Path file = drive.resolve("p.polder");
    try (var inbox = new Inbox(file, Minutes.NONE)) {
      inbox.watchStorage(this);
      inbox.add(proposal("a"));
      Files.delete(drive.resolve("p.polder.inbox"));
      Files.delete(drive);
      assertThatIOException().isThrownBy(() -> inbox.add(proposal("b")));
      assertThatIOException().isThrownBy(() -> inbox.add(proposal("b")));
      assertThat(inbox.holds("b")).isFalse();
      Files.createDirectory(drive);
      inbox.add(proposal("b"));
    }
    assertThat(heard).containsExactly("failed", "resumed");
    assertThat(
            Journal.replay(Project.of(Georeference.LOCAL, List.of(root)), file)
                .minutes()
                .proposals())
        .containsExactly(proposal("a"), proposal("b"));
  }
}
