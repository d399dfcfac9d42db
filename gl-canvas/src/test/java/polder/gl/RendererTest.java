package polder.gl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static polder.gl.Frames.draw;
import static polder.scenario.layers.TestSite.box;
import static polder.scenario.layers.TestSite.layer;
import static polder.scenario.layers.TestSite.scenario;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import polder.cloud.Box;
import polder.cloud.Progress;
import polder.cloud.TestCloud;
import polder.cloud.Xyz;
import polder.cloud.index.CloudIndex;
import polder.cloud.lod.Camera;
import polder.cloud.lod.View;
import polder.flood.ground.GroundModel;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Shapes;
import polder.scenario.layers.LayerCompiler;
import polder.scenario.layers.LayerStack;
import polder.styles.Colouring;

class RendererTest {
  private static final int BACKGROUND = 0x0000FF;
  private static final double NORTH = 5_800_000;
  private static final View TOP =
      View.top(new Box(new Xyz(0, NORTH, 0), new Xyz(200, NORTH + 200, 0)), 400, 400);

  @TempDir static Path folder;

  /**
   * 200 m of grey ground at level 0, a red roof 10 m up over (40, 140) to (60, 160), and a pond
   * with no points east of x = 170.
   */
  private static Scan scan;

  @BeforeAll
  static void buildScene() throws IOException {
    var cloud = new TestCloud();
    new TestCloud()
        .ground(0, NORTH, 200, 0.5, (x, y) -> 0)
        .dots()
        .forEach(
            dot -> {
              boolean roof = Math.abs(dot.x() - 50) < 10 && Math.abs(dot.y() - NORTH - 150) < 10;
              if (Math.abs(dot.x() - 180) > 10 || Math.abs(dot.y() - NORTH - 50) > 30) {
                cloud.add(
                    dot.x(), dot.y(), roof ? 10 : 0, roof ? 6 : 2, roof ? 0xC81E32 : 0x808080);
              }
            });
    CloudIndex index = cloud.index(folder);
    scan = Scan.of(index, Georeference.LOCAL, new GroundModel(index, Georeference.LOCAL));
  }

  private static Appearance look(LayerStack layers, boolean shaded) {
    return new Appearance(layers, scan.colouring(Colouring.Mode.RGB), shaded, BACKGROUND);
  }

  private static LayerStack stack(Layer... layers) {
    return new LayerCompiler(scan.site()).compile(scenario(layers));
  }

  private static int colourAt(Frame frame, double x, double north, double z) {
    return Frames.colourAt(frame, x, NORTH + north, z);
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void topViewPutsExactColoursInTheRightPlace(Backend backend) throws InterruptedException {
    try (var renderer = new Renderer(scan, backend)) {
      Frame frame =
          draw(
              renderer,
              TOP,
              look(
                  stack(layer(new Operation.Exclude(), box(100, NORTH + 100, 120, NORTH + 120))),
                  false));
      assertThat(
              List.of(
                  colourAt(frame, 41, 159, 0),
                  colourAt(frame, 38.5, 159, 0),
                  colourAt(frame, 50, 50, 0),
                  colourAt(frame, 101.5, 110, 0),
                  colourAt(frame, 99, 110, 0)))
          .containsExactly(0xC81E32, 0x808080, 0x808080, BACKGROUND, 0x808080);
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void nearHidesFarAndPickingFindsIt(Backend backend) throws InterruptedException {
    try (var renderer = new Renderer(scan, backend)) {
      var roof = new Xyz(50, NORTH + 150, 10);
      Frame frame =
          draw(
              renderer,
              new Camera(roof, 120, 30, 35).view(400, 300),
              look(LayerStack.EMPTY, false));
      assertThat(colourAt(frame, 50, 150, 10)).isEqualTo(0xC81E32);
      assertThat(frame.pick(200, 150, 2).orElseThrow().minus(roof).length()).isLessThan(1);
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void groundClosesUpAtEveryDistance(Backend backend) throws InterruptedException {
    try (var renderer = new Renderer(scan, backend)) {
      for (double distance = 6; distance < 1500; distance *= 1.7) {
        Frame frame =
            draw(
                renderer,
                new Camera(new Xyz(100, NORTH + 70, 0), distance, 20, 50).view(320, 240),
                look(LayerStack.EMPTY, false));
        for (int at = 0; at < 320 * 240; at++) {
          int row = at / 320;
          Xyz ground = frame.view().onLevel(at % 320 + 0.5, row + 0.5, 0, 1e9);
          boolean awayFromEdges = Math.abs(at % 320 - 160) < 130 && Math.abs(row - 120) < 90;
          if (awayFromEdges
              && Math.abs(ground.x() - 100) < 55
              && Math.abs(ground.y() - NORTH - 70) < 55) {
            assertThat(frame.pixels()[at] & 0xFF_FFFF)
                .as("from %.0f m", distance)
                .isEqualTo(0x808080);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void shadingDarkensTheFootOfAWallAndNotOpenGround(Backend backend) throws InterruptedException {
    try (var renderer = new Renderer(scan, backend)) {
      Frame frame = draw(renderer, TOP, look(LayerStack.EMPTY, true));
      assertThat(colourAt(frame, 100, 50, 0) & 0xFF).isCloseTo(0x80, within(3));
      assertThat(colourAt(frame, 60.7, 150, 0) & 0xFF).isLessThan(0x68);
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void switchingLayersOffRestoresThePicturePixelForPixel(Backend backend)
      throws InterruptedException {
    try (var renderer = new Renderer(scan, backend)) {
      View view = new Camera(new Xyz(100, NORTH + 100, 0), 260, 20, 40).view(400, 300);
      int[] first = draw(renderer, view, look(LayerStack.EMPTY, true)).pixels();
      Layer[] layers = {
        layer(Operation.Remove.DEFAULT, box(39, NORTH + 139, 61, NORTH + 161)),
        layer(Operation.Colour.DEFAULT, box(0, NORTH, 90, NORTH + 90)),
        layer(
            new Operation.Dyke(6, false, 3, 3),
            Shapes.line(20, NORTH + 50, 199, NORTH + 50).toText())
      };
      assertThat(Arrays.mismatch(draw(renderer, view, look(stack(layers), true)).pixels(), first))
          .isNotNegative();
      LayerStack off =
          stack(Arrays.stream(layers).map(each -> each.withEnabled(false)).toArray(Layer[]::new));
      assertThat(Arrays.mismatch(draw(renderer, view, look(off, true)).pixels(), first))
          .isNegative();
    }
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void dykeIsClosedOverWaterThatHasNoPoints(Backend backend) throws InterruptedException {
    try (var renderer = new Renderer(scan, backend)) {
      Frame frame =
          draw(
              renderer,
              TOP,
              look(
                  stack(
                      layer(
                          new Operation.Dyke(4, false, 3, 3),
                          Shapes.line(150, NORTH + 50, 199, NORTH + 50).toText())),
                  false));
      for (double north = 38; north <= 62; north += 0.5) {
        Xyz pixel = TOP.project(new Xyz(180, NORTH + north, 0));
        assertThat(frame.pick(pixel.x(), pixel.y(), 0).orElseThrow().z())
            .isCloseTo(4 - Math.max(0, Math.abs(north - 50) - 1.5) / 3, within(0.3));
      }
      assertThat(colourAt(frame, 180, 70, 0)).isEqualTo(BACKGROUND);
    }
  }

  @Test
  void pointsLiftedIntoViewAreNotCulled() throws InterruptedException {
    try (var renderer = new Renderer(scan, null)) {
      LayerStack lifted =
          stack(
              layer(
                  new Operation.Displace(300, false, null), box(90, NORTH + 90, 110, NORTH + 110)));
      assertThat(
              colourAt(
                  draw(
                      renderer,
                      new Camera(new Xyz(100, NORTH + 100, 300), 60, 0, 15).view(200, 200),
                      look(lifted, false)),
                  100,
                  100,
                  300))
          .isEqualTo(0x808080);
    }
  }

  @Test
  void onlyPointsUnderAnEditAreRedone() throws InterruptedException {
    try (var renderer = new Renderer(scan, null)) {
      var compiler = new LayerCompiler(scan.site());
      Layer small = layer(Operation.Colour.DEFAULT, box(5, NORTH + 5, 10, NORTH + 10));
      long all = draw(renderer, TOP, look(compiler.compile(scenario()), false)).preparedPoints();
      assertThat(
              draw(renderer, TOP, look(compiler.compile(scenario(small)), false)).preparedPoints())
          .isBetween(1L, all / 4);
      assertThat(
              draw(
                      renderer,
                      TOP,
                      look(compiler.compile(scenario(small.withName("renamed"))), false))
                  .preparedPoints())
          .isZero();
    }
  }

  @Test
  void pictureIsTheSameAfterItsPointsWereEvicted() throws InterruptedException {
    try (var renderer = new Renderer(scan, null, 3 << 20)) {
      IntFunction<View> corner =
          i ->
              new Camera(new Xyz(30 + 45 * (i % 4), NORTH + 30 + 45 * (i / 4), 0), 40, 0, 90)
                  .view(300, 300);
      int[] first = draw(renderer, corner.apply(0), look(LayerStack.EMPTY, true)).pixels();
      for (int i = 1; i < 16; i++) {
        draw(renderer, corner.apply(i), look(LayerStack.EMPTY, true));
      }
      Frame again = draw(renderer, corner.apply(0), look(LayerStack.EMPTY, true));
      assertThat(again.preparedPoints()).isPositive();
      assertThat(Arrays.mismatch(again.pixels(), first)).isNegative();
    }
  }

  @Test
  void tilesOfALargePictureJoinWithoutSeams() throws InterruptedException {
    try (var renderer = new Renderer(scan, null)) {
      View wide =
          View.top(new Box(new Xyz(0, NORTH + 135, 0), new Xyz(70, NORTH + 145, 0)), 1500, 200);
      BufferedImage tiled =
          Snapshot.draw(renderer, wide, look(LayerStack.EMPTY, true), Progress.NONE);
      int[] whole = draw(renderer, wide, look(LayerStack.EMPTY, true)).pixels();
      assertThat(
              IntStream.range(0, 100 * 40)
                  .filter(
                      i ->
                          Math.abs(
                                  (tiled.getRGB(1260 + i % 40, 50 + i / 40) & 0xFF)
                                      - (whole[(50 + i / 40) * 1500 + 1260 + i % 40] & 0xFF))
                              > 8)
                  .count())
          .isLessThan(10);
    }
  }

  @Test
  void loopRefinesAtRestAndThenStops() throws Exception {
    var statuses = new LinkedBlockingQueue<RenderLoop.Status>();
    try (var loop =
        new RenderLoop(
            scan,
            null,
            new RenderLoop.Listener() {
              @Override
              public void drawn(Frame frame, RenderLoop.Status status) {
                statuses.add(status);
              }

              @Override
              public void failed(String message) {
                throw new AssertionError(message);
              }
            })) {
      loop.show(TOP, look(LayerStack.EMPTY, true));
      RenderLoop.Status status;
      do {
        status = statuses.poll(60, TimeUnit.SECONDS);
      } while (!status.finished());
      assertThat(status.points()).isEqualTo(scan.index().summary().points());
      assertThat(statuses.poll(700, TimeUnit.MILLISECONDS)).isNull();
    }
  }
}
