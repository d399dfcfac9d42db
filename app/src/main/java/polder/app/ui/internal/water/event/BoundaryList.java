package polder.app.ui.internal.water.event;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.control.MenuItem;
import org.locationtech.jts.geom.Geometry;
import polder.app.ui.internal.controls.Form;
import polder.app.work.Texts;
import polder.flood.curve.internal.Quantity;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.internal.Boundary;

/** The levels and inflows that an event has besides its source. */
final class BoundaryList extends PlaceList<Boundary> {
  private static final List<String> PLACES = List.of("point", "line", "area");

  BoundaryList(EventEditor editor) {
    super(editor, "boundaries");
  }

  @Override
  List<Boundary> items() {
    return editor.conditions().boundaries();
  }

  @Override
  FloodEvent with(List<Boundary> items) {
    return editor.event().withConditions(editor.conditions().withBoundaries(items));
  }

  static String name(int index, Boundary boundary) {
    return Texts.get("water.boundary." + boundary.kind(), index + 1, boundary.curve().peak());
  }

  @Override
  String title(int index, Boundary item) {
    return name(index, item);
  }

  @Override
  List<MenuItem> additions() {
    List<MenuItem> items = new ArrayList<>();
    for (Boundary.Kind kind : Boundary.Kind.values()) {
      for (String shape : PLACES) {
        items.add(
            addition(
                "water.add." + kind + "." + shape,
                () ->
                    editor.pick(
                        PLACES.indexOf(shape),
                        "water.hint." + shape,
                        place -> add(new Boundary(kind, place, firstCurve(kind, place))))));
      }
    }
    return items;
  }

  private Curve firstCurve(Boundary.Kind kind, Geometry place) {
    double ground = editor.groundAt(place.getCoordinate());
    return switch (kind) {
      case LEVEL -> CurveFields.tide(ground, CurveFields.firstLevel(ground));
      case DISCHARGE -> CurveFields.firstInflow();
    };
  }

  @Override
  void fields(Form form, Supplier<Boundary> item, Function<Boundary, FloodEvent> with) {
    Function<Curve, FloodEvent> withCurve =
        curve -> with.apply(new Boundary(item.get().kind(), item.get().place(), curve));
    Quantity quantity =
        switch (item.get().kind()) {
          case LEVEL -> Quantity.LEVEL;
          case DISCHARGE -> Quantity.DISCHARGE;
        };
    double ground = editor.groundAt(item.get().place().getCoordinate());
    new CurveFields(editor, quantity, () -> item.get().curve(), withCurve).addTo(form, ground);
    form.check(
        "water.steady",
        () -> item.get().curve().values().stream().distinct().count() == 1,
        steady -> {
          double peak = item.get().curve().peak();
          Curve varying =
              quantity == Quantity.LEVEL
                  ? CurveFields.tide(ground, peak)
                  : Curve.ofMinutes(0, 0, 30, peak, 360, peak);
          editor.adjust(withCurve.apply(steady ? Curve.ofMinutes(0, peak) : varying));
        });
  }
}
