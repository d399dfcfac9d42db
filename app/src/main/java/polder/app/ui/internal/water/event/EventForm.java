package polder.app.ui.internal.water.event;

import javafx.scene.layout.VBox;
import polder.app.ui.internal.controls.Form;

/** A form on the flood event. It is built again only when other controls are needed. */
public abstract class EventForm extends VBox {
  final EventEditor editor;
  private Form form;
  private Object builtFor = "";

  EventForm(EventEditor editor) {
    this.editor = editor;
    form = new Form(editor.session.history::endGesture);
  }

  /** Equal for events that need the same controls. */
  abstract Object subject();

  abstract void build(Form form);

  /** Shows the event as it is now. */
  public final void update() {
    Object subject = subject();
    if (!subject.equals(builtFor)) {
      builtFor = subject;
      form = new Form(editor.session.history::endGesture);
      build(form);
      getChildren().setAll(form);
    }
    form.refresh();
  }
}
