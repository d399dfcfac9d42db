package polder.app.ui.internal.water;

import java.io.IOException;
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
import polder.app.work.internal.flood.GroundCover;
import polder.flood.Flood;
import polder.flood.FloodStudy;
import polder.flood.Impact;
import polder.flood.StillFlood;
import polder.gl.Water;
import polder.map.MapView;
import polder.scenario.FloodEvent;
import polder.scenario.Project;
import polder.scenario.internal.BaseData;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.PreparedLayer;

/**
 * The flood of the scenario on show, with its impact and its pictures for the map and the 3D view.
 * While the water is shown, it is computed again after each edit that affects it.
 */
public final class LiveFlood {
  private static final long UPDATE_NANOS = 300_000_000;

  /** A flood, or why there is none. */
  private record Outcome(Object inputs, @Nullable Flood flood, String problem) {}

  public final FloodStudy study;
  public final BooleanProperty shown = new SimpleBooleanProperty();
  public final ObjectProperty<@Nullable Flood> flood = new SimpleObjectProperty<>();
  public final ObjectProperty<@Nullable Impact> impact = new SimpleObjectProperty<>();
  final StringProperty problem = new SimpleStringProperty("");

  /** From 0 to 1; 1 when nothing is running. */
  final DoubleProperty progress = new SimpleDoubleProperty(1);

  public final IntegerProperty frame = new SimpleIntegerProperty();
  final ObjectProperty<FloodPictures.Quantity> quantity =
      new SimpleObjectProperty<>(FloodPictures.Quantity.DEPTH);

  /** The place last clicked, whose depth is followed. */
  final ObjectProperty<@Nullable Coordinate> probe = new SimpleObjectProperty<>();

  public final ObjectProperty<@Nullable Water> water = new SimpleObjectProperty<>();
  public final ObjectProperty<MapView.@Nullable Wash> wash = new SimpleObjectProperty<>();
  private final Session session;
  private final CoalescingWorker<Outcome> runs;
  private final CoalescingWorker<Optional<Impact>> assessments;
  private final CoalescingWorker<Optional<Water>> surfaces;

  private final CoalescingWorker<Optional<FloodPictures.Colours>> covers;
  private @Nullable BaseData coverBase;
  private FloodPictures.@Nullable Colours cover;

  /**
   * All that the current flood depends on, except the level of still water, which needs no new run.
   */
  private Object inputs = "";

  public LiveFlood(Session session) {
    this.session = session;
    study = session.workspace.newFloodStudy();
    runs =
        session.worker(
            "flood",
            outcome -> {
              if (outcome.inputs().equals(inputs)) {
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
              updatePictures();
            });
    Stream.of(shown, session.project, session.layers)
        .forEach(input -> input.addListener((value, before, now) -> update()));
    Stream.of(flood, frame, quantity)
        .forEach(input -> input.addListener((value, before, now) -> updatePictures()));
    probe.addListener((value, before, now) -> updatePins());
    session.editor.setOnClick(place -> probe.set(flood.get() == null ? null : place));
  }

  public Optional<FloodEvent> event() {
    return Optional.ofNullable(session.history.project().flood());
  }

  private void update() {
    FloodEvent event = shown.get() ? event().orElse(null) : null;
    LayerStack layers = session.layers.get();
    BaseData base = session.history.project().base();
    updateCover(shown.get() ? base : null);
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
    if (now.equals(inputs)) {
      show(flood.get());
      return;
    }
    inputs = now;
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

  /**
   * Finds the open water and the land outside the survey, which the map shows until there is a
   * flood. Null hides them.
   */
  private void updateCover(@Nullable BaseData base) {
    if (!Objects.equals(base, coverBase)) {
      coverBase = base;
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
                  if (of.equals(inputs)) {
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
    updatePins();
  }

  public int shownFrame(Flood of) {
    return Math.min(frame.get(), of.seconds().size() - 1);
  }

  private void updatePictures() {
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
    updatePins();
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

  private void updatePins() {
    session.editor.setPins(FloodPins.of(this, session.scan.metresPerUnit()));
  }
}
