package polder.cloud.las;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.github.mreutegg.laszip4j.LASPoint;
import com.github.mreutegg.laszip4j.LASReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import polder.cloud.CloudException;
import polder.cloud.DeclaredCrs;
import polder.cloud.Lattice;
import polder.cloud.LittleEndian;
import polder.cloud.PointFormat;
import polder.cloud.Xyz;

class LasFileTest {
  private static final Lattice CENTIMETRES = new Lattice(Xyz.ONE.times(0.01), Xyz.ZERO);

  static byte[] records(Path path) throws IOException {
    LasFile file = LasFile.open(path);
    var bytes = new ByteArrayOutputStream();
    file.read((records, count) -> bytes.write(records, 0, count * file.schema().format().length()));
    return bytes.toByteArray();
  }

  /**
   * Each record is its predecessor with a few bytes nudged or replaced, which reaches every branch
   * of the codec.
   */
  private static byte[] drifting(PointFormat format, int count, long seed) {
    var random = new Random(seed);
    int length = format.length();
    byte[] records = new byte[count * length];
    for (int at = 0; at < records.length; at++) {
      int before = at < length ? random.nextInt() : records[at - length];
      int dice = random.nextInt(20);
      records[at] =
          (byte)
              (dice == 0 ? random.nextInt() : dice < 3 ? before + random.nextInt(3) - 1 : before);
    }
    return records;
  }

  private static Path write(Path file, PointFormat format, byte[] records) throws IOException {
    try (var writer = new LasWriter(file, LasSchema.of(format, CENTIMETRES), "test")) {
      for (int at = 0; at < records.length; at += format.length()) {
        writer.write(records, at);
      }
    }
    return file;
  }

  @Property(tries = 120, seed = "1953")
  void everyFormatSurvivesCompression(
      @ForAll @IntRange(max = 10) int id,
      @ForAll @IntRange(max = 5) int extra,
      @ForAll @IntRange(max = 3000) int count,
      @ForAll long seed)
      throws IOException {
    var format = new PointFormat(id, PointFormat.standard(id).length() + extra);
    byte[] records = drifting(format, count, seed);
    Path file = Files.createTempFile("polder", ".laz");
    try {
      assertThat(records(write(file, format, records))).isEqualTo(records);
    } finally {
      Files.delete(file);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 6, 7, 8})
  void anotherDecoderReadsWhatIsWritten(int id, @TempDir Path folder) throws IOException {
    PointFormat format = PointFormat.standard(id);
    byte[] records = drifting(format, 60_000, id);
    int at = 0;
    for (LASPoint point :
        new LASReader(write(folder.resolve("a.laz"), format, records).toFile()).getPoints()) {
      assertThat(
              List.of(
                  point.getX(),
                  point.getY(),
                  point.getZ(),
                  (int) point.getIntensity(),
                  format.hasColour() ? (int) point.getBlue() : 0))
          .isEqualTo(
              List.of(
                  format.steps(records, at, 0),
                  format.steps(records, at, 1),
                  format.steps(records, at, 2),
                  format.intensity(records, at),
                  format.colour(records, at, 2)));
      at += format.length();
    }
    assertThat(at).isEqualTo(records.length);
  }

  @Property(tries = 400, seed = "1953")
  void damageEndsInAMessageOrInPoints(
      @ForAll boolean modern, @ForAll boolean compressed, @ForAll long seed) throws IOException {
    PointFormat format = PointFormat.standard(modern ? 8 : 3);
    Path file =
        write(
            Files.createTempFile("polder", compressed ? ".laz" : ".las"),
            format,
            drifting(format, 40, 1));
    byte[] bytes = Files.readAllBytes(file);
    var random = new Random(seed);
    for (int i = 0; i < 3; i++) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    Files.write(file, bytes);
    Throwable thrown = catchThrowable(() -> records(file));
    Files.delete(file);
    if (thrown != null) {
      assertThat(thrown).isInstanceOf(CloudException.class).hasMessageContaining(file.toString());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.las", "a.laz"})
  void fileCutAnywhereIsRefused(String name, @TempDir Path folder) throws IOException {
    PointFormat format = PointFormat.standard(1);
    Path file = write(folder.resolve(name), format, drifting(format, 30, 2));
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> records(file), "cut at %d", length)
          .isInstanceOf(CloudException.class)
          .hasMessageContaining(name);
    }
  }

  @Test
  void damagedChunkIsNoticed(@TempDir Path folder) throws IOException {
    PointFormat format = PointFormat.standard(1);
    Path file = write(folder.resolve("a.laz"), format, drifting(format, 5000, 3));
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, 3000, 3100, (byte) 0);
    Files.write(file, bytes);
    assertThatThrownBy(() -> records(file)).hasMessageContaining("damaged compressed points");
  }

  @Test
  void pointsBehindACountOfZeroAreRead(@TempDir Path folder) throws IOException {
    PointFormat format = PointFormat.standard(1);
    byte[] records = drifting(format, 30, 4);
    Path file = write(folder.resolve("a.las"), format, records);
    byte[] bytes = Files.readAllBytes(file);
    LittleEndian.put32(bytes, 107, 0);
    Files.write(file, bytes);
    assertThat(records(file)).isEqualTo(records);
    assertThat(LasFile.open(file).warnings()).hasSize(1);
  }

  @Test
  void compoundTextGivesHorizontalSystemAndBothUnits() {
    String plane =
        "PROJCS[\"a, [b]\",GEOGCS[\"g\",UNIT[\"degree\",0.017],AUTHORITY[\"EPSG\",\"4269\"]],UNIT[\"metre\",1],AUTHORITY[\"EPSG\",\"2991\"]]";
    assertThat(
            WktNode.declaredBy(
                "COMPD_CS[\"both\"," + plane + ",VERT_CS[\"v\",UNIT[\"foot\",0.3048]]]"))
        .isEqualTo(new DeclaredCrs(2991, plane, false, 1, 0.3048));
    assertThat(WktNode.declaredBy("PROJCS[".repeat(100_000))).isEqualTo(DeclaredCrs.NONE);
  }
}
