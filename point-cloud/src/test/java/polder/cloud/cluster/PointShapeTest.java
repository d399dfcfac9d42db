package polder.cloud.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import polder.cloud.Progress;
import polder.cloud.TestCloud;
import polder.cloud.Xyz;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.PointField;

class PointShapeTest {
  @TempDir Path folder;

  private static float[] atOrigin(Function<Random, Xyz> draw, int count) throws IOException {
    var random = new Random(3);
    var near = new Neighbourhoods(1, new Xyz(0.3, 0.7, 0.1), 2);
    near.add(0, 0, 0);
    Stream.generate(() -> draw.apply(random))
        .limit(count)
        .forEach(at -> near.add(at.x(), at.y(), at.z()));
    char code = near.measure(point -> point == 0, Progress.NONE)[0];
    return new float[] {
      PointShape.LINEARITY.of(code), PointShape.PLANARITY.of(code), PointShape.SPHERICITY.of(code)
    };
  }

  private static double either(Random random) {
    return 6 * random.nextDouble() - 3;
  }

  @Test
  void linePlaneAndBallHaveTheirOwnShape() throws IOException {
    assertThat(atOrigin(random -> new Xyz(1, 2, -1).times(either(random)), 200))
        .containsExactly(new float[] {1, 0, 0}, within(0.01f));
    assertThat(
            atOrigin(
                random ->
                    new Xyz(0.6, 0, 0.8).times(either(random)).plus(new Xyz(0, either(random), 0)),
                3000))
        .containsExactly(new float[] {0, 1, 0}, within(0.13f));
    assertThat(atOrigin(random -> Xyz.of(axis -> either(random)), 50_000))
        .containsExactly(new float[] {0, 0, 1}, within(0.15f));
    assertThat(atOrigin(random -> Xyz.ZERO, 5)).containsExactly(0, 0, 1);
  }

  /** Under the weight 1 − r², a half disc has the variances 1/6 and 1/6 − (16 / 15π)². */
  @Test
  void edgeOfAPlaneIsPartlyALine() throws IOException {
    double across = 1.0 / 6 - Math.pow(16 / (15 * Math.PI), 2);
    float planarity = (float) (2 * across / (1.0 / 6 + across));
    assertThat(atOrigin(random -> new Xyz(either(random), Math.abs(either(random)), 0), 3000))
        .containsExactly(new float[] {1 - planarity, planarity, 0}, within(0.08f));
  }

  @Test
  void indexMeasuredInBlocksHasNoSeams() throws IOException {
    CloudIndex index =
        new TestCloud().ground(0, 5_800_000, 120, 0.5, (x, y) -> x / 4).index(folder);
    PointField field =
        ShapeFile.field(index, Xyz.ONE, PointShape.PLANARITY, 2, 30_000, Progress.NONE);
    index.walk(
        node -> {
          float[] values = field.of(node);
          IntBuffer points = index.points(node).asIntBuffer();
          for (int i = 0; i < values.length; i++) {
            double inside =
                60
                    - Math.max(
                        Math.abs(index.position(node, points, i, 0) - 60),
                        Math.abs(index.position(node, points, i, 1) - 5_800_060));
            assertThat(values[i]).isBetween(inside > 2 ? 0.97f : 0.3f, 1f);
          }
          return true;
        });
  }
}
