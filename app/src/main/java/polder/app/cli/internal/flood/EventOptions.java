package polder.app.cli.internal.flood;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import polder.app.cli.internal.Console;
import polder.app.work.Workspace;
import polder.cloud.Xyz;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;
import polder.scenario.Project;

/**
 * The flood to run. A place, or water that needs none, starts a new event; otherwise each option
 * changes its part of the project's own.
 */
public final class EventOptions {
  @Mixin private SourceOptions water = new SourceOptions();
  @Mixin private PlaceOptions places = new PlaceOptions();
  @Mixin private LandOptions land = new LandOptions();

  @Option(names = "--hours", paramLabel = "H", description = "Default: as long as the curves.")
  private @Nullable Double hours;

  @Option(
      names = "--cell",
      paramLabel = "M",
      description = "Default: the finest that takes about half a minute.")
  private @Nullable Double cell;

  private boolean isNew() {
    return water.at != null
        || !water.results.isEmpty()
        || (water.hasOtherWater() && water.atOnePlace() == 0);
  }

  /** Refuses what is wrong before the scan is opened. */
  public void check(Project project, Console console) {
    water.checkResults(console);
    long sources = water.atOnePlace();
    FloodEvent own = project.flood();
    boolean complete =
        isNew()
            ? sources == 1 || !water.results.isEmpty() || water.hasOtherWater()
            : own != null && (sources == 0 || own.source().kind() != FloodEvent.Kind.NONE);
    if (sources > 1 || !complete) {
      throw console.misuse(
          "Give --at, and one of --level, --inflow and --surge; or give --rain or --initial, or --results");
    }
    if ((hours != null && hours <= 0) || (cell != null && cell <= 0)) {
      throw console.misuse("--hours and --cell must be above zero");
    }
  }

  /** Reads its curves, and says how. */
  public FloodEvent event(Workspace workspace, Console console) throws IOException {
    var curves = new CurveArguments(console, workspace);
    try {
      FloodEvent event = start(workspace, water.source(curves), console);
      if (!event.source().kind().flows()
          && (water.hasOtherWater() || places.needsFlow() || land.needsFlow())) {
        throw console.misuse(
            "Rain, further sources, gauges, open edges, maps of the land and breaches that wait"
                + " need flowing water; give --surge with a number for a level that stays");
      }
      event =
          event.withSettings(
              requireNonNullElse(hours, event.hours()),
              event.manning(),
              requireNonNullElse(cell, event.cell()));
      event = event.withConditions(water.applyTo(event.conditions(), curves, hours, console));
      return land.applyTo(places.applyTo(event, console), console);
    } catch (IllegalArgumentException e) {
      String from = curves.files.isEmpty() ? "" : " from " + String.join(" and ", curves.files);
      throw console.misuse("The flood" + from + " cannot be run: " + e.getMessage());
    }
  }

  private FloodEvent start(
      Workspace workspace, FloodEvent.@Nullable Source source, Console console) {
    if (!isNew()) {
      FloodEvent own = requireNonNull(workspace.project().flood());
      return source == null ? own : own.withSource(source);
    }
    FloodEvent.Source given = requireNonNullElse(source, new FloodEvent.None());
    if (water.at != null) {
      double[] place = console.numbers("--at", water.at, "X,Y");
      return FloodEvent.at(place[0], place[1], given);
    }
    Xyz centre = workspace.scan().core().centre();
    Georeference place = workspace.project().georeference();
    return FloodEvent.at(centre.x() / place.metresPerX(), centre.y() / place.metresPerY(), given);
  }
}
