package polder.app.ui.internal.water;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.locationtech.jts.geom.Coordinate;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.controls.UiServices;
import polder.app.ui.internal.document.Session;
import polder.app.work.Texts;
import polder.flood.curve.internal.Quantity;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.Prices;

/** Sets the project's flood, and under that shows what it does. */
public final class WaterPanel extends ScrollPane {
  private enum Kind {
    STILL,
    SURGE,
    INFLOW,
    RESULTS
  }

  private static final double FIRST_RISE = 1;
  private static final double FIRST_INFLOW = 50;

  private final UiServices ui;
  private final Session session;
  private final LiveFlood liveFlood;
  private final VBox column = new VBox();
  private final FloodReadout readout;
  private final GroundAreas areas;
  private List<Form> forms = List.of();
  private Object builtFor = "";
  private FloodEvent last = FloodEvent.at(0, 0, new FloodEvent.Still(0));

  public WaterPanel(UiServices ui, Session session, LiveFlood liveFlood) {
    this.ui = ui;
    this.session = session;
    this.liveFlood = liveFlood;
    areas = new GroundAreas(session);
    readout = new FloodReadout(session, liveFlood);
    setContent(column);
    setFitToWidth(true);
    setHbarPolicy(ScrollBarPolicy.NEVER);
    getStyleClass().add("water");
    column.getStyleClass().add("panel");
    session.observe(project -> update());
    liveFlood.shown.addListener(
        (value, before, now) -> {
          if (now && liveFlood.event().isEmpty()) {
            pickSource();
          }
        });
  }

  private static Kind kindOf(FloodEvent event) {
    return event.source() instanceof FloodEvent.Still
        ? Kind.STILL
        : event.source() instanceof FloodEvent.Surge
            ? Kind.SURGE
            : event.source() instanceof FloodEvent.Inflow ? Kind.INFLOW : Kind.RESULTS;
  }

  private void set(FloodEvent event) {
    session.history.gesture(Texts.get("edit.flood"), project -> project.withFlood(event));
  }

  private void setOnce(FloodEvent event) {
    session.edit("edit.flood", project -> project.withFlood(event));
  }

  private double levelAtSource() {
    return Math.rint(10 * session.ground.scanned(new Coordinate(last.x(), last.y()), 0)) / 10;
  }

  private void update() {
    Optional<FloodEvent> event = liveFlood.event();
    last = event.orElse(last);
    Object subject =
        List.of(event.isPresent(), kindOf(last), last.breach() != null, last.x(), last.y());
    if (!subject.equals(builtFor)) {
      builtFor = subject;
      forms = List.of(new Form(session.history::endGesture), new Form(session.history::endGesture));
      source(forms.get(0), event.isPresent());
      column.getChildren().setAll(Form.heading("water"), forms.get(0));
      if (event.isPresent()) {
        settings(forms.get(1));
        var more = new TitledPane(Texts.get("heading.settings"), forms.get(1));
        more.setExpanded(false);
        more.getStyleClass().add("dense");
        column.getChildren().addAll(readout, areas, more);
      } else {
        column.getChildren().add(areas);
      }
    }
    forms.forEach(Form::refresh);
  }

  private void source(Form form, boolean placed) {
    var kind = new ComboBox<Kind>(FXCollections.observableArrayList(Kind.values()));
    kind.setId("water-kind");
    kind.setMaxWidth(Double.MAX_VALUE);
    kind.setConverter(
        Form.naming(each -> Texts.get("water.kind." + each.name().toLowerCase(Locale.ROOT))));
    kind.setValue(kindOf(last));
    kind.setOnAction(
        event ->
            Platform.runLater(
                () -> {
                  if (kind.getValue() != kindOf(last)) {
                    change(kind.getValue(), placed);
                  }
                  kind.setValue(kindOf(last));
                }));
    form.getChildren().add(kind);
    if (!placed) {
      form.fact(() -> Texts.get("water.empty"));
      form.getChildren().add(Form.button("water.pickSource", this::pickSource));
    } else if (last.source() instanceof FloodEvent.Results first) {
      Supplier<FloodEvent.Results> now =
          () -> last.source() instanceof FloodEvent.Results results ? results : first;
      form.check(
          "water.levels",
          () -> now.get().levels(),
          levels ->
              set(
                  last.withSource(
                      new FloodEvent.Results(
                          now.get().files(), levels, now.get().minutesApart()))));
      form.number(
          "water.minutesApart",
          5,
          180,
          5,
          () -> now.get().minutesApart(),
          minutes ->
              set(
                  last.withSource(
                      new FloodEvent.Results(now.get().files(), now.get().levels(), minutes))));
    } else {
      strength(form);
      form.getChildren()
          .add(
              new HBox(
                  8,
                  Form.button("water.pickSource", this::pickSource),
                  last.breach() != null
                      ? Form.button("water.dropBreach", () -> setOnce(last.withBreach(null)))
                      : Form.button(
                          "water.pickBreach",
                          () ->
                              session.editor.pick(
                                  "hint.breach",
                                  place ->
                                      setOnce(
                                          last.withBreach(
                                              new FloodEvent.Breach(
                                                  place.x, place.y, false, 0)))))));
    }
  }

  private double peak() {
    return last.source() instanceof FloodEvent.Still still
        ? still.level()
        : last.curve().map(Curve::peak).orElse(0.0);
  }

  /** A curve keeps its shape, stretched above its lowest value. */
  private FloodEvent withPeak(double peak) {
    Curve curve = last.curve().orElse(null);
    if (curve == null) {
      return last.withSource(new FloodEvent.Still(peak));
    }
    double low =
        kindOf(last) == Kind.INFLOW ? 0 : Math.min(Collections.min(curve.values()), peak - 0.05);
    return last.withSource(
        sourceOf(
            kindOf(last),
            new Curve(
                curve.seconds(),
                curve.values().stream()
                    .map(
                        value ->
                            curve.peak() == low
                                ? peak
                                : low + (peak - low) * (value - low) / (curve.peak() - low))
                    .toList())));
  }

  private static FloodEvent.Source sourceOf(Kind kind, Curve curve) {
    return kind == Kind.INFLOW ? new FloodEvent.Inflow(curve) : new FloodEvent.Surge(curve);
  }

  private void strength(Form form) {
    Kind kind = kindOf(last);
    double low = Math.floor(Math.min(peak(), levelAtSource()));
    if (kind == Kind.INFLOW) {
      form.number("water.discharge", 5, 500, 5, this::peak, peak -> set(withPeak(peak)));
    } else {
      form.number(
          kind == Kind.STILL ? "water.level" : "water.peak",
          low,
          Math.max(low + 9, Math.ceil(peak())),
          0.05,
          this::peak,
          peak -> set(withPeak(peak)));
    }
    var row = new HBox(8);
    if (kind != Kind.INFLOW) {
      Button preset =
          Form.button("water.preset", () -> setOnce(withPeak(FloodEvent.LEVEL_OF_1953)));
      preset.setText(Texts.get("water.preset", FloodEvent.LEVEL_OF_1953));
      row.getChildren().add(preset);
    }
    if (kind != Kind.STILL) {
      row.getChildren()
          .add(
              Form.button(
                  "water.loadCurve",
                  () ->
                      ui.choosers().open("files.curve").stream()
                          .findFirst()
                          .ifPresent(file -> loadCurve(file, kind))));
    }
    form.getChildren().add(row);
  }

  private void loadCurve(Path file, Kind kind) {
    CurvePreview.load(
        ui,
        session.workspace,
        file,
        kind == Kind.INFLOW ? Quantity.DISCHARGE : Quantity.LEVEL,
        source -> setOnce(last.withSource(source).withSettings(0, last.manning(), last.cell())));
  }

  private void change(Kind kind, boolean placed) {
    if (kind == Kind.RESULTS) {
      // In the order of the numbers in their names, so that 10 follows 9.
      List<Path> files =
          ui.choosers().open("files.results").stream()
              .sorted(
                  Comparator.comparing(
                      file ->
                          Pattern.compile("\\d+")
                              .matcher(file.toString())
                              .replaceAll(
                                  number ->
                                      "0".repeat(Math.max(0, 20 - number.group().length()))
                                          + number.group())))
              .toList();
      boolean levels =
          files.stream()
              .anyMatch(
                  file ->
                      file.getFileName()
                          .toString()
                          .toLowerCase(Locale.ROOT)
                          .matches(".*(level|wse|zs|stand).*"));
      if (!files.isEmpty()) {
        setOnce(last.withSource(new FloodEvent.Results(files, levels, 60)).withBreach(null));
      }
    } else if (placed && kindOf(last) != Kind.RESULTS) {
      setOnce(as(kind, kindOf(last) == Kind.INFLOW ? levelAtSource() + FIRST_RISE : peak()));
    } else {
      session.editor.pick("hint.source", place -> start(kind, place));
    }
  }

  private FloodEvent as(Kind kind, double level) {
    return last.withSource(
        kind == Kind.STILL
            ? new FloodEvent.Still(level)
            : sourceOf(
                kind,
                kind == Kind.SURGE
                    ? Curve.tide(Math.min(levelAtSource(), level - 0.1), level)
                    : Curve.ofMinutes(0, 0, 30, FIRST_INFLOW, 360, FIRST_INFLOW)));
  }

  private void start(Kind kind, Coordinate place) {
    last = last.withPlace(place.x, place.y);
    setOnce(as(kind, levelAtSource() + FIRST_RISE));
  }

  private void pickSource() {
    session.editor.pick(
        "hint.source",
        place ->
            liveFlood
                .event()
                .ifPresentOrElse(
                    event -> setOnce(event.withPlace(place.x, place.y)),
                    () -> start(Kind.STILL, place)));
  }

  private void settings(Form form) {
    if (last.curve().isPresent()) {
      form.number(
          "water.hours",
          0.5,
          48,
          0.5,
          () -> last.seconds() / 3600,
          hours -> set(last.withSettings(hours, last.manning(), last.cell())));
      form.number(
          "water.manning",
          0.01,
          0.15,
          0.005,
          () -> last.manning(),
          manning -> set(last.withSettings(last.hours(), manning, last.cell())));
      FloodEvent.Breach first = last.breach();
      if (first != null) {
        Supplier<FloodEvent.Breach> now = () -> Objects.requireNonNullElse(last.breach(), first);
        form.check(
            "water.clay",
            () -> now.get().clay(),
            clay ->
                set(
                    last.withBreach(
                        new FloodEvent.Breach(
                            now.get().x(), now.get().y(), clay, now.get().startHours()))));
        form.number(
            "water.breachStart",
            0,
            12,
            0.25,
            () -> now.get().startHours(),
            hours ->
                set(
                    last.withBreach(
                        new FloodEvent.Breach(
                            now.get().x(), now.get().y(), now.get().clay(), hours))));
      }
    }
    form.number(
        "water.cell",
        0,
        50,
        1,
        () -> last.cell(),
        cell -> set(last.withSettings(last.hours(), last.manning(), cell)));
    Supplier<Prices> prices = () -> session.history.project().prices();
    Consumer<Prices> price =
        changed ->
            session.history.gesture(
                Texts.get("edit.prices"), project -> project.withPrices(changed));
    form.number(
        "water.buildingPrice",
        0,
        6000,
        100,
        () -> prices.get().building(),
        value -> price.accept(new Prices(value, prices.get().fill())));
    form.number(
        "water.fillPrice",
        0,
        150,
        5,
        () -> prices.get().fill(),
        value -> price.accept(new Prices(prices.get().building(), value)));
  }
}
