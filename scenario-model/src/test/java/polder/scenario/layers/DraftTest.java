package polder.scenario.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static polder.scenario.layers.TestSite.box;
import static polder.scenario.layers.TestSite.layer;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import polder.scenario.Operation;
import polder.scenario.Scenario;

class DraftTest {
  @Test
  void draftReadsFewTilesAndTheFineGroundGoesOnWhereItWasInterrupted() {
    var fine = new AtomicInteger();
    var all = new AtomicInteger();
    Terrain terrain =
        key -> {
          all.incrementAndGet();
          fine.addAndGet(key.level() == 0 ? 1 : 0);
          return TestSite.terrain((x, y) -> key.level()).tile(key);
        };
    Scenario town =
        TestSite.scenario(
            layer(
                Operation.Remove.DEFAULT,
                IntStream.range(0, 400)
                    .mapToObj(i -> box(128 * i + 10, 10, 128 * i + 20, 20))
                    .toArray(String[]::new)));
    var compiler = new LayerCompiler(TestSite.site(new Envelope(0, 60_000, 0, 100), terrain));
    assertThat(LayerCompiler.isRough(compiler.draft(town))).isTrue();
    assertThat(all).hasValueLessThanOrEqualTo(GroundReading.DRAFT_TILES);
    assertThatThrownBy(
            () ->
                compiler.compile(
                    town,
                    fraction -> {
                      if (fraction > 0.5) {
                        throw new CancellationException();
                      }
                    }))
        .isInstanceOf(CancellationException.class);
    LayerStack done = compiler.compile(town);
    assertThat(LayerCompiler.isRough(done)).isFalse();
    assertThat(done.ground(15, 15, 9, new EditedPoint())).isZero();
    assertThat(fine).hasValueBetween(400, 410);
    assertThat(compiler.draft(town).layers()).isEqualTo(done.layers());
  }
}
