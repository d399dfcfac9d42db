package polder.app.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import polder.app.work.internal.maps.WaterSurface;
import polder.cloud.Progress;
import polder.cloud.TestCloud;
import polder.flood.Flood;
import polder.flood.ground.Grid;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.Shapes;

/**
 * A hectare at 1 m with a thin dyke at 42 m, inside a cell of 25 m, and water at 2 m west of it.
 */
class FloodPicturesTest {
  private static final double X = 155_000;
  private static final double Y = 463_000;

  private static Flood flood;

  @BeforeAll
  static void floodTheWest(@TempDir Path folder) throws IOException {
    Path cloud = new TestCloud().ground(X, Y, 100, 0.5, (x, y) -> 1).write(folder.resolve("a.las"));
    Workspace workspace = Workspace.create(List.of(cloud), "EPSG:28992", Progress.NONE);
    Layer dyke =
        Layer.of(
            "Dyke",
            new Operation.Dyke(3, false, 2, 0.5),
            List.of(Shape.of(Shapes.line(X + 42, Y - 10, X + 42, Y + 110))));
    flood =
        workspace
            .newFloodStudy()
            .run(
                FloodEvent.at(
                        X + 10, Y + 50, new FloodEvent.Surge(Curve.ofMinutes(0, 1, 20, 2, 60, 2)))
                    .withSettings(0, 0.05, 25),
                workspace.prepare(Scenario.named("Dyke").adding(List.of(dyke))),
                soFar -> {},
                Progress.NONE);
  }

  @Test
  void mapIsWetUpToTheDykeAndDryBehindItWithinOneCell() {
    FloodPictures.Colours map = FloodPictures.map(flood, 0, FloodPictures.Quantity.MAX_DEPTH);
    assertThat(flood.bed().cellAt(X + 37, Y + 60)).isEqualTo(flood.bed().cellAt(X + 47, Y + 60));
    assertThat(map.at(X + 37, Y + 60)).isNotZero();
    assertThat(map.at(X + 47, Y + 60)).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e9, 900, 150, 50})
  void surfaceOfAnySizeLeavesTheLandBehindTheDykeDry(double squares) {
    WaterSurface surface = WaterSurface.of(flood, flood.seconds().size() - 1, squares);
    assertThat((double) surface.levels().length).isLessThan(1.5 * squares);
    for (double north = 0.5; north < 100; north++) {
      assertThat(depthOn(surface, 10, north)).isCloseTo(1, within(0.05));
      for (double east = 45.5; east < 100; east++) {
        assertThat(depthOn(surface, east, north)).isLessThan(0.011);
      }
    }
  }

  private static double depthOn(WaterSurface surface, double east, double north) {
    Grid grid = surface.grid();
    float level = surface.levels()[grid.row(Y + north) * grid.columns() + grid.column(X + east)];
    return Float.isInfinite(level) ? 0 : level - 1;
  }
}
