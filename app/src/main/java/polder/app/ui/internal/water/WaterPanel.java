package polder.app.ui.internal.water;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.VBox;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.controls.UiServices;
import polder.app.ui.internal.document.Session;
import polder.app.ui.internal.water.event.ConditionsForm;
import polder.app.ui.internal.water.event.EventEditor;
import polder.app.ui.internal.water.event.EventForm;
import polder.app.ui.internal.water.event.SettingsForm;
import polder.app.ui.internal.water.event.SourceForm;
import polder.app.work.Texts;

/** Sets the project's flood, shows what it does, and under that folds away all else. */
public final class WaterPanel extends ScrollPane {
  public WaterPanel(UiServices ui, Session session, LiveFlood liveFlood) {
    var editor = new EventEditor(ui, session);
    var source = new SourceForm(editor);
    var conditions = new ConditionsForm(editor);
    var settings = new SettingsForm(editor);
    var readout = new FloodReadout(session, liveFlood);
    TitledPane more = folded("conditions", conditions);
    TitledPane last = folded("settings", settings);
    var column =
        new VBox(Form.heading("water"), source, readout, new GroundAreas(session), more, last);
    column.getStyleClass().add("panel");
    setContent(column);
    setFitToWidth(true);
    setHbarPolicy(ScrollBarPolicy.NEVER);
    getStyleClass().add("water");
    session.observe(
        project -> {
          Stream.of(source, conditions, settings).forEach(EventForm::update);
          for (Node part : List.of(readout, more, last)) {
            part.setVisible(editor.isPlaced());
            part.setManaged(editor.isPlaced());
          }
        });
    liveFlood.shown.addListener(
        (value, before, now) -> {
          if (now && !editor.isPlaced()) {
            source.pickSource();
          }
        });
  }

  private static TitledPane folded(String name, Node content) {
    var pane = new TitledPane(Texts.get("heading." + name), content);
    pane.setId("water-" + name);
    pane.setExpanded(false);
    pane.setAnimated(false);
    pane.getStyleClass().add("dense");
    return pane;
  }
}
