package polder.gl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import polder.cloud.Progress;
import polder.cloud.TestCloud;
import polder.cloud.Xyz;
import polder.cloud.cluster.ClusterGrid;
import polder.cloud.cluster.Clusterer;
import polder.cloud.cluster.ClustererContract;
import polder.cloud.cluster.Clustering;
import polder.cloud.cluster.LoosePoints;
import polder.cloud.cluster.Representative;
import polder.cloud.cluster.StandIn;
import polder.cloud.index.CloudIndex;
import polder.cloud.lod.Camera;
import polder.flood.ground.GroundModel;
import polder.scenario.Georeference;
import polder.scenario.Operation;
import polder.scenario.layers.LayerCompiler;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.TestSite;
import polder.styles.Colouring;

class GpuClustererTest extends ClustererContract {
  @Override
  protected List<Representative> run(LoosePoints points, ClusterGrid grid) throws IOException {
    try (GpuClusterer gpu = GpuClusterer.open(points)) {
      return gpu.run(grid, 1, Progress.NONE);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"20x20x6", "900x900x300"})
  void fillsTheSameCellsAsTheCpu(String sides) throws IOException {
    var random = new Random(5);
    var cloud = new TestCloud();
    IntStream.range(0, 150_000)
        .forEach(
            i ->
                cloud.add(
                    100 * random.nextDouble(),
                    40 * random.nextGaussian(),
                    9 * random.nextDouble(),
                    i % 7,
                    random.nextInt(1 << 24)));
    LoosePoints points = read(cloud.write(folder.resolve("a.las")), "intensity");
    ClusterGrid grid = ClusterGrid.over(points.box(), Clustering.on(sides));
    Function<Representative, List<Number>> facts =
        cell ->
            List.of(
                cell.cell(),
                cell.count(),
                cell.moved(),
                cell.weight(),
                cell.classification(),
                cell.intensity());
    Set<List<Number>> onCpu =
        Clusterer.onCpu(points).run(grid, 1, Progress.NONE).stream()
            .map(facts)
            .collect(Collectors.toSet());
    List<Representative> onGpu = run(points, grid);
    assertThat(onGpu.size()).isCloseTo(onCpu.size(), withinPercentage(0.1));
    assertThat(onGpu.stream().map(facts).filter(onCpu::contains).count())
        .isCloseTo(onCpu.size(), withinPercentage(1));
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void layersApplyToTheReducedViewOfAFileWithNoIndex(Backend backend)
      throws IOException, InterruptedException {
    LoosePoints points =
        read(
            new TestCloud().ground(0, 0, 100, 0.25, (x, y) -> 0).write(folder.resolve("a.las")),
            "");
    CloudIndex standIn = StandIn.of(points, Progress.NONE);
    Scan scan = Scan.of(standIn, Georeference.LOCAL, new GroundModel(standIn, Georeference.LOCAL));
    LayerStack layers =
        new LayerCompiler(scan.site())
            .compile(
                TestSite.scenario(
                    TestSite.layer(new Operation.Exclude(), TestSite.box(20, 40, 40, 60)),
                    TestSite.layer(
                        new Operation.Colour(0xFFFF0000), TestSite.box(60, 40, 80, 60))));
    try (var renderer = new Renderer(scan, backend)) {
      for (boolean frustum : new boolean[] {false, true}) {
        Frame frame =
            Frames.draw(
                renderer,
                new Camera(new Xyz(50, 50, 0), 110, 0, 60).view(300, 300),
                new Appearance(layers, scan.colouring(Colouring.Mode.RGB), false, 0x0000FF)
                    .withPoints(
                        null,
                        new Reduction(
                            points, Clustering.on("50x50x4"), frustum, Reduction.Paint.POINTS)));
        assertThat(frame.points()).isBetween(1000L, 5000L);
        assertThat(IntStream.of(30, 50, 70).map(x -> Frames.colourAt(frame, x, 50, 0)))
            .containsExactly(0x0000FF, 0x808080, 0xFF0000);
      }
    }
  }
}
