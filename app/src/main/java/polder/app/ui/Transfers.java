package polder.app.ui;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Spinner;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.locationtech.jts.geom.Envelope;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.document.Session;
import polder.app.work.Exports;
import polder.app.work.Pack;
import polder.app.work.Texts;
import polder.app.work.Workspace;
import polder.app.work.internal.notes.ExportNotes;
import polder.cloud.Progress;
import polder.gl.Appearance;
import polder.gl.view.CloudView;
import polder.map.Chosen;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.operation.internal.OperationType;
import polder.vector.Import;

/** Imports files into the open project, and exports from it. */
final class Transfers {
  private static final List<Operation> CHOICES =
      OperationType.forShapes().stream().map(OperationType::usual).toList();

  private static final int FLOOD_YEAR = 1953;

  private final MainWindow window;
  private final Session session;

  Transfers(MainWindow window, Session session) {
    this.window = window;
    this.session = session;
  }

  void importChosen() {
    List<Path> files = window.choosers.open("files.shapes");
    if (files.isEmpty()) {
      return;
    }
    var as = new ComboBox<String>();
    as.getItems().add(Texts.get("import.asInFile"));
    CHOICES.forEach(
        operation -> as.getItems().add(Texts.get("operation." + operation.kind().label())));
    as.getSelectionModel().select(0);
    var yearField = new TextField();
    yearField.setPromptText(Texts.get("import.yearField.usual"));
    var link = new CheckBox(Texts.get("import.link"));
    link.setSelected(true);
    window
        .dialogs
        .ask(
            "import",
            new VBox(
                12,
                Form.labelled("import.as", as),
                Form.labelled("import.yearField", yearField),
                link),
            "import")
        .ifPresent(
            answer -> {
              int choice = as.getSelectionModel().getSelectedIndex();
              files.forEach(
                  file ->
                      add(
                          new Layer.Link(
                              file.toAbsolutePath(),
                              choice == 0 ? null : CHOICES.get(choice - 1),
                              yearField.getText().strip()),
                          link.isSelected()));
            });
  }

  void importDropped(List<Path> files) {
    files.forEach(file -> add(new Layer.Link(file.toAbsolutePath(), null, ""), true));
  }

  private void add(Layer.Link source, boolean linked) {
    Import.Target target = session.workspace.importTarget(session.file.get());
    window.jobs.run(
        Texts.get("job.importing", source.file().getFileName()),
        progress -> Import.read(source, target),
        found -> {
          List<Layer> layers =
              found.layers().stream().map(layer -> layer.withLink(linked ? source : null)).toList();
          // With no year, every dated building would vanish at once.
          session.editScenario(
              "edit.import",
              scenario ->
                  scenario
                      .adding(layers)
                      .withYear(
                          scenario.year() == null && found.isDated()
                              ? Integer.valueOf(FLOOD_YEAR)
                              : scenario.year()));
          session.editor.chosenProperty().set(Chosen.of(layers.get(layers.size() - 1)));
          window.notices.say(
              Stream.concat(
                      Stream.of(
                          Texts.get(
                              "imported",
                              source.file().getFileName(),
                              layers.stream().mapToInt(layer -> layer.shapes().size()).sum())),
                      found.notes().stream())
                  .collect(Collectors.joining(" ")));
        });
  }

  private Optional<Path> target(String kind) {
    return window.choosers.save(kind, session.name() + " " + session.scenario().name());
  }

  interface Writing {
    void to(Path file, Progress progress) throws IOException, InterruptedException;
  }

  void write(String kind, Writing writing) {
    target(kind)
        .ifPresent(
            file ->
                window.jobs.run(
                    Texts.get("job.exporting", file.getFileName()),
                    progress -> {
                      writing.to(file, progress);
                      return Texts.get("exported", file)
                          + ExportNotes.of(session.workspace.project().georeference(), file)
                              .map(note -> " " + note)
                              .orElse("");
                    },
                    window.notices::say));
  }

  void export(String kind) {
    Scenario scenario = session.scenario();
    Workspace now = session.workspace.with(session.history.project());
    write(kind, (file, progress) -> Exports.write(now, scenario, null, file, progress));
  }

  /**
   * @param shown what the map shows
   */
  void pack(Envelope shown) {
    Project project = session.history.project();
    var which = new ComboBox<>(FXCollections.observableArrayList("needed", "shown", "none"));
    which.setConverter(Form.naming(choice -> Texts.get("pack." + choice)));
    which.getSelectionModel().selectFirst();
    window
        .dialogs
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
    window
        .dialogs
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
    window
        .dialogs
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
