package polder.app.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Path;
import javafx.scene.control.ComboBox;
import org.junit.jupiter.api.Test;
import polder.flood.Flood;
import polder.scenario.FloodEvent;

/** Another model's own file, chosen in the Water panel. */
class ResultsWindowTest extends WindowFixture {
  @Test
  void modelFilePlaysAtItsOwnTimes() throws IOException {
    Path file = folder.resolve("results_3di.nc");
    try (WritableHdfFile hdf = HdfFile.write(file)) {
      hdf.putDataset("Mesh2DContour_x", new double[][] {{X, X + 50, X + 50, X}});
      hdf.putDataset("Mesh2DContour_y", new double[][] {{Y, Y, Y + 100, Y + 100}});
      hdf.putDataset("time", new double[] {0, 5}).putAttribute("units", "minutes since 2000-01-01");
      hdf.putDataset("Mesh2D_s1", new double[][] {{1.5}, {3}});
    }
    openGround();
    interact(() -> bench().liveFlood.shown.set(true));
    await("the panel", () -> lookup("#water-kind").tryQuery().isPresent());
    chosenFiles.add(file);
    interact(
        () -> {
          ComboBox<FloodEvent.Kind> kind = lookup("#water-kind").queryComboBox();
          kind.setValue(FloodEvent.Kind.RESULTS);
        });
    await("the flood", () -> bench().liveFlood.flood.get() != null);
    Flood flood = fx(() -> bench().liveFlood.flood.get());
    assertThat(flood.seconds()).containsExactly(0.0, 300.0);
    assertThat(flood.maxDepth(flood.bed().cellAt(X + 20, Y + 50))).isCloseTo(2, within(0.01f));
    assertThat(flood.maxDepth(flood.bed().cellAt(X + 70, Y + 50))).isZero();
  }
}
