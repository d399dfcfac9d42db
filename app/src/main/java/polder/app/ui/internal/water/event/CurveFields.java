package polder.app.ui.internal.water.event;

import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import polder.app.ui.internal.controls.Form;
import polder.app.work.Texts;
import polder.flood.curve.internal.Preset;
import polder.flood.curve.internal.Quantity;
import polder.flood.curve.internal.Rain;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.internal.TimeSeries;

/** The controls of one curve: its presets, its height, and a file to take it from. */
final class CurveFields {
  private static final double FIRST_RISE = 1;
  private static final double FIRST_INFLOW = 50;

  private final EventEditor editor;
  private final Quantity quantity;
  private final Supplier<TimeSeries> curve;
  private final Function<Curve, FloodEvent> with;

  /**
   * The controls of a curve of the event.
   *
   * @param with gives the event with another curve in its place
   */
  CurveFields(
      EventEditor editor,
      Quantity quantity,
      Supplier<TimeSeries> curve,
      Function<Curve, FloodEvent> with) {
    this.editor = editor;
    this.quantity = quantity;
    this.curve = curve;
    this.with = with;
  }

  static Curve firstInflow() {
    return Curve.ofMinutes(0, 0, 30, FIRST_INFLOW, 360, FIRST_INFLOW);
  }

  static double firstLevel(double ground) {
    return ground + FIRST_RISE;
  }

  static Curve tide(double ground, double peak) {
    return Curve.tide(Math.min(ground, peak - 0.1), peak);
  }

  static double millimetres(TimeSeries rain) {
    return Rain.total(rain, rain.end());
  }

  /** The controls of the event's rain, which must have some. */
  static CurveFields ofRain(EventEditor editor) {
    return new CurveFields(
        editor,
        Quantity.RAIN,
        () -> Objects.requireNonNullElse(editor.conditions().rain(), Preset.T100.curve()),
        rain -> editor.event().withConditions(editor.conditions().withRain(rain)));
  }

  /** Rain alone runs on for an hour, in which it drains; all else for as long as its curves. */
  static FloodEvent timed(FloodEvent event) {
    FloodEvent whole = event.withSettings(0, event.manning(), event.cell());
    return event.boundaries().isEmpty() && event.conditions().rain() != null
        ? event.withSettings(
            Math.min(FloodEvent.MAX_HOURS, whole.seconds() / 3600 + 1),
            event.manning(),
            event.cell())
        : whole;
  }

  /**
   * Adds the controls.
   *
   * @param ground the level at its place, from which a slider of levels starts
   */
  void addTo(Form form, double ground) {
    switch (quantity) {
      case LEVEL -> {
        presets(form, () -> tide(ground, curve.get().peak()));
        form.when(
            () -> curve.get().equals(Preset.RECONSTRUCTED_1953.curve()),
            () ->
                form.getChildren().add(Form.wrapped(Texts.get("water.reconstruction"), "caption")));
        double low = Math.floor(Math.min(curve.get().peak(), ground));
        double high = Math.max(low + 9, Math.ceil(curve.get().peak()));
        form.number("water.peak", low, high, 0.05, () -> curve.get().peak(), this::setPeak);
      }
      case DISCHARGE ->
          form.number("water.discharge", 5, 500, 5, () -> curve.get().peak(), this::setPeak);
      case RAIN -> {
        presets(form, () -> Rain.steady(20, 2 * 3600));
        form.number("water.rain", 5, 250, 5, () -> millimetres(curve.get()), this::setTotal);
      }
      case TIME -> throw new IllegalStateException("Time has no curve.");
    }
    form.getChildren().add(Form.button("water.loadCurve", this::load));
  }

  private void presets(Form form, Supplier<Curve> own) {
    form.choice(
        "water.presets." + quantity.label(),
        Stream.concat(
                Preset.of(quantity).stream().map(Optional::of), Stream.of(Optional.<Preset>empty()))
            .toList(),
        preset ->
            Texts.get(
                preset
                    .map(each -> "preset." + each.label())
                    .orElse("water.own." + quantity.label())),
        () -> Preset.matching(quantity, curve.get()),
        preset -> editor.adjust(timed(with.apply(preset.map(Preset::curve).orElseGet(own)))));
  }

  /** The curve keeps its shape, stretched above its lowest value. */
  private void setPeak(double peak) {
    TimeSeries now = curve.get();
    double top = now.peak();
    double low =
        quantity == Quantity.LEVEL ? Math.min(Collections.min(now.values()), peak - 0.05) : 0;
    reshape(value -> top == low ? peak : low + (peak - low) * (value - low) / (top - low));
  }

  private void setTotal(double wanted) {
    double total = millimetres(curve.get());
    if (total > 0 && wanted > 0) {
      reshape(value -> value * wanted / total);
    }
  }

  private void reshape(UnaryOperator<Double> change) {
    TimeSeries now = curve.get();
    editor.adjust(with.apply(new Curve(now.seconds(), now.values().stream().map(change).toList())));
  }

  private void load() {
    editor.ui.choosers().open("files.curve").stream()
        .findFirst()
        .ifPresent(
            file ->
                CurvePreview.load(
                    editor.ui,
                    editor.session.workspace,
                    file,
                    quantity,
                    loaded -> editor.set(timed(with.apply(loaded)))));
  }
}
