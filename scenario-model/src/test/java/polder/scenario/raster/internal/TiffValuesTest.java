package polder.scenario.raster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import polder.scenario.BadFileException;
import polder.scenario.geo.Pixels;
import polder.scenario.geo.RasterFile;

/** GDAL writes each kind of TIFF, and says what is in it. */
class TiffValuesTest {
  private static final String TILES = " TILED=YES BLOCKXSIZE=32 BLOCKYSIZE=16";
  private static final String SIGNED = " -scale 0 127 -9000 8000";
  private static final String BANDS = " -b 1 -b 1 -b 1 -scale_2 0 127 90 0 -scale_3 0 127 5 50";

  private Gdal gdal;

  @BeforeEach
  void start(@TempDir Path folder) {
    gdal = new Gdal(folder);
  }

  private void assertReadAsGdalDoes(Path file) throws IOException {
    try (Raster raster = Raster.open(file)) {
      for (int band = 0; band < raster.bands(); band++) {
        float[] expected = gdal.values(file, band);
        float[] values = raster.rows(band, 0, raster.height());
        assertThat(values.length).isEqualTo(expected.length);
        int[] wrong =
            IntStream.range(0, values.length)
                .filter(
                    i ->
                        Float.isNaN(expected[i])
                            ? !Float.isNaN(values[i])
                            : !(Math.abs(values[i] - expected[i])
                                <= 1e-6 * Math.abs(expected[i]) + 1e-5))
                .limit(3)
                .toArray();
        assertThat(Arrays.stream(wrong).mapToObj(i -> i + ": " + values[i] + " for " + expected[i]))
            .as("%s, band %d", file.getFileName(), band)
            .isEmpty();
        assertThat(raster.rows(band, 1, 1))
            .as("a row that is read again")
            .isEqualTo(Arrays.copyOfRange(values, raster.width(), 2 * raster.width()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-ot Byte",
        "-ot Byte NBITS=7 COMPRESS=PACKBITS",
        "-ot UInt16 NBITS=12 ENDIANNESS=BIG" + TILES,
        "-ot UInt32 NBITS=24",
        "-ot UInt32 NBITS=24 ENDIANNESS=BIG",
        "-ot UInt32 NBITS=19",
        "-ot Int16 COMPRESS=LZW PREDICTOR=2" + SIGNED,
        "-ot Int16 COMPRESS=DEFLATE PREDICTOR=2 ENDIANNESS=BIG" + SIGNED + TILES,
        "-ot UInt16 -scale 0 127 0 65000 -a_scale 0.01 -a_offset -20",
        "-ot Int16 -a_scale 0.1 -a_offset 3 -a_srs EPSG:7415",
        "-ot Int32 COMPRESS=ZSTD PREDICTOR=2" + SIGNED,
        "-ot Int64 COMPRESS=LZW PREDICTOR=2" + SIGNED,
        "-ot UInt64 BIGTIFF=YES ENDIANNESS=BIG",
        "NBITS=16" + SIGNED,
        "NBITS=16 -scale 0 127 0 0.001 COMPRESS=DEFLATE PREDICTOR=3",
        "NBITS=24" + SIGNED,
        "COMPRESS=LZW PREDICTOR=3 BIGTIFF=YES" + TILES,
        "COMPRESS=LZW BLOCKYSIZE=53 -outsize 300 212 -r cubic",
        "COMPRESS=LZMA",
        "COMPRESS=ZSTD ZSTD_LEVEL=20 BLOCKYSIZE=53",
        "-ot Float64 COMPRESS=DEFLATE PREDICTOR=2",
        "-ot Float64 COMPRESS=ZSTD PREDICTOR=3",
        "SPARSE_OK=YES TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16",
        "SPARSE_OK=YES TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16 -a_nodata none",
        "-of COG BLOCKSIZE=128 -outsize 300 212",
        "COMPRESS=DEFLATE BLOCKYSIZE=1100 -outsize 1100 1100",
        "INTERLEAVE=BAND COMPRESS=LZW PREDICTOR=3" + BANDS + TILES,
        "INTERLEAVE=BAND BLOCKYSIZE=10 -ot Int16" + BANDS,
        "INTERLEAVE=PIXEL COMPRESS=DEFLATE PREDICTOR=3" + BANDS,
        "INTERLEAVE=PIXEL COMPRESS=DEFLATE PREDICTOR=2 -ot Int16" + BANDS,
        "COMPRESS=LERC",
        "COMPRESS=LERC_ZSTD MAX_Z_ERROR=0.01" + SIGNED + TILES,
        "COMPRESS=LERC_DEFLATE MAX_Z_ERROR=0.1 -ot Float64",
        "COMPRESS=LERC -ot Int16" + SIGNED,
        "COMPRESS=LERC -ot UInt16",
        "COMPRESS=LERC -ot Int32" + SIGNED,
        "COMPRESS=LERC -ot UInt32",
        "COMPRESS=LERC -ot Byte",
        "COMPRESS=LERC -ot Byte -srcwin 48 0 16 53 -outsize 16 53",
        "COMPRESS=LERC -ot Byte -outsize 300 212 -r bilinear" + BANDS,
        "COMPRESS=LERC MAX_Z_ERROR=0.001" + BANDS + TILES,
        "-ot Byte -b 1 -b mask -a_nodata none ALPHA=YES COMPRESS=LERC",
        "-ot UInt16 -b 1 -b mask -scale_2 0 255 0 65535 -a_nodata none ALPHA=YES",
        "-mask mask -a_nodata none --config GDAL_TIFF_INTERNAL_MASK YES" + TILES,
        "-mask mask -a_nodata none --config GDAL_TIFF_INTERNAL_MASK NO",
        "-mask mask -a_nodata none -of COG BLOCKSIZE=128 -outsize 300 212",
        "-a_nodata 0.37",
        "-ot Int16 -a_scale 0.5 -a_offset 1 PROFILE=BASELINE"
      })
  void valuesAreGdals(String options) throws IOException {
    assertReadAsGdalDoes(gdal.translate(options));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-dstnodata nan -co COMPRESS=LERC -co MAX_Z_ERROR=0.01",
        "-dstnodata nan -co COMPRESS=LERC -ot Float64",
        "-dstnodata -3.4028235e38",
        "-dstnodata -999.9 -ot Float64"
      })
  void everyValueForNoDataIsNoData(String options) throws IOException {
    gdal.run("gdalwarp -q " + options, gdal.source(), "made.tif");
    assertReadAsGdalDoes(gdal.folder().resolve("made.tif"));
  }

  /** GDAL itself shows these holes as values. */
  @ParameterizedTest
  @ValueSource(strings = {"-dstalpha -dstnodata None", "-dstnodata -9999 -co NBITS=16"})
  void holesOfAFloatAlphaBandAndOfRoundedNoDataAreFound(String options) throws IOException {
    gdal.run("gdalwarp -q " + options, gdal.source(), "made.tif");
    float[] expected = gdal.values(gdal.source(), 0);
    try (RasterFile raster = RasterFile.open(gdal.folder().resolve("made.tif"))) {
      assertThat(raster.holdsValues()).isTrue();
      float[] values = raster.rows(0, Gdal.HEIGHT);
      assertThat(IntStream.range(0, values.length))
          .allMatch(i -> Float.isNaN(values[i]) == Float.isNaN(expected[i]));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'-ot Byte',false,false",
    "'-ot Byte -a_scale 0.1',true,false",
    "'-ot Byte -b 1 -b 1 -b 1',false,true",
    "'-ot Int16 -b 1 -b 1',false,false"
  })
  void picturesAreToldFromValues(String options, boolean values, boolean picture)
      throws IOException {
    try (RasterFile raster = RasterFile.open(gdal.translate(options))) {
      assertThat(raster.holdsValues()).isEqualTo(values);
      assertThat(raster.isPicture()).isEqualTo(picture);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-ot Byte -b 1 -b 1 -b 1 COMPRESS=WEBP,is compressed with WebP",
    "-ot Byte COMPRESS=JPEG,is compressed with JPEG",
    "-ot CFloat32,holds complex numbers"
  })
  void whatIsNotReadIsNamed(String options, String problem) throws IOException {
    try (RasterFile raster = RasterFile.open(gdal.translate(options))) {
      assertThatThrownBy(() -> raster.rows(0, 1))
          .isInstanceOf(BadFileException.class)
          .hasMessageContaining("made.tif " + problem);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-ot Int16", "-ot Int16 -a_scale 0.01 COMPRESS=LERC", "-a_offset -3"})
  void displacementIsInMetresAndZeroWithoutData(String options) throws IOException {
    Path file = gdal.translate(options);
    float[] expected = gdal.values(file, 0);
    int[] words = Pixels.values(file).words;
    assertThat(IntStream.range(0, expected.length))
        .allMatch(
            i ->
                Math.abs(
                        Float.intBitsToFloat(words[i])
                            - (Float.isNaN(expected[i]) ? 0 : expected[i]))
                    < 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"COMPRESS=LZMA,0", "COMPRESS=LERC,0", "COMPRESS=JPEG JPEG_QUALITY=100,3"})
  void drapedMapHasItsColoursAndIsClearUnderItsMask(String options, int tolerance)
      throws IOException {
    Path file =
        gdal.translate(
            "-ot Byte -mask mask -a_nodata none --config GDAL_TIFF_INTERNAL_MASK YES "
                + options
                + BANDS);
    int[] words = Pixels.colours(file).words;
    for (int band = 0; band < 3; band++) {
      float[] expected = gdal.values(file, band);
      int shift = 16 - 8 * band;
      assertThat(IntStream.range(0, expected.length))
          .allMatch(
              i ->
                  Float.isNaN(expected[i])
                      ? words[i] >>> 24 == 0
                      : words[i] >>> 24 == 255
                          && Math.abs(((words[i] >> shift) & 0xFF) - expected[i]) <= tolerance);
    }
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "POLDER_SAMPLES", matches = ".+")
  void realFilesAreReadAsGdalDoes() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(System.getenv("POLDER_SAMPLES")))) {
      List<Path> rasters = files.filter(RasterFile::isRaster).toList();
      assertThat(rasters).isNotEmpty();
      for (Path file : rasters) {
        assertReadAsGdalDoes(file);
      }
    }
  }
}
