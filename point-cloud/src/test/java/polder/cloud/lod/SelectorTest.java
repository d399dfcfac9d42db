package polder.cloud.lod;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import polder.cloud.TestCloud;
import polder.cloud.Xyz;
import polder.cloud.index.CloudIndex;

class SelectorTest {
  @TempDir static Path folder;
  private static CloudIndex index;

  @BeforeAll
  static void buildIndex() throws IOException {
    index = new TestCloud().ground(0, 0, 700, 1, (x, y) -> 0).index(folder);
  }

  private static Selection select(Camera camera, long budget, double gap) {
    return new Selector(index, Xyz.ONE, camera.view(800, 600), box -> box).select(budget, gap);
  }

  @ParameterizedTest
  @ValueSource(longs = {1000, 30_000, 200_000})
  void budgetIsSpentButNotPassed(long budget) {
    Selection selection = select(new Camera(new Xyz(350, 350, 0), 700, 30, 40), budget, 0.5);
    assertThat(selection.points()).isBetween(budget * 98 / 100, budget);
    assertThat(selection.limited()).isTrue();
  }

  @Test
  void gapOfZeroDrawsEveryPoint() {
    assertThat(
            select(Camera.fitting(index.root().box(), 0, 90, 4.0 / 3), Long.MAX_VALUE, 0).points())
        .isEqualTo(490_000);
  }

  @Test
  void nothingBehindTheCameraIsDrawn() {
    assertThat(select(new Camera(new Xyz(350, -500, 0), 100, 180, 10), 1_000_000, 1).parts())
        .isEmpty();
  }

  @Test
  void detailArrivesWithoutJumps() {
    Map<Integer, Integer> before = null;
    for (double distance = 12_000; distance > 1500; distance *= 0.998) {
      Map<Integer, Integer> now = new HashMap<>();
      for (Selection.Part part :
          select(new Camera(new Xyz(350, 350, 0), distance, 0, 60), 1_000_000, 1).parts()) {
        now.put(part.node().id(), part.points());
        if (before != null) {
          assertThat(part.points() - before.getOrDefault(part.node().id(), 0))
              .isBetween(0, 2 + part.node().points() / 25);
        }
      }
      before = now;
    }
    assertThat(before).hasSizeGreaterThan(5);
  }
}
