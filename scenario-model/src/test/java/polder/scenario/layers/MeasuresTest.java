package polder.scenario.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static polder.scenario.layers.TestSite.layer;
import static polder.scenario.layers.TestSite.scenario;

import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.file.ProjectFile;

/** Walls, ditches, culverts and pumps. LayerContract has their effect on single points. */
class MeasuresTest {
  private static final String LINE = "LINESTRING (0 10, 200 10)";

  private final Site flat =
      TestSite.site(new Envelope(-100, 400, -100, 400), TestSite.terrain((x, y) -> -1));

  private Earthworks works(Operation operation) {
    LayerStack stack = new LayerCompiler(flat).compile(scenario(layer(operation, LINE)));
    return new Earthworks(stack, stack.layers().get(0), flat.terrain());
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 1.5", "2.5, 0, 3", "1, 0.7, 0"})
  void volumeDugMatchesTheFormula(double depth, double width, double slope) {
    Earthworks works = works(new Operation.Ditch(depth, true, width, slope));
    double bed = width / 2;
    double top = bed + slope * depth;
    // A prism, and two halves of a truncated cone at its ends.
    double formula =
        200 * depth * (bed + top) + Math.PI * depth * (bed * bed + bed * top + top * top) / 3;
    assertThat(works.cutVolume()).isCloseTo(formula, withinPercentage(1));
    assertThat(works.fillVolume()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0.3", "1", "2.2"})
  void narrowWallAlongAnAxisHasItsVolume(double width) {
    assertThat(works(new Operation.Wall(2, true, width)).fillVolume())
        .isCloseTo(2 * (200 * width + Math.PI * width * width / 4), withinPercentage(2));
  }

  @Test
  void wallOnADykeHasPointsDownBothFacesAlsoAfterItIsNarrowed() {
    var compiler = new LayerCompiler(flat);
    Layer dyke = layer(new Operation.Dyke(2, false, 8, 3), LINE);
    Layer wall = layer(new Operation.Wall(4, false, 3), LINE);
    compiler.compile(scenario(dyke, wall));
    LayerStack stack =
        compiler.compile(scenario(dyke, wall.withOperation(new Operation.Wall(4, false, 1))));
    Set<Double> north = new TreeSet<>();
    Set<Double> south = new TreeSet<>();
    for (Terrain.Key key : FillPoints.tiles(flat, stack)) {
      FillPoints.in(
          key,
          flat,
          stack,
          (x, y, z, code, rgb) -> {
            EditedPoint point = stack.apply(new EditedPoint().start(x, y, z, code, rgb, true));
            assertThat(point.isKept()).isTrue();
            assertThat(y).isCloseTo(10, within(0.5));
            (y > 10 ? north : south).add(Math.rint(1000 * point.z()) / 1000);
          });
    }
    assertThat(north).containsExactly(2.25, 2.5, 2.75, 3.0, 3.25, 3.5, 3.75, 4.0).isEqualTo(south);
  }

  @Test
  void savedProjectWithEachMeasureStillOpens() throws Exception {
    Path file = Path.of(ProjectFile.class.getResource("format-3-measures.polder").toURI());
    assertThat(ProjectFile.read(file).scenario().layers())
        .extracting(Layer::operation)
        .containsExactly(
            new Operation.Wall(0.75, true, 0.5),
            new Operation.Ditch(-2, false, 3, 1.5),
            new Operation.Culvert(0.8, 0.8, true, -1.5, true, 0.0145),
            new Operation.Pump(2.5, -0.85, -0.9));
  }
}
