package polder.cloud.las;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import polder.cloud.Box;
import polder.cloud.CloudException;
import polder.cloud.DeclaredCrs;
import polder.cloud.PointFormat;
import polder.cloud.Progress;
import polder.cloud.Samples;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.CloudSummary;
import polder.cloud.index.IndexNode;
import polder.cloud.index.Indexer;
import polder.cloud.index.StoredPoint;

@EnabledIfEnvironmentVariable(named = Samples.VARIABLE, matches = ".+")
class SampleFilesTest {
  static Stream<Arguments> expected() throws IOException {
    return Files.readAllLines(Samples.path("EXPECTED.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(row -> Arguments.of(row[0], row));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("expected")
  void decodesAsLaszipDoes(String name, String[] row) throws IOException {
    Path path = Samples.path(name);
    if (row[1].equals("error")) {
      assertThatThrownBy(() -> CloudSummary.measure(List.of(path), Progress.NONE))
          .isInstanceOf(CloudException.class)
          .hasMessageContaining(path.getFileName().toString());
      return;
    }
    LasFile file = LasFile.open(path);
    PointFormat format = file.schema().format();
    long[] sums = new long[5];
    file.read(
        (records, count) -> {
          sums[0] += count;
          for (int at = 0; at < count * format.length(); at += format.length()) {
            for (int i = 0; i < 3; i++) {
              sums[1 + i] += format.steps(records, at, i);
              sums[4] += format.colour(records, at, i);
            }
          }
        });
    assertThat(sums).containsExactly(Arrays.stream(row, 1, 6).mapToLong(Long::parseLong).toArray());
    CloudSummary summary = CloudSummary.measure(List.of(path), Progress.NONE);
    assertThat(
            summary.classes().entrySet().stream()
                .map(e -> e.getKey() + ":" + e.getValue())
                .collect(Collectors.joining(" ")))
        .isEqualTo(row[7]);
    if (sums[0] > 0) {
      Box box = summary.bounds();
      assertThat(
              new double[] {
                box.min().x(),
                box.min().y(),
                box.min().z(),
                box.max().x(),
                box.max().y(),
                box.max().z()
              })
          .containsExactly(
              Arrays.stream(row[6].split(" ")).mapToDouble(Double::parseDouble).toArray(),
              within(2e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "loaders-gl/pdrf4-1.3",
        "loaders-gl/pdrf5-1.3",
        "loaders-gl/pdrf6-1.4",
        "loaders-gl/pdrf7-v4-1.4",
        "loaders-gl/pdrf8-1.4",
        "loaders-gl/pdrf9-1.4",
        "loaders-gl/pdrf9-1.5",
        "loaders-gl/pdrf10-1.4",
        "laspy/1_4_w_evlr"
      })
  void compressedTwinHasTheSameBytes(String name) throws IOException {
    assertThat(LasFileTest.records(Samples.path("las-formats/" + name + ".laz")))
        .isEqualTo(LasFileTest.records(Samples.path("las-formats/" + name + ".las")));
  }

  @Test
  void firstVersionOfLaszipHasTheSameBytes() throws IOException {
    assertThat(
            LasFileTest.records(
                Samples.path("las-formats/pdal/simple-laszip-compressor-version-1.2r0.laz")))
        .isEqualTo(LasFileTest.records(Samples.path("las-formats/pdal/simple.las")));
  }

  @ParameterizedTest
  @CsvSource({
    "ahn-clips/ahn_2463_9714.laz, 28992, 1, 1",
    "colour/las_with_several_extra_byte_bloc.laz, 2154, 1, 1",
    "colour/autzen_trim.laz, 0, 0.3048, 0.3048",
    "las-formats/laspy/fullwave.laz, 32723, 1, 1",
    "las-formats/pdal/mvk-thin.las, 26995, 0.3048006, 0.3048006",
    "las-formats/pdal/autzen-bmx-2010.las, 2991, 1, 0.3048006",
    "forest/Topography.laz, 2949, 1, 1"
  })
  void findsSystemAndUnits(String name, int epsg, double plane, double height) throws IOException {
    DeclaredCrs crs = LasFile.open(Samples.path(name)).schema().crs();
    assertThat(crs.namesSystem()).isTrue();
    assertThat(crs.epsg()).isEqualTo(epsg);
    assertThat(crs.metresPerUnit(0).x()).isCloseTo(plane, within(1e-7));
    assertThat(crs.metresPerUnit(0).z()).isCloseTo(height, within(1e-7));
  }

  @Test
  void extraBytesReachTheIndex(@TempDir Path folder) throws IOException {
    // In this file the extra attribute "Intensity" repeats the standard field.
    CloudIndex index =
        Indexer.update(List.of(Samples.path("las-formats/laspy/extra.laz")), folder, Progress.NONE);
    int column = index.extraNames().indexOf("Intensity");
    IndexNode root = index.root();
    assertThat(root.points()).isEqualTo(1065);
    for (int i = 0; i < root.points(); i++) {
      assertThat(index.extras(root).get(i * index.extraNames().size() + column))
          .isEqualTo(StoredPoint.intensity(index.points(root).asIntBuffer(), i));
    }
  }
}
