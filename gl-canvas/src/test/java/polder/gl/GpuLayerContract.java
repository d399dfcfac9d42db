package polder.gl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.opengl.GL15C.glBindBuffer;
import static org.lwjgl.opengl.GL15C.glGetBufferSubData;
import static org.lwjgl.opengl.GL30C.GL_RGBA32I;
import static org.lwjgl.opengl.GL30C.glBindVertexArray;
import static org.lwjgl.opengl.GL30C.glGenVertexArrays;
import static org.lwjgl.opengl.GL31C.GL_TEXTURE_BUFFER;

import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import polder.cloud.TestCloud;
import polder.cloud.Xyz;
import polder.cloud.index.StoredPoint;
import polder.gl.internal.BufferTexture;
import polder.gl.internal.TextureUnit;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Picture;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.layers.EditedPoint;
import polder.scenario.layers.EveryOperation;
import polder.scenario.layers.LayerCompiler;
import polder.scenario.layers.LayerContract;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.Terrain;
import polder.scenario.layers.TestSite;
import polder.styles.Colouring;

/** The layer contract on real shaders, with the ready points read back from the GPU. */
abstract class GpuLayerContract extends LayerContract {
  abstract Backend backend();

  private static List<Long> place(double x, double y) {
    return List.of(Math.round(1000 * x), Math.round(1000 * y));
  }

  @Override
  protected List<Outcome> apply(Scenario scenario, Terrain terrain, List<Probe> points)
      throws Exception {
    var cloud = new TestCloud();
    points.forEach(
        point -> cloud.add(point.x(), point.y(), point.z(), point.classification(), GREY));
    Scan scan = Scan.of(cloud.index(folder), Georeference.LOCAL, terrain);
    Map<List<Long>, Outcome> kept =
        readBack(scan, List.of(new LayerCompiler(scan.site()).compile(scenario)));
    return points.stream().map(point -> kept.get(place(point.x(), point.y()))).toList();
  }

  @ParameterizedTest
  @EnumSource(Operation.Kind.class)
  void everyKindAgreesWithTheCpu(Operation.Kind kind) throws Exception {
    Scenario scenario = TestSite.scenario(EveryOperation.layer(kind, folder));
    DoubleBinaryOperator height = (x, y) -> 1 + 0.02 * x + 0.3 * Math.sin(y / 7);
    Terrain terrain = TestSite.terrain(height);
    List<Probe> points = new ArrayList<>();
    for (int i = 0; i < 70 * 70; i++) {
      double x = (13 + 571 * (i % 70)) / 1000.0;
      double y = (7 + 571 * Math.floorDiv(i, 70)) / 1000.0;
      double z = Math.rint(1000 * height.applyAsDouble(x, y)) / 1000;
      points.add(i % 9 == 0 ? new Probe(x, y, z + 4, 5) : new Probe(x, y, z, 2));
    }
    List<Outcome> outcomes = apply(scenario, terrain, points);
    LayerStack stack =
        new LayerCompiler(TestSite.site(new Envelope(0, 40, 0, 40), terrain)).compile(scenario);
    int changed = 0;
    for (int i = 0; i < points.size(); i++) {
      Probe point = points.get(i);
      EditedPoint cpu =
          stack.apply(
              new EditedPoint()
                  .start(point.x(), point.y(), point.z(), point.classification(), GREY, false));
      Outcome gpu = outcomes.get(i);
      assertThat(gpu != null).as("%s is kept", point).isEqualTo(cpu.isKept());
      if (gpu != null) {
        assertThat(gpu.z()).as("%s", point).isCloseTo(cpu.z(), Offset.offset(0.003));
        for (int shift = 0; shift < 24; shift += 8) {
          assertThat((gpu.rgb() >> shift) & 0xFF)
              .as("%s", point)
              .isCloseTo((cpu.rgb() >> shift) & 0xFF, Offset.offset(2));
        }
      }
      changed += !cpu.isKept() || cpu.z() != point.z() || cpu.rgb() != GREY ? 1 : 0;
    }
    assertThat(changed > 0).as("it has an effect").isEqualTo(!stack.layers().isEmpty());
  }

  /** Prepares the points for each stack in turn, and returns those that the last one keeps. */
  private Map<List<Long>, Outcome> readBack(Scan scan, List<LayerStack> stacks) {
    try (var context = GlContext.open()) {
      assertThat(context.hasCompute()).isTrue();
      glBindVertexArray(glGenVertexArrays());
      var pool = new PointPool(1 << 18, Long.MAX_VALUE);
      var jobs = new BufferTexture(TextureUnit.JOBS, GL_RGBA32I);
      var preparer =
          new Preparer(
              scan,
              backend() == Backend.COMPUTE
                  ? new ComputeRasteriser(pool, jobs)
                  : new PointsRasteriser(pool),
              jobs);
      List<Draw> draws = new ArrayList<>();
      scan.index()
          .walk(
              node -> {
                ResidentBatch resident =
                    pool.admit(node.id(), node.id(), Batch.of(node, scan, null));
                Arrays.stream(resident.pages).forEach(page -> pool.uploadPage(resident));
                return draws.add(new Draw(resident, node.points(), 1));
              });
      stacks.forEach(
          stack ->
              preparer.prepare(
                  draws, new Appearance(stack, scan.colouring(Colouring.Mode.RGB), false, 0)));
      int[] ready = new int[4 << 18];
      glBindBuffer(GL_TEXTURE_BUFFER, pool.ready.buffer);
      glGetBufferSubData(GL_TEXTURE_BUFFER, 0, ready);
      Map<List<Long>, Outcome> kept = new HashMap<>();
      for (Draw draw : draws) {
        IntBuffer stored =
            draw.resident().batch.points().duplicate().order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
        Xyz corner = draw.resident().batch.box().min();
        for (int i = 0; i < draw.points(); i++) {
          int at = 4 * (draw.resident().first(i / PointPool.PAGE) + i % PointPool.PAGE);
          if ((ready[at + 3] & 0x7F00_0000) != 0) {
            kept.put(
                place(
                    corner.x() + StoredPoint.steps(stored, i, 0) / 1e3,
                    corner.y() + StoredPoint.steps(stored, i, 1) / 1e3),
                new Outcome(
                    corner.z() + Float.intBitsToFloat(ready[at + 2]), ready[at + 3] & 0xFF_FFFF));
          }
        }
      }
      return kept;
    }
  }

  private Layer randomLayer(Random random, Picture picture) {
    Operation operation =
        List.of(
                new Operation.Colour(random.nextInt()),
                new Operation.Texture(picture, 0.7),
                new Operation.Exclude(),
                Operation.Remove.DEFAULT,
                new Operation.Displace(
                    1.5, random.nextBoolean(), random.nextBoolean() ? picture : null),
                new Operation.Dyke(3, random.nextBoolean(), 3, 2),
                new Operation.Route(random.nextInt(), 6))
            .get(random.nextInt(7));
    List<Shape> shapes =
        Stream.generate(
                () -> {
                  double[] xy = random.doubles(8, -10, 130).toArray();
                  return new Shape(
                      operation.kind().accepts(Shapes.line(xy))
                              && (operation instanceof Operation.Route || random.nextBoolean())
                          ? Shapes.line(xy)
                          : Shapes.polygon(xy),
                      "",
                      1900 + random.nextInt(100),
                      null);
                })
            .limit(2)
            .toList();
    return Layer.of("", operation, shapes)
        .withClasses(random.nextInt(4) == 0 ? Set.of(2, 5) : Set.of());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void agreesWithTheCpuOnOverlappingStacksAfterTheYearHasMoved(int seed) throws Exception {
    var random = new Random(seed);
    DoubleBinaryOperator ground = (x, y) -> Math.sin(x / 17) + y / 60;
    var cloud = new TestCloud();
    for (int i = 0; i < 160 * 160; i++) {
      double x = (i % 160 * 750 + random.nextInt(700)) / 1e3;
      double y = (i / 160 * 750 + random.nextInt(700)) / 1e3;
      int code = List.of(2, 2, 5, 6, 9).get(random.nextInt(5));
      cloud.add(
          x,
          y,
          Math.rint(1e3 * ground.applyAsDouble(x, y)) / 1e3 + (code == 5 || code == 6 ? 8 : 0),
          code,
          random.nextInt(1 << 24));
    }
    Scan scan = Scan.of(cloud.index(folder), Georeference.LOCAL, TestSite.terrain(ground));
    Picture picture =
        TestSite.picture(
            folder.resolve("map.png"), 120, 0xFFFF0000, 0xFF00FF00, 0xFF0000FF, 0x80FFFFFF);
    Scenario scenario =
        Scenario.named("stack")
            .adding(Stream.generate(() -> randomLayer(random, picture)).limit(12).toList());
    var compiler = new LayerCompiler(scan.site());
    List<LayerStack> stacks =
        Stream.of(1930, 1980, 1953).map(year -> compiler.compile(scenario.withYear(year))).toList();
    Map<List<Long>, Outcome> kept = readBack(scan, stacks);
    LayerStack fresh = new LayerCompiler(scan.site()).compile(scenario.withYear(1953));
    long changed = 0;
    List<TestCloud.Dot> different = new ArrayList<>();
    for (TestCloud.Dot dot : cloud.dots()) {
      EditedPoint cpu =
          fresh.apply(
              new EditedPoint()
                  .start(dot.x(), dot.y(), dot.z(), dot.classification(), dot.rgb(), false));
      Outcome gpu = kept.get(place(dot.x(), dot.y()));
      changed += !cpu.isKept() || cpu.z() != dot.z() || cpu.isRecoloured() ? 1 : 0;
      if (gpu == null
          ? cpu.isKept()
          : !cpu.isKept()
              || Math.abs(gpu.z() - cpu.z()) > 0.001
              || IntStream.of(0, 8, 16)
                  .anyMatch(
                      shift ->
                          Math.abs(((gpu.rgb() >> shift) & 0xFF) - ((cpu.rgb() >> shift) & 0xFF))
                              > 1)) {
        different.add(dot);
      }
    }
    assertThat(changed).isGreaterThan(5000);
    assertThat(different).isEmpty();
  }
}
