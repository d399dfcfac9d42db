package polder.cloud.foreign;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import polder.cloud.CloudException;
import polder.cloud.PointFormat;
import polder.cloud.Progress;
import polder.cloud.Samples;
import polder.cloud.index.CloudFiles;
import polder.cloud.las.LasFile;

class ForeignCloudsTest {
  @TempDir Path folder;

  /** x, y, z, intensity, class and red, then the extra attributes. */
  private static List<List<Double>> rowsOf(Path cloud) throws IOException {
    List<List<Double>> rows = new ArrayList<>();
    for (LasFile file : CloudFiles.open(ForeignClouds.resolve(List.of(cloud), Progress.NONE))) {
      PointFormat format = file.schema().format();
      file.read(
          (records, count) ->
              IntStream.range(0, count)
                  .map(i -> i * format.length())
                  .forEach(
                      at ->
                          rows.add(
                              Stream.of(
                                      IntStream.range(0, 3)
                                          .mapToDouble(
                                              axis ->
                                                  Math.rint(
                                                          1e6
                                                              * file.schema()
                                                                  .lattice()
                                                                  .position(
                                                                      axis,
                                                                      format.steps(
                                                                          records, at, axis)))
                                                      / 1e6),
                                      DoubleStream.of(
                                          format.intensity(records, at),
                                          format.classification(records, at),
                                          format.colour(records, at, 0) >> 8),
                                      file.schema().extras().stream()
                                          .mapToDouble(extra -> extra.value(records, at)))
                                  .flatMap(DoubleStream::boxed)
                                  .toList())));
    }
    return rows;
  }

  private Path write(String name, String text, Charset charset) throws IOException {
    return Files.writeString(
        Files.createTempDirectory(folder, "té st").resolve(name), text, charset);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "155000.25 463000.5 -1.125\n155001 463002.75 3\n",
        "  155000.25\t463000.5   -1.125\r\n\r\n155001\t463002.75\t3",
        "155000,25 463000,5 -1,125\r155001 463002,75 3\r",
        "x,y,z\n155000.25, 463000.5, -1.125\n155001, 463002.75, 3,\n",
        "Hoogten café 1 2 1953\n\nX (m);Y (m);Hoogte [m NAP]\n155000,25;463000,5;-1,125\n;;\n155001;463002,75;3\n",
        "\"naam\",\"Northing\",\"Easting\",\"Elevation\"\n\"a, b\",\"463000,5\",\"155000,25\",\"-1,125\"\nc,\"463002,75\",155001,3\n",
        "sep=;\n//X;Y;Z\n155.000,25;463.000,5;−1,125\n# a note\n1,55001e5;463 002,75;+3\n"
      })
  void textAsPeopleSaveItGivesTheSamePoints(String text) throws IOException {
    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE, Charset.forName("windows-1252"))) {
      for (String mark : List.of("", "\uFEFF")) {
        if (charset.newEncoder().canEncode(mark + text)) {
          assertThat(rowsOf(write("a.CSV", mark + text, charset)))
              .as(charset + mark)
              .containsExactly(
                  List.of(155000.25, 463000.5, -1.125, 0.0, 0.0, 0.0),
                  List.of(155001.0, 463002.75, 3.0, 0.0, 0.0, 0.0));
        }
      }
    }
  }

  @Test
  void furtherColumnsBecomeAttributes() throws IOException {
    assertThat(rowsOf(write("a.pts", "2\n1.5 2 3 900 200 0 0\n4 5 6 7 10 0 0\n", UTF_8)))
        .containsExactly(
            List.of(1.5, 2.0, 3.0, 900.0, 0.0, 200.0), List.of(4.0, 5.0, 6.0, 7.0, 0.0, 10.0));
    assertThat(
            rowsOf(
                write(
                    "a.csv",
                    "id,x,y,z,Classification,Intensity,treeID\n1,1.5,2,3,40,-0.5,8\n2,4,5,6,2,0.25,\n",
                    UTF_8)))
        .containsExactly(
            List.of(1.5, 2.0, 3.0, 0.0, 40.0, 0.0, 1.0, -0.5, 8.0),
            List.of(4.0, 5.0, 6.0, 0.0, 2.0, 0.0, 2.0, 0.25, Double.NaN));
    Path degrees =
        ForeignClouds.resolve(
                List.of(write("a.csv", "lat,lon,alt\n52.1,5.3,1\n", UTF_8)), Progress.NONE)
            .get(0);
    assertThat(LasFile.open(degrees).schema().crs().epsg()).isEqualTo(4326);
    assertThat(LasFile.open(degrees).claimedBounds().min().x()).isCloseTo(5.3, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|is empty",
        "a b c/d e f|no lines with three numbers",
        "1 2 3/4 5|nothing on line 2",
        "1 2 3/4 5 NaN|\"NaN\" on line 2",
        "1 2 3/#VALUE! 5 6|\"#VALUE!\" on line 2",
        "x;y;z/1;?;3/4;5;6|\"?\" on line 2",
        "1,5,2,5,3,5|commas that could mark decimals",
        "155.000;463.000;1,5|which sign marks decimals"
      })
  void badTextIsRefusedWithItsCause(String text, String cause) {
    assertThatThrownBy(() -> rowsOf(write("bad.xyz", text.replace('/', '\n'), UTF_8)))
        .isInstanceOf(CloudException.class)
        .hasMessageContainingAll("bad.xyz", cause);
  }

  /** Two gas particles with masses of their own, and one star. */
  private static byte[] snapshot(ByteOrder order, boolean labelled, boolean doubles, int files) {
    var bytes = ByteBuffer.allocate(2000).order(order);
    BiConsumer<String, ByteBuffer> block =
        (label, data) -> {
          if (labelled) {
            bytes.putInt(8).put(label.getBytes(US_ASCII)).putInt(data.capacity() + 8).putInt(8);
          }
          bytes.putInt(data.capacity()).put(data.array()).putInt(data.capacity());
        };
    Function<double[], ByteBuffer> numbers =
        values -> {
          var data = ByteBuffer.allocate(values.length * (doubles ? 8 : 4)).order(order);
          return Arrays.stream(values)
              .mapToObj(value -> doubles ? data.putDouble(value) : data.putFloat((float) value))
              .reduce(data, (a, b) -> b);
        };
    block.accept(
        "HEAD",
        ByteBuffer.allocate(256)
            .order(order)
            .putInt(0, 2)
            .putInt(16, 1)
            .putDouble(24 + 8 * 4, 7)
            .putInt(124, files));
    block.accept("POS ", numbers.apply(new double[] {1, 2, 3, -4, 5.5, 6, 7, 8, 9}));
    block.accept("VEL ", numbers.apply(new double[] {3, 4, 0, 0, 0, 1, 0, 2, 0}));
    block.accept("ID  ", ByteBuffer.allocate(12));
    block.accept("MASS", numbers.apply(new double[] {0.5, 0.25}));
    block.accept("U   ", numbers.apply(new double[] {10, 20}));
    block.accept("RHO ", numbers.apply(new double[] {30, 40}));
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  @Test
  void snapshotsAreReadInEveryForm() throws IOException {
    for (int form = 0; form < 8; form++) {
      Path file =
          Files.write(
              folder.resolve("snap_" + form),
              snapshot(
                  (form & 1) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN,
                  (form & 2) == 0,
                  (form & 4) == 0,
                  1));
      assertThat(rowsOf(file))
          .containsExactly(
              List.of(1.0, 2.0, 3.0, 0.0, 0.0, 0.0, 0.0, 0.5, 5.0, 10.0, 30.0),
              List.of(-4.0, 5.5, 6.0, 0.0, 0.0, 0.0, 0.0, 0.25, 1.0, 20.0, 40.0),
              List.of(7.0, 8.0, 9.0, 0.0, 0.0, 0.0, 4.0, 7.0, 2.0, Double.NaN, Double.NaN));
    }
    Path first =
        Files.write(folder.resolve("parts.0"), snapshot(ByteOrder.LITTLE_ENDIAN, false, false, 2));
    assertThatThrownBy(() -> rowsOf(first)).hasMessageContaining("parts.1 is missing");
    Files.copy(first, folder.resolve("parts.1"));
    assertThat(rowsOf(first)).hasSize(6);
  }

  @Test
  @Timeout(60)
  void damagedFilesAreReadOrRefused() throws IOException {
    var random = new Random(7);
    byte[] text = "x;y;z;r;g;b\n1,5;2;3e2;0;9;255\n\"4\";5;-6;1;2;3\n".getBytes(UTF_8);
    int refused = 0;
    for (int round = 0; round < 400; round++) {
      byte[] whole =
          round % 2 == 0 ? text : snapshot(ByteOrder.BIG_ENDIAN, round % 4 == 1, false, 1);
      byte[] bytes =
          Arrays.copyOf(whole, round % 5 == 0 ? random.nextInt(whole.length) : whole.length);
      IntStream.range(0, Math.min(bytes.length, 3))
          .forEach(
              i ->
                  bytes[random.nextInt(bytes.length)] =
                      random.nextBoolean()
                          ? (byte) random.nextInt()
                          : text[random.nextInt(text.length)]);
      Path file = Files.write(folder.resolve(round + (round % 2 == 0 ? ".xyz" : ".dat")), bytes);
      Throwable thrown = catchThrowable(() -> rowsOf(file));
      if (thrown != null) {
        assertThat(thrown)
            .as("round %d", round)
            .isInstanceOf(CloudException.class)
            .hasMessageContaining(file.getFileName().toString());
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 390);
  }

  @Test
  @EnabledIfEnvironmentVariable(named = Samples.VARIABLE, matches = ".+")
  void galaxyIsTheSameInBothByteOrders() throws IOException {
    List<List<Double>> rows = rowsOf(Samples.path("gadget/galaxy_bigendian.dat"));
    assertThat(rows.equals(rowsOf(Samples.path("gadget/galaxy_littleendian.dat")))).isTrue();
    assertThat(
            rows.stream().collect(Collectors.groupingBy(row -> row.get(6), Collectors.counting())))
        .containsOnly(entry(1.0, 40_000L), entry(2.0, 20_000L));
    assertThat(
            rowsOf(Samples.path("gadget/gassphere_littleendian.dat")).stream()
                .mapToDouble(row -> row.get(7))
                .sum())
        .as("the sphere's mass")
        .isCloseTo(1, within(1e-4));
  }
}
