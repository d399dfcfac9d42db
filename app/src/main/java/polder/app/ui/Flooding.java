package polder.app.ui;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import polder.app.ui.internal.controls.CoalescingWorker;
import polder.app.ui.internal.document.Session;
import polder.app.work.FloodPictures;
import polder.app.work.Problems;
import polder.app.work.Texts;
import polder.app.work.internal.flood.GroundCover;
import polder.cloud.Xyz;
import polder.flood.Flood;
import polder.flood.FloodStudy;
import polder.flood.Impact;
import polder.flood.StillFlood;
import polder.gl.Water;
import polder.map.Editor;
import polder.map.MapView;
import polder.scenario.FloodEvent;
import polder.scenario.Project;
import polder.scenario.internal.BaseData;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.PreparedLayer;

/**
 * Keeps the flood of the scenario on show up to date while the water is shown, and what the map and
 * the 3D view make of it.
 */
final class Flooding {
  private static final long UPDATE_NANOS = 300_000_000;

  /** A flood, or why there is none. */
  private record Outcome(Object of, @Nullable Flood flood, String problem) {}

  final FloodStudy study;
  final BooleanProperty shown = new SimpleBooleanProperty();
  final ObjectProperty<@Nullable Flood> flood = new SimpleObjectProperty<>();
  final ObjectProperty<@Nullable Impact> impact = new SimpleObjectProperty<>();
  final StringProperty problem = new SimpleStringProperty("");

  /** From 0 to 1; 1 when nothing is running. */
  final DoubleProperty progress = new SimpleDoubleProperty(1);

  final IntegerProperty frame = new SimpleIntegerProperty();
  final ObjectProperty<FloodPictures.Quantity> quantity =
      new SimpleObjectProperty<>(FloodPictures.Quantity.DEPTH);

  /** The place last clicked, whose depth is followed. */
  final ObjectProperty<@Nullable Coordinate> probe = new SimpleObjectProperty<>();

  final ObjectProperty<@Nullable Water> water = new SimpleObjectProperty<>();
  final ObjectProperty<MapView.@Nullable Wash> wash = new SimpleObjectProperty<>();
  private final Session session;
  private final CoalescingWorker<Outcome> runs;
  private final CoalescingWorker<Optional<Impact>> assessments;
  private final CoalescingWorker<Optional<Water>> surfaces;

  private final CoalescingWorker<Optional<FloodPictures.Colours>> covers;
  private @Nullable BaseData surveyed;
  private FloodPictures.@Nullable Colours cover;

  /** All that the flood in hand depends on, but for the level of still water. */
  private Object basis = "";

  Flooding(Session session) {
    this.session = session;
    study = session.workspace.newFloodStudy();
    runs =
        session.worker(
            "flood",
            outcome -> {
              if (outcome.of().equals(basis)) {
                progress.set(1);
                problem.set(outcome.problem());
                show(outcome.flood());
              }
            });
    assessments = session.worker("impact", found -> impact.set(found.orElse(null)));
    surfaces = session.worker("water", surface -> water.set(surface.orElse(null)));
    covers =
        session.worker(
            "cover",
            found -> {
              cover = found.orElse(null);
              picture();
            });
    Stream.of(shown, session.project, session.layers)
        .forEach(input -> input.addListener((value, before, now) -> update()));
    Stream.of(flood, frame, quantity)
        .forEach(input -> input.addListener((value, before, now) -> picture()));
    probe.addListener((value, before, now) -> pin());
    session.editor.setOnClick(place -> probe.set(flood.get() == null ? null : place));
  }

  Optional<FloodEvent> event() {
    return Optional.ofNullable(session.history.project().flood());
  }

  private void update() {
    FloodEvent event = shown.get() ? event().orElse(null) : null;
    LayerStack layers = session.layers.get();
    BaseData base = session.history.project().base();
    survey(shown.get() ? base : null);
    List<PreparedLayer> shaping =
        layers.layers().stream().filter(layer -> layer.layer.operation().changesGround()).toList();
    Object now =
        event == null
            ? ""
            : List.of(
                event.source() instanceof FloodEvent.Still
                    ? event.withSource(new FloodEvent.Still(0))
                    : event,
                base,
                shaping,
                shaping.isEmpty() ? 0 : layers.year());
    if (now.equals(basis)) {
      show(flood.get());
      return;
    }
    basis = now;
    problem.set("");
    progress.set(event == null ? 1 : 0);
    runs.request(
        () -> event == null ? new Outcome(now, null, "") : run(study.on(base), event, layers, now));
    // Still water stays until the new one is ready, so that it does not blink while a dyke is
    // dragged.
    show(
        event != null
                && event.source() instanceof FloodEvent.Still
                && flood.get() instanceof StillFlood
            ? flood.get()
            : null);
  }

  /** Finds what is water and what outside, for the map before there is a flood; null to hide it. */
  private void survey(@Nullable BaseData base) {
    if (!Objects.equals(base, surveyed)) {
      surveyed = base;
      covers.request(
          () ->
              Optional.ofNullable(base)
                  .map(areas -> GroundCover.of(session.workspace.editedGround().on(areas))));
    }
  }

  private Outcome run(FloodStudy own, FloodEvent event, LayerStack layers, Object of) {
    var shownAt = new AtomicLong();
    var percent = new AtomicInteger();
    Consumer<Runnable> ifCurrent =
        action ->
            Platform.runLater(
                () -> {
                  if (of.equals(basis)) {
                    action.run();
                  }
                });
    try {
      return new Outcome(
          of,
          own.run(
              event,
              layers,
              soFar -> {
                if (System.nanoTime() - shownAt.get() > UPDATE_NANOS || shownAt.get() == 0) {
                  shownAt.set(System.nanoTime());
                  ifCurrent.accept(() -> show(soFar));
                }
              },
              fraction -> {
                if (runs.isSuperseded()) {
                  throw new CancellationException();
                }
                if (percent.getAndSet((int) (99 * fraction)) != (int) (99 * fraction)) {
                  ifCurrent.accept(() -> progress.set(0.99 * fraction));
                }
              }),
          "");
    } catch (IOException e) {
      return new Outcome(of, null, Problems.describe(e));
    }
  }

  private void show(@Nullable Flood found) {
    FloodEvent event = event().orElse(null);
    Flood before = flood.get();
    Flood now =
        found instanceof StillFlood still
                && event != null
                && event.source() instanceof FloodEvent.Still wanted
                && wanted.level() != still.level()
            ? still.atLevel(wanted.level())
            : found;
    boolean following = before == null || frame.get() >= before.seconds().size() - 1;
    flood.set(now);
    if (now != null && following) {
      frame.set(now.seconds().size() - 1);
    }
    Project project = session.history.project();
    LayerStack layers = session.layers.get();
    boolean done = progress.get() == 1;
    assessments.request(
        () ->
            now == null || event == null || !done
                ? Optional.empty()
                : Optional.of(
                    study
                        .on(project.base())
                        .impact(project, event, layers, session.workspace.ground(), now)));
    pin();
  }

  int shownFrame(Flood of) {
    return Math.min(frame.get(), of.seconds().size() - 1);
  }

  private void picture() {
    Flood now = flood.get();
    int number =
        now == null || quantity.get() != FloodPictures.Quantity.DEPTH
            ? FloodPictures.DEEPEST
            : shownFrame(now);
    surfaces.request(
        () -> Optional.ofNullable(now).map(found -> FloodPictures.water(found, number)));
    FloodPictures.Colours under = now == null ? cover : GroundCover.of(now.bed());
    FloodPictures.Colours over =
        now == null ? (x, y) -> 0 : FloodPictures.map(now, number, quantity.get());
    wash.set(
        under == null
            ? null
            : (x, y) -> {
              int colour = over.at(x, y);
              return colour != 0 ? colour : under.at(x, y);
            });
    pin();
  }

  /** The cell that was clicked, or -1. */
  int probedCell(Flood of) {
    Coordinate place = probe.get();
    return place == null
        ? -1
        : of.bed()
            .cellAt(
                place.x * session.scan.metresPerUnit().x(),
                place.y * session.scan.metresPerUnit().y());
  }

  private void pin() {
    List<Editor.Pin> pins = new ArrayList<>();
    event()
        .filter(event -> shown.get() && !(event.source() instanceof FloodEvent.Results))
        .ifPresent(
            event -> {
              pins.add(
                  new Editor.Pin(
                      new Coordinate(event.x(), event.y()), Texts.get("pin.source"), 0x1565D8));
              if (event.breach() != null) {
                pins.add(
                    new Editor.Pin(
                        new Coordinate(event.breach().x(), event.breach().y()),
                        Texts.get("pin.breach"),
                        0x8B1A1A));
              }
            });
    Flood now = flood.get();
    Xyz metres = session.scan.metresPerUnit();
    if (now instanceof StillFlood still) {
      still
          .weakest()
          .ifPresent(
              point ->
                  pins.add(
                      new Editor.Pin(
                          new Coordinate(point.x() / metres.x(), point.y() / metres.y()),
                          Texts.get("pin.weakest", point.level()),
                          0xE4572E)));
    }
    if (now != null && probedCell(now) >= 0 && now.maxDepth(probedCell(now)) > 0) {
      pins.add(
          new Editor.Pin(
              requireNonNull(probe.get()),
              Texts.get("pin.probe", now.depth(shownFrame(now), probedCell(now))),
              0x22303C));
    }
    session.editor.setPins(pins);
  }
}
