package polder.app.ui.internal.compare;

import java.io.IOException;
import java.util.List;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.UiServices;
import polder.app.ui.internal.document.Exporter;
import polder.app.ui.internal.document.Session;
import polder.app.ui.internal.views.ProjectViews;
import polder.app.ui.internal.water.LiveFlood;
import polder.app.work.Comparison;
import polder.app.work.Texts;
import polder.app.work.internal.notes.FloodNotes;
import polder.cloud.Progress;
import polder.scenario.FloodEvent;
import polder.scenario.Project;

/** Runs the comparison of all scenarios, and holds its pane while that is on show. */
public final class CompareMode {
  private record Result(Comparison comparison, List<String> notes) {}

  /** Takes the place of the map and the 3D view; null while nothing is compared. */
  public final ObjectProperty<@Nullable ComparePane> pane = new SimpleObjectProperty<>();

  private final UiServices ui;
  private final Session session;
  private final LiveFlood liveFlood;
  private final ProjectViews views;
  private final Exporter exporter;
  private boolean closed;

  public CompareMode(
      UiServices ui, Session session, LiveFlood liveFlood, ProjectViews views, Exporter exporter) {
    this.ui = ui;
    this.session = session;
    this.liveFlood = liveFlood;
    this.views = views;
    this.exporter = exporter;
    session.whenClosed(
        () -> {
          closed = true;
          end();
        });
  }

  /** Floods every scenario, and shows them together. */
  public void start() {
    Project project = session.history.project();
    FloodEvent event = project.flood();
    if (event == null) {
      liveFlood.shown.set(true);
      ui.notices().say(Texts.get("compare.needsFlood"));
      return;
    }
    ui.jobs()
        .run(
            Texts.get("job.comparing"),
            progress -> compare(project, event, progress),
            result -> {
              if (!closed) {
                end();
                pane.set(
                    new ComparePane(
                        session, views, exporter, result.comparison(), result.notes(), this::end));
              }
            });
  }

  private Result compare(Project project, FloodEvent event, Progress progress) throws IOException {
    Comparison comparison =
        Comparison.run(
            session.workspace, liveFlood.study, project, event, project.scenarios(), progress);
    List<FloodNotes.Run> runs =
        comparison.entries().stream()
            .map(
                entry -> new FloodNotes.Run(entry.scenario().name(), entry.flood(), entry.layers()))
            .toList();
    return new Result(comparison, FloodNotes.of(event, runs, project.georeference()));
  }

  public void end() {
    ComparePane open = pane.get();
    pane.set(null);
    if (open != null) {
      open.close();
    }
  }
}
