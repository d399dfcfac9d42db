package polder.compatibility;

import static polder.compatibility.ReleasedFiles.COLUMNS;
import static polder.compatibility.ReleasedFiles.assertHoldsGrid;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import polder.app.work.Clouds;
import polder.cloud.Progress;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.IndexCache;
import polder.cloud.index.Indexer;
import polder.cloud.las.LasFile;
import polder.cloud.las.LasWriter;
import polder.scenario.file.Json;

/** An index is the user's data, whether "polder index" or Spark made it. */
@ParameterizedClass
@ValueSource(strings = {"index", "spark-index"})
class ReleasedIndexTest {
  @Parameter String name;
  @TempDir Path folder;
  private Path tiles;
  private Path index;

  @BeforeEach
  void copy() throws Exception {
    ReleasedFiles.copyTo(folder);
    tiles = folder.resolve("tiles").toRealPath();
    index = folder.resolve(name);
    Path manifest = index.resolve("polder-index.json");
    String text = Files.readString(manifest);
    for (JsonNode source : Json.MAPPER.readTree(text).path("sources")) {
      Path tile = tiles.resolve(source.path("path").asText().replace("TILES/", ""));
      text =
          text.replace(source.path("path").toString(), Json.MAPPER.writeValueAsString("" + tile));
      Files.setLastModifiedTime(tile, FileTime.fromMillis(source.path("modified").asLong()));
    }
    Files.writeString(manifest, text);
  }

  private CloudIndex open() throws IOException {
    return IndexCache.open(Clouds.asLas(List.of(index), Progress.NONE), Progress.NONE);
  }

  @Test
  void opensBesideItsTiles() throws IOException {
    assertHoldsGrid(open(), COLUMNS);
  }

  @Test
  void opensWithoutItsTiles() throws IOException {
    PathUtils.deleteDirectory(tiles);
    assertHoldsGrid(open(), COLUMNS);
  }

  @Test
  void keepsThePointsOfATileThatIsGone() throws IOException {
    Files.delete(tiles.resolve("east.laz"));
    assertHoldsGrid(open(), COLUMNS);
  }

  @Test
  void opensWhenCopyingHasChangedTheTilesTimes() throws IOException {
    Files.setLastModifiedTime(tiles.resolve("east.laz"), FileTime.fromMillis(0));
    Files.setLastModifiedTime(tiles.resolve("west.laz"), FileTime.fromMillis(0));
    assertHoldsGrid(open(), COLUMNS);
  }

  @Test
  void followsATileThatHasChanged() throws IOException {
    Path east = tiles.resolve("east.laz");
    LasFile whole = LasFile.open(Files.move(east, folder.resolve("whole.laz")));
    var format = whole.schema().format();
    try (var writer = new LasWriter(east, whole.schema(), "test")) {
      whole.read(
          (records, count) -> {
            for (int at = 0; at < count * format.length(); at += format.length()) {
              if (format.steps(records, at, 0) < 60_000) {
                writer.write(records, at);
              }
            }
          });
    }
    assertHoldsGrid(open(), 60);
  }

  @Test
  void canBeIndexedIntoAgain() throws IOException {
    assertHoldsGrid(Indexer.update(List.of(tiles.resolve("west.laz")), index, Progress.NONE), 52);
  }
}
