package polder.app.ui.internal.document;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Spinner;
import javafx.scene.layout.HBox;
import org.locationtech.jts.geom.Envelope;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.controls.UiServices;
import polder.app.work.Exports;
import polder.app.work.Pack;
import polder.app.work.Texts;
import polder.app.work.Workspace;
import polder.app.work.internal.notes.ExportNotes;
import polder.cloud.Progress;
import polder.gl.Appearance;
import polder.gl.view.CloudView;
import polder.scenario.Project;
import polder.scenario.Scenario;

/** Asks where and how to export from the open project, and writes the file in the background. */
public final class Exporter {
  private final UiServices ui;
  private final Session session;

  public Exporter(UiServices ui, Session session) {
    this.ui = ui;
    this.session = session;
  }

  private Optional<Path> target(String kind) {
    return ui.choosers().save(kind, session.name() + " " + session.scenario().name());
  }

  /** Writes one file, off the JavaFX thread. */
  public interface Writing {
    void to(Path file, Progress progress) throws IOException, InterruptedException;
  }

  /**
   * Asks for a file name and writes to it.
   *
   * @param kind the kind of file, as in {@code Choosers.open}
   */
  public void write(String kind, Writing writing) {
    target(kind)
        .ifPresent(
            file ->
                ui.jobs()
                    .run(
                        Texts.get("job.exporting", file.getFileName()),
                        progress -> {
                          writing.to(file, progress);
                          return Texts.get("exported", file)
                              + ExportNotes.of(session.workspace.project().georeference(), file)
                                  .map(note -> " " + note)
                                  .orElse("");
                        },
                        ui.notices()::say));
  }

  void export(String kind) {
    Scenario scenario = session.scenario();
    Workspace now = session.workspace.with(session.history.project());
    write(kind, (file, progress) -> Exports.write(now, scenario, null, file, progress));
  }

  /**
   * Writes the project and a choice of its points as one file.
   *
   * @param shown what the map shows
   */
  void pack(Envelope shown) {
    Project project = session.history.project();
    var which = new ComboBox<>(FXCollections.observableArrayList("needed", "shown", "none"));
    which.setConverter(Form.naming(choice -> Texts.get("pack." + choice)));
    which.getSelectionModel().selectFirst();
    ui.dialogs()
        .ask("pack", Form.labelled("pack.points", which), "export")
        .map(answer -> which.getValue())
        .ifPresent(
            choice ->
                write(
                    "files.pack",
                    (file, progress) ->
                        Pack.write(
                            project,
                            choice.equals("none")
                                ? null
                                : new Pack.Points(
                                    session.scan.index(),
                                    choice.equals("shown")
                                        ? shown
                                        : Pack.needed(project, session.scan)),
                            file,
                            progress)));
  }

  void exportGround() {
    Scenario scenario = session.scenario();
    Workspace now = session.workspace.with(session.history.project());
    var cell = new Spinner<Double>(0.25, 1000, 1, 0.5);
    cell.setEditable(true);
    ui.dialogs()
        .ask("ground", Form.labelled("ground.cell", cell), "export")
        .map(answer -> cell.getValue())
        .ifPresent(
            metres ->
                write(
                    "files.ground",
                    (file, progress) -> Exports.write(now, scenario, metres, file, progress)));
  }

  void exportPicture(CloudView view) {
    var width = new Spinner<Integer>(16, 20_000, 3840, 160);
    var height =
        new Spinner<Integer>(
            16, 20_000, (int) Math.round(3840 * view.getHeight() / view.getWidth()), 90);
    Stream.of(width, height).forEach(spinner -> spinner.setEditable(true));
    Appearance appearance = view.appearance();
    ui.dialogs()
        .ask(
            "picture",
            new HBox(
                12, Form.labelled("picture.width", width), Form.labelled("picture.height", height)),
            "export")
        .map(answer -> view.view(width.getValue(), height.getValue()))
        .ifPresent(
            sized ->
                write(
                    "files.picture",
                    (file, progress) ->
                        Exports.writePicture(
                            session.scan, sized, appearance, null, file, progress)));
  }
}
