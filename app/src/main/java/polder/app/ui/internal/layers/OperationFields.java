package polder.app.ui.internal.layers;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.document.Session;
import polder.app.work.Texts;
import polder.scenario.Operation;
import polder.scenario.Shape;
import polder.scenario.operation.internal.Controls;
import polder.scenario.operation.internal.OperationType;
import polder.scenario.operation.internal.Values;

/** Shows the settings of a layer's operation as controls in a form. */
final class OperationFields implements Controls {
  private final Form form;
  private final LayerBinding bound;
  private final Session session;
  private final Operation first;

  OperationFields(Form form, LayerBinding bound, Session session) {
    this.form = form;
    this.bound = bound;
    this.session = session;
    first = bound.layer().operation();
  }

  void add() {
    OperationType.addControls(first, this);
  }

  /** A control may still be asked for its value when an undo has made it the wrong control. */
  private boolean fits() {
    return OperationType.layoutOf(bound.layer().operation()).equals(OperationType.layoutOf(first));
  }

  private Values now() {
    return Values.of(fits() ? bound.layer().operation() : first);
  }

  private void set(Values values) {
    if (fits()) {
      bound.set(values.operation());
    }
  }

  /** To the half metre. */
  @Override
  public double groundLevel() {
    List<Shape> shapes = bound.layer().shapes();
    return Math.rint(
            2
                * (shapes.isEmpty()
                    ? session.scan.groundLevel()
                    : session.ground.scanned(shapes.get(0).geometry().getCoordinate(), 0)))
        / 2;
  }

  @Override
  public void number(
      String label,
      Range range,
      ToDoubleFunction<Values> read,
      BiFunction<Values, Double, Values> edit) {
    form.number(
        label,
        range.least(),
        range.most(),
        range.step(),
        () -> read.applyAsDouble(now()),
        to -> set(edit.apply(now(), to)));
  }

  @Override
  public void check(
      String label, Predicate<Values> read, BiFunction<Values, Boolean, Values> edit) {
    form.check(label, () -> read.test(now()), on -> set(edit.apply(now(), on)));
  }

  @Override
  public void colour(String field, boolean withOpacity) {
    form.colour(() -> now().colour(field), argb -> set(now().with(field, argb)), withOpacity);
  }

  @Override
  public void fact(String label) {
    form.fact(() -> Texts.get(label));
  }
}
