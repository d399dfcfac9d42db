package polder.scenario.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.Georeference;
import polder.scenario.Project;
import polder.scenario.Shapes;
import polder.scenario.file.internal.ProjectMerge;
import polder.scenario.internal.BaseData;
import polder.scenario.internal.Building;

class BaseBuildingsTest {
  private static final List<Polygon> PLAN = List.of(Shapes.polygon(0, 0, 9, 0, 9, 9));
  private static final Building OLD =
      new Building("a", PLAN, 1900, 1960, "woonfunctie", Building.Status.DEMOLISHED);

  @TempDir Path folder;

  private static Building plain(String id) {
    return new Building(id, PLAN, null, null, "", Building.Status.STANDING);
  }

  private Project with(Building... buildings) {
    return Project.of(Georeference.LOCAL, List.of(folder.resolve("tiles")))
        .withBase(BaseData.NONE.withBuildings(List.of(buildings)));
  }

  @Test
  void buildingsMakeFormatThreeWhoseFixtureOpens() throws IOException {
    Project project = with(OLD, plain("b"));
    Path file = folder.resolve("p.polder");
    ProjectFile.write(project, file);
    assertThat(file).content().contains("\"version\" : 3");
    assertThat(ProjectFile.read(file)).isEqualTo(project);
    try (InputStream input = getClass().getResourceAsStream("format-3-buildings.polder")) {
      Files.write(file, input.readAllBytes());
    }
    assertThat(ProjectFile.read(file)).isEqualTo(project);
  }

  @Test
  void mergeTakesTheBuildingsOfBothSides() {
    var merge =
        new ProjectMerge(with(plain("a")), with(plain("a"), plain("b")), with(OLD, plain("c")));
    assertThat(merge.project()).isEqualTo(with(OLD, plain("b"), plain("c")));
    assertThat(merge.clashes()).isEmpty();
    assertThat(new ProjectMerge(with(), with(plain("a")), with(OLD)).clashes())
        .containsExactly(new ProjectMerge.Clash(ProjectMerge.Subject.BUILDING, ""));
  }

  @Test
  void buildingStandsUpToItsDemolition() {
    assertThat(List.of(-1, 1899, 1900, 1959, 1960))
        .filteredOn(OLD::standsIn)
        .containsExactly(1900, 1959);
  }
}
