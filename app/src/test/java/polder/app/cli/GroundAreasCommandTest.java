package polder.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static polder.app.cli.Run.polder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import polder.cloud.TestCloud;

class GroundAreasCommandTest {
  @TempDir Path folder;

  @Test
  void importedWaterJoinsTwoSurveysAndASourceAtSeaIsNoted() throws IOException {
    Path project = folder.resolve("p.polder");
    polder(
        "new",
        project,
        new TestCloud()
            .ground(1000, 0, 50, 1, (x, y) -> 0)
            .ground(1080, 0, 50, 1, (x, y) -> 0)
            .write(folder.resolve("a.las")));
    Object[] flood = {"flood", project, "--at", "1010,10", "--level", 1, "--json"};
    assertThat(polder(flood).json().get("floodedArea").asDouble()).isEqualTo(2500);
    assertThat(polder("flood", project, "--at", "990,10", "--level", 1).err()).contains("the sea");
    Path water =
        Files.writeString(
            folder.resolve("water.geojson"),
            "{\"type\": \"Polygon\", \"coordinates\": [[[1050,0],[1080,0],[1080,50],[1050,50],[1050,0]]]}");
    polder("import", project, water, "--as", "water", "--level", -1);
    assertThat(polder(flood).json().get("floodedLand").asDouble()).isEqualTo(5000);
    assertThat(polder(flood).json().get("volume").asDouble()).isEqualTo(5000 + 2 * 1500);
  }
}
