package polder.app.ui.internal.layers;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.document.Session;
import polder.app.ui.internal.looks.Legend;
import polder.app.work.Texts;
import polder.cloud.Xyz;
import polder.cloud.index.CloudSummary;
import polder.map.Chosen;
import polder.scenario.Layer;
import polder.scenario.Shape;
import polder.scenario.operation.internal.OperationType;

/**
 * The settings of the selected layer and shape, or the scenario's notes when nothing is selected.
 */
public final class Inspector extends VBox {
  private static final int MOST_CLASSES = 16;

  private final Session session;
  private final EarthworkFigures figures;
  private Form form;
  private List<Object> builtFor = List.of();

  public Inspector(Session session) {
    this.session = session;
    figures = new EarthworkFigures(session);
    form = new Form(session.history::endGesture);
    getStyleClass().add("panel");
    session.observe(project -> update());
    session.editor.chosenProperty().addListener((value, before, now) -> update());
  }

  private void update() {
    Chosen chosen = session.editor.chosenProperty().get();
    Layer layer = session.editor.layer().orElse(null);
    List<Object> subject =
        List.of(
            session.scenario().name(),
            chosen,
            layer == null ? "" : OperationType.layoutOf(layer.operation()));
    if (!subject.equals(builtFor)) {
      builtFor = subject;
      form = new Form(session.history::endGesture);
      if (layer == null) {
        describeScenario(session.scenario().name());
      } else {
        describe(new LayerBinding(session, layer), chosen.shape());
      }
      getChildren()
          .setAll(Form.heading(layer == null ? "about" : layer.operation().kind().label()), form);
    }
    form.setDisable(layer != null && layer.locked());
    form.refresh();
  }

  private void describeScenario(String name) {
    form.paragraph(
        "field.notes",
        () -> session.scenario().notes(),
        notes ->
            session.edit(
                "edit.notes",
                project -> project.changing(name, scenario -> scenario.withNotes(notes))));
    CloudSummary summary = session.scan.index().summary();
    Xyz size = session.scan.core().size();
    form.fact(
        () ->
            Texts.get("cloud.facts", summary.points(), summary.tiles().size(), size.x(), size.y()));
  }

  private void describe(LayerBinding bound, int shape) {
    form.text(
        "field.name",
        () -> bound.layer().name(),
        name ->
            bound.change("edit.rename", layer -> name.isEmpty() ? layer : layer.withName(name)));
    new OperationFields(form, bound, session).add();
    if (EarthworkFigures.suit(bound.layer())) {
      form.getChildren().add(figures);
    }
    if (OperationType.of(bound.layer().operation().kind()).symbol() != OperationType.Symbol.PIN
        && !bound.layer().operation().carriesWater()) {
      classes(bound);
    }
    if (shape >= 0 && shape < bound.layer().shapes().size()) {
      describeShape(bound, shape);
    }
    form.getChildren()
        .add(
            new HBox(
                10,
                form.textField(
                    "field.group", () -> bound.layer().group(), group -> bound.group(group)),
                form.textField(
                    "field.author",
                    () -> bound.layer().author(),
                    author -> bound.change("edit.settings", layer -> layer.withAuthor(author)))));
    Layer.Link link = bound.layer().link();
    if (link != null) {
      form.check(
          "field.linked",
          () -> bound.layer().link() != null,
          on -> bound.change("edit.settings", layer -> layer.withLink(on ? link : null)));
      form.fact(() -> link.file().toString());
    }
  }

  private void classes(LayerBinding bound) {
    var menu = new MenuButton();
    menu.setId("classes");
    menu.setMaxWidth(Double.MAX_VALUE);
    Map<Integer, CheckMenuItem> items = new TreeMap<>();
    Stream.concat(
            Legend.classesOf(session.scan, MOST_CLASSES).stream(), bound.layer().classes().stream())
        .forEach(code -> items.put(code, new CheckMenuItem(Legend.className(code))));
    menu.getItems().addAll(items.values());
    items
        .values()
        .forEach(
            item ->
                item.setOnAction(
                    event -> {
                      bound.change(
                          "edit.settings",
                          layer ->
                              layer.withClasses(
                                  items.entrySet().stream()
                                      .filter(entry -> entry.getValue().isSelected())
                                      .map(Map.Entry::getKey)
                                      .collect(Collectors.toSet())));
                      session.history.endGesture();
                    }));
    form.add(
        Form.labelled("field.classes", menu),
        () -> {
          Set<Integer> classes = bound.layer().classes();
          items.forEach((code, item) -> item.setSelected(classes.contains(code)));
          menu.setText(
              classes.isEmpty()
                  ? Texts.get("classes.all")
                  : classes.stream()
                      .sorted()
                      .map(Legend::className)
                      .collect(Collectors.joining(", ")));
        });
  }

  private void describeShape(LayerBinding bound, int number) {
    Shape first = bound.layer().shapes().get(number);
    Supplier<Shape> shape =
        () -> number < bound.layer().shapes().size() ? bound.layer().shapes().get(number) : first;
    Consumer<Shape> edit =
        changed ->
            bound.change(
                "edit.settings",
                layer -> number < layer.shapes().size() ? layer.withShape(number, changed) : layer);
    if (bound.layer().shapes().size() > 1 || !first.name().isEmpty()) {
      form.text(
          "field.shapeName",
          () -> shape.get().name(),
          name -> edit.accept(shape.get().withName(name)));
    }
    form.getChildren()
        .add(
            new HBox(
                10,
                form.textField(
                    "field.built",
                    () -> Objects.toString(shape.get().built(), ""),
                    year ->
                        edit.accept(shape.get().withYears(year(year), shape.get().demolished()))),
                form.textField(
                    "field.demolished",
                    () -> Objects.toString(shape.get().demolished(), ""),
                    year -> edit.accept(shape.get().withYears(shape.get().built(), year(year))))));
    if (first.geometry().getDimension() > 0 && !EarthworkFigures.suit(bound.layer())) {
      form.fact(
          () -> {
            Geometry metres =
                session.history.project().georeference().toMetres(shape.get().geometry());
            return metres.getDimension() == 2
                ? Texts.get("shape.area", metres.getArea())
                : Texts.get("shape.length", metres.getLength());
          });
    }
  }

  private static @Nullable Integer year(String text) {
    return text.isEmpty() ? null : Integer.valueOf(text);
  }
}
