package polder.flood.curve.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import polder.scenario.BadFileException;
import polder.scenario.Curve;

class RainReaderTest {
  /** A tilde ends a line. */
  private static Reading read(String text, Map<Choice.Topic, String> answers) throws IOException {
    Path file = Files.writeString(Files.createTempFile("rain", ".csv"), text.replace('~', '\n'));
    try {
      return CurveReader.read(
              CurveTable.read(file), new CurveReader.Use(Quantity.RAIN, 0, 5), answers)
          .orRefuse();
    } finally {
      Files.delete(file);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,70~3600,70|70|60
          time,mm/h~0,70~3600,70|70|60
          seconds,mm_per_hour~0,70~3600,70|70|60
          time_s,rain_mm_h~0,70~3600,70|70|60
          time_s,rain_mmh~0,70~3600,70|70|60
          minutes,intensity (mm/hr)~0,0~30,60~60,0|30|60
          t (h),rain (mm h-1)~0,80~2,80|160|120
          minutes,rain~0,70~60,0|70|60
          minutes,rain~0,60~10,60~20,0|15|20
          minutes,rain~30,60~60,60|30|60
          0,25|25|60
          Tijd (min);Neerslag (mm/uur)~0;12,5~120;12,5|25|120
          uur;regen (l/s/ha)~0;100~1;100|36|60
          days,rain (mm/day)~0,100~2,100|200|2880
          s,rain (m/s)~0,0.001~60,0.001|60|1
          h,rain (in/hr)~0,2~1,2|50.8|60
          min,rain (mm/5min)~0,1~5,4~10,2|7|15
          min,rain (mm)~5,1~10,4~15,2|7|15
          min,rain (mm)~0,1~5,4~10,2|7|15
          min,rain (mm)~0,0~10,4~40,2|6|40
          min,rain (mm)~60,70|70|60
          min,rain (mm)~5,1~10,-999~15,0.5|1.5|15
          min,rain (mm per interval)~5,1~10,2~15,3|6|15
          min,cumulative rain (mm)~0,0~10,2~15,3|3|15
          datum;temperatuur;neerslag (mm)~2021-07-14 11:00;15;4~2021-07-14 10:00;16;9|13|120
          Neerslag in mm~min;waarde~5;3~10;1|4|10
          """)
  void totalIsWhatTheFileMeans(String text, double millimetres, double minutes) throws IOException {
    Curve rain = read(text, Map.of()).curve();
    assertThat(Rain.total(rain, 1e9)).isCloseTo(millimetres, within(1e-4));
    assertThat(rain.end()).isEqualTo(60 * minutes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          min,rain (mm)~5,1~10,2~15,3|running total
          min,rain (0.1 mm)~5,10~10,2|not a unit
          min,rain (mm/year)~5,10~10,2|not a unit
          min,rain (mm)~5,1~10,-1|line 3
          min,level (m)~0,1~10,2|not rain
          min,Q (m3/s)~0,1~10,2|not rain
          min,cumulative rain (mm)~0,0~10,2~15,1|falls from 2.0 to 1.0
          min,rain (mm)~0,70|no time
          """)
  void whatIsInDoubtIsRefused(String text, String cause) {
    assertThatThrownBy(() -> read(text, Map.of()))
        .isInstanceOf(BadFileException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void theOtherReadingIsGivenWhereItDiffersAndCanBeChosen() throws IOException {
    String block = "min,rain~0,70~60,0";
    assertThat(read(block, Map.of()).rain()).isEqualTo(new Rain.Taken(Rain.Form.STEPS, 35));
    assertThat(read(block, Map.of(Choice.Topic.RAIN_FORM, "RAMPS")).curve().at(1800)).isEqualTo(35);
    assertThat(read("min,rain~0,70~60,70", Map.of()).rain().otherTotal()).isNaN();
  }

  @Property(tries = 60, seed = "15")
  void amountsHaveFallenByTheirTime(
      @ForAll @Size(min = 1, max = 30) List<@IntRange(max = 40) Integer> amounts)
      throws IOException {
    var text = new StringBuilder("s,rain (mm per interval)~0,0");
    for (int i = 1; i <= amounts.size(); i++) {
      text.append('~').append(60 * i * i).append(',').append(amounts.get(i - 1));
    }
    Curve rain = read(text.toString(), Map.of()).curve();
    int sum = 0;
    for (int i = 1; i <= amounts.size(); i++) {
      sum += amounts.get(i - 1);
      assertThat(Rain.total(rain, 60.0 * i * i)).isCloseTo(sum, within(1e-3));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "T100, 70, 1",
    "T250, 90, 1",
    "T1000, 160, 2",
    "T100_REGIONAL, 120, 48",
    "T250_REGIONAL, 130, 48",
    "T1000_REGIONAL, 160, 48",
    "SUPRA_REGIONAL, 200, 48",
    "VLISSINGEN_1976, 3.89, 48",
    "VLISSINGEN_1993, 3.83, 48",
    "VLISSINGEN_1994, 3.85, 48",
    "VLISSINGEN_2018, 3.60, 48",
    "RECONSTRUCTED_1953, 4.55, 48"
  })
  void presetHasItsPublishedTotalOrPeak(Preset preset, double figure, double hours) {
    Curve curve = preset.curve();
    assertThat(preset.quantity() == Quantity.RAIN ? Rain.total(curve, 1e9) : curve.peak())
        .isCloseTo(figure, within(1e-9));
    assertThat(curve.end()).isEqualTo(3600 * hours);
    assertThat(Preset.matching(preset.quantity(), new Curve(curve.seconds(), curve.values())))
        .contains(preset);
  }
}
