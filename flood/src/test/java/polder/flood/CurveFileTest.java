package polder.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import polder.scenario.BadFileException;
import polder.scenario.Curve;

class CurveFileTest {
  @TempDir Path folder;

  private Curve read(String text) throws IOException {
    return CurveFile.read(
        Files.writeString(folder.resolve("curve.csv"), text.replace("/", "\r\n")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,-0.5/3600,4.55",
        "\uFEFFseconds,level/0, -0.5//3600 ,4.55/",
        "Storm 1953;;/tijd;stand;/0;-0,5;/3.600;4,55;/;;",
        "sep=;/0;−0.5/3600;4.55",
        "0\t-0,5/3600\t4,55",
        "\"0\",\"-0,5\"/\"3600\",\"4,55\"",
        "# note/0  -0.5/3.6e3   4.55",
        "0,-0.5/\"3,600\",4.55"
      })
  void spreadsheetFormsGiveTheSameCurve(String text) throws IOException {
    assertThat(read(text)).isEqualTo(Curve.ofMinutes(0, -0.5, 60, 4.55));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,q|no rows",
        "0,1/60,high|\"high\" on line 2",
        "0,1/60,4,5|3 values on line 2",
        "0,1/60,2/30,3|line 3",
        "0;1/3.600;2|not clear",
        "00:00,1/noon,2/13:00,3|\"noon\" on line 2",
        "0,1/60,NaN|not a number",
        "0,1/60|1 value on line 2"
      })
  void malformedCurveNamesItsLine(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadFileException.class)
        .hasMessageContainingAll("curve.csv", message);
  }

  @Test
  void anyTextEndsInACurveOrAMessage() {
    var random = new Random(1953);
    for (int i = 0; i < 1000; i++) {
      String text =
          random
              .ints(random.nextInt(20), 0, 14)
              .mapToObj(at -> "0123,,;./\"-e t".substring(at, at + 1))
              .collect(Collectors.joining());
      Throwable thrown = catchThrowable(() -> read(text));
      if (thrown != null) {
        assertThat(thrown).as(text).isInstanceOf(BadFileException.class);
      }
    }
  }
}
