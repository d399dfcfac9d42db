package polder.app.ui.internal.layers;

import java.util.List;
import java.util.function.Supplier;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.document.Session;
import polder.app.work.Texts;
import polder.scenario.Operation;
import polder.scenario.Shape;

/** The controls for each kind of operation. */
final class OperationFields {
  private final Form form;
  private final LayerBinding bound;
  private final Session session;

  OperationFields(Form form, LayerBinding bound, Session session) {
    this.form = form;
    this.bound = bound;
    this.session = session;
  }

  /** Equal for operations that take the same controls. */
  static Object layoutOf(Operation operation) {
    return List.of(
        operation.kind(),
        (operation instanceof Operation.Dyke dyke && dyke.raise())
            || (operation instanceof Operation.Displace displace && displace.toLevel()));
  }

  private <T extends Operation> Supplier<T> current(Class<T> type) {
    T first = type.cast(bound.layer().operation());
    return () ->
        type.isInstance(bound.layer().operation()) ? type.cast(bound.layer().operation()) : first;
  }

  /** The scan's ground near the layer's first corner, to the half metre. */
  private double groundLevel() {
    List<Shape> shapes = bound.layer().shapes();
    return Math.rint(
            2
                * (shapes.isEmpty()
                    ? session.scan.groundLevel()
                    : session.ground.scanned(shapes.get(0).geometry().getCoordinate(), 0)))
        / 2;
  }

  void add() {
    switch (bound.layer().operation().kind()) {
      case COLOUR ->
          form.colour(
              () -> bound.layer().operation().shownColour(),
              argb -> bound.set(new Operation.Colour(argb)),
              true);
      case MARKER ->
          form.colour(
              () -> bound.layer().operation().shownColour(),
              argb -> bound.set(new Operation.Marker(argb)),
              false);
      case EXCLUDE -> form.fact(() -> Texts.get("exclude.fact"));
      case REMOVE -> {
        Supplier<Operation.Remove> remove = current(Operation.Remove.class);
        form.number(
            "field.eaves",
            0,
            3,
            0.1,
            () -> remove.get().eaves(),
            eaves -> bound.set(new Operation.Remove(eaves)));
      }
      case TEXTURE -> {
        Supplier<Operation.Texture> texture = current(Operation.Texture.class);
        form.number(
            "field.opacity",
            0,
            100,
            1,
            () -> 100 * texture.get().opacity(),
            percent -> bound.set(new Operation.Texture(texture.get().picture(), percent / 100)));
      }
      case ROUTE -> {
        Supplier<Operation.Route> route = current(Operation.Route.class);
        form.number(
            "field.width",
            1,
            40,
            0.5,
            () -> route.get().width(),
            width -> bound.set(new Operation.Route(route.get().argb(), width)));
        form.colour(
            () -> route.get().argb(),
            argb -> bound.set(new Operation.Route(argb, route.get().width())),
            true);
      }
      case DISPLACE -> displacement(current(Operation.Displace.class));
      case DYKE -> dyke(current(Operation.Dyke.class));
    }
  }

  private void displacement(Supplier<Operation.Displace> now) {
    boolean toLevel = now.get().toLevel();
    boolean image = now.get().picture() != null;
    double middle = toLevel && !image ? groundLevel() : 0;
    form.number(
        image ? "field.factor" : toLevel ? "field.level" : "field.lift",
        middle - 10,
        middle + 10,
        0.05,
        () -> now.get().amount(),
        amount -> bound.set(new Operation.Displace(amount, toLevel, now.get().picture())));
    form.check(
        "field.toLevel",
        () -> now.get().toLevel(),
        on ->
            bound.set(
                new Operation.Displace(
                    now.get().amount() + (image ? 0 : on ? groundLevel() : -groundLevel()),
                    on,
                    now.get().picture())));
  }

  private void dyke(Supplier<Operation.Dyke> now) {
    boolean raise = now.get().raise();
    double lowest = raise ? 0 : Math.min(now.get().crest(), groundLevel()) - 4;
    form.number(
        raise ? "field.raise" : "field.crest",
        lowest,
        raise ? 8 : Math.max(now.get().crest() + 4, lowest + 16),
        0.05,
        () -> now.get().crest(),
        crest ->
            bound.set(new Operation.Dyke(crest, raise, now.get().crestWidth(), now.get().slope())));
    form.check(
        "field.followsGround",
        () -> now.get().raise(),
        on ->
            bound.set(
                new Operation.Dyke(
                    on
                        ? Math.max(0.5, now.get().crest() - groundLevel())
                        : now.get().crest() + groundLevel(),
                    on,
                    now.get().crestWidth(),
                    now.get().slope())));
    form.number(
        "field.crestWidth",
        0,
        20,
        0.5,
        () -> now.get().crestWidth(),
        width -> bound.set(new Operation.Dyke(now.get().crest(), raise, width, now.get().slope())));
    form.number(
        "field.slope",
        1,
        8,
        0.5,
        () -> now.get().slope(),
        slope ->
            bound.set(new Operation.Dyke(now.get().crest(), raise, now.get().crestWidth(), slope)));
  }
}
