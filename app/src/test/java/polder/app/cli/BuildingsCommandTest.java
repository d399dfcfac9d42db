package polder.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static polder.app.cli.Run.attempt;
import static polder.app.cli.Run.polder;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import polder.cloud.TestCloud;
import polder.scenario.file.ProjectFile;
import polder.scenario.internal.Building;

class BuildingsCommandTest {
  @TempDir Path folder;
  private Path project;

  @BeforeEach
  void openPlain() throws IOException {
    project = folder.resolve("p.polder");
    polder(
        "new",
        project,
        new TestCloud().ground(1000, 0, 60, 1, (x, y) -> 0).write(folder.resolve("a.las")));
  }

  /** Squares of 10 m in a row, one for each set of properties. */
  private Path squares(int west, String... properties) throws IOException {
    String[] features = new String[properties.length];
    for (int i = 0; i < features.length; i++) {
      features[i] =
          "{'type':'Feature','properties':{%s},'geometry':{'type':'Polygon','coordinates':[[[W,10],[E,10],[E,20],[W,20],[W,10]]]}}"
              .replace("W", String.valueOf(west + 12 * i))
              .replace("E", String.valueOf(west + 12 * i + 10))
              .replace("%s", properties[i]);
    }
    String text = "{'type':'FeatureCollection','features':[" + String.join(",", features) + "]}";
    return Files.writeString(folder.resolve("squares.geojson"), text.replace('\'', '"'));
  }

  private JsonNode flood() throws IOException {
    return polder("flood", project, "--at", "1002,2", "--level", 1, "--keep", "--json").json();
  }

  @Test
  void registerIsImportedOnceAndTravelsInAPack() throws IOException {
    Path file =
        squares(
            1000,
            "'bouwjaar':1900,'gebruiksdoel':'woonfunctie','status':'Sloopvergunning verleend'",
            "'bouwjaar':9999",
            "'bouwjaar':1910,'status':'Pand gesloopt'",
            "'status':'Niet gerealiseerd pand'",
            "'eindgeldigheid':'2015-01-01'");
    assertThat(polder("import", project, file, "--as", "buildings").err()).contains("never built");
    polder("import", project, file, "--as", "buildings");
    List<Building> listed = ProjectFile.read(project).base().buildings();
    assertThat(listed)
        .extracting(Building::built, Building::use, Building::status)
        .containsExactly(
            tuple(1900, "woonfunctie", Building.Status.STANDING),
            tuple(null, "", Building.Status.STANDING),
            tuple(1910, "", Building.Status.DEMOLISHED));
    JsonNode facts = flood();
    assertThat(facts.get("buildingsReached").asInt()).isEqualTo(2);
    assertThat(facts.get("buildingSource").asText()).isEqualTo("register");
    Path pack = folder.resolve("p.polderpack");
    polder("pack", project, "-o", pack);
    Path unpacked = Path.of(polder("unpack", pack, "-o", folder.resolve("out")).out().strip());
    assertThat(ProjectFile.read(unpacked).base().buildings()).isEqualTo(listed);
  }

  @Test
  void registerKeepsFlowingWaterOutOfItsBuildings() throws IOException {
    Path inflow = Files.writeString(folder.resolve("q.csv"), "minutes,discharge\n0,5\n10,5\n");
    String block =
        "{'type':'Polygon','coordinates':[[[1020,-1],[1030,-1],[1030,61],[1020,61],[1020,-1]]]}";
    Path file = Files.writeString(folder.resolve("block.geojson"), block.replace('\'', '"'));
    polder("import", project, file, "--as", "buildings");
    JsonNode facts =
        polder(
                "flood",
                project,
                "--at",
                "1002,30",
                "--inflow",
                inflow,
                "--hours",
                0.05,
                "--gauge",
                "1045,30",
                "--json")
            .json();
    assertThat(facts.get("gauges").get(0).get("maxDepth").asDouble()).isZero();
    assertThat(facts.get("buildingsReached").asInt()).isEqualTo(1);
  }

  @Test
  void registerOfAnotherPlaceIsRefused() throws IOException {
    assertThat(attempt("import", project, squares(5000, ""), "--as", "buildings").err())
        .contains("squares.geojson", "no building on the cloud");
    assertThat(ProjectFile.read(project).base().buildings()).isEmpty();
  }

  @Test
  void tablesKeepZonesApartAndSayWhatIsUnknown() throws IOException {
    polder("import", project, squares(1000, "'name':'A'", "'name':'A'", "'name':'A (2)'"));
    assertThat(flood().get("buildingSource").asText()).isEqualTo("unknown");
    assertThat(polder("compare", project).out())
        .containsPattern("Buildings reached\\s+unknown")
        .containsPattern("Indicative damage\\s+unknown")
        .contains("“A”", "“A (3)”", "“A (2)”")
        .doesNotContain("no buildings");
    Path csv = folder.resolve("table.csv");
    polder("compare", project, "-o", csv);
    List<String> lines = Files.readAllLines(csv);
    assertThat(lines.get(0).split(","))
        .doesNotHaveDuplicates()
        .filteredOn(title -> title.contains("greatest depth"))
        .hasSize(3);
    assertThat(lines.get(1)).contains("unknown,unknown,unknown");
  }
}
