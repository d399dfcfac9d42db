package polder.app.work.internal.saving;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import polder.scenario.Layer;
import polder.scenario.Picture;
import polder.scenario.Project;
import polder.scenario.Scenario;

/** Points a project's layers at other copies of their images. */
public final class ProjectImages {
  /** Gives the place of an image's copy, or its own if it stays. */
  public interface Move {
    Path to(Path image) throws IOException;
  }

  private ProjectImages() {}

  public static Project moved(Project project, Move move) throws IOException {
    List<Scenario> scenarios = new ArrayList<>();
    for (Scenario scenario : project.scenarios()) {
      List<Layer> layers = new ArrayList<>();
      for (Layer layer : scenario.layers()) {
        Picture picture = layer.operation().picture();
        layers.add(
            picture == null
                ? layer
                : layer.withOperation(
                    layer
                        .operation()
                        .withPicture(new Picture(move.to(picture.file()), picture.corners()))));
      }
      scenarios.add(scenario.withLayers(layers));
    }
    return project.withScenarios(scenarios, project.current());
  }
}
