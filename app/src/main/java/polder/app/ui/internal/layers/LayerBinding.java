package polder.app.ui.internal.layers;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import polder.app.ui.internal.document.Session;
import polder.app.work.Texts;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Scenario;

/** One layer of one scenario, whatever is selected by the time that a field hands in its edit. */
final class LayerBinding {
  private final Session session;
  private final String scenario;
  private Layer last;

  LayerBinding(Session session, Layer layer) {
    this.session = session;
    scenario = session.scenario().name();
    last = layer;
  }

  /** As it is now, or as it last was. */
  Layer layer() {
    last =
        session
            .history
            .project()
            .scenario(scenario)
            .flatMap(owner -> owner.layer(last.id()))
            .orElse(last);
    return last;
  }

  private void changeScenario(String labelKey, UnaryOperator<Scenario> change) {
    session.history.gesture(Texts.get(labelKey), project -> project.changing(scenario, change));
  }

  /** As part of a gesture. */
  void change(String labelKey, UnaryOperator<Layer> change) {
    changeScenario(labelKey, owner -> owner.changing(last.id(), change));
  }

  void set(Operation operation) {
    change("edit.settings", layer -> layer.withOperation(operation));
  }

  /** Puts it in a group, and next to the others in that group. */
  void group(String name) {
    changeScenario(
        "edit.group",
        owner -> {
          List<Layer> layers = owner.layers();
          int own = layers.indexOf(layer());
          int nearest =
              IntStream.range(0, layers.size())
                  .filter(i -> i != own && !name.isEmpty() && layers.get(i).group().equals(name))
                  .boxed()
                  .min(Comparator.comparingInt(i -> Math.abs(i - own)))
                  .orElse(own);
          return owner
              .changing(last.id(), layer -> layer.withGroup(name))
              .moving(last.id(), nearest - own - Integer.signum(nearest - own));
        });
  }
}
