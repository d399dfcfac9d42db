package polder.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HistoryTest {
  private final Project start = Project.of(Georeference.LOCAL, List.of(Path.of("tiles")));
  private final History history = new History(start);

  private static UnaryOperator<Project> year(int year) {
    return project -> project.changing(scenario -> scenario.withYear(year));
  }

  @Test
  void dragIsOneStep() {
    IntStream.range(1900, 1950).forEach(year -> history.gesture("year", year(year)));
    history.endGesture();
    history.gesture("year", year(2000));
    history.undo();
    assertThat(history.project().scenario().year()).isEqualTo(1949);
    history.undo();
    assertThat(history.project()).isSameAs(start);
    history.redo();
    assertThat(history.project().scenario().year()).isEqualTo(1949);
  }

  @Test
  void editDropsWhatCouldBeRedoneUnlessItChangesNothing() {
    history.edit("first", year(1953));
    history.undo();
    history.edit("nothing", project -> project);
    assertThat(history.redoLabel()).contains("first");
    history.edit("second", year(1954));
    assertThat(history.redoLabel()).isEmpty();
  }
}
