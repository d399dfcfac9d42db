package polder.cloud.lod;

import static org.assertj.core.api.Assertions.assertThat;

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
