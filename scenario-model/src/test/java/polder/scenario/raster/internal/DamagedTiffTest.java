package polder.scenario.raster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.apache.commons.io.file.PathUtils;
import polder.scenario.BadFileException;
import polder.scenario.geo.RasterFile;

class DamagedTiffTest {
  /** The first three have checksums. */
  private static final List<String> COMPRESSIONS =
      List.of("DEFLATE", "LZMA", "LERC", "LZW", "PACKBITS", "ZSTD", "NONE");

  private static final List<byte[]> FILES = new ArrayList<>();
  private static Path folder;
  private static float[] values;

  @BeforeContainer
  static void makeFiles() throws IOException {
    folder = Files.createTempDirectory("polder-test");
    var gdal = new Gdal(folder);
    for (String compression : COMPRESSIONS) {
      FILES.add(Files.readAllBytes(gdal.translate("-a_scale 2 COMPRESS=" + compression)));
    }
    values = gdal.values(folder.resolve("made.tif"), 0);
  }

  @AfterContainer
  static void deleteFiles() throws IOException {
    PathUtils.deleteDirectory(folder);
  }

  private static float[] read(byte[] bytes) throws IOException {
    try (RasterFile raster = RasterFile.open(Files.write(folder.resolve("bad.tif"), bytes))) {
      return raster.rows(0, Math.min(raster.height(), Gdal.HEIGHT));
    }
  }

  @Property(seed = "1", tries = 200)
  void fileThatIsCutShortIsRefused(
      @ForAll @IntRange(max = 6) int kind, @ForAll @IntRange(max = 98) int percent) {
    byte[] whole = FILES.get(kind);
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length * percent / 100)))
        .isInstanceOf(BadFileException.class)
        .hasMessageContaining("bad.tif");
  }

  @Property(seed = "1", tries = 1000)
  void changedByteGivesValuesOrAMessageAndNeverPassesAChecksum(
      @ForAll @IntRange(max = 6) int kind, @ForAll boolean inHeader, @ForAll long seed)
      throws IOException {
    var random = new Random(seed);
    byte[] bytes = FILES.get(kind).clone();
    int at = inHeader ? random.nextInt(600) : random.nextInt(1000, bytes.length);
    bytes[at] = (byte) (bytes[at] + random.nextInt(1, 256));
    try {
      float[] found = read(bytes);
      if (kind < 3 && !inHeader) {
        assertThat(found).isEqualTo(values);
      }
    } catch (BadFileException e) {
      assertThat(e).hasMessageContaining("bad.tif");
    }
  }
}
