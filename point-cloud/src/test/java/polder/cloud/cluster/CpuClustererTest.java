package polder.cloud.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import polder.cloud.Progress;
import polder.cloud.Samples;
import polder.cloud.TestCloud;
import polder.cloud.Xyz;
import polder.cloud.index.CloudFiles;
import polder.cloud.las.LasFile;

class CpuClustererTest extends ClustererContract {
  @Override
  protected List<Representative> run(LoosePoints points, ClusterGrid grid) throws IOException {
    return Clusterer.onCpu(points).run(grid, 1, Progress.NONE);
  }

  @Test
  void cloudThatDoesNotFitInMemoryIsStreamedOrThinned() throws IOException {
    Path file =
        new TestCloud().ground(0, 0, 100, 0.5, (x, y) -> x / 10).write(folder.resolve("a.las"));
    List<LasFile> files = CloudFiles.open(List.of(file));
    LoosePoints held = read(file, "z");
    ClusterGrid grid = ClusterGrid.over(held.box(), Clustering.on("9x9x9"));
    assertThat(
            run(
                new LoosePoints(
                    file, files, held.request(), summary -> Xyz.ONE, 1000, Progress.NONE),
                grid))
        .isEqualTo(run(held, grid));
    var thinned =
        new LoosePoints(
            file,
            files,
            new LoosePoints.Request("", 2, true),
            summary -> Xyz.ONE,
            240_000,
            Progress.NONE);
    assertThat(run(thinned, grid).stream().mapToLong(Representative::count).sum())
        .isBetween(4000L, 5000L);
    assertThatThrownBy(
            () ->
                new LoosePoints(
                    file,
                    files,
                    new LoosePoints.Request("planarity", 2, false),
                    summary -> Xyz.ONE,
                    1000,
                    Progress.NONE))
        .hasMessageContainingAll("a.las", "40000 points", "memory");
    assertThatThrownBy(() -> read(file, "colour"))
        .hasMessageContainingAll("a.las", "no attribute \"colour\"", "planarity", "intensity");
  }

  /** A roof's edge is where a building point has open air, with lower points, beside it. */
  @Test
  @EnabledIfEnvironmentVariable(named = Samples.VARIABLE, matches = ".+")
  void planarityPutsMoreRepresentativesOnTheRoofEdgesOfAhn() throws IOException {
    Path tile = Samples.path("ahn-clips/ahn_2463_9714.laz");
    LoosePoints plain = read(tile, "");
    Map<List<Long>, Double> tops = new HashMap<>();
    Set<List<Long>> roofs = new HashSet<>();
    for (int number = 0; number < plain.chunks(); number++) {
      PointChunk chunk = plain.chunk(number);
      for (int i = 0; i < chunk.size(); i++) {
        Xyz at = chunk.origin.plus(new Xyz(chunk.x[i], chunk.y[i], chunk.z[i]));
        tops.merge(key(at, 0, 0), at.z(), Math::max);
        if (chunk.colours[i] >>> 24 == 6) {
          roofs.add(key(at, 0, 0));
        }
      }
    }
    Predicate<Xyz> onEdge =
        at ->
            roofs.contains(key(at, 0, 0))
                && at.z() > tops.get(key(at, 0, 0)) - 1
                && IntStream.range(0, 9)
                    .anyMatch(
                        side ->
                            tops.getOrDefault(key(at, side % 3 - 1, side / 3 - 1), at.z())
                                < at.z() - 2);
    ClusterGrid grid = ClusterGrid.over(plain.box(), Clustering.on("16x16x5"));
    long without = run(plain, grid).stream().map(Representative::position).filter(onEdge).count();
    long with =
        run(read(tile, "planarity"), grid).stream()
            .map(Representative::position)
            .filter(onEdge)
            .count();

    assertThat((double) with).isGreaterThan(1.1 * without);
  }

  private static List<Long> key(Xyz at, int east, int north) {
    return List.of((long) (at.x() / 0.7) + east, (long) (at.y() / 0.7) + north);
  }
}
