package polder.app.ui.internal.document;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.controls.UiServices;
import polder.app.work.Texts;
import polder.map.Chosen;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.operation.internal.OperationType;
import polder.vector.Import;

/** Imports shapes and map images into the scenario on show. */
public final class Importer {
  private static final List<Operation> CHOICES =
      OperationType.forShapes().stream().map(OperationType::usual).toList();
  private static final int FLOOD_YEAR = 1953;

  private final UiServices ui;
  private final Session session;

  public Importer(UiServices ui, Session session) {
    this.ui = ui;
    this.session = session;
  }

  void importChosen() {
    List<Path> files = ui.choosers().open("files.shapes");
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
    ui.dialogs()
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

  public void importDropped(List<Path> files) {
    files.forEach(file -> add(new Layer.Link(file.toAbsolutePath(), null, ""), true));
  }

  private void add(Layer.Link source, boolean linked) {
    Import.Target target = session.workspace.importTarget(session.file.get());
    ui.jobs()
        .run(
            Texts.get("job.importing", source.file().getFileName()),
            progress -> Import.read(source, target),
            found -> {
              List<Layer> layers =
                  found.layers().stream()
                      .map(layer -> layer.withLink(linked ? source : null))
                      .toList();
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
              ui.notices()
                  .say(
                      Stream.concat(
                              Stream.of(
                                  Texts.get(
                                      "imported",
                                      source.file().getFileName(),
                                      layers.stream()
                                          .mapToInt(layer -> layer.shapes().size())
                                          .sum())),
                              found.notes().stream())
                          .collect(Collectors.joining(" ")));
            });
  }
}
