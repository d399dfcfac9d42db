package polder.app.work.internal.flood;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import polder.app.work.Texts;
import polder.app.work.Workspace;
import polder.cloud.Box;
import polder.flood.curve.internal.CurveReader;
import polder.flood.curve.internal.Quantity;
import polder.flood.curve.internal.Rain;
import polder.flood.curve.internal.Reading;
import polder.scenario.BadFileException;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.internal.Boundary;

/** Makes a flood's source from a curve file, and says how the file was understood. */
public final class CurveSources {
  private CurveSources() {}

  public static CurveReader.Use use(Quantity quantity, Workspace workspace) {
    Box box = workspace.scan().core();
    return new CurveReader.Use(quantity, box.min().z(), box.max().z());
  }

  public static FloodEvent.Source source(Path file, Quantity quantity, Curve curve)
      throws BadFileException {
    try {
      return switch (quantity) {
        case LEVEL -> new FloodEvent.Surge(curve);
        case DISCHARGE -> new FloodEvent.Inflow(curve);
        case RAIN, TIME -> throw new IllegalStateException(quantity + " is no source");
      };
    } catch (IllegalArgumentException e) {
      throw new BadFileException(file, "cannot be used: " + e.getMessage(), "mend those rows", e);
    }
  }

  /** The largest of seconds, minutes, hours and days of which a span holds at least two. */
  public static String timeUnitFor(double seconds) {
    return seconds < 120 ? "s" : seconds < 2 * 3600 ? "min" : seconds <= 5 * 86_400 ? "h" : "d";
  }

  public static double secondsIn(String timeUnit) {
    return switch (timeUnit) {
      case "min" -> 60;
      case "h" -> 3600;
      case "d" -> 86_400;
      default -> 1;
    };
  }

  private static String span(double seconds) {
    String unit = timeUnitFor(Math.abs(seconds));
    return Texts.get("curve.span." + unit, seconds / secondsIn(unit));
  }

  /** Sentences: first what the curve is, and then whatever was skipped, moved or added. */
  public static List<String> describe(Reading reading, Quantity quantity) {
    Curve curve = reading.curve();
    String unit = quantity.usualUnits().get(0);
    List<String> lines = new ArrayList<>();
    lines.add(
        Texts.get(
            "curve.read",
            reading.rows(),
            (reading.unit() + " " + reading.datum()).strip(),
            span(curve.end())));
    if (!reading.start().isEmpty()) {
      lines.add(Texts.get("curve.start", reading.start()));
    }
    lines.add(
        Texts.get(
            "curve.peak",
            Collections.min(curve.values()),
            curve.peak(),
            unit,
            span(curve.seconds().get(curve.values().indexOf(curve.peak())))));
    Rain.Taken rain = reading.rain();
    if (rain != null) {
      lines.add(Texts.get("curve.rain." + rain.form(), Rain.total(curve, curve.end())));
      if (!Double.isNaN(rain.otherTotal())) {
        lines.add(Texts.get("curve.rain.not" + rain.form(), rain.otherTotal()));
      }
    }
    if (reading.shift() != 0) {
      lines.add(Texts.get("curve.shifted", span(reading.shift())));
    }
    if (reading.delay() > 0) {
      lines.add(Texts.get("curve.late." + quantity.label(), span(reading.delay())));
    }
    if (!reading.gaps().isEmpty()) {
      lines.add(
          Texts.get(
              rain != null && rain.form() == Rain.Form.AMOUNTS ? "curve.rain.gaps" : "curve.gaps",
              reading.gaps().size()));
    }
    if (reading.footer() > 0) {
      lines.add(Texts.get("curve.footer", reading.footer()));
    }
    if (!List.of("", "NAP").contains(reading.datum())) {
      lines.add(Texts.get("curve.datum", reading.datum()));
    }
    if (curve.end() > 3600 * FloodEvent.MAX_HOURS) {
      lines.add(Texts.get("curve.tooLong", span(3600 * FloodEvent.MAX_HOURS)));
    }
    return lines;
  }

  /** For a flood that outlasts a boundary's curve, or that ends before its rain does. */
  public static List<String> describeEnds(FloodEvent event) {
    if (!event.source().kind().flows()) {
      return List.of();
    }
    Stream<String> held =
        event.boundaries().stream()
            .map(Boundary::curve)
            .filter(curve -> curve.values().size() > 1 && event.seconds() > curve.end() + 1)
            .map(curve -> Texts.get("curve.held", span(curve.end())));
    Stream<String> cut =
        Stream.ofNullable(event.conditions().rain())
            .filter(rain -> Rain.total(rain, event.seconds()) < Rain.total(rain, rain.end()) - 0.05)
            .map(
                rain ->
                    Texts.get(
                        "curve.rain.cut",
                        span(event.seconds()),
                        Rain.total(rain, event.seconds())));
    return Stream.concat(held, cut).distinct().toList();
  }
}
