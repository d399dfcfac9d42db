package polder.flood;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import polder.cloud.Samples;
import polder.scenario.Curve;

@EnabledIfEnvironmentVariable(named = Samples.VARIABLE, matches = ".+")
class CurveSamplesTest {
  /** The bulk download is in winter time and the chart in summer time, six rows apart. */
  @Test
  void bothOfWaterinfosDownloadsGiveTheSameMeasuredTide() throws IOException {
    Curve bulk = CurveFile.read(Samples.path("services/waterinfo/bulk-2020-scheveningen.csv"));
    Curve chart = CurveFile.read(Samples.path("services/waterinfo/chart-2020-scheveningen.csv"));
    assertThat(bulk.seconds()).hasSize(144).isEqualTo(chart.seconds());
    assertThat(bulk.values().subList(0, 138)).isEqualTo(chart.values().subList(6, 144));
    assertThat(bulk.peak()).isEqualTo(1.2);
  }
}
