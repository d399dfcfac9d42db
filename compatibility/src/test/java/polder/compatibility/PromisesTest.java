package polder.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds this version to the record of the last release. */
class PromisesTest {
  @Test
  void codeThatUsesReleasedClassesStillCompilesAndLinks() throws Exception {
    List<String> recorded = Release.read(Release.CLASSES);
    assertThat(recorded).isNotEmpty();
    assertThat(ClassComparison.breaks(recorded, getClass().getClassLoader())).isEmpty();
  }

  @Test
  void releasedCommandLinesAreStillAccepted() throws Exception {
    List<String> recorded = Release.read(Release.FLAGS);
    assertThat(recorded).contains("polder flood: exists", "bench flight: exists");
    assertThat(Flags.breaks(recorded, Flags.describe())).isEmpty();
  }

  @Test
  void releasedRoutesStillAnswer(@TempDir Path folder) throws Exception {
    List<String> now = Routes.describe(folder);
    assertThat(Routes.breaks(Release.read(Release.ROUTES), now)).isEmpty();

    List<String> neverServed =
        List.of(
            "GET /{}/minutes: is a route",
            "GET /{}/layers: answers 200 text/html",
            "POST /{}/proposals: gives $.received number");
    assertThat(Routes.breaks(neverServed, now)).isEqualTo(neverServed);
  }
}
