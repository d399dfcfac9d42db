package polder.cloud.lod;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointBudgetTest {
  @ParameterizedTest
  @ValueSource(doubles = {3_000, 50_000, 500_000})
  void settlesJustUnderTheTarget(double pointsPerMilli) {
    var budget = new PointBudget(50, 10_000, 500_000, 50_000_000);
    for (int frame = 0; frame < 60; frame++) {
      budget.update(8 + budget.points() / pointsPerMilli, true);
    }
    assertThat(8 + budget.points() / pointsPerMilli).isBetween(40.0, 50.0);
  }

  @Test
  void busyMachineGetsAWiderMargin() {
    var budget = new PointBudget(50, 10_000, 500_000, 50_000_000);
    var random = new Random(1);
    int late = 0;
    for (int frame = 0; frame < 2000; frame++) {
      double millis = (8 + budget.points() / 20_000.0) * Math.exp(0.35 * random.nextGaussian());
      late += millis > 62.5 ? 1 : 0;
      budget.update(millis, true);
    }
    assertThat(late).isBetween(20, 80);
  }

  @Test
  void emptyViewDoesNotWindItUp() {
    var budget = new PointBudget(50, 10_000, 500_000, 50_000_000);
    for (int frame = 0; frame < 1000; frame++) {
      budget.update(1, false);
    }
    assertThat(budget.points()).isEqualTo(500_000);
  }

  @Test
  void longOverloadDoesNotDelayRecovery() {
    var budget = new PointBudget(50, 10_000, 500_000, 50_000_000);
    for (int frame = 0; frame < 1000; frame++) {
      budget.update(400, true);
    }
    budget.update(10, true);
    assertThat(budget.points()).isGreaterThan(11_000);
  }
}
