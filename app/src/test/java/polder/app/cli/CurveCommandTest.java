package polder.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import polder.cloud.TestCloud;

class CurveCommandTest {
  @TempDir Path folder;

  private Run flood(double ground, String option, String curve) throws IOException {
    Path project = folder.resolve(ground + ".polder");
    Run.polder(
        "new",
        project,
        new TestCloud()
            .ground(155_000, 463_000, 100, 2, (x, y) -> ground)
            .write(folder.resolve(ground + ".las")));
    Path file = Files.writeString(folder.resolve("curve.csv"), curve);
    return Run.attempt(
        "flood", project, "--at", "155050,463050", option, file, "--cell", 10, "--json");
  }

  @Test
  void lateInflowInLitresGivesItsOwnVolumeAndSaysHowItWasRead() throws IOException {
    Run run = flood(0, "--inflow", "Tijd (min);Debiet (l/s)\n10;500\n15;500\n");
    assertThat(run.json().get("volume").asDouble()).isCloseTo(0.5 * 300, within(0.05));
    assertThat(run.err()).contains("curve.csv", "l/s", "minutes", "nothing flows until then");
  }

  @Test
  void levelWithoutAUnitMustLieNearTheGround() throws IOException {
    String curve = "time,level\n0,384\n10,385\n";
    assertThat(flood(384, "--surge", curve).exit()).isZero();
    Run refused = flood(0, "--surge", curve);
    assertThat(refused.exit()).isEqualTo(1);
    assertThat(refused.err()).contains("curve.csv", "without a unit", "(cm)");
  }
}
