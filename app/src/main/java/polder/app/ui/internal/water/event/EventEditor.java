package polder.app.ui.internal.water.event;

import java.util.Objects;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import polder.app.ui.internal.controls.UiServices;
import polder.app.ui.internal.document.Session;
import polder.app.work.Texts;
import polder.scenario.FloodEvent;
import polder.scenario.Shapes;
import polder.scenario.internal.Conditions;

/** Reads and changes the project's flood event. Every change can be undone. */
public final class EventEditor {
  private static final FloodEvent UNPLACED = FloodEvent.at(0, 0, new FloodEvent.Still(0));

  final UiServices ui;
  final Session session;

  public EventEditor(UiServices ui, Session session) {
    this.ui = ui;
    this.session = session;
  }

  public boolean isPlaced() {
    return session.history.project().flood() != null;
  }

  /** Still water at the origin, if the project has no event. */
  public FloodEvent event() {
    return Objects.requireNonNullElse(session.history.project().flood(), UNPLACED);
  }

  public FloodEvent.Kind kind() {
    return event().source().kind();
  }

  Conditions conditions() {
    return event().conditions();
  }

  /** As part of a gesture, which a form ends. */
  void adjust(FloodEvent event) {
    if (isPlaced()) {
      session.history.gesture(Texts.get("edit.flood"), project -> project.withFlood(event));
    }
  }

  void adjust(Conditions conditions) {
    adjust(event().withConditions(conditions));
  }

  /** As one step. */
  void set(FloodEvent event) {
    session.edit("edit.flood", project -> project.withFlood(event));
  }

  /** The scanned ground at a place of the project, to a tenth of a metre. */
  double groundAt(Coordinate place) {
    return Math.rint(10 * session.ground.scanned(place, 0)) / 10;
  }

  /** That of most of the land, to a tenth of a metre. */
  double usualGround() {
    return Math.rint(10 * session.scan.groundLevel()) / 10;
  }

  /** Asks for a point, a line or an area, by its dimension. */
  void pick(int dimension, String hintKey, Consumer<Geometry> picked) {
    Consumer<Geometry> ifPlaced =
        place -> {
          if (isPlaced()) {
            picked.accept(place);
          }
        };
    switch (dimension) {
      case 0 -> session.editor.pick(hintKey, at -> ifPlaced.accept(Shapes.point(at.x, at.y)));
      case 1 -> session.editor.pickPath(hintKey, ifPlaced::accept);
      default -> session.editor.pickArea(hintKey, ifPlaced::accept);
    }
  }
}
