package polder.app.work.internal.notes;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import polder.app.work.internal.text.Translations;
import polder.flood.curve.internal.Preset;
import polder.flood.curve.internal.Quantity;
import polder.flood.curve.internal.Rain;
import polder.flood.internal.input.Fields;
import polder.scenario.FloodEvent;
import polder.scenario.internal.Boundary;
import polder.scenario.internal.BreachPlan;
import polder.scenario.internal.Conditions;
import polder.scenario.internal.Field;
import polder.scenario.internal.TimeSeries;

/** Describes all of a flood event that bears on its figures. */
public final class EventText {
  private final FloodEvent event;
  private final List<String> sentences = new ArrayList<>();

  private EventText(FloodEvent event) {
    this.event = event;
  }

  public static String of(FloodEvent event) {
    return String.join(" ", new EventText(event).all());
  }

  public static String title(Preset preset) {
    return Translations.get("preset." + preset.label());
  }

  private List<String> all() {
    return switch (event.source().kind()) {
      case STILL -> {
        add("event.still", ((FloodEvent.Still) event.source()).level());
        event.breaches().stream()
            .filter(breach -> breach.place().getDimension() == 0)
            .forEach(this::addBreach);
        yield sentences;
      }
      case RESULTS -> List.of(Translations.get("event.results"));
      case SURGE -> flowing("event.surge");
      case INFLOW -> flowing("event.inflow");
      case NONE -> flowing(null);
    };
  }

  private void add(String key, Object... values) {
    sentences.add(Translations.get(key, values));
  }

  /** The key is of a sentence with the event's own source, duration and roughness. */
  private List<String> flowing(@Nullable String key) {
    Conditions conditions = event.conditions();
    boolean plain = key != null && conditions.roughness() == null;
    List<Boundary> boundaries = event.boundaries();
    double hours = event.seconds() / 3600;
    if (key != null && plain) {
      add(key, boundaries.get(0).curve().peak(), hours, event.manning());
    } else {
      add("event.flowing", hours);
    }
    for (int i = 0; i < boundaries.size(); i++) {
      Boundary boundary = boundaries.get(i);
      if (i > 0 || !plain) {
        add("event.boundary." + boundary.kind(), boundary.curve().peak(), at(boundary.place()));
      }
      Preset.matching(Quantity.LEVEL, boundary.curve())
          .ifPresent(preset -> add("event.preset", title(preset)));
    }
    TimeSeries rain = conditions.rain();
    if (rain != null) {
      add("event.rain", Rain.total(rain, event.seconds()), rain.peak());
    }
    for (BreachPlan breach : event.breaches()) {
      addBreach(breach);
      if (breach.startHours() > 0) {
        add("event.breachTime", breach.startHours());
      }
      if (breach.startLevel() != null) {
        add("event.breachLevel", breach.startLevel());
      }
    }
    addField("event.initial", conditions.initialLevel(), 0);
    if (!plain) {
      Field own = new Field.Uniform(event.manning());
      addField("event.roughness", requireNonNullElse(conditions.roughness(), own), event.manning());
    }
    addField("event.infiltration", conditions.infiltration(), Fields.SOIL_RATE);
    addSwitches(conditions);
    return sentences;
  }

  private void addSwitches(Conditions conditions) {
    if (!conditions.openSides().isEmpty()) {
      add(
          "event.open",
          conditions.openSides().stream()
              .sorted()
              .map(side -> Translations.get("event.side." + side))
              .collect(Collectors.joining(", ")));
    }
    if (!conditions.advection()) {
      add("event.noAdvection");
    }
    if (!conditions.buildingsBlock()) {
      add("event.noBuildings");
    }
  }

  private void addBreach(BreachPlan breach) {
    int clay = breach.clay() ? 1 : 0;
    Coordinate first = breach.place().getCoordinate();
    if (breach.place().getDimension() == 0) {
      add("event.breach", clay, first.x, first.y);
    } else {
      add("event.overtopped", clay, at(breach.place()));
    }
  }

  private static String at(Geometry place) {
    Coordinate first = place.getCoordinate();
    return Translations.get("event.place", place.getDimension(), first.x, first.y);
  }

  private void addField(String key, @Nullable Field field, double figure) {
    if (field == null) {
      return;
    }
    sentences.add(
        field.match(
            new Field.Cases<String, RuntimeException>() {
              @Override
              public String uniform(double value) {
                return Translations.get(key + ".uniform", value);
              }

              @Override
              public String raster(Path file) {
                return Translations.get(key + ".raster", file.getFileName(), figure);
              }

              @Override
              public String landUse(Path file) {
                return Translations.get(key + ".landUse", file.getFileName(), figure);
              }
            }));
  }
}
