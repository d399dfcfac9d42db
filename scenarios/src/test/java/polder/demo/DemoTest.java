package polder.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import polder.cloud.Progress;
import polder.cloud.index.CloudSummary;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.file.ProjectFile;

class DemoTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(longs = {1, 12_345, 150_001})
  void hasExactlyThePointsAskedFor(long points) throws IOException {
    Demo.write(folder, points, true, Progress.NONE);
    CloudSummary summary = CloudSummary.measure(List.of(folder.resolve(Demo.TILES)), Progress.NONE);
    assertThat(List.<Object>of(summary.points(), summary.crs().epsg(), summary.software()))
        .containsExactly(points, 28992, Demo.SOFTWARE);
  }

  @Test
  void isTheSameEveryTimeAndLeavesNoOldTiles() throws IOException {
    Demo.write(folder.resolve("a"), 30_000, true, Progress.NONE);
    Demo.write(folder.resolve("a"), 30_000, false, Progress.NONE);
    Demo.write(folder.resolve("b"), 30_000, false, Progress.NONE);
    try (Stream<Path> tiles = Files.list(folder.resolve("a/tiles"))) {
      assertThat(tiles)
          .hasSize(6)
          .allSatisfy(
              tile ->
                  assertThat(tile)
                      .hasSameBinaryContentAs(
                          folder.resolve("b/tiles").resolve(tile.getFileName())));
    }
  }

  @Test
  void seaDykeHoldsThe1953LevelExceptAtOneStretch() {
    var hit = new Hit();
    List<Integer> low =
        IntStream.range(0, 1000)
            .filter(
                x -> {
                  Land.strike(x, Land.coast(x), hit);
                  return hit.z < 4.55;
                })
            .boxed()
            .toList();
    assertThat(low).hasSizeBetween(60, 140).hasSize(low.get(low.size() - 1) - low.get(0) + 1);
  }

  @Test
  void examplesAreThePapersThreeUses() throws IOException {
    Project project = ProjectFile.read(Demo.write(folder, 1000, false, Progress.NONE));
    Function<String, List<Layer>> layers = name -> project.scenario(name).orElseThrow().layers();
    assertThat(layers.apply("Raised dyke").get(0).operation()).isInstanceOf(Operation.Dyke.class);
    assertThat(layers.apply("1953").get(0).shapes())
        .anyMatch(shape -> shape.built() > 1953)
        .anyMatch(shape -> shape.built() < 1900);
    assertThat(layers.apply("Zones").get(0).envelope().contains(47_500, 396_470)).isTrue();
  }
}
