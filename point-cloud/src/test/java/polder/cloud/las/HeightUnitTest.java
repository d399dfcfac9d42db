package polder.cloud.las;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import polder.cloud.DeclaredCrs;
import polder.cloud.Lattice;
import polder.cloud.PointFormat;
import polder.cloud.Xyz;

class HeightUnitTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 0.3048, 1200.0 / 3937, 0.01, 0.1, 1.8288})
  void unitOfHeightIsWrittenWithAnySystemOrNone(double unit) throws IOException {
    for (int format : new int[] {0, 6}) {
      for (DeclaredCrs crs :
          List.of(
              new DeclaredCrs(0, "", false, 0, unit),
              new DeclaredCrs(0, "", false, 0.3048, unit),
              new DeclaredCrs(28992, "", false, 1, unit),
              new DeclaredCrs(4326, "", true, 0, unit),
              new DeclaredCrs(0, "PROJCS[\"a\",UNIT[\"foot\",0.3048]]", false, 0.3048, unit),
              new DeclaredCrs(0, "PROJCRS[\"a\",LENGTHUNIT[\"metre\",1]]", false, 1, unit))) {
        Path file = folder.resolve("empty.las");
        var schema = LasSchema.of(PointFormat.standard(format), new Lattice(Xyz.ONE, Xyz.ZERO));
        new LasWriter(file, schema.withCrs(crs), "test").close();
        assertThat(LasFile.open(file).schema().crs()).isEqualTo(crs);
      }
    }
  }
}
