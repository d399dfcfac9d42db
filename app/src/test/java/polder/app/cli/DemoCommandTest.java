package polder.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.file.ProjectFile;

class DemoCommandTest {
  @Test
  void generatingAgainKeepsTheEarlierProjectOnlyIfItWasEdited(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("demo.polder");
    Path copy = folder.resolve("demo (other version).polder");
    Run.polder("demo", folder, "--points", 1000);
    Run.polder("demo", folder, "--points", 1000);
    assertThat(copy).doesNotExist();

    Project edited = ProjectFile.read(file).adding(Scenario.named("Own"));
    ProjectFile.write(edited, file);
    assertThat(Run.polder("demo", folder, "--points", 1000).err()).contains("(other version)");
    assertThat(ProjectFile.read(copy)).isEqualTo(edited);
  }
}
