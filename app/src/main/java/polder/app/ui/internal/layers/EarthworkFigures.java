package polder.app.ui.internal.layers;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.locationtech.jts.geom.LineString;
import polder.app.ui.internal.controls.CoalescingWorker;
import polder.app.ui.internal.controls.Plot;
import polder.app.ui.internal.document.Session;
import polder.app.work.Texts;
import polder.map.Chosen;
import polder.scenario.Layer;
import polder.scenario.Shapes;
import polder.scenario.layers.Earthworks;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.PreparedLayer;
import polder.scenario.layers.Site;

/**
 * The length and volume of the selected dyke, wall or ditch, and its long and cross section with
 * the old ground against the new.
 */
final class EarthworkFigures extends VBox {
  private record Figures(
      double length,
      boolean dug,
      double volume,
      List<Earthworks.Station> along,
      double acrossAt,
      List<Earthworks.Station> across) {}

  /** A drag is left to run before the volume, which takes a moment, is worked out. */
  private static final javafx.util.Duration DELAY = javafx.util.Duration.millis(120);

  private final Label totals = new Label();
  private final Plot along = new Plot("plot.along", "plot.before", "plot.after");
  private final Plot across = new Plot("plot.across", "plot.before", "plot.after");

  EarthworkFigures(Session session) {
    setSpacing(8);
    totals.setId("dyke-totals");
    totals.getStyleClass().add("figure");
    getChildren().addAll(totals, along, across);
    CoalescingWorker<Optional<Figures>> work = session.worker("figures", this::show);
    var pause = new PauseTransition(DELAY);
    pause.setOnFinished(
        event -> {
          LayerStack stack = session.layers.get();
          Chosen chosen = session.editor.chosenProperty().get();
          work.request(
              () ->
                  stack.layers().stream()
                      .filter(layer -> layer.layer.id().equals(chosen.layer()) && suit(layer.layer))
                      .findFirst()
                      .map(layer -> measure(session.scan.site(), stack, layer, chosen.shape())));
        });
    Stream.of(session.layers, session.editor.chosenProperty())
        .forEach(input -> input.addListener((value, before, now) -> pause.playFromStart()));
  }

  static boolean suit(Layer layer) {
    return layer.operation().hasCrest() || layer.operation().cutsGround();
  }

  /** The cross section is taken where the ground changes most. */
  private static Figures measure(Site site, LayerStack stack, PreparedLayer layer, int shape) {
    List<LineString> lines =
        layer.layer.shapes().stream()
            .flatMap(
                each ->
                    Shapes.rings(site.georeference().toMetres(each.geometry())).stream().limit(1))
            .toList();
    LineString line = lines.get(Math.max(0, Math.min(lines.size() - 1, shape)));
    var works = new Earthworks(stack, layer, site.terrain());
    List<Earthworks.Station> along = works.section(line);
    double highest =
        Collections.max(
                along,
                Comparator.comparingDouble(station -> Math.abs(station.after() - station.before())))
            .distance();
    boolean dug = layer.layer.operation().cutsGround();
    return new Figures(
        lines.stream().mapToDouble(LineString::getLength).sum(),
        dug,
        dug ? works.cutVolume() : works.fillVolume(),
        along,
        highest,
        works.crossSection(line, highest));
  }

  private void show(Optional<Figures> figures) {
    totals.setText(
        figures
            .map(
                found ->
                    Texts.get(
                        found.dug() ? "ditch.totals" : "dyke.totals",
                        found.length(),
                        found.volume()))
            .orElse(Texts.get("dyke.idle")));
    plot(along, figures.map(Figures::along).orElse(List.of()));
    plot(across, figures.map(Figures::across).orElse(List.of()));
    across.setTitle(
        figures
            .map(found -> Texts.get("plot.across.at", found.acrossAt()))
            .orElse(Texts.get("plot.across")));
  }

  private static void plot(Plot plot, List<Earthworks.Station> stations) {
    plot.show(
        stations.stream().mapToDouble(Earthworks.Station::distance).toArray(),
        stations.stream().mapToDouble(Earthworks.Station::before).toArray(),
        stations.stream().mapToDouble(Earthworks.Station::after).toArray());
  }
}
