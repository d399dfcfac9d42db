package polder.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SparkPromisesTest {
  @Test
  void codeThatUsesReleasedClassesStillCompilesAndLinks() throws Exception {
    List<String> recorded = Release.read(Release.SPARK_CLASSES);
    assertThat(recorded).isNotEmpty();
    assertThat(ClassComparison.breaks(recorded, getClass().getClassLoader())).isEmpty();
  }
}
