package polder.app.ui.internal.water.event;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.FlowPane;
import org.locationtech.jts.geom.Coordinate;
import polder.app.ui.internal.controls.Form;
import polder.app.work.Texts;
import polder.flood.curve.internal.Preset;
import polder.flood.curve.internal.Quantity;
import polder.flood.internal.input.ResultNames;
import polder.flood.internal.models.ModelFile;
import polder.map.Mode;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.internal.Conditions;

/** The kind of water and its strength: all that a first flood needs. */
public final class SourceForm extends EventForm {
  private static final List<FloodEvent.Kind> KINDS =
      List.of(
          FloodEvent.Kind.STILL,
          FloodEvent.Kind.SURGE,
          FloodEvent.Kind.INFLOW,
          FloodEvent.Kind.NONE,
          FloodEvent.Kind.RESULTS);

  public SourceForm(EventEditor editor) {
    super(editor);
  }

  @Override
  Object subject() {
    FloodEvent event = editor.event();
    return List.of(
        editor.isPlaced(),
        editor.kind(),
        editor.kind() == FloodEvent.Kind.RESULTS
            ? ((FloodEvent.Results) event.source()).files()
            : List.of(),
        event.breaches().size() == 1,
        event.conditions().rain() == null,
        event.x(),
        event.y());
  }

  @Override
  void build(Form form) {
    form.getChildren().add(kinds());
    if (!editor.isPlaced()) {
      form.fact(() -> Texts.get("water.empty"));
      form.getChildren().add(Form.button("water.pickSource", this::pickSource));
      return;
    }
    Consumer<Form> fields =
        switch (editor.kind()) {
          case STILL -> this::still;
          case SURGE -> each -> flowing(each, Quantity.LEVEL, FloodEvent.Surge::new);
          case INFLOW -> each -> flowing(each, Quantity.DISCHARGE, FloodEvent.Inflow::new);
          case NONE -> this::rain;
          case RESULTS -> this::results;
        };
    fields.accept(form);
  }

  private Node kinds() {
    var kind = new ComboBox<>(FXCollections.observableArrayList(KINDS));
    kind.setId("water-kind");
    kind.setMaxWidth(Double.MAX_VALUE);
    kind.setConverter(
        Form.naming(each -> Texts.get("water.kind." + each.name().toLowerCase(Locale.ROOT))));
    kind.setValue(editor.kind());
    kind.setOnAction(
        event ->
            Platform.runLater(
                () -> {
                  if (kind.getValue() != editor.kind()) {
                    changeTo(kind.getValue()).run();
                  }
                  kind.setValue(editor.kind());
                }));
    return kind;
  }

  private Coordinate place() {
    return new Coordinate(editor.event().x(), editor.event().y());
  }

  /** Whether the event's own place is a source. */
  private boolean hasPlace() {
    return editor.isPlaced()
        && switch (editor.kind()) {
          case STILL, SURGE, INFLOW -> true;
          case NONE, RESULTS -> false;
        };
  }

  /** That of still water or of a surge's peak, or else a first one at the source. */
  private double level() {
    return switch (editor.kind()) {
      case STILL -> ((FloodEvent.Still) editor.event().source()).level();
      case SURGE -> editor.event().curve().orElseThrow().peak();
      case INFLOW, NONE, RESULTS -> CurveFields.firstLevel(editor.groundAt(place()));
    };
  }

  private void still(Form form) {
    double low = Math.floor(Math.min(level(), editor.groundAt(place())));
    DoubleFunction<FloodEvent> at = level -> editor.event().withSource(new FloodEvent.Still(level));
    form.number(
        "water.level",
        low,
        Math.max(low + 9, Math.ceil(level())),
        0.05,
        this::level,
        level -> editor.adjust(at.apply(level)));
    Button preset =
        Form.button("water.preset", () -> editor.set(at.apply(FloodEvent.LEVEL_OF_1953)));
    preset.setText(Texts.get("water.preset", FloodEvent.LEVEL_OF_1953));
    form.getChildren().addAll(preset, placeButtons());
  }

  private void flowing(Form form, Quantity quantity, Function<Curve, FloodEvent.Source> source) {
    Curve first = editor.event().curve().orElseThrow();
    new CurveFields(
            editor,
            quantity,
            () -> editor.event().curve().orElse(first),
            curve -> editor.event().withSource(source.apply(curve)))
        .addTo(form, editor.groundAt(place()));
    form.getChildren().add(placeButtons());
  }

  private Node placeButtons() {
    return new FlowPane(
        8,
        8,
        Form.button("water.pickSource", this::pickSource),
        editor.event().breaches().size() == 1
            ? Form.button(
                "water.dropBreach", () -> editor.set(BreachList.with(editor.event(), List.of())))
            : Form.button("water.pickBreach", () -> new BreachList(editor).pick(0)));
  }

  private void rain(Form form) {
    if (editor.conditions().rain() == null) {
      form.fact(() -> Texts.get("water.noRain"));
      form.getChildren().add(Form.button("water.addRain", this::startRain));
    } else {
      CurveFields.ofRain(editor).addTo(form, 0);
    }
  }

  private void results(Form form) {
    var first = (FloodEvent.Results) editor.event().source();
    form.getChildren().add(Form.button("water.otherResults", this::openResults));
    if (first.files().stream().anyMatch(ModelFile::isNamedSo)) {
      return;
    }
    Supplier<FloodEvent.Results> now =
        () ->
            switch (editor.kind()) {
              case RESULTS -> (FloodEvent.Results) editor.event().source();
              case STILL, SURGE, INFLOW, NONE -> first;
            };
    BiConsumer<Boolean, Double> change =
        (levels, minutes) ->
            editor.adjust(
                editor
                    .event()
                    .withSource(new FloodEvent.Results(now.get().files(), levels, minutes)));
    form.check(
        "water.levels",
        () -> now.get().levels(),
        levels -> change.accept(levels, now.get().minutesApart()));
    if (ResultNames.areDated(first.files())) {
      return;
    }
    form.number(
        "water.minutesApart",
        5,
        180,
        5,
        () -> now.get().minutesApart(),
        minutes -> change.accept(now.get().levels(), minutes));
  }

  private Runnable changeTo(FloodEvent.Kind kind) {
    return switch (kind) {
      case STILL -> () -> start((ground, level) -> new FloodEvent.Still(level));
      case SURGE ->
          () -> start((ground, level) -> new FloodEvent.Surge(CurveFields.tide(ground, level)));
      case INFLOW ->
          () -> start((ground, level) -> new FloodEvent.Inflow(CurveFields.firstInflow()));
      case NONE -> this::startRain;
      case RESULTS -> this::openResults;
    };
  }

  /** The event without the rain that was its kind of water, if that is so. */
  private FloodEvent withoutOwnRain() {
    return switch (editor.kind()) {
      case NONE ->
          CurveFields.timed(editor.event().withConditions(editor.conditions().withRain(null)));
      case STILL, SURGE, INFLOW, RESULTS -> editor.event();
    };
  }

  /**
   * Starts water at the event's place, or at a click if it has none.
   *
   * @param source from the ground there and the level to reach
   */
  private void start(BiFunction<Double, Double, FloodEvent.Source> source) {
    if (hasPlace()) {
      editor.set(editor.event().withSource(source.apply(editor.groundAt(place()), level())));
      return;
    }
    editor.session.editor.pick(
        "hint.source",
        at -> {
          double ground = editor.groundAt(at);
          editor.set(
              withoutOwnRain()
                  .withPlace(at.x, at.y)
                  .withSource(source.apply(ground, CurveFields.firstLevel(ground))));
        });
  }

  private void startRain() {
    editor.session.editor.modeProperty().set(Mode.SELECT);
    Conditions conditions = editor.conditions();
    editor.set(
        CurveFields.timed(
            (hasPlace() ? editor.event().withBreach(null) : editor.event())
                .withSource(new FloodEvent.None())
                .withConditions(
                    conditions.withRain(
                        Objects.requireNonNullElse(conditions.rain(), Preset.T100.curve())))));
  }

  private void openResults() {
    List<Path> files = editor.ui.choosers().open("files.results");
    if (!files.isEmpty()) {
      editor.session.editor.modeProperty().set(Mode.SELECT);
      editor.set(withoutOwnRain().withSource(ResultNames.source(files)).withBreach(null));
    }
  }

  /** Moves the source to a click, or starts still water there. */
  public void pickSource() {
    if (hasPlace()) {
      editor.pick(
          0,
          "hint.source",
          at -> editor.set(editor.event().withPlace(at.getCoordinate().x, at.getCoordinate().y)));
    } else {
      changeTo(FloodEvent.Kind.STILL).run();
    }
  }
}
