package polder.cloud.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import polder.cloud.Box;
import polder.cloud.Progress;
import polder.cloud.Samples;
import polder.cloud.TestCloud;
import polder.cloud.Xyz;
import polder.cloud.lod.Camera;
import polder.cloud.lod.View;

/** What every implementation of the clustering must do. */
public abstract class ClustererContract {
  private static final double NORTH = 5_800_000;

  @TempDir protected Path folder;

  protected abstract List<Representative> run(LoosePoints points, ClusterGrid grid)
      throws IOException;

  protected static LoosePoints read(Path cloud, String weight) throws IOException {
    return LoosePoints.read(
        cloud,
        List.of(cloud),
        new LoosePoints.Request(weight, PointShape.USUAL_RADIUS, false),
        summary -> Xyz.ONE,
        Progress.NONE);
  }

  private List<Representative> run(TestCloud cloud, String weight, Clustering settings)
      throws IOException {
    LoosePoints points = read(cloud.write(folder.resolve("a.las")), weight);
    return run(points, ClusterGrid.over(points.box(), settings));
  }

  private static TestCloud blob(int seed) {
    var random = new Random(seed);
    var cloud = new TestCloud();
    for (int i = 0; i < 20_000; i++) {
      cloud.add(
          30 * random.nextGaussian(),
          NORTH + 20 * random.nextGaussian(),
          5 * random.nextGaussian(),
          1 + i % 3,
          1 + random.nextInt(0xFF));
    }
    return cloud;
  }

  /** The method as its text gives it, one point at a time. */
  private static Map<Integer, List<TestCloud.Dot>> byTheBook(
      TestCloud cloud, Box box, Clustering settings, ToDoubleFunction<TestCloud.Dot> weight) {
    var sides = new Xyz(settings.columns(), settings.rows(), settings.levels());
    Function<TestCloud.Dot, Xyz> place =
        dot ->
            Xyz.of(axis -> Math.rint(1000 * new Xyz(dot.x(), dot.y(), dot.z()).get(axis)) / 1000)
                .minus(box.min())
                .over(box.size())
                .times(sides);
    UnaryOperator<Xyz> cell =
        at -> Xyz.of(axis -> Math.max(0, Math.min(sides.get(axis) - 1, Math.floor(at.get(axis)))));
    Map<Xyz, Double> density =
        cloud.dots().stream()
            .collect(Collectors.groupingBy(place.andThen(cell), Collectors.summingDouble(weight)));
    return cloud.dots().stream()
        .collect(
            Collectors.groupingBy(
                dot -> {
                  Xyz own = cell.apply(place.apply(dot));
                  Xyz offset = place.apply(dot).minus(own).minus(Xyz.ONE.times(0.5));
                  int axis =
                      IntStream.range(0, 3)
                          .boxed()
                          .max(Comparator.comparingDouble(a -> Math.abs(offset.get(a))))
                          .orElseThrow();
                  Xyz other =
                      cell.apply(own.plus(Xyz.of(a -> a == axis ? Math.signum(offset.get(a)) : 0)));
                  double here = density.get(own);
                  double there = density.getOrDefault(other, 0.0);
                  Xyz end =
                      settings.move()
                              && here > there
                              && Math.abs(offset.get(axis))
                                  > Math.max(
                                      settings.lowerBound(),
                                      Math.pow(there / (here + there), settings.gamma()))
                          ? other
                          : own;
                  return (int) (end.x() + sides.x() * (end.y() + sides.y() * end.z()));
                }));
  }

  @ParameterizedTest
  @CsvSource({
    "12x9x4, false, 0.1, 1, ''",
    "12x9x4, true, 0.1, 1, ''",
    "7x15x5, true, 0.25, 2.5, intensity",
    "9x9x9, true, 0, 0.7, intensity",
    "400x300x20, true, 0.1, 1, intensity"
  })
  void cellsAreThoseOfTheMethod(
      String grid, boolean move, double lowerBound, double gamma, String weight)
      throws IOException {
    Clustering settings = Clustering.on(grid).withMove(move, lowerBound, gamma);
    TestCloud cloud = blob(grid.hashCode());
    ToDoubleFunction<TestCloud.Dot> weightOf = dot -> weight.isEmpty() ? 1 : dot.rgb();
    LoosePoints points = read(cloud.write(folder.resolve("a.las")), weight);
    Map<Integer, List<TestCloud.Dot>> expected = byTheBook(cloud, points.box(), settings, weightOf);
    List<Representative> cells = run(points, ClusterGrid.over(points.box(), settings));
    assertThat(cells.stream().mapToLong(Representative::count).sum()).isEqualTo(20_000);
    assertThat(cells.stream().mapToDouble(Representative::weight).sum())
        .isCloseTo(cloud.dots().stream().mapToDouble(weightOf).sum(), withinPercentage(1e-4));
    assertThat(
            cells.stream()
                .mapToLong(
                    cell ->
                        Math.abs(
                            cell.count() - expected.getOrDefault(cell.cell(), List.of()).size()))
                .sum())
        .as("points within rounding of a bound")
        .isLessThan(30);
    assertThat(
            cells.stream()
                .filter(
                    cell -> {
                      List<TestCloud.Dot> dots = expected.getOrDefault(cell.cell(), List.of());
                      double total = dots.stream().mapToDouble(weightOf).sum();
                      Xyz mean =
                          dots.stream()
                              .map(
                                  dot ->
                                      new Xyz(dot.x(), dot.y(), dot.z())
                                          .times(weightOf.applyAsDouble(dot) / total))
                              .reduce(Xyz.ZERO, Xyz::plus);
                      return mean.minus(cell.position()).length() > 0.005
                          || Math.abs(
                                  cell.rgb()
                                      - dots.stream()
                                          .mapToInt(TestCloud.Dot::rgb)
                                          .average()
                                          .orElse(0))
                              > 0.51;
                    })
                .count())
        .as("cells that are not at the mean")
        .isLessThan(30);
  }

  @Test
  void flatCloudsAndPilesOfOnePointAreClustered() throws IOException {
    assertThat(
            run(new TestCloud().ground(0, NORTH, 10, 0.5, (x, y) -> 3), "", Clustering.on("2x2x5")))
        .hasSize(4)
        .allMatch(
            cell ->
                cell.count() == 100
                    && Math.abs(cell.position().z() - 3) < 1e-9
                    && cell.classification() == 2);
    var pile = new TestCloud();
    IntStream.range(0, 70_000).forEach(i -> pile.add(1, NORTH, 2, 6, 0xFFFFFF));
    assertThat(run(pile, "intensity", Clustering.on("3x3x3")))
        .singleElement()
        .matches(
            cell ->
                cell.count() == 70_000
                    && Math.abs(cell.weight() - 70_000 * 255) < 1
                    && cell.rgb() == 0xFFFFFF
                    && cell.position().equals(new Xyz(1, NORTH, 2)));
  }

  @Test
  void frustumKeepsMoreDetailCloseByAndOnlyWhatIsInView() throws IOException {
    TestCloud ground = new TestCloud().ground(0, NORTH, 200, 0.5, (x, y) -> 0);
    LoosePoints points = read(ground.write(folder.resolve("a.las")), "");
    View view = new Camera(new Xyz(100, NORTH + 40, 0), 50, 0, 25).view(400, 300);
    List<Representative> cells =
        run(points, ClusterGrid.inView(view, points.box(), Clustering.on("30x20x30")));
    long seen =
        ground.dots().stream()
            .map(dot -> view.project(new Xyz(dot.x(), dot.y(), 0)))
            .filter(at -> at.z() > 0 && at.x() >= 0 && at.x() < 400 && at.y() >= 0 && at.y() < 300)
            .count();
    assertThat(cells.stream().mapToLong(Representative::count).sum()).isCloseTo(seen, within(20L));
    assertThat(cells).allMatch(cell -> Math.abs(cell.position().z()) < 0.1);
    DoubleFunction<Long> around =
        north ->
            cells.stream()
                .filter(
                    cell ->
                        Math.abs(cell.position().x() - 100) < 10
                            && Math.abs(cell.position().y() - NORTH - north) < 10)
                .count();
    assertThat(around.apply(35)).isGreaterThan(10 * around.apply(160));
  }

  @Test
  void planarityPutsMoreRepresentativesOnTheEdgesOfRoofs() throws IOException {
    var town = new TestCloud();
    var random = new Random(2);
    DoubleBinaryOperator fromEaves =
        (x, y) -> Math.max(Math.abs(x % 31 - 15.5), Math.abs(y % 29 - 14.5)) - 9;
    for (int i = 0; i < 100_000; i++) {
      double x = 124 * random.nextDouble();
      double y = 116 * random.nextDouble();
      town.add(x, y, fromEaves.applyAsDouble(x, y) < 0 ? 8 : 0, 1, 0);
    }
    // One level for the ground and one for the roofs would put every point on a face of the box.
    town.add(0, 0, -4, 7, 0).add(0, 0, 12, 7, 0);
    long[] onEdges = new long[2];
    for (int weighted = 0; weighted < 2; weighted++) {
      onEdges[weighted] =
          run(town, weighted == 0 ? "" : "planarity", Clustering.on("30x30x2")).stream()
              .filter(
                  cell ->
                      cell.position().z() > 7
                          && fromEaves.applyAsDouble(cell.position().x(), cell.position().y()) > -1)
              .count();
    }
    assertThat((double) onEdges[1]).isGreaterThan(1.2 * onEdges[0]);
  }

  @Test
  @EnabledIfEnvironmentVariable(named = Samples.VARIABLE, matches = ".+")
  void moveEvensTheCountsOfAhn() throws IOException {
    LoosePoints points = read(Samples.path("ahn3-amsterdam"), "");
    double[] squares = new double[2];
    for (int move = 0; move < 2; move++) {
      squares[move] =
          run(
                  points,
                  ClusterGrid.over(
                      points.box(), Clustering.on("75x75x15").withMove(move == 1, 0.1, 1)))
              .stream()
              .mapToDouble(cell -> Math.pow((double) cell.count(), 2))
              .sum();
    }
    assertThat(squares[1] / squares[0]).isBetween(0.68, 0.75);
  }
}
