package polder.app.ui.internal.water.event;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javafx.geometry.Pos;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.TilePane;
import polder.app.ui.internal.controls.Form;
import polder.app.work.Texts;
import polder.flood.curve.internal.Preset;
import polder.scenario.internal.BreachPlan;
import polder.scenario.internal.Conditions;
import polder.scenario.internal.Gauge;

/** All that an event may hold besides its source: what a modeller asks for. */
public final class ConditionsForm extends EventForm {
  private final BoundaryList boundaries;
  private final BreachList breaches;
  private final GaugeList gauges;

  public ConditionsForm(EventEditor editor) {
    super(editor);
    boundaries = new BoundaryList(editor);
    breaches = new BreachList(editor);
    gauges = new GaugeList(editor);
  }

  @Override
  Object subject() {
    return List.of(
        editor.kind(),
        boundaries.items().stream().map(each -> List.of(each.kind(), each.place())).toList(),
        breaches.items().stream().map(BreachPlan::place).toList(),
        gauges.items().stream().map(Gauge::place).toList());
  }

  @Override
  void build(Form form) {
    if (!editor.kind().flows()) {
      breaches.addTo(form);
      form.fact(() -> Texts.get("water.needsFlow"));
      return;
    }
    boundaries.addTo(form);
    breaches.addTo(form);
    gauges.addTo(form);
    form.getChildren().add(Form.heading("wholeArea"));
    if (editor.event().curve().isPresent()) {
      form.check(
          "water.alsoRain",
          () -> editor.conditions().rain() != null,
          rains -> editor.adjust(editor.conditions().withRain(rains ? Preset.T100.curve() : null)));
      form.when(
          () -> editor.conditions().rain() != null,
          () -> CurveFields.ofRain(editor).addTo(form, 0));
    }
    openSides(form);
    land(form);
    form.check(
        "water.buildingsBlock",
        () -> editor.conditions().buildingsBlock(),
        block -> editor.adjust(editor.conditions().withBuildingsBlock(block)));
    form.check(
        "water.advection",
        () -> editor.conditions().advection(),
        on -> editor.adjust(editor.conditions().withAdvection(on)));
  }

  private void openSides(Form form) {
    var row = new TilePane(10, 6);
    row.setPrefColumns(2);
    row.setPrefTileWidth(90);
    row.setTileAlignment(Pos.CENTER_LEFT);
    List<Runnable> refreshers = new ArrayList<>();
    for (Conditions.Side side : Conditions.Side.values()) {
      var box = new CheckBox(Texts.get("event.side." + side));
      box.setId("water-open-" + side);
      box.setOnAction(
          event -> {
            Set<Conditions.Side> open = new HashSet<>(editor.conditions().openSides());
            if (!open.add(side)) {
              open.remove(side);
            }
            editor.set(editor.event().withConditions(editor.conditions().withOpenSides(open)));
          });
      refreshers.add(() -> box.setSelected(editor.conditions().openSides().contains(side)));
      row.getChildren().add(box);
    }
    form.add(Form.labelled("water.openSides", row), () -> refreshers.forEach(Runnable::run));
  }

  private void land(Form form) {
    double ground = editor.usualGround();
    List<FieldChoice.Origin> all = List.of(FieldChoice.Origin.values());
    new FieldChoice(editor, "water.initial", Conditions::initialLevel, Conditions::withInitialLevel)
        .addTo(
            form,
            all.stream().filter(origin -> origin != FieldChoice.Origin.LAND_USE).toList(),
            new FieldChoice.Range(
                Math.floor(ground - 4),
                Math.ceil(ground + 5),
                0.05,
                ground,
                level -> Math.abs(level) <= 10_000));
    new FieldChoice(editor, "water.roughness", Conditions::roughness, Conditions::withRoughness)
        .addTo(
            form,
            all,
            new FieldChoice.Range(
                0.01, 0.15, 0.005, editor.event().manning(), n -> n >= 0.005 && n <= 1));
    new FieldChoice(
            editor, "water.infiltration", Conditions::infiltration, Conditions::withInfiltration)
        .addTo(
            form, all, new FieldChoice.Range(0, 500, 5, 20, rate -> rate >= 0 && rate <= 100_000));
  }
}
