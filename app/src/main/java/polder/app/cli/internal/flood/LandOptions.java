package polder.app.cli.internal.flood;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import polder.app.cli.internal.Console;
import polder.flood.internal.input.Quantity;
import polder.scenario.BadFileException;
import polder.scenario.FloodEvent;
import polder.scenario.internal.Conditions;
import polder.scenario.internal.Conditions.Side;
import polder.scenario.internal.Field;

/** How the land treats flowing water. */
final class LandOptions {
  @Option(names = "--manning", paramLabel = "N|N.tif", description = "Default: 0.05.")
  private @Nullable String manning;

  @Option(
      names = "--infiltration",
      paramLabel = "MM|MM.tif",
      description = "In mm a day. Default: none.")
  private @Nullable String infiltration;

  @Option(
      names = "--land-use",
      paramLabel = "FILE",
      description = "Gives both, by the Dutch tables. A number for --manning then fills its gaps.")
  private @Nullable String landUse;

  @Option(
      names = "--open",
      split = ",",
      paramLabel = "SIDE",
      description = "Where water runs off: north, east, south, west, all or none.")
  private List<String> open = List.of();

  @Option(
      names = "--no-advection",
      description = "Quicker, but not for dam breaks, jets and steep streets.")
  private boolean noAdvection;

  @Option(names = "--no-buildings", description = "Lets the water flow through buildings.")
  private boolean noBuildings;

  /** Whether any is given that only flowing water can heed. */
  boolean needsFlow() {
    return infiltration != null
        || landUse != null
        || !open.isEmpty()
        || (manning != null && CurveArguments.number(manning).isEmpty());
  }

  FloodEvent applyTo(FloodEvent event, Console console) throws BadFileException {
    Conditions conditions = event.conditions();
    double usual = event.manning();
    if (landUse != null) {
      var field = new Field.LandUse(existing(landUse));
      conditions = conditions.withRoughness(field).withInfiltration(field);
    }
    if (manning != null) {
      OptionalDouble number = CurveArguments.number(manning);
      usual = number.orElse(usual);
      if (number.isEmpty()) {
        conditions = conditions.withRoughness(new Field.Raster(existing(manning)));
      } else if (landUse == null) {
        conditions = conditions.withRoughness(null);
      }
    }
    if (infiltration != null) {
      conditions = conditions.withInfiltration(field(infiltration, Quantity.INFILTRATION));
    }
    return event
        .withSettings(event.hours(), usual, event.cell())
        .withConditions(
            conditions
                .withOpenSides(open.isEmpty() ? conditions.openSides() : sides(console))
                .withAdvection(conditions.advection() && !noAdvection)
                .withBuildingsBlock(conditions.buildingsBlock() && !noBuildings));
  }

  private Set<Side> sides(Console console) {
    Set<Side> sides = EnumSet.noneOf(Side.class);
    for (String word : open) {
      List<Side> named =
          Arrays.stream(Side.values())
              .filter(
                  side ->
                      word.equalsIgnoreCase("all") || side.name().equalsIgnoreCase(word.strip()))
              .toList();
      if (named.isEmpty() && !word.equalsIgnoreCase("none")) {
        throw console.misuse(
            "--open takes north, east, south, west, all or none, and not \"" + word + "\"");
      }
      sides.addAll(named);
    }
    return sides;
  }

  static Field level(String text) throws BadFileException {
    return field(text, Quantity.LEVEL);
  }

  private static Field field(String text, Quantity quantity) throws BadFileException {
    OptionalDouble number = CurveArguments.number(text);
    return number.isPresent()
        ? new Field.Uniform(quantity.checked(number.getAsDouble()))
        : new Field.Raster(existing(text));
  }

  private static Path existing(String text) throws BadFileException {
    Path file = Path.of(text);
    if (Files.isRegularFile(file)) {
      return file.toAbsolutePath().normalize();
    }
    if (text.matches("[-+]?(?i:[\\d,.]+|nan|infinity)")) {
      throw new IllegalArgumentException("\"" + text + "\" is not a number with a decimal point");
    }
    throw new BadFileException(file, "does not exist", "check the path");
  }
}
