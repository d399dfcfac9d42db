package polder.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import polder.app.work.Workspace;
import polder.cloud.DeclaredCrs;
import polder.cloud.IndexContents;
import polder.cloud.TestCloud;
import polder.scenario.Project;
import polder.scenario.file.ProjectFile;

class PackTest {
  @TempDir Path folder;

  private Path project() throws IOException {
    Path tiles = Files.createDirectories(folder.resolve("scan é"));
    for (int tile = 0; tile < 2; tile++) {
      new TestCloud()
          .crs(DeclaredCrs.ofMetric(28992))
          .ground(155_000 + 2000 * tile, 463_000, 1000, 10, (x, y) -> 1)
          .write(tiles.resolve(tile + ".las"));
    }
    Path file = folder.resolve("p.polder");
    Run.polder("new", file, tiles);
    var image = new BufferedImage(2, 2, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, 2, 2, new int[] {0xFF0000, 0xFF0000, 0xFF0000, 0xFF0000}, 0, 2);
    ImageIO.write(image, "png", folder.resolve("old map.png").toFile());
    Files.writeString(folder.resolve("old map.pgw"), "50\n0\n0\n-50\n155325\n463375\n");
    Run.polder("import", file, folder.resolve("old map.png"), "--link");
    return file;
  }

  @Test
  void colleagueSeesTheSameFromThePackAlone() throws IOException {
    Path pack = Files.createDirectory(folder.resolve("post")).resolve("plan één.polderpack");
    Run.polder("pack", project(), "-o", pack);
    Files.delete(folder.resolve("old map.png"));
    Files.move(folder.resolve("scan é"), folder.resolve("gone"));
    Path project = Path.of(Run.polder("unpack", pack).out().strip());
    assertThat(project).isEqualTo(folder.resolve("post/plan één/plan één.polder"));
    assertThat(
            Run.polder("info", project.resolveSibling("cloud"), "--json")
                .json()
                .get("points")
                .asInt())
        .as("200 m around a map of 100 m")
        .isEqualTo(50 * 50);
    Run.polder(
        "render",
        project,
        "--top",
        "155300,463300,155400,463400",
        "--size",
        "20x20",
        "--look",
        "plain",
        "-o",
        folder.resolve("a.png"));
    assertThat(ImageIO.read(folder.resolve("a.png").toFile()).getRGB(10, 10) & 0xFF_FFFF)
        .isEqualTo(0xFF0000);
    assertThat(Run.polder("unpack", pack).out()).contains("plan één 2");
  }

  @Test
  void packWithoutTheCloudAsksForIt() throws IOException {
    Path pack = folder.resolve("small.polderpack");
    Run.polder("pack", project(), "--no-cloud", "-o", pack);
    Project project = ProjectFile.read(Path.of(Run.polder("unpack", pack).out().strip()));
    assertThat(Workspace.missingClouds(project)).hasSize(1);
    assertThat(project.scenario().layers())
        .singleElement()
        .matches(layer -> Files.exists(layer.operation().picture().file()) && layer.link() == null);
  }

  @Test
  void nameThatLeadsOutOfThePackIsRefused() throws IOException {
    Path pack = folder.resolve("odd.polderpack");
    try (var zip = new ZipOutputStream(Files.newOutputStream(pack))) {
      zip.putNextEntry(new ZipEntry("a.polder"));
      zip.putNextEntry(new ZipEntry("../outside.txt"));
    }
    assertThat(Run.attempt("unpack", pack).err())
        .contains("odd.polderpack", "leads out of its folder");
    assertThat(folder.toFile().list()).containsExactly("odd.polderpack");
  }

  @Test
  void doctorNamesTheDriverOrWhatToDoWithoutOne() throws IOException, InterruptedException {
    JsonNode found = Run.polder("doctor", "--json").json();
    assertThat(found.get("driver").asText()).contains("OpenGL");
    assertThat(found.get("backend").asText()).isIn("compute", "points");
    Process without =
        new ProcessBuilder(
                IndexContents.java(
                    "-Dorg.lwjgl.egl.libname=absent",
                    "-Dorg.lwjgl.opengl.libname=absent",
                    Main.class.getName(),
                    "doctor"))
            .redirectErrorStream(true)
            .start();
    assertThat(new String(without.getInputStream().readAllBytes(), UTF_8))
        .contains("update the graphics driver")
        .doesNotContain("\tat ");
    assertThat(without.waitFor()).isEqualTo(1);
  }
}
