package polder.flood.internal.impact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.layers.LayerStack;

/** The zones or routes of all a project's scenarios, so that each is judged on the same ones. */
public final class MarkedLayers {
  private MarkedLayers() {}

  /**
   * One for each id, in an order that is the same for every scenario: the scenario's own version if
   * it has one, else the first in the project. An unchanged copy in another scenario is the same
   * one, though it has an id of its own.
   */
  public static List<Layer> of(Operation.Kind kind, Project project, LayerStack own) {
    List<Layer> found = new ArrayList<>();
    Map<String, Integer> places = new HashMap<>();
    for (Scenario scenario : project.scenarios()) {
      List<Layer> marked =
          scenario.layers().stream()
              .filter(layer -> layer.enabled() && layer.operation().kind() == kind)
              .toList();
      Set<Integer> taken = new HashSet<>();
      marked.forEach(layer -> taken.add(places.getOrDefault(layer.id(), -1)));
      for (Layer layer : marked) {
        if (!places.containsKey(layer.id())) {
          int place =
              IntStream.range(0, found.size())
                  .filter(i -> !taken.contains(i) && isCopy(layer, found.get(i)))
                  .findFirst()
                  .orElse(found.size());
          if (place == found.size()) {
            found.add(layer);
          }
          taken.add(place);
          places.put(layer.id(), place);
        }
      }
    }
    own.layers().stream()
        .map(prepared -> prepared.layer)
        .filter(layer -> layer.operation().kind() == kind && places.containsKey(layer.id()))
        .forEach(layer -> found.set(places.getOrDefault(layer.id(), -1), layer));
    return found;
  }

  private static boolean isCopy(Layer layer, Layer of) {
    return layer.name().equals(of.name()) && layer.shapes().equals(of.shapes());
  }
}
