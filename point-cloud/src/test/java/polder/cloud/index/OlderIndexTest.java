package polder.cloud.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import polder.cloud.Progress;
import polder.cloud.las.RawTile;

class OlderIndexTest {
  @TempDir Path folder;

  /** Indexes the tiles, makes the manifest one of revision 0, and opens it again. */
  private CloudIndex reopened(Path... tiles) throws IOException {
    Path index = folder.resolve("index");
    Indexer.update(List.of(tiles), index, Progress.NONE);
    Path manifest = index.resolve(Manifest.FILE);
    Files.writeString(
        manifest,
        Files.readString(manifest).replaceAll("(\"(revision|verticalUnit)\" : )[\\d.]+", "$1 0"));
    return IndexCache.open(List.of(index), Progress.NONE);
  }

  @Test
  void takesTheUnitOfHeightFromItsTiles() throws IOException {
    CloudSummary summary =
        reopened(new RawTile().keys(4096, 8228).write(folder.resolve("a.las"), 0, 0, 1)).summary();
    assertThat(summary.crs().verticalUnit()).isEqualTo(0.3048);
    assertThat(summary.warnings()).isEmpty();
  }

  @Test
  void warnsOfWithheldPoints() throws IOException {
    Path tile = new RawTile().withheld().write(folder.resolve("a.laz"), 0, 0, 1);
    assertThat(reopened(tile).summary().warnings()).singleElement().asString().contains("withheld");
  }

  @Test
  void isBuiltAgainIfItsTilesDifferInUnit() throws IOException {
    reopened(
        new RawTile().keys(4099, 9001).write(folder.resolve("a.las"), 0, 0, 1),
        new RawTile().keys(4099, 9002).write(folder.resolve("b.las"), 20, 0, 1));
    assertThat(Manifest.read(folder.resolve("index")).orElseThrow().revision()).isPositive();
  }
}
