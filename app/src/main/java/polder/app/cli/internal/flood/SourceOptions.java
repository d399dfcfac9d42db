package polder.app.cli.internal.flood;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import polder.app.cli.internal.Console;
import polder.flood.curve.internal.Quantity;
import polder.flood.curve.internal.Rain;
import polder.flood.internal.input.ResultNames;
import polder.scenario.FloodEvent;
import polder.scenario.internal.Boundary;
import polder.scenario.internal.Conditions;

/** Where a flood's water comes from. */
final class SourceOptions {
  @Option(
      names = "--at",
      paramLabel = "X,Y",
      description = "Where the water comes from. With no water given, the project's flood is run.")
  @Nullable String at;

  @Option(names = "--level", paramLabel = "M", description = "Still water at this level.")
  private @Nullable Double level;

  @Option(
      names = "--inflow",
      paramLabel = "CSV",
      description =
          "Times and discharges, in the units of their titles, or else s and m³/s. Or a number.")
  private @Nullable String inflow;

  @Option(
      names = "--surge",
      paramLabel = "CSV",
      completionCandidates = CurveArguments.Surges.class,
      description =
          "Times and the level of the open water at X,Y, likewise, or else s and m. Or one of"
              + " ${COMPLETION-CANDIDATES}.")
  private @Nullable String surge;

  @Option(
      names = "--inflow-at",
      arity = "2",
      paramLabel = "PLACE CSV",
      hideParamSyntax = true,
      description = "A further inflow, at X,Y or along X,Y,X,Y... May repeat.")
  private List<String> inflows = List.of();

  @Option(
      names = "--surge-at",
      arity = "2",
      paramLabel = "PLACE CSV",
      hideParamSyntax = true,
      description = "A further level, likewise.")
  private List<String> surges = List.of();

  @Option(
      names = "--rain",
      paramLabel = "CSV",
      completionCandidates = CurveArguments.Showers.class,
      description = "Times and mm/h, a steady number of mm/h, or one of ${COMPLETION-CANDIDATES}.")
  private @Nullable String rain;

  @Option(
      names = "--rain-as",
      paramLabel = "ramps|steps|amounts|totals",
      description = "What the rows of rain mean. Default: by their title and their look.")
  private Rain.@Nullable Form rainForm;

  @Option(
      names = "--initial",
      paramLabel = "LEVEL.tif",
      description = "The water's level at the start, where no data is dry. Or a number.")
  private @Nullable String initial;

  @Option(
      names = "--results",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Another model's results: its NetCDF or HDF5 file, or rasters.")
  List<Path> results = List.of();

  @Option(
      names = "--results-as",
      paramLabel = "depths|levels",
      description = "What those rasters hold. Default: by their names, and else depths.")
  private @Nullable Heights resultsAs;

  @Option(
      names = "--minutes-apart",
      paramLabel = "MIN",
      description = "Between those rasters, if their names have no dates. Default: 60.")
  private @Nullable Double minutesApart;

  private enum Heights {
    DEPTHS,
    LEVELS
  }

  /** Refuses results beside other water, and their options without them. */
  void checkResults(Console console) {
    if (results.isEmpty() && (resultsAs != null || minutesApart != null)) {
      throw console.misuse("--results-as and --minutes-apart need --results");
    }
    if (!results.isEmpty() && (at != null || atOnePlace() > 0 || hasOtherWater())) {
      throw console.misuse("--results takes no other water");
    }
  }

  /** How many are given of those that come from one place. */
  long atOnePlace() {
    return Stream.of(level, inflow, surge).filter(Objects::nonNull).count();
  }

  /** Whether there is water that needs no such place. */
  boolean hasOtherWater() {
    return rain != null || initial != null || !inflows.isEmpty() || !surges.isEmpty();
  }

  FloodEvent.@Nullable Source source(CurveArguments curves) throws IOException {
    if (!results.isEmpty()) {
      FloodEvent.Results named =
          ResultNames.source(
              results.stream().map(file -> file.toAbsolutePath().normalize()).toList());
      return new FloodEvent.Results(
          named.files(),
          resultsAs == null ? named.levels() : resultsAs == Heights.LEVELS,
          Objects.requireNonNullElse(minutesApart, named.minutesApart()));
    }
    if (level != null) {
      return new FloodEvent.Still(level);
    }
    if (inflow != null) {
      return new FloodEvent.Inflow(curves.read(inflow, Quantity.DISCHARGE));
    }
    return surge == null ? null : new FloodEvent.Surge(curves.read(surge, Quantity.LEVEL));
  }

  Conditions applyTo(
      Conditions before, CurveArguments curves, @Nullable Double hours, Console console)
      throws IOException {
    if (rainForm != null && rain == null) {
      throw console.misuse("--rain-as needs --rain");
    }
    List<Boundary> boundaries = new ArrayList<>();
    for (int i = 0; i < inflows.size(); i += 2) {
      boundaries.add(
          new Boundary(
              Boundary.Kind.DISCHARGE,
              PlaceOptions.pointOrLine("--inflow-at", inflows.get(i), console),
              curves.read(inflows.get(i + 1), Quantity.DISCHARGE)));
    }
    for (int i = 0; i < surges.size(); i += 2) {
      boundaries.add(
          new Boundary(
              Boundary.Kind.LEVEL,
              PlaceOptions.pointOrLine("--surge-at", surges.get(i), console),
              curves.read(surges.get(i + 1), Quantity.LEVEL)));
    }
    return before
        .withBoundaries(boundaries.isEmpty() ? before.boundaries() : boundaries)
        .withRain(rain == null ? before.rain() : curves.rain(rain, rainForm, hours))
        .withInitialLevel(initial == null ? before.initialLevel() : LandOptions.level(initial));
  }
}
