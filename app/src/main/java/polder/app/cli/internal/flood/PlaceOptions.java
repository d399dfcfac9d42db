package polder.app.cli.internal.flood;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import picocli.CommandLine.Option;
import polder.app.cli.internal.Console;
import polder.scenario.FloodEvent;
import polder.scenario.Shapes;
import polder.scenario.internal.BreachPlan;
import polder.scenario.internal.Gauge;

/** Where dykes fail, and where a flood is followed. */
final class PlaceOptions {
  @Option(
      names = "--breach",
      paramLabel = "X,Y",
      description =
          "A place on a dyke, which fails at the start. Add ,after=HOURS or ,level=M to have it"
              + " hold until then, and ,clay for its soil. May repeat.")
  private List<String> breaches = List.of();

  @Option(
      names = "--fail-along",
      paramLabel = "X,Y,X,Y",
      description = "A line along a dyke, which fails where it is overtopped. Otherwise likewise.")
  private List<String> weakDykes = List.of();

  @Option(names = "--clay", description = "All those dykes are of clay, and not sand.")
  private boolean clay;

  @Option(
      names = "--gauge",
      paramLabel = "X,Y",
      description = "Reports the level, depth and arrival there. May repeat.")
  private List<String> gauges = List.of();

  @Option(
      names = "--flow-line",
      paramLabel = "X,Y,X,Y",
      description = "Reports the discharge from its left to its right. May repeat.")
  private List<String> flowLines = List.of();

  /** Whether any is given that only flowing water can heed. */
  boolean needsFlow() {
    return !weakDykes.isEmpty()
        || !gauges.isEmpty()
        || !flowLines.isEmpty()
        || breaches.stream().anyMatch(text -> text.contains("="));
  }

  FloodEvent applyTo(FloodEvent event, Console console) {
    List<Gauge> followed = new ArrayList<>();
    gauges.forEach(text -> followed.add(new Gauge(text, point("--gauge", text, console))));
    flowLines.forEach(text -> followed.add(new Gauge(text, line("--flow-line", text, console))));
    FloodEvent gauged =
        followed.isEmpty() ? event : event.withConditions(event.conditions().withGauges(followed));
    List<BreachPlan> plans = new ArrayList<>();
    breaches.forEach(text -> plans.add(plan("--breach", text, console)));
    weakDykes.forEach(text -> plans.add(plan("--fail-along", text, console)));
    if (plans.isEmpty()) {
      return gauged;
    }
    // Where it can, the first is the event's own, which every release reads.
    FloodEvent.Breach own = null;
    if (!breaches.isEmpty() && plans.get(0).startLevel() == null) {
      BreachPlan first = plans.remove(0);
      Coordinate at = first.place().getCoordinate();
      own = new FloodEvent.Breach(at.x, at.y, first.clay(), first.startHours());
    }
    return gauged.withBreach(own).withConditions(gauged.conditions().withBreaches(plans));
  }

  private BreachPlan plan(String option, String text, Console console) {
    boolean ofClay = clay;
    double hours = 0;
    Double level = null;
    List<String> rest = new ArrayList<>();
    for (String part : text.split(",", -1)) {
      if (part.equals("clay") || part.equals("sand")) {
        ofClay = part.equals("clay");
      } else if (part.startsWith("after=")) {
        hours = console.numbers("after=", part.substring("after=".length()), "HOURS")[0];
      } else if (part.startsWith("level=")) {
        level = console.numbers("level=", part.substring("level=".length()), "M")[0];
      } else {
        rest.add(part);
      }
    }
    String place = String.join(",", rest);
    return new BreachPlan(
        option.equals("--breach") ? point(option, place, console) : line(option, place, console),
        ofClay,
        hours,
        level);
  }

  private static Geometry point(String option, String text, Console console) {
    double[] xy = console.numbers(option, text, "X,Y");
    return Shapes.point(xy[0], xy[1]);
  }

  private static Geometry line(String option, String text, Console console) {
    int corners = Math.max(2, text.split(",", -1).length / 2);
    Geometry line =
        Shapes.line(
            console.numbers(option, text, String.join(",", Collections.nCopies(corners, "X,Y"))));
    if (line.getLength() == 0) {
      throw console.misuse(option + " needs a line with two different ends");
    }
    return line;
  }

  static Geometry pointOrLine(String option, String text, Console console) {
    return text.split(",", -1).length <= 2
        ? point(option, text, console)
        : line(option, text, console);
  }
}
