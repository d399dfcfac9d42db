package polder.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import polder.bench.internal.Targets;
import polder.bench.internal.flood.DepthDifference;

/** What the benchmarks judge by must be able to say no. */
class VerdictsTest {
  private static final int SKY = 0x203040;
  private static final Thumbnail FINISHED = picture(1280, VerdictsTest::fields);

  /** Sky over stripes of green and yellow, by percent of the width and height. */
  private static int fields(int x, int y) {
    return y < 50 ? SKY : x / 25 % 2 == 0 ? 0x409030 : 0xd0c050;
  }

  private static Thumbnail picture(int width, IntBinaryOperator colour) {
    int height = width * 9 / 16;
    return new Thumbnail(
        IntStream.range(0, width * height)
            .map(i -> colour.applyAsInt(100 * (i % width) / width, 100 * (i / width) / height))
            .toArray(),
        width,
        height);
  }

  private static double likeness(IntBinaryOperator colour) {
    return picture(320, colour).likeness(FINISHED, SKY);
  }

  @Test
  void aSmallerPictureOfTheSameLandIsRecognisable() {
    assertThat(likeness(VerdictsTest::fields)).isEqualTo(1);
  }

  @Test
  void emptyPartialSparseAndBlurredPicturesAreNot() {
    assertThat(likeness((x, y) -> SKY)).isZero();
    assertThat(likeness((x, y) -> x < 50 ? fields(x, y) : SKY)).isEqualTo(0.5);
    assertThat(likeness((x, y) -> (x + y) % 4 == 0 ? fields(x, y) : SKY)).isZero();
    assertThat(likeness((x, y) -> y < 50 ? SKY : 0x88a840)).isZero();
  }

  @Test
  void depthsDifferOverWhatEitherWets() {
    var difference =
        DepthDifference.between(
            new float[] {1, 0.3f, Float.NaN, 0, 0.001f}, new float[] {1, Float.NaN, 0.4f, 0, 0});
    assertThat(difference.pixels()).isEqualTo(3);
    assertThat(difference.rms()).isCloseTo(0.5 / Math.sqrt(3), within(1e-6));
    assertThat(difference.wetInBoth()).isEqualTo(1 / 3.0);
  }

  @Test
  void aMissFailsTheRunAndSoDoTwoDryMaps() {
    var targets = new Targets();
    targets.atLeast("ratio", 5, 5);
    assertThat(targets.report(Bench.result("met"))).isZero();
    targets.atLeast("ratio", 4.9, 5);
    assertThat(targets.report(Bench.result("slow"))).isEqualTo(1);

    var dry = new Targets();
    dry.atMost("rms", DepthDifference.between(new float[4], new float[4]).rms(), 0.04);
    assertThat(dry.report(Bench.result("dry"))).isEqualTo(1);
  }
}
