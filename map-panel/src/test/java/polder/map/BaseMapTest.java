package polder.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.ToIntBiFunction;
import org.geotools.coverage.grid.GridCoverage2D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import polder.cloud.TestCloud;
import polder.cloud.Xyz;
import polder.cloud.index.CloudIndex;
import polder.styles.Colouring;

class BaseMapTest {
  @Test
  void coverageLiesWhereThePointsDoAndIsLitFromTheNorthWest(@TempDir Path folder)
      throws IOException {
    CloudIndex ridge =
        new TestCloud()
            .ground(1024, 2048, 100, 0.5, (x, y) -> Math.max(0, 5 - Math.abs(x - 1074) / 3))
            .index(folder);
    GridCoverage2D tile =
        new BaseMap(ridge, Xyz.ONE, new Colouring(Colouring.Mode.RGB, 0, 1), 0.5)
            .tile(new BaseMap.Key(0, 4, 8));
    ToIntBiFunction<double[], Integer> band =
        (at, number) ->
            tile.evaluate(new java.awt.geom.Point2D.Double(at[0], at[1]), (int[]) null)[number];
    int flat = band.applyAsInt(new double[] {1040, 2100}, 0);
    assertThat(band.applyAsInt(new double[] {1066, 2100}, 0)).isGreaterThan(flat);
    assertThat(band.applyAsInt(new double[] {1082, 2100}, 0)).isLessThan(flat);
    assertThat(band.applyAsInt(new double[] {1040, 2146}, 3)).isEqualTo(255);
    assertThat(band.applyAsInt(new double[] {1040, 2152}, 3)).isZero();
  }

  @Test
  void zoomKeepsThePlaceUnderTheCursorAndTheScaleBarRound() {
    var frame = new MapFrame(50_000, 5_800_000, 2, 800, 600);
    MapFrame closer = frame.zoomed(100, 450, 0.3);
    assertThat(new double[] {closer.east(100), closer.north(450)})
        .containsExactly(new double[] {49_400, 5_799_700}, within(1e-6));
    assertThat(closer.roundLength(120)).isEqualTo(50);
  }
}
