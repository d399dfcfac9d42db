package polder.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import polder.scenario.BadFileException;
import polder.scenario.Curve;

class CurveFormsTest {
  private static Curve read(CharSequence text) throws IOException {
    Path file = Files.createTempFile("curve", ".csv");
    try {
      return CurveFile.read(Files.writeString(file, text));
    } finally {
      Files.delete(file);
    }
  }

  @Provide
  Arbitrary<String> forms() {
    return Arbitraries.of(
        "yyyy-MM-dd HH:mm",
        "d-M-yyyy';'H:mm:ss",
        "yyyyMMddHHmm",
        "yyyy-MM-dd'T'HH:mm:ssXXX",
        "d MMM yyyy h:mm a");
  }

  /** The nights in which summer time began and ended, and one that ends a year. */
  @Provide
  Arbitrary<Instant> nights() {
    return Arbitraries.of("2020-03-28T22:00:00Z", "2020-10-24T22:00:00Z", "2013-12-31T21:00:00Z")
        .map(Instant::parse);
  }

  @Property(tries = 200, seed = "1953")
  void gaugeGivesTheSameCurveInAnyFormAndOnAnyClock(
      @ForAll("forms") String form,
      @ForAll("nights") Instant night,
      @ForAll @IntRange(max = 2) int clock,
      @ForAll @IntRange(max = 6) int delay,
      @ForAll @Size(min = 30, max = 40) List<@IntRange(min = -300, max = 600) Integer> centimetres)
      throws IOException {
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern(form, Locale.US)
            .withZone(ZoneId.of(List.of("UTC", "+01:00", "Europe/Amsterdam").get(clock)));
    var text = new StringBuilder((form.contains(";") ? "Datum;" : "") + "Tijd;Waterstand (cm)\n");
    for (int i = 0; i < centimetres.size(); i++) {
      text.append(format.format(night.plusSeconds(600L * (delay + i)))).append(';');
      text.append(centimetres.get(i)).append('\n');
    }
    assertThat(read(text))
        .isEqualTo(
            new Curve(
                IntStream.range(0, centimetres.size()).mapToObj(i -> 600.0 * i).toList(),
                centimetres.stream().map(value -> value / 100.0).toList()));
  }

  @Provide
  Arbitrary<List<String>> scraps() {
    return Arbitraries.of(
            "\n",
            "\n",
            "\n",
            ";",
            ";",
            ";",
            ",",
            " ",
            "\"",
            "#",
            "0",
            "1",
            "60",
            "-999",
            "1e308",
            "2.5",
            "21:00",
            "5-12-2013",
            "13/13/13",
            "201312052100",
            "41613",
            "Z",
            "tijd",
            "datum",
            "uur",
            "(cm)",
            "eenheid",
            "station")
        .list()
        .ofMaxSize(30);
  }

  @Property(tries = 1500, seed = "1953")
  void anyScrapsEndInACurveOrAMessage(@ForAll("scraps") List<String> scraps) {
    Throwable thrown = catchThrowable(() -> read(String.join("", scraps)));
    if (thrown != null) {
      assertThat(thrown).isInstanceOf(BadFileException.class);
    }
  }
}
