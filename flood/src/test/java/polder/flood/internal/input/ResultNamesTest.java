package polder.flood.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultNamesTest {
  @ParameterizedTest
  @CsvSource({
    "depth_20210715_0630.tif, depth_20210716_0000.tif, 63000",
    "h_202112312330.tif, h_202201010015.tif, 2700",
    "2021-07-15T06-30-10Z.tif, 2021-07-15T06-31-00Z.tif, 50",
    "diepte 31-01-2021 06.30.tif, diepte 01-02-2021 06.30.tif, 86400",
    "d_2021_07_15.tif, d_2021_07_17.tif, 172800",
    "d_2021071506_run20210701.tif, d_2021071509_run20210701.tif, 10800",
    "Depth (31JAN1900 24 00 00).Terrain.tif, Depth (01FEB1900 00 05 00).Terrain.tif, 300"
  })
  void datesGiveTheTimes(Path first, Path second, double seconds) {
    assertThat(ResultNames.seconds(List.of(second, Path.of("Depth (Max).tif"), first)))
        .isEqualTo(Map.of(first, 0.0, second, seconds));
  }

  @ParameterizedTest
  @CsvSource({
    "depth_9.tif, depth_10.tif",
    "run20210715_1.tif, run20210715_2.tif",
    "run20210715_9.tif, run20210715_10.tif",
    "d_20211340.tif, d_20211341.tif",
    "d_20210715.tif, other.tif"
  })
  void otherNumbersGiveOnlyTheOrder(Path first, Path second) {
    assertThat(ResultNames.areDated(List.of(first, second))).isFalse();
    assertThat(ResultNames.source(List.of(second, first)).files()).containsExactly(first, second);
  }
}
