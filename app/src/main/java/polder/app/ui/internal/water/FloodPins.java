package polder.app.ui.internal.water;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import polder.app.work.Texts;
import polder.app.work.internal.maps.FloodMap;
import polder.cloud.Xyz;
import polder.flood.Flood;
import polder.flood.StillFlood;
import polder.map.Editor;

/** The labels on the map for a flood's weakest point, its failed dykes and the probed place. */
final class FloodPins {
  private static final int FAILURE = 0xE4572E;
  private static final int PROBE = 0x22303C;

  /** A dyke that is overtopped all along may fail in very many places. */
  private static final int MOST_FAILURES = 12;

  private FloodPins() {}

  /**
   * The pins to show now.
   *
   * @param metres the length of the project's units
   */
  static List<Editor.Pin> of(LiveFlood live, Xyz metres) {
    List<Editor.Pin> pins = new ArrayList<>();
    Flood now = live.flood.get();
    if (now == null) {
      return pins;
    }
    if (now instanceof StillFlood still) {
      still
          .weakest()
          .ifPresent(
              point ->
                  pins.add(
                      new Editor.Pin(
                          new Coordinate(point.x() / metres.x(), point.y() / metres.y()),
                          Texts.get("pin.weakest", point.level()),
                          FAILURE)));
    }
    if (live.event().stream()
        .flatMap(event -> event.breaches().stream())
        .anyMatch(plan -> plan.place().getDimension() == 1)) {
      now.account().stream()
          .flatMap(account -> account.breaches().stream())
          .filter(breach -> breach.width() > 0)
          .limit(MOST_FAILURES)
          .map(breach -> new Coordinate(breach.x() / metres.x(), breach.y() / metres.y()))
          .forEach(place -> pins.add(new Editor.Pin(place, "", FAILURE)));
    }
    Coordinate probe = live.probe.get();
    int pixel = live.probedPixel(now);
    if (probe != null && pixel >= 0 && now.detail().maxDepth(pixel) > 0) {
      pins.add(new Editor.Pin(probe, valueAt(live, now.detail(), pixel), PROBE));
    }
    return pins;
  }

  private static String valueAt(LiveFlood live, Flood fine, int pixel) {
    FloodMap map = live.map.get().orElse(null);
    if (map == null) {
      return Texts.get("pin.probe", fine.depth(live.shownFrame(fine), pixel));
    }
    double value = map.shown(map.value(fine, pixel));
    return Double.isNaN(value) ? "" : Texts.get("water.pin.value", map.title(), value);
  }
}
