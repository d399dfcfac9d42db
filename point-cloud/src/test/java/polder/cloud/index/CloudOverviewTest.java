package polder.cloud.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import polder.cloud.TestCloud;

class CloudOverviewTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void copiesOfAPointDoNotMakeTheOthersStrays(int piles, @TempDir Path folder) throws IOException {
    var cloud = new TestCloud().ground(0, 0, 40, 4, (x, y) -> x / 10);
    for (int i = 0; i < 300_000; i++) {
      cloud.add(7 + 0.01 * (i % piles), 7, 1, 2, 0);
    }
    CloudOverview overview = CloudOverview.of(cloud.index(folder));

    assertThat(overview.core().size().x()).isCloseTo(36, within(0.01));
    assertThat(overview.core().size().y()).isCloseTo(36, within(0.01));
    assertThat(overview.heights().high() - overview.heights().low()).isGreaterThan(2);
    assertThat(overview.spacing()).isBetween(1.0, 10.0);
  }
}
