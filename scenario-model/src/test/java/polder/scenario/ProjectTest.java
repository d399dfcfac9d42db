package polder.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProjectTest {
  private final Project project =
      Project.of(Georeference.LOCAL, List.of(Path.of("tiles"))).adding(Scenario.named("Shown"));

  @Test
  void changingAnotherScenarioKeepsTheOneOnShow() {
    Project changed = project.changing("Today", scenario -> scenario.withYear(1953));
    assertThat(changed.scenario()).isEqualTo(Scenario.named("Shown"));
    assertThat(changed.scenarios()).extracting(Scenario::year).containsExactly(1953, null);
  }

  @Test
  void renamedScenarioStaysOnShow() {
    assertThat(project.changing("Shown", scenario -> scenario.withName("Plan")).current())
        .isEqualTo("Plan");
  }

  @Test
  void changeToDeletedScenarioIsDropped() {
    assertThat(project.changing("Gone", scenario -> scenario.withYear(1953))).isSameAs(project);
  }
}
