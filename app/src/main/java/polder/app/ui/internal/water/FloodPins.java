package polder.app.ui.internal.water;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import polder.app.work.Texts;
import polder.cloud.Xyz;
import polder.flood.Flood;
import polder.flood.StillFlood;
import polder.map.Editor;
import polder.scenario.FloodEvent;

/** The labels on the map for a flood's source, breach and weakest point, and the probed depth. */
final class FloodPins {
  private FloodPins() {}

  /**
   * The pins to show now.
   *
   * @param metres the length of the project's units
   */
  static List<Editor.Pin> of(LiveFlood live, Xyz metres) {
    List<Editor.Pin> pins = new ArrayList<>();
    live.event()
        .filter(event -> live.shown.get() && !(event.source() instanceof FloodEvent.Results))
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
    Flood now = live.flood.get();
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
    if (now != null && live.probedCell(now) >= 0 && now.maxDepth(live.probedCell(now)) > 0) {
      pins.add(
          new Editor.Pin(
              requireNonNull(live.probe.get()),
              Texts.get("pin.probe", now.depth(live.shownFrame(now), live.probedCell(now))),
              0x22303C));
    }
    return pins;
  }
}
