package polder.cloud.foreign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import polder.cloud.Box;
import polder.cloud.CloudException;
import polder.cloud.Progress;
import polder.cloud.TestCloud;
import polder.cloud.Xyz;
import polder.cloud.index.CloudSummary;
import polder.cloud.index.IndexCache;

/** Units, missing heights and point numbers. In the texts, a slash ends a line. */
class TextCloudTest {
  @TempDir Path folder;

  private static CloudSummary measure(Path file) throws IOException {
    return CloudSummary.measure(ForeignClouds.resolve(List.of(file), Progress.NONE), Progress.NONE);
  }

  private CloudSummary read(String text) throws IOException {
    return measure(
        Files.writeString(Files.createTempFile(folder, "a", ".csv"), text.replace('/', '\n')));
  }

  private static void assertSpans(CloudSummary cloud, Xyz low, Xyz high) {
    Box metres = cloud.bounds().times(cloud.crs().metresPerUnit(0));
    assertThat(metres.min().minus(low).length()).as("" + metres).isCloseTo(0, within(1e-4));
    assertThat(metres.max().minus(high).length()).as("" + metres).isCloseTo(0, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x;y;hoogte (cm)                          | 1      | 0.01
          x;y;Z [mm NAP]                           | 1      | 0.001
          x;y;hoogte (in cm t.o.v. NAP)            | 1      | 0.01
          x;y;z (cmNAP)                            | 1      | 0.01
          x;y;z_dm                                 | 1      | 0.1
          x;y;bodem in cm                          | 1      | 0.01
          x;y;heightFt                             | 1      | 0.3048
          x y z (cm NAP)                           | 1      | 0.01
          x y hoogte in cm                         | 1      | 0.01
          x[mm] y[mm] z[mm]                        | 0.001  | 0.001
          X (km);Y (km);Z (m+NAP)                  | 1000   | 1
          x_cm;y_cm;z_m                            | 0.01   | 1
          X (RD);Y (EPSG:28992);Z (NAP)            | 1      | 1
          Easting (ft);Northing (ft);Elevation     | 0.3048 | 0.3048
          x (ft);y (ft);z (m)                      | 0.3048 | 1
          x (US survey feet);y (ftUS);z (usft)     | 0.3048006096 | 0.3048006096
          """)
  void unitsInTitlesCount(String titles, double plane, double height) throws IOException {
    String points = "/1000.5;2000;-150/1003;2004.5;385";
    assertSpans(
        read(titles + (titles.contains(";") ? points : points.replace(';', ' '))),
        new Xyz(1000.5 * plane, 2000 * plane, -150 * height),
        new Xyz(1003 * plane, 2004.5 * plane, 385 * height));
  }

  @Test
  void titlesWithUnitsAreFoundInAnyOrder() throws IOException {
    assertSpans(read("z_cm;y_m;x_m/150;20;10"), new Xyz(10, 20, 1.5), new Xyz(10, 20, 1.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x;y;z (el)        | z (el)
          x;y;z (0.1 m)     | z (0.1 m)
          x;y;z_cm (m)      | z_cm (m)
          x [chain];y;z     | x [chain]
          x (cm);y (cm);z   | none for "z"
          """)
  void aUnitThatIsUnknownOrLeftOpenIsRefused(String titles, String named) {
    assertThatThrownBy(() -> read(titles + "/1;2;3"))
        .isInstanceOf(CloudException.class)
        .hasMessageContaining(named);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-9999",
        "-9999.000",
        "-999",
        "-32768",
        "3.4028234663852886e+38",
        "-3.4028235e38",
        "-1.7976931348623157e+308",
        "nan",
        "-nan"
      })
  void missingHeightsAreLeftOut(String none) throws IOException {
    // A coastal tile starts with more of them than the lines from which the form is told.
    CloudSummary cloud =
        read(("0.5 0.5 " + none + "/").repeat(1200) + "1.5 2.5 -1/2.5 2.5 " + none + "/3.5 4.5 2");
    assertThat(cloud.points()).isEqualTo(2);
    assertSpans(cloud, new Xyz(1.5, 2.5, -1), new Xyz(3.5, 4.5, 2));
  }

  @Test
  void aCustomaryValueAmongItsNeighboursIsAHeight() throws IOException {
    CloudSummary seaBed = read("0 0 -998/1 0 -999/2 0 -9999/3 0 -1001");
    assertThat(seaBed.points()).isEqualTo(3);
    assertSpans(seaBed, new Xyz(0, 0, -1001), new Xyz(3, 0, -998));
  }

  @Test
  void aTileOfOnlyMissingHeightsIsEmpty() throws IOException {
    assertThat(read("0 0 -9999/1 0 -9999").points()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,50000.5,400000.5,1.5/2,50000.5,400001.5,1.5       | 50000.5 | 400000.5
          1007 50000 400000 1.5 33/1003 50001 400001 2 33     | 50000   | 400000
          1;10,5;20,5;1,5/2;11,5;21,5;2/4;12,5;22,5;2         | 10.5    | 20.5
          1.0,50000.5,400000.5,1.5/2.0,50000.5,400001.5,2.0   | 50000.5 | 400000.5
          nr;a;b;c/7;10;20;1.5                                | 10      | 20
          Pt;N;E;H/7;20;10;1.5                                | 10      | 20
          10 20 1.5 900/11 20 1.5 800/12 20 2.5 700           | 10      | 20
          10.5 20.5 1.5 0.3/11.5 21.5 2.5 0.2/12.5 22.5 3 0.1 | 10.5    | 20.5
          """)
  void pointNumbersAreToldFromCoordinates(String text, double x, double y) throws IOException {
    assertThat(read(text).bounds().min().minus(new Xyz(x, y, 1.5)).length()).isLessThan(1e-6);
  }

  @Test
  void aBadValueOnTheFirstLineDoesNotShiftTheColumns() {
    assertThatThrownBy(() -> read("1,?,400000.5,1.5/2,50000.5,400001.5,1.5/3,50001.5,400001.5,2"))
        .hasMessageContaining("\"?\" on line 1");
  }

  @Test
  void aFirstColumnThatCouldBeEitherIsRefused() {
    assertThatThrownBy(() -> read("1 10 20 3/2 15 25 4/3 12 28 5"))
        .hasMessageContaining("could be x as well as the number");
  }

  @Test
  void aCopyThatAnEarlierVersionLeftIsNotUsed() throws IOException {
    Path file = Files.writeString(folder.resolve("old.csv"), "x;y;z (cm)\n1;2;150\n");
    Path copy =
        Files.createDirectories(IndexCache.placeFor("text", List.of(file))).resolve("old.csv.las");
    new TestCloud().add(1, 2, 150, 0, 0).write(copy);
    Files.setLastModifiedTime(copy, Files.getLastModifiedTime(file));
    assertSpans(measure(file), new Xyz(1, 2, 1.5), new Xyz(1, 2, 1.5));
  }

  @Property(tries = 40, seed = "13")
  void aSurveyIsTheSameWithNumbersGapsOrCentimetres(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 40) int count,
      @ForAll boolean numbered,
      @ForAll boolean centimetres)
      throws IOException {
    var random = new Random(seed);
    int[] heights = random.ints(count, -700, 30_000).filter(z -> z != 9999).toArray();
    String text =
        IntStream.rangeClosed(0, heights.length)
            .mapToObj(
                i ->
                    String.format(
                        Locale.ROOT,
                        "%s%.2f;%.2f;%s\n",
                        numbered ? i + 1 + ";" : "",
                        50_000.25 + i,
                        400_000.5 + 2 * i,
                        i == heights.length
                            ? "-9999"
                            : BigDecimal.valueOf(heights[i], centimetres ? 0 : 2)))
            .collect(Collectors.joining());
    Path file = Files.createTempFile("survey", ".csv");
    try {
      String titles = centimetres ? (numbered ? "nr;" : "") + "x;y;z (cm)\n" : "";
      var range = IntStream.of(heights).summaryStatistics();
      int last = heights.length - 1;
      assertSpans(
          measure(Files.writeString(file, titles + text)),
          new Xyz(50_000.25, 400_000.5, range.getMin() / 100.0),
          new Xyz(50_000.25 + last, 400_000.5 + 2 * last, range.getMax() / 100.0));
    } finally {
      Files.delete(file);
    }
  }
}
