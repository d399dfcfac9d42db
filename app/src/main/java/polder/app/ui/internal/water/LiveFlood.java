package polder.app.ui.internal.water;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import polder.app.ui.internal.controls.CoalescingWorker;
import polder.app.ui.internal.document.Session;
import polder.app.ui.internal.water.event.EventMarks;
import polder.app.work.FloodPictures;
import polder.app.work.internal.flood.CurveSources;
import polder.app.work.internal.maps.FloodMap;
import polder.app.work.internal.notes.FieldNotes;
import polder.app.work.internal.notes.FloodNotes;
import polder.cloud.Xyz;
import polder.flood.Flood;
import polder.flood.FloodStudy;
import polder.flood.Impact;
import polder.flood.StillFlood;
import polder.gl.Water;
import polder.map.MapView;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.Operation;
import polder.scenario.Project;
import polder.scenario.internal.BaseData;
import polder.scenario.layers.LayerStack;
import polder.scenario.layers.PreparedLayer;

/**
 * The flood of the scenario on show, with its impact and its pictures for the map and the 3D view.
 * While the water is shown, it is computed again after each edit that affects it.
 */
public final class LiveFlood {
  public final FloodStudy study;
  public final BooleanProperty shown = new SimpleBooleanProperty();
  public final ObjectProperty<@Nullable Flood> flood = new SimpleObjectProperty<>();
  public final ObjectProperty<@Nullable Impact> impact = new SimpleObjectProperty<>();
  public final IntegerProperty frame = new SimpleIntegerProperty();
  public final ObjectProperty<@Nullable Water> water = new SimpleObjectProperty<>();
  public final ObjectProperty<MapView.@Nullable Wash> wash = new SimpleObjectProperty<>();
  final ObjectProperty<FloodRunner.Stage> stage =
      new SimpleObjectProperty<>(FloodRunner.Stage.FINAL);
  final StringProperty problem = new SimpleStringProperty("");

  /** What the flood takes for granted, and what it had to do without. */
  final ObjectProperty<List<String>> notes = new SimpleObjectProperty<>(List.of());

  /** A map of the whole flood; empty for the depth in the frame on show. */
  final ObjectProperty<Optional<FloodMap>> map = new SimpleObjectProperty<>(Optional.empty());

  /** The place last clicked, whose depth is followed. */
  final ObjectProperty<@Nullable Coordinate> probe = new SimpleObjectProperty<>();

  final FloodRunner runner;
  private final Session session;
  private final FloodDisplay display;
  private final CoalescingWorker<Runnable> assessments;
  private final CoalescingWorker<Runnable> noting;

  /** All that the flood depends on, except the level of still water, which needs no new run. */
  private Object inputs = "";

  /** Counts the answers, so that the figures of an earlier one are dropped. */
  private int answers;

  public LiveFlood(Session session) {
    this.session = session;
    study = session.workspace.newFloodStudy();
    runner = new FloodRunner(session, this::take);
    display = new FloodDisplay(session, water, wash);
    assessments = session.worker("impact", Runnable::run);
    noting = session.worker("notes", Runnable::run);
    Stream.<ObservableValue<?>>of(shown, session.project, session.layers)
        .forEach(input -> input.addListener((value, before, now) -> update()));
    Stream.<ObservableValue<?>>of(flood, frame, map)
        .forEach(input -> input.addListener((value, before, now) -> updatePictures()));
    probe.addListener((value, before, now) -> updatePins());
    session.editor.setOnClick(place -> probe.set(flood.get() == null ? null : place));
  }

  public Optional<FloodEvent> event() {
    return Optional.ofNullable(session.history.project().flood());
  }

  /** Whether the flood on show is a first answer on coarse cells. */
  public boolean isRough() {
    return flood.get() != null && stage.get() == FloodRunner.Stage.ROUGH;
  }

  /** The level of still water; empty for any other. */
  private static Optional<Double> stillLevel(FloodEvent event) {
    return switch (event.source().kind()) {
      case STILL -> Optional.of(((FloodEvent.Still) event.source()).level());
      case SURGE, INFLOW, NONE, RESULTS -> Optional.empty();
    };
  }

  /** Flowing water also meets culverts and pumps, and the buildings that a layer leaves. */
  private static boolean affects(Operation operation, FloodEvent event) {
    return operation.changesGround()
        || (event.source().kind().flows()
            && (operation.carriesWater()
                || (operation.takesAway() && event.conditions().buildingsBlock())));
  }

  private static Object inputsOf(FloodEvent event, BaseData base, LayerStack layers) {
    List<PreparedLayer> affecting =
        layers.layers().stream().filter(layer -> affects(layer.layer.operation(), event)).toList();
    return List.of(
        stillLevel(event).isPresent() ? event.withSource(new FloodEvent.Still(0)) : event,
        base,
        affecting,
        affecting.isEmpty() && base.buildings().isEmpty() ? 0 : layers.year());
  }

  private void update() {
    FloodEvent event = shown.get() ? event().orElse(null) : null;
    LayerStack layers = session.layers.get();
    BaseData base = session.history.project().base();
    display.showCover(shown.get() ? base : null);
    Object now = event == null ? "" : inputsOf(event, base, layers);
    if (now.equals(inputs)) {
      show(flood.get());
      return;
    }
    inputs = now;
    if (event == null) {
      runner.stop();
    } else {
      runner.start(() -> study.on(base), event, layers);
    }
    // Still water stays until the new one is ready, so that it does not blink while a dyke is
    // dragged.
    boolean stays =
        event != null && stillLevel(event).isPresent() && flood.get() instanceof StillFlood;
    take(new FloodRunner.Answer(FloodRunner.Stage.PARTIAL, stays ? flood.get() : null, ""));
  }

  private void take(FloodRunner.Answer answer) {
    answers++;
    impact.set(null);
    notes.set(List.of());
    problem.set(answer.problem());
    stage.set(answer.stage());
    show(answer.flood());
    Flood found = answer.flood();
    FloodEvent event = event().orElse(null);
    if (found != null && event != null && answer.stage() != FloodRunner.Stage.PARTIAL) {
      int number = answers;
      LayerStack layers = session.layers.get();
      Georeference place = session.scan.site().georeference();
      noting.request(
          () -> {
            List<String> all = new ArrayList<>(FloodNotes.of(found, layers, place));
            all.addAll(CurveSources.describeEnds(event));
            all.addAll(FieldNotes.of(event, found.detail().bed(), place));
            return ifCurrent(number, () -> notes.set(all));
          });
    }
  }

  private Runnable ifCurrent(int answer, Runnable action) {
    return () -> {
      if (answer == answers) {
        action.run();
      }
    };
  }

  private void show(@Nullable Flood found) {
    FloodEvent event = event().orElse(null);
    Double level = event == null ? null : stillLevel(event).orElse(null);
    Flood before = flood.get();
    Flood now =
        found instanceof StillFlood still && level != null && level != still.level()
            ? still.atLevel(level)
            : found;
    boolean following = before == null || frame.get() >= before.seconds().size() - 1;
    if (event != null && !mapsOf(event).contains(map.get())) {
      map.set(Optional.empty());
    }
    flood.set(now);
    if (now != null && following) {
      frame.set(now.seconds().size() - 1);
    }
    if (now != null && event != null && stage.get() != FloodRunner.Stage.PARTIAL) {
      assess(now, event);
    }
    updatePins();
  }

  private void assess(Flood now, FloodEvent event) {
    int number = answers;
    Project project = session.history.project();
    LayerStack layers = session.layers.get();
    assessments.request(
        () -> {
          Impact found =
              study
                  .on(project.base())
                  .impact(project, event, layers, session.workspace.ground(), now);
          return ifCurrent(number, () -> impact.set(found));
        });
  }

  /** The values of {@link #map} that an event has. Directions are arrows on the map of speed. */
  static List<Optional<FloodMap>> mapsOf(FloodEvent event) {
    Stream<Optional<FloodMap>> whole =
        Arrays.stream(FloodMap.values())
            .filter(each -> each != FloodMap.DIRECTION && stillLevel(event).isEmpty())
            .filter(each -> each.existsFor(event.source().kind()))
            .map(Optional::of);
    return Stream.concat(Stream.of(Optional.<FloodMap>empty()), whole).toList();
  }

  public int shownFrame(Flood of) {
    return Math.min(frame.get(), of.seconds().size() - 1);
  }

  /** That on show, or {@link FloodPictures#DEEPEST} under a map of the whole flood. */
  int picturedFrame(Flood of) {
    return map.get().isPresent() ? FloodPictures.DEEPEST : shownFrame(of);
  }

  private void updatePictures() {
    Flood now = flood.get();
    display.show(now, map.get().orElse(FloodMap.DEPTH), now == null ? 0 : picturedFrame(now));
    updatePins();
  }

  /** The pixel of a flood's detail that was clicked, or -1. */
  int probedPixel(Flood of) {
    Coordinate place = probe.get();
    Xyz metres = session.scan.metresPerUnit();
    return place == null
        ? -1
        : of.detail().bed().cellAt(place.x * metres.x(), place.y * metres.y());
  }

  private void updatePins() {
    EventMarks marks =
        event()
            .filter(event -> shown.get())
            .map(event -> EventMarks.of(event, session.scan))
            .orElseGet(EventMarks::new);
    marks.pins.addAll(FloodPins.of(this, session.scan.metresPerUnit()));
    session.editor.setPins(marks.pins, marks.shapes);
  }
}
