package polder.app.ui.internal.water.event;

import java.util.function.Supplier;
import polder.app.ui.internal.controls.Form;
import polder.app.work.Texts;
import polder.scenario.FloodEvent;
import polder.scenario.Prices;

/** How long and on what cells a flood runs, and the prices by which its impact is counted. */
public final class SettingsForm extends EventForm {
  public SettingsForm(EventEditor editor) {
    super(editor);
  }

  @Override
  Object subject() {
    return editor.kind().flows();
  }

  private void set(double hours, double manning, double cell) {
    editor.adjust(editor.event().withSettings(hours, manning, cell));
  }

  @Override
  void build(Form form) {
    Supplier<FloodEvent> event = editor::event;
    if (editor.kind().flows()) {
      form.number(
          "water.hours",
          0.5,
          72,
          0.5,
          () -> event.get().seconds() / 3600,
          hours -> set(hours, event.get().manning(), event.get().cell()));
      form.number(
          "water.manning",
          0.01,
          0.15,
          0.005,
          () -> event.get().manning(),
          manning -> set(event.get().hours(), manning, event.get().cell()));
    }
    form.number(
        "water.cell",
        0,
        100,
        1,
        () -> event.get().cell(),
        cell -> set(event.get().hours(), event.get().manning(), cell));
    form.number(
        "water.buildingPrice",
        0,
        6000,
        100,
        () -> prices().building(),
        value -> setPrices(new Prices(value, prices().fill())));
    form.number(
        "water.fillPrice",
        0,
        150,
        5,
        () -> prices().fill(),
        value -> setPrices(new Prices(prices().building(), value)));
  }

  private Prices prices() {
    return editor.session.history.project().prices();
  }

  private void setPrices(Prices prices) {
    editor.session.history.gesture(Texts.get("edit.prices"), project -> project.withPrices(prices));
  }
}
