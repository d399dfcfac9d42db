package polder.scenario.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static polder.scenario.layers.TestSite.box;
import static polder.scenario.layers.TestSite.layer;
import static polder.scenario.layers.TestSite.scenario;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Picture;
import polder.scenario.Scenario;
import polder.scenario.Shapes;

class CpuLayersTest extends LayerContract {
  private final Site flat =
      TestSite.site(new Envelope(-100, 400, -100, 400), TestSite.terrain((x, y) -> -1));

  @Override
  protected List<Outcome> apply(Scenario scenario, Terrain terrain, List<Probe> points) {
    var area = new Envelope();
    points.forEach(point -> area.expandToInclude(point.x(), point.y()));
    LayerStack stack = new LayerCompiler(TestSite.site(area, terrain)).compile(scenario);
    return points.stream()
        .map(
            point ->
                stack.apply(
                    new EditedPoint()
                        .start(
                            point.x(), point.y(), point.z(), point.classification(), GREY, false)))
        .map(point -> point.isKept() ? new Outcome(point.z(), point.rgb()) : null)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"4, 3, 3, 0", "1.5, 5, 2, 37", "6, 0, 4, 45"})
  void dykeVolumeMatchesTheFormula(double height, double width, double slope, double degrees) {
    String line =
        Shapes.line(
                0,
                0,
                200 * Math.cos(Math.toRadians(degrees)),
                200 * Math.sin(Math.toRadians(degrees)))
            .toText();
    LayerStack stack =
        new LayerCompiler(flat)
            .compile(scenario(layer(new Operation.Dyke(height - 1, false, width, slope), line)));
    double top = width / 2;
    double toe = top + slope * height;
    // A prism, and two halves of a truncated cone at its ends.
    double formula =
        200 * height * (top + toe) + Math.PI * height * (top * top + top * toe + toe * toe) / 3;
    assertThat(new Earthworks(stack, stack.layers().get(0), flat.terrain()).fillVolume())
        .isCloseTo(formula, withinPercentage(0.5));
  }

  @Test
  void editRedoesOnlyWhatItTouched() {
    var compiler = new LayerCompiler(flat);
    Layer area = layer(Operation.Colour.DEFAULT, box(0, 0, 9, 9));
    Layer dyke = layer(new Operation.Dyke(3, false, 3, 3), "LINESTRING (0 0, 100 0)");
    List<PreparedLayer> first = compiler.compile(scenario(area, dyke)).layers();
    List<PreparedLayer> second =
        compiler
            .compile(
                scenario(
                    area.withName("other"),
                    dyke.withOperation(new Operation.Dyke(2.9, false, 3, 3))))
            .layers();
    assertThat(second.get(0)).isSameAs(first.get(0));
    assertThat(second.get(1)).isNotSameAs(first.get(1));
    assertThat(second.get(1).tree).isSameAs(first.get(1).tree);
  }

  @Test
  void treeStaysSmallWhereManyEdgesRunTogether() {
    String[] copies =
        Collections.nCopies(2000, "POLYGON ((0 0, 300 10, 150 300, 0 0))").toArray(String[]::new);
    assertThat(
            new LayerCompiler(flat)
                .compile(scenario(layer(new Operation.Exclude(), copies)))
                .layers()
                .get(0)
                .tree
                .words
                .length)
        .isLessThan(100_000);
  }

  @Test
  void missingImageLeavesOutOnlyItsLayer() {
    var picture =
        new Picture(folder.resolve("gone.png"), List.of(0.0, 9.0, 9.0, 9.0, 9.0, 0.0, 0.0, 0.0));
    LayerStack stack =
        new LayerCompiler(flat)
            .compile(
                scenario(
                    layer(new Operation.Texture(picture, 1), box(0, 0, 9, 9)),
                    layer(Operation.Colour.DEFAULT, box(0, 0, 9, 9))));
    assertThat(stack.layers()).hasSize(1);
    assertThat(stack.problems()).singleElement().asString().contains("gone.png");
  }
}
