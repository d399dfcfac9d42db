package polder.flood.ground;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import polder.cloud.TestCloud;
import polder.scenario.Georeference;
import polder.scenario.layers.Terrain;

class GroundModelTest {
  @TempDir Path folder;

  /** A tilted polder with a dyke along y = 150, whose crest is 4 m up. */
  private static double land(double x, double y) {
    return 1 + x / 200 + Math.max(0, 4 - Math.max(0, Math.abs(y - 150) - 2) / 3);
  }

  /**
   * A house, a tree, and a canal along x = 100 with no returns, crossed by a bridge. Its bank dips
   * to 0.2 m.
   */
  private GroundModel town(int groundClass, int houseClass, int bridgeClass) throws IOException {
    var cloud = new TestCloud();
    for (TestCloud.Dot dot : new TestCloud().ground(0, 0, 200, 0.5, GroundModelTest::land).dots()) {
      double fromCanal = Math.abs(dot.x() - 100);
      if (fromCanal < 6 && dot.y() < 120) {
        if (Math.abs(dot.y() - 60) < 5) {
          cloud.add(dot.x(), dot.y(), 2.5, bridgeClass, 0);
        }
      } else if (Math.abs(dot.x() - 40) < 12 && Math.abs(dot.y() - 40) < 9) {
        cloud.add(dot.x(), dot.y(), 11, houseClass, 0);
      } else {
        cloud.add(
            dot.x(),
            dot.y(),
            fromCanal < 8 && dot.y() < 120 && Math.abs(dot.y() - 60) > 8 ? 0.2 : dot.z(),
            groundClass,
            0);
        if (Math.hypot(dot.x() - 160, dot.y() - 40) < 5) {
          cloud.add(dot.x() + 0.1, dot.y(), 14, 1, 0);
        }
      }
    }
    return new GroundModel(cloud.index(folder), Georeference.LOCAL);
  }

  private static double height(GroundModel model, double x, double y) {
    return model.tileAround(0, x, y).height(x, y);
  }

  @ParameterizedTest(name = "ground {0}, house {1}")
  @CsvSource({"2, 6", "2, 1", "0, 0"})
  void housesAndTreesGoAndDykesStay(int ground, int house) throws IOException {
    GroundModel model = town(ground, house, 26);
    for (double[] place :
        new double[][] {{40, 40}, {160, 40}, {20, 100}, {50, 150}, {128.2, 150}, {50, 158}}) {
      assertThat(height(model, place[0], place[1]))
          .as(Arrays.toString(place))
          .isCloseTo(land(place[0], place[1]), within(0.1));
    }
  }

  @ParameterizedTest(name = "house {0}, bridge {1}")
  @CsvSource({"6, 26", "1, 1"})
  void bridgeDoesNotDamTheCanal(int house, int bridge) throws IOException {
    GroundModel model = town(2, house, bridge);
    for (int y = 10; y < 110; y++) {
      assertThat(height(model, 100, y)).as("at y = %d", y).isCloseTo(0.2, within(0.01));
    }
    assertThat(model.tileAround(0, 100, 30).surface(100, 30) >> 24)
        .isEqualTo((Terrain.Tile.WATER | Terrain.Tile.GAP) >> 24);
    assertThat(
            model.tileAround(0, 40, 40).surface(40, 40) & (Terrain.Tile.WATER | Terrain.Tile.GAP))
        .isZero();
  }

  @Test
  void sparseGridIsInterpolatedAndNotTakenForWater() throws IOException {
    var model =
        new GroundModel(
            new TestCloud().ground(0, 0, 500, 5, (x, y) -> x / 50).index(folder),
            Georeference.LOCAL);
    for (double x = 100; x < 140; x += 0.7) {
      assertThat(height(model, x, 203)).isCloseTo(x / 50, within(0.02));
      assertThat(model.tileAround(0, x, 203).surface(x, 203) & Terrain.Tile.WATER).isZero();
    }
  }

  @Test
  void openSeaFarFromAnyPointHasTheLevelOfItsShore() throws IOException {
    var cloud =
        new TestCloud()
            .ground(0, 0, 60, 1, (x, y) -> -0.4)
            .ground(2000, 2000, 60, 1, (x, y) -> -0.4);
    assertThat(height(new GroundModel(cloud.index(folder), Georeference.LOCAL), 1000, 1000))
        .isCloseTo(-0.4, within(0.01));
  }
}
