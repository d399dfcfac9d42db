package polder.gl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import polder.cloud.Box;
import polder.cloud.TestCloud;
import polder.cloud.Xyz;
import polder.cloud.index.CloudIndex;
import polder.cloud.lod.Camera;
import polder.cloud.lod.Slice;
import polder.cloud.lod.View;
import polder.flood.ground.GroundModel;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Shapes;
import polder.scenario.layers.LayerCompiler;
import polder.scenario.layers.TestSite;
import polder.styles.Colouring;
import polder.styles.Ramp;

class ReliefTest {
  private static final int GREY = 0x80;
  private static final double NORTH = 5_800_000;
  private static final View TOP =
      View.top(new Box(new Xyz(0, NORTH, 0), new Xyz(100, NORTH + 100, 0)), 400, 400);
  private static final Look SHADOWS = Look.RELIEF.withEffects(true, false, false);

  @TempDir static Path folder;

  /**
   * 100 m of grey ground; a pole 20 m tall at (50, 50); a roof 8 m up around (20, 80); two crowns
   * 25 m up at (80, 10) and (80, 40).
   */
  private static Scan scan;

  @BeforeAll
  static void buildScene() throws IOException {
    var cloud = new TestCloud();
    new TestCloud()
        .ground(0, NORTH, 100, 0.25, (x, y) -> 0)
        .dots()
        .forEach(
            dot -> {
              boolean roof = Math.abs(dot.x() - 20) < 5 && Math.abs(dot.y() - NORTH - 80) < 5;
              cloud.add(dot.x(), dot.y(), roof ? 8 : 0, roof ? 6 : 2, 0x808080);
            });
    var random = new Random(1);
    for (int i = 0; i < 4000; i++) {
      cloud.add(50 + 0.5 * Math.cos(i), NORTH + 50 + 0.5 * Math.sin(i), i / 200.0, 1, 0x808080);
      Xyz way = Xyz.of(axis -> random.nextGaussian());
      Xyz near = way.times(3 / way.length());
      cloud.add(80 + near.x(), NORTH + 10 + near.y(), 25 + near.z(), 5, 0x808080);
      cloud.add(80 + 1.5 * near.x(), NORTH + 40 + 1.5 * near.y(), 25 + 1.5 * near.z(), 5, 0x808080);
    }
    CloudIndex index = cloud.index(folder);
    scan = Scan.of(index, Georeference.LOCAL, new GroundModel(index, Georeference.LOCAL));
  }

  private static Appearance look(Look look, Layer... layers) {
    return new Appearance(
            new LayerCompiler(scan.site()).compile(TestSite.scenario(layers)),
            scan.colouring(Colouring.Mode.RGB),
            false,
            0xFFFFFF)
        .withLook(look);
  }

  private static int greenAt(Frame frame, double x, double north, double z) {
    return (Frames.colourAt(frame, x, NORTH + north, z) >> 8) & 0xFF;
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void shadowOfAPoleFallsWhereGeometryPutsIt(Backend backend) throws InterruptedException {
    try (var renderer = new Renderer(scan, backend)) {
      for (Look.Sun sun :
          List.of(new Look.Sun(270, 45), new Look.Sun(150, 30), new Look.Sun(30, 60))) {
        double length = 20 / Math.tan(Math.toRadians(sun.elevation()));
        double east = -Math.sin(Math.toRadians(sun.azimuth()));
        double north = -Math.cos(Math.toRadians(sun.azimuth()));
        for (View view :
            List.of(TOP, new Camera(new Xyz(50, NORTH + 55, 0), 110, 200, 70).view(600, 600))) {
          Frame frame = Frames.draw(renderer, view, look(SHADOWS.withSun(sun)));
          DoubleBinaryOperator at =
              (along, aside) ->
                  greenAt(
                      frame,
                      50 + along * east + aside * north,
                      50 + along * north - aside * east,
                      0);
          assertThat(List.of(at.applyAsDouble(0.7 * length, 0), at.applyAsDouble(length - 1, 0)))
              .as("in the shadow of %s", sun)
              .allMatch(green -> green < 0.7 * GREY);
          assertThat(
                  List.of(
                      at.applyAsDouble(length + 2, 0),
                      at.applyAsDouble(0.7 * length, 2),
                      at.applyAsDouble(0.7 * length, -2),
                      at.applyAsDouble(-5, 0)))
              .as("beside it")
              .containsOnly((double) GREY);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void newDykeCastsAShadowAndARemovedHouseNone(Backend backend) throws InterruptedException {
    try (var renderer = new Renderer(scan, backend)) {
      Look look = SHADOWS.withSun(new Look.Sun(270, 30));
      Frame before = Frames.draw(renderer, TOP, look(look));
      Frame after =
          Frames.draw(
              renderer,
              TOP,
              look(
                  look,
                  TestSite.layer(
                      Operation.Remove.DEFAULT, TestSite.box(14, NORTH + 74, 26, NORTH + 86)),
                  TestSite.layer(
                      new Operation.Dyke(6, false, 3, 0.5),
                      Shapes.line(15, NORTH + 10, 15, NORTH + 40).toText())));
      assertThat(List.of(greenAt(before, 34, 80, 0), greenAt(after, 24, 25, 0)))
          .allMatch(green -> green < 0.7 * GREY);
      assertThat(
              List.of(
                  greenAt(after, 34, 80, 0), greenAt(before, 24, 25, 0), greenAt(after, 29, 25, 0)))
          .containsOnly(GREY);
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void flatSheetDoesNotTurnBlack(Backend backend) throws InterruptedException {
    try (var renderer = new Renderer(scan, backend)) {
      for (double tilt : new double[] {90, 45, 15, 6}) {
        for (double distance : new double[] {8, 30, 200}) {
          Frame frame =
              Frames.draw(
                  renderer,
                  new Camera(new Xyz(25, NORTH + 25, 0), distance, 0, tilt).view(400, 300),
                  look(Look.RELIEF.withSun(new Look.Sun(200, 5))));
          assertThat(
                  IntStream.range(0, 100)
                      .map(i -> greenAt(frame, 24 + i % 10 * 0.2, 24 + i * 0.02, 0)))
              .as("from %.0f m at %.0f°", distance, tilt)
              .allMatch(green -> green > 0.9 * GREY);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void nearCrownIsOutlinedAgainstAFarOne(Backend backend) throws InterruptedException {
    try (var renderer = new Renderer(scan, backend)) {
      // In line, with the far crown showing all around the near one.
      View view =
          new Camera(new Xyz(80, NORTH + 10, 25), 150, 0, 0)
              .view(400, 1400)
              .part(150, 650, 100, 100);
      Frame bare = Frames.draw(renderer, view, look(Look.BARE));
      Frame outlined = Frames.draw(renderer, view, look(Look.BARE.withEffects(false, true, false)));
      Frame solid = Frames.draw(renderer, view, look(Look.BARE.withEffects(false, false, true)));
      double radius = 3 * view.focalY() / 150;
      for (int degrees = 0; degrees < 360; degrees += 20) {
        double angle = Math.toRadians(degrees);
        int[] outwards =
            IntStream.rangeClosed(-1, 6)
                .map(
                    step ->
                        (int) (50 + (radius + step) * Math.sin(angle)) * 100
                            + (int) (50 + (radius + step) * Math.cos(angle)))
                .toArray();
        assertThat(Arrays.stream(outwards).map(at -> bare.pixels()[at] & 0xFF).min().orElseThrow())
            .isEqualTo(GREY);
        assertThat(Arrays.stream(outwards).map(at -> solid.pixels()[at] & 0xFF).min().orElseThrow())
            .isEqualTo(GREY);
        assertThat(
                Arrays.stream(outwards).map(at -> outlined.pixels()[at] & 0xFF).min().orElseThrow())
            .as("at %d°", degrees)
            .isLessThan(GREY * 2 / 3);
      }
      // The crown has true holes, and what shows through those is dark by right.
      assertThat(
              IntStream.range(0, 400)
                  .map(i -> (40 + i / 20) * 100 + 40 + i % 20)
                  .filter(at -> bare.depths[at] < 148)
                  .map(at -> outlined.pixels()[at] & 0xFF))
          .as("the crown's near face")
          .hasSizeGreaterThan(80)
          .containsOnly(GREY);
      ToLongFunction<Frame> near =
          frame -> IntStream.range(0, 100 * 100).filter(at -> frame.depths[at] < 160).count();
      assertThat(near.applyAsLong(outlined)).isEqualTo(near.applyAsLong(bare));
      assertThat(near.applyAsLong(solid))
          .as("occlusion widens the near crown")
          .isGreaterThan(near.applyAsLong(bare) + 200);
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void orbitingDoesNotRedrawTheShadowMap(Backend backend) throws InterruptedException {
    try (var renderer = new Renderer(scan, backend)) {
      var start = new Camera(new Xyz(50, NORTH + 50, 0), 18, 0, 40);
      Appearance look = look(Look.RELIEF);
      assertThat(Frames.draw(renderer, start.view(200, 150), look).shadowPoints()).isPositive();
      var pacer = new Pacer(renderer, 50);
      var hasty = new Frame();
      for (int turn = 30; turn <= 360; turn += 30) {
        View view = start.orbited(start.target(), turn, turn / 10.0).view(200, 150);
        pacer.draw(view, look, hasty);
        assertThat(hasty.shadowPoints() + Frames.draw(renderer, view, look).shadowPoints())
            .isZero();
      }
      Appearance recoloured =
          new Appearance(look.layers(), scan.colouring(Colouring.Mode.HEIGHT), true, 0)
              .withLook(Look.RELIEF.withGrid(10));
      assertThat(Frames.draw(renderer, start.view(200, 150), recoloured).shadowPoints()).isZero();
      assertThat(
              Frames.draw(
                      renderer,
                      start.view(200, 150),
                      look.withLook(Look.RELIEF.withSun(new Look.Sun(10, 20))))
                  .shadowPoints())
          .isPositive();
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void classesCanBeHiddenAndTheGroundRuled(Backend backend) throws InterruptedException {
    try (var renderer = new Renderer(scan, backend)) {
      assertThat(
              greenAt(Frames.draw(renderer, TOP, look(Look.BARE.withHidden(Set.of(6)))), 20, 80, 0))
          .isEqualTo(0xFF);
      Frame ruled = Frames.draw(renderer, TOP, look(Look.BARE.withGrid(20)));
      assertThat(List.of(greenAt(ruled, 40.1, 30, 0), greenAt(ruled, 30, 60.1, 0)))
          .allMatch(green -> green < GREY - 20);
      assertThat(List.of(greenAt(ruled, 41, 30, 0), greenAt(ruled, 20.1, 82, 0)))
          .as("between the lines, and on the roof")
          .containsOnly(GREY);
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void exaggerationDrawsTallerAndPicksTrueHeights(Backend backend) throws InterruptedException {
    try (var renderer = new Renderer(scan, backend)) {
      View usual = new Camera(new Xyz(20, NORTH + 80, 0), 90, 0, 30).view(300, 400);
      Frame frame = Frames.draw(renderer, usual.stretched(3, 0), look(Look.BARE));
      Xyz pixel = usual.project(new Xyz(20, NORTH + 80, 24));
      assertThat(
              frame
                  .pick(pixel.x(), pixel.y(), 0)
                  .orElseThrow()
                  .minus(new Xyz(20, NORTH + 80, 8))
                  .length())
          .isLessThan(0.6);
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void sliceShowsOnlyWhatLiesInItAtItsHeight(Backend backend) throws InterruptedException {
    try (var renderer = new Renderer(scan, backend)) {
      var slice = new Slice(new Xyz(0, NORTH + 50, 0), new Xyz(100, NORTH + 50, 0), 4);
      Function<Slice, List<Integer>> seen =
          each -> {
            try {
              Frame frame = Frames.draw(renderer, each.view(-5, 35, 400, 300), look(Look.BARE));
              return List.of(
                  greenAt(frame, 50, 50, 19),
                  greenAt(frame, 50, 50, 22),
                  greenAt(frame, 20, 80, 8),
                  greenAt(frame, 80, 40, 29));
            } catch (InterruptedException e) {
              throw new AssertionError(e);
            }
          };
      assertThat(seen.apply(slice)).containsExactly(GREY, 0xFF, 0xFF, 0xFF);
      assertThat(seen.apply(slice.moved(30))).containsExactly(0xFF, 0xFF, GREY, 0xFF);
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void dyeTakesThePlaceOfColoursAndLeavesAgain(Backend backend) throws InterruptedException {
    try (var renderer = new Renderer(scan, backend)) {
      Appearance bare =
          look(
              Look.BARE,
              TestSite.layer(
                  Operation.Remove.DEFAULT, TestSite.box(14, NORTH + 74, 26, NORTH + 86)));
      Frame dyed =
          Frames.draw(
              renderer,
              TOP,
              bare.withPoints(
                  node -> IntStream.range(0, node.points()).map(i -> 0x123456).toArray(), null));
      assertThat(Frames.colourAt(dyed, 30, NORTH + 30, 0)).isEqualTo(0x123456);
      assertThat(Frames.colourAt(dyed, 20, NORTH + 80, 0))
          .as("new ground")
          .isEqualTo(Ramp.UNASSIGNED);
      assertThat(greenAt(Frames.draw(renderer, TOP, bare), 30, 30, 0)).isEqualTo(GREY);
    }
  }
}
