package polder.cloud.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import polder.cloud.IndexContents;
import polder.cloud.Lattice;
import polder.cloud.PointFormat;
import polder.cloud.Progress;
import polder.cloud.Xyz;
import polder.cloud.index.internal.storage.PointRecord;
import polder.cloud.las.LasSchema;
import polder.cloud.las.LasWriter;

class WithheldTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
  void onlyTheWithheldFlagMakesNoise(int id) throws IOException {
    PointFormat format = PointFormat.standard(id);
    Path file = folder.resolve("flags.laz");
    int flags = id < 6 ? 3 : 8;
    try (var writer =
        new LasWriter(file, LasSchema.of(format, new Lattice(Xyz.ONE, Xyz.ZERO)), "")) {
      for (int flag = 0; flag < flags; flag++) {
        byte[] record = new byte[format.length()];
        record[15] = (byte) (1 << (id < 6 ? 5 + flag : flag));
        format.setSteps(record, 0, 0, flag);
        format.setClassification(record, 0, 2);
        writer.write(record, 0);
      }
    }
    CloudIndex index = Indexer.update(List.of(file), folder.resolve("index"), Progress.NONE);
    Map<Double, Integer> classes = new TreeMap<>();
    IntBuffer points = index.points(index.root()).asIntBuffer();
    for (int i = 0; i < flags; i++) {
      classes.put(
          index.position(index.root(), points, i, 0), StoredPoint.classification(points, i));
    }
    // In both generations, withheld comes after synthetic and key point.
    assertThat(classes.remove(2.0)).isEqualTo(7);
    assertThat(classes.values()).hasSize(flags - 1).containsOnly(2);
    assertThat(index.summary().classes()).isEqualTo(Map.of(2, (long) flags));
  }

  @Test
  void olderIndexIsRebuiltInTheCacheOnly() throws IOException {
    List<Path> tiles = List.of(IndexContents.writeTile(folder, 0, 100));
    Path cached = IndexCache.placeFor("index", tiles);
    Path own = folder.resolve("index");
    for (Path index : List.of(cached, own)) {
      Indexer.update(tiles, index, Progress.NONE);
      Path manifest = index.resolve(Manifest.FILE);
      Files.writeString(
          manifest, Files.readString(manifest).replaceAll(",\\s*\"revision\" : \\d+", ""));
      Indexer.update(tiles, index, Progress.NONE);
    }
    assertThat(Manifest.read(cached).orElseThrow().revision()).isEqualTo(PointRecord.REVISION);
    assertThat(Manifest.read(own).orElseThrow().revision()).isZero();
  }
}
