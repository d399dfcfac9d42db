package polder.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static polder.app.cli.Run.attempt;
import static polder.app.cli.Run.polder;
import static polder.app.cli.Run.tool;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import polder.cloud.TestCloud;

class FloodCommandTest {
  private static final String WEST = "155010,463050";

  @TempDir Path folder;
  private Path project;

  /** A hectare of flat ground at 1 m, which one scenario divides with a dyke to 3 m. */
  @BeforeEach
  void makeProject() throws IOException {
    project = folder.resolve("p.polder");
    polder(
        "new",
        project,
        new TestCloud()
            .ground(155_000, 463_000, 100, 0.5, (x, y) -> 1)
            .write(folder.resolve("a.las")));
    Path line =
        Files.writeString(
            folder.resolve("dyke.geojson"),
            "{\"type\": \"LineString\", \"coordinates\": [[155040,462990],[155040,463110]]}");
    polder(
        "import",
        project,
        line,
        "--scenario",
        "=1+1",
        "--as",
        "dyke",
        "--crest",
        3,
        "--crest-width",
        2,
        "--slope",
        1);
  }

  @Test
  void stillWaterStopsAtTheDykeAndGdalReadsItsDepth() throws Exception {
    Path depth = folder.resolve("depth.tif");
    JsonNode facts =
        polder(
                "flood",
                project,
                "--scenario",
                "=1+1",
                "--at",
                WEST,
                "--level",
                2,
                "-o",
                depth,
                "--json")
            .json();
    assertThat(facts.get("floodedArea").asDouble()).isCloseTo(38 * 100, withinPercentage(3));
    assertThat(facts.at("/weakestPoint/level").asDouble()).isCloseTo(3, within(0.01));
    assertThat(
            Double.parseDouble(
                tool("gdallocationinfo", "-valonly", "-geoloc", depth, 155_020, 463_020)))
        .isCloseTo(1, within(0.01));
    assertThat(
            Double.parseDouble(
                tool("gdallocationinfo", "-valonly", "-geoloc", depth, 155_070, 463_020)))
        .isZero();
  }

  @Test
  void anInflowKeepsItsVolumeWhicheverWayTheCurveWasSaved() throws IOException {
    Path curve =
        Files.writeString(
            folder.resolve("q.csv"), "\uFEFFtijd (s);debiet\r\n0;0\r\n300;2,5\r\n600;0\r\n");
    assertThat(
            polder("flood", project, "--at", WEST, "--inflow", curve, "--cell", 5, "--json")
                .json()
                .get("volume")
                .asDouble())
        .isCloseTo(750, withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource({"time (min), 10", "uren, 0.25", "t_h, 0.25", "seconds, 600"})
  void theTitleOfACurveNamesItsUnitOfTime(String title, double end) throws IOException {
    Path curve = Files.writeString(folder.resolve("q.csv"), title + ",q\n0,1\n" + end + ",1\n");
    assertThat(
            polder("flood", project, "--at", WEST, "--inflow", curve, "--cell", 5, "--json")
                .json()
                .get("volume")
                .asDouble())
        .isCloseTo(end == 0.25 ? 900 : 600, withinPercentage(0.01));
  }

  @Test
  void theTableHasEveryScenarioAndNoNameInItIsAFormula() throws IOException {
    assertThat(attempt("compare", project).err()).contains("p.polder", "has no flood yet");
    polder("flood", project, "--at", WEST, "--level", 2, "--keep");
    Path table = folder.resolve("table.csv");
    polder("compare", project, "-o", table);
    List<String[]> rows =
        Files.readAllLines(table).stream().map(line -> line.split(",", -1)).toList();
    assertThat(rows).hasSize(3);
    assertThat(Double.parseDouble(rows.get(1)[1])).isCloseTo(10_000, withinPercentage(3));
    assertThat(rows.get(2)[0]).isEqualTo("'=1+1");
    assertThat(Double.parseDouble(rows.get(2)[1])).isCloseTo(3800, withinPercentage(3));
  }

  @Test
  void whatCannotBeRunIsRefusedWithItsCause() throws IOException {
    Path curve = Files.writeString(folder.resolve("q.csv"), "0,0\n300,much\n");
    Path wide = folder.resolve("wide.polder");
    polder(
        "new",
        wide,
        new TestCloud()
            .ground(155_000, 463_000, 10_000, 100, (x, y) -> 1)
            .write(folder.resolve("wide.las")));
    Map<String, Run> refusals =
        Map.of(
            "lies where the cloud has no data",
                attempt("flood", project, "--at", "150000,463050", "--level", 2),
            "q.csv has \"much\" on line 2",
                attempt("flood", project, "--at", WEST, "--inflow", curve),
            "choose larger cells",
                attempt("flood", wide, "--at", WEST, "--level", 2, "--cell", 0.05));
    refusals.forEach(
        (cause, run) -> {
          assertThat(run.exit()).isEqualTo(1);
          assertThat(run.err()).contains(cause).doesNotContain("Exception");
        });
  }
}
