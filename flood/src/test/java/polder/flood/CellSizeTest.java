package polder.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import polder.cloud.Samples;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.Shapes;
import polder.scenario.internal.Boundary;
import polder.scenario.internal.Conditions;

/** The same answer on cells of any size. */
class CellSizeTest {
  private static final String ZEELAND = "terrain/zeeland_polders_ahn4_5m.tif";
  private static final double[] CELLS = {15, 33, 50, 100};

  @TempDir Path folder;

  private static Flood on(TestLand land, FloodEvent event, double cell) throws IOException {
    return land.flood(event.withSettings(event.hours(), event.manning(), cell)).flood();
  }

  private static void breachesAlike(TestLand land, FloodEvent event) throws IOException {
    double fine = on(land, event, 5).account().orElseThrow().breaches().get(0).volume();
    assertThat(fine).isGreaterThan(100_000);
    for (double cell : CELLS) {
      assertThat(on(land, event, cell).account().orElseThrow().breaches().get(0).volume())
          .as("on cells of %.0f m", cell)
          .isCloseTo(fine, withinPercentage(5));
    }
  }

  @ParameterizedTest(name = "a dyke at {0}°")
  @ValueSource(doubles = {0, 27})
  void breachLetsInTheSameVolume(double degrees) throws IOException {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    TestRaster raster =
        TestRaster.of(
            300,
            240,
            5,
            5,
            (x, y) -> {
              double inland = (y - 402) * cos - (x - 750) * sin;
              return inland < -40 && x > 5
                  ? Double.NaN
                  : Math.max(inland < 0 ? 0 : -1, 6 - Math.abs(inland) / 3);
            });
    Coordinate sea = raster.place(750, 250);
    Coordinate gap = raster.place(750, 402);
    breachesAlike(
        TestLand.open(raster.write(folder.resolve("t.tif"))),
        FloodEvent.at(sea.x, sea.y, new FloodEvent.Surge(Curve.ofMinutes(0, 3, 90, 3)))
            .withBreach(new FloodEvent.Breach(gap.x, gap.y, false, 0)));
  }

  @Test
  @EnabledIfEnvironmentVariable(named = Samples.VARIABLE, matches = ".+")
  void breachInARealDykeLetsInTheSameVolume() throws IOException {
    var flooded =
        Shapes.polygon(32_900, 370_400, 33_250, 370_600, 33_500, 370_950, 32_900, 370_950);
    breachesAlike(
        TestLand.open(Samples.path(ZEELAND)),
        FloodEvent.at(0, 0, new FloodEvent.None())
            .withConditions(
                Conditions.NONE.withBoundaries(
                    List.of(
                        new Boundary(
                            Boundary.Kind.LEVEL,
                            flooded,
                            Curve.ofMinutes(0, 1.5, 20, 2.6, 120, 2.6)))))
            .withBreach(new FloodEvent.Breach(33_302, 370_502, false, 0)));
  }

  @Test
  @EnabledIfEnvironmentVariable(named = Samples.VARIABLE, matches = ".+")
  void greatestDepthsOnZeelandAreAlike() throws IOException {
    TestLand land = TestLand.open(Samples.path(ZEELAND));
    FloodEvent event =
        FloodEvent.at(33_302.5, 370_602.5, new FloodEvent.Inflow(Curve.ofMinutes(0, 30, 360, 30)));
    Flood fine = on(land, event, 5);
    for (double[] limit : new double[][] {{25, 0.04}, {50, 0.06}}) {
      Flood coarse = on(land, event, limit[0]).detail();
      double squares =
          IntStream.range(0, 400 * 400)
              .filter(pixel -> Math.max(fine.maxDepth(pixel), coarse.maxDepth(pixel)) > 0.01)
              .mapToDouble(pixel -> Math.pow(fine.maxDepth(pixel) - coarse.maxDepth(pixel), 2))
              .average()
              .orElseThrow();
      assertThat(Math.sqrt(squares)).as("on cells of %.0f m", limit[0]).isLessThan(limit[1]);
    }
  }
}
