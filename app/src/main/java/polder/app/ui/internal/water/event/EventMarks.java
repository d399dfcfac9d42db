package polder.app.ui.internal.water.event;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import polder.app.work.Texts;
import polder.cloud.Xyz;
import polder.gl.Scan;
import polder.map.Editor;
import polder.map.Sketch;
import polder.scenario.FloodEvent;
import polder.scenario.Shapes;
import polder.scenario.internal.Boundary;
import polder.scenario.internal.BreachPlan;
import polder.scenario.internal.Conditions;
import polder.scenario.internal.Field;
import polder.scenario.internal.TimeSeries;

/** What the map and the 3D view show of an event: pins for its points, and lines for the rest. */
public final class EventMarks {
  private static final int WATER = 0x1565D8;
  private static final int BREACH = 0x8B1A1A;
  private static final int GAUGE = 0x6B3FA0;
  private static final int OPEN_EDGE = 0x12806A;
  private static final int WHOLE_AREA = 0x4A6785;

  public final List<Editor.Pin> pins = new ArrayList<>();
  public final List<Sketch> shapes = new ArrayList<>();

  /** None. */
  public EventMarks() {}

  /** Those of all that takes part in an event's kind of flood. */
  public static EventMarks of(FloodEvent event, Scan scan) {
    var marks = new EventMarks();
    FloodEvent.Kind kind = event.source().kind();
    boolean hasSource =
        switch (kind) {
          case STILL, SURGE, INFLOW -> true;
          case NONE, RESULTS -> false;
        };
    if (hasSource) {
      marks.add(Shapes.point(event.x(), event.y()), Texts.get("pin.source"), WATER);
    }
    List<BreachPlan> breaches = event.breaches();
    for (int i = 0; i < breaches.size(); i++) {
      BreachPlan plan = breaches.get(i);
      boolean isPoint = plan.place().getDimension() == 0;
      if (kind.flows() || (hasSource && isPoint)) {
        marks.add(
            plan.place(),
            isPoint && breaches.size() == 1 ? Texts.get("pin.breach") : BreachList.name(i, plan),
            BREACH);
      }
    }
    if (kind.flows()) {
      marks.addConditions(event.conditions(), scan);
    }
    return marks;
  }

  private void add(Geometry place, String label, int rgb) {
    if (place.getDimension() == 0) {
      pins.add(new Editor.Pin(place.getCoordinate(), label, rgb));
    } else {
      shapes.add(new Sketch(Shapes.parts(place), rgb, label, false));
    }
  }

  private void addConditions(Conditions conditions, Scan scan) {
    for (int i = 0; i < conditions.boundaries().size(); i++) {
      Boundary boundary = conditions.boundaries().get(i);
      add(boundary.place(), BoundaryList.name(i, boundary), WATER);
    }
    conditions.gauges().forEach(gauge -> add(gauge.place(), GaugeList.name(gauge), GAUGE));
    Xyz metres = scan.metresPerUnit();
    double west = scan.core().min().x() / metres.x();
    double east = scan.core().max().x() / metres.x();
    double south = scan.core().min().y() / metres.y();
    double north = scan.core().max().y() / metres.y();
    String everywhere = String.join(" · ", wholeArea(conditions));
    if (!everywhere.isEmpty()) {
      add(
          Shapes.polygon(west, north, east, north, east, south, west, south),
          everywhere,
          WHOLE_AREA);
    }
    double x = (west + east) / 2;
    double y = (south + north) / 2;
    // Each starts in its middle, which is where its label goes.
    for (Conditions.Side side : conditions.openSides()) {
      add(
          switch (side) {
            case NORTH -> Shapes.line(x, north, west, north, east, north);
            case EAST -> Shapes.line(east, y, east, south, east, north);
            case SOUTH -> Shapes.line(x, south, west, south, east, south);
            case WEST -> Shapes.line(west, y, west, south, west, north);
          },
          Texts.get("water.mark.open"),
          OPEN_EDGE);
    }
  }

  private static List<String> wholeArea(Conditions conditions) {
    List<String> labels = new ArrayList<>();
    TimeSeries rain = conditions.rain();
    if (rain != null) {
      labels.add(Texts.get("water.mark.rain", CurveFields.millimetres(rain)));
    }
    label("initial", conditions.initialLevel()).ifPresent(labels::add);
    label("roughness", conditions.roughness()).ifPresent(labels::add);
    label("infiltration", conditions.infiltration()).ifPresent(labels::add);
    return labels;
  }

  private static Optional<String> label(String name, @Nullable Field field) {
    FieldChoice.Parts parts = FieldChoice.Parts.of(field);
    return switch (parts.origin()) {
      case NONE -> Optional.empty();
      case NUMBER -> Optional.of(Texts.get("water.mark." + name, parts.number()));
      case RASTER, LAND_USE -> Optional.of(parts.file());
    };
  }
}
