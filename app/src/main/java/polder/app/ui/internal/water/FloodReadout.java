package polder.app.ui.internal.water;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.VBox;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.controls.Plot;
import polder.app.ui.internal.document.Session;
import polder.app.work.Boards;
import polder.app.work.Texts;
import polder.flood.Flood;
import polder.flood.StillFlood;
import polder.scenario.FloodEvent;

/**
 * What the flood on show does: its key figures and how far they can be relied on, the timeline, the
 * legend, the depth at the place last clicked, and the balance.
 */
final class FloodReadout extends VBox {
  private final Session session;
  private final LiveFlood liveFlood;
  private final Label figures = Form.wrapped("", "figure");
  private final Label status = Form.wrapped("", "text-muted");
  private final Label notes = Form.wrapped("", "text-muted");
  private final Plot depths = new Plot("plot.probe", "quantity.depth");
  private final AccountView account = new AccountView();

  FloodReadout(Session session, LiveFlood liveFlood) {
    this.session = session;
    this.liveFlood = liveFlood;
    setSpacing(8);
    figures.setId("flood-figures");
    status.setId("flood-status");
    notes.setId("flood-notes");
    var progress = new ProgressBar();
    progress.setMaxWidth(Double.MAX_VALUE);
    progress.progressProperty().bind(liveFlood.runner.progress);
    progress.visibleProperty().bind(liveFlood.runner.progress.lessThan(1));
    Label problem = Form.wrapped("", "problem-text");
    problem.textProperty().bind(liveFlood.problem);
    Stream.of(problem, figures, status, notes)
        .forEach(label -> label.visibleProperty().bind(label.textProperty().isNotEmpty()));
    getChildren()
        .addAll(
            Form.heading("result"),
            progress,
            problem,
            figures,
            status,
            notes,
            new Playback(session, liveFlood),
            new MapChooser(liveFlood),
            depths,
            account,
            Form.wrapped(Texts.get("estimate"), "caption"));
    getChildren().forEach(child -> child.managedProperty().bind(child.visibleProperty()));
    Stream.<ObservableValue<?>>of(
            liveFlood.flood, liveFlood.impact, liveFlood.notes, liveFlood.stage, liveFlood.problem)
        .forEach(input -> input.addListener((value, before, now) -> showFigures()));
    Stream.<ObservableValue<?>>of(liveFlood.flood, liveFlood.probe)
        .forEach(input -> input.addListener((value, before, now) -> showDepths()));
    liveFlood.flood.addListener((value, before, now) -> showAccount());
    showFigures();
    showDepths();
    showAccount();
  }

  private void showAccount() {
    account.show(
        liveFlood.flood.get(),
        liveFlood.event().map(FloodEvent::breaches).orElse(List.of()),
        session.scan.site().georeference());
  }

  private void showFigures() {
    Flood flood = liveFlood.flood.get();
    figures.setText(Boards.summary(liveFlood.impact.get()));
    status.setText(flood == null ? "" : statusOf(flood));
    status.getStyleClass().setAll("label", liveFlood.isRough() ? "warning" : "text-muted");
    notes.setText(String.join("\n", liveFlood.notes.get()));
  }

  private String statusOf(Flood flood) {
    double cell = flood.bed().grid.cell();
    double pixel = flood.detail().bed().grid.cell();
    if (flood instanceof StillFlood still) {
      return still
              .weakest()
              .map(point -> Texts.get("water.weakest", point.level()) + "\n")
              .orElse("")
          + Texts.get("water.grid", pixel);
    }
    return switch (liveFlood.stage.get()) {
      case PARTIAL -> Texts.get("water.running", cell);
      case ROUGH ->
          Texts.get(liveFlood.problem.get().isEmpty() ? "water.refining" : "water.rough", cell);
      case FINAL -> Texts.get(cell > pixel ? "water.finalMapped" : "water.final", cell, pixel);
    };
  }

  private void showDepths() {
    Flood flood = liveFlood.flood.get();
    int pixel = flood == null ? -1 : liveFlood.probedPixel(flood);
    depths.setVisible(flood != null && pixel >= 0 && flood.seconds().size() > 1);
    if (flood != null && depths.isVisible()) {
      List<Double> seconds = flood.seconds();
      depths.show(
          seconds.stream().mapToDouble(second -> second / 3600).toArray(),
          IntStream.range(0, seconds.size())
              .mapToDouble(frame -> flood.detail().depth(frame, pixel))
              .toArray());
    }
  }
}
