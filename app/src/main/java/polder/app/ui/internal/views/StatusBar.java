package polder.app.ui.internal.views;

import java.util.Locale;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.locationtech.jts.geom.Coordinate;
import polder.app.ui.internal.document.Session;
import polder.app.work.Texts;
import polder.cloud.Xyz;
import polder.map.MapView;
import polder.scenario.Georeference;

/** The hint for the tool in hand, the place under the cursor, and how the renderer is doing. */
public final class StatusBar extends HBox {
  private final Session session;
  private final Label position = new Label();

  public StatusBar(Session session, MapView map, CloudPane cloud) {
    this.session = session;
    getStyleClass().add("status");
    var hint = new Label();
    hint.setId("hint");
    hint.textProperty().bind(session.editor.hintProperty());
    hint.setMaxWidth(Double.MAX_VALUE);
    hint.setMinWidth(0);
    setHgrow(hint, Priority.ALWAYS);
    Georeference place = session.history.project().georeference();
    var system = new Label(place.isLocal() ? Texts.get("status.local") : place.label());
    system.setMaxWidth(180);
    var drawing = new Label();
    drawing.setId("drawing");
    drawing.setTooltip(new Tooltip());
    cloud
        .view
        .statusProperty()
        .addListener(
            (value, before, now) -> {
              if (now != null) {
                drawing.setText(
                    Texts.get(
                        "status.drawing",
                        now.points() / 1e6,
                        session.scan.index().summary().points() / 1e6,
                        1000 / now.frameMillis(),
                        Texts.get("backend." + now.backend().name().toLowerCase(Locale.ROOT))));
                drawing.getTooltip().setText(now.driver());
              }
            });
    map.addEventFilter(
        MouseEvent.MOUSE_MOVED,
        event -> {
          Coordinate at = map.surface().toWorld(event.getX(), event.getY());
          show(at.x, at.y, session.ground.at(at), "status.ground");
        });
    cloud.view.addEventFilter(
        MouseEvent.MOUSE_MOVED,
        event ->
            cloud
                .view
                .pick(event.getX(), event.getY())
                .ifPresentOrElse(
                    at ->
                        show(
                            at.x() / place.metresPerX(),
                            at.y() / place.metresPerY(),
                            at.z(),
                            "status.height"),
                    () -> position.setText("")));
    var reading = new Label();
    reading.textProperty().bind(session.groundRead.map(part -> Texts.get("ground.reading", part)));
    reading.visibleProperty().bind(session.groundRead.lessThan(1));
    reading.managedProperty().bind(reading.visibleProperty());
    Stream.of(reading, position, system, drawing)
        .forEach(label -> label.setMinWidth(USE_PREF_SIZE));
    getChildren().addAll(hint, reading, position, system, drawing);
  }

  private void show(double x, double y, double height, String heightKey) {
    Xyz metres = session.scan.metresPerUnit();
    position.setText(
        Texts.get(metres.y() > 1000 ? "status.degrees" : "status.position", x, y)
            + (session.scan.site().area().contains(x * metres.x(), y * metres.y())
                ? "   " + Texts.get(heightKey, height)
                : ""));
  }
}
