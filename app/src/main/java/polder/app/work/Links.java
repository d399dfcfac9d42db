package polder.app.work;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.Scenario;

/** Brings the layers that follow a file up to date with it. */
public final class Links {
  private Links() {}

  public static Set<Layer.Link> in(Project project) {
    return project.scenarios().stream()
        .flatMap(scenario -> scenario.layers().stream())
        .map(Layer::link)
        .filter(Objects::nonNull)
        .collect(Collectors.toSet());
  }

  /**
   * The fresh layers take the place of the linked ones. One with the name of an earlier layer keeps
   * what the user set on that; the file decides its shapes and, where it gave them, its colours.
   */
  public static Project reloaded(Project project, Layer.Link link, List<Layer> fresh) {
    return project.withScenarios(
        project.scenarios().stream().map(scenario -> reloaded(scenario, link, fresh)).toList(),
        project.current());
  }

  /** A culvert or pump follows the file only where the file has sizes of its own. */
  private static boolean keepsSettings(Operation own, Operation fresh, Layer.Link link) {
    return own.changesGround() || (own.carriesWater() && fresh.equals(link.as()));
  }

  private static Scenario reloaded(Scenario scenario, Layer.Link link, List<Layer> fresh) {
    List<Layer> waiting = new ArrayList<>(fresh);
    List<Layer> layers = new ArrayList<>();
    List<Layer> linked =
        scenario.layers().stream().filter(layer -> link.equals(layer.link())).toList();
    int after = -1;
    for (Layer layer : scenario.layers()) {
      if (!link.equals(layer.link())) {
        layers.add(layer);
        continue;
      }
      Optional<Layer> match =
          waiting.stream()
              .filter(
                  each ->
                      each.operation().kind() == layer.operation().kind()
                          && (each.name().equals(layer.name())
                              || (fresh.size() == 1 && linked.size() == 1)))
              .findFirst();
      match.ifPresent(
          each -> {
            waiting.remove(each);
            layers.add(
                layer
                    .withShapes(each.shapes())
                    .withOperation(
                        keepsSettings(layer.operation(), each.operation(), link)
                            ? layer.operation()
                            : each.operation()));
          });
      after = layers.size();
    }
    if (after >= 0) {
      layers.addAll(after, waiting.stream().map(layer -> layer.copy().withLink(link)).toList());
    }
    return scenario.withLayers(layers);
  }
}
