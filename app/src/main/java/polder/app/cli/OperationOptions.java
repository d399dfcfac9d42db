package polder.app.cli;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import polder.scenario.Operation;
import polder.scenario.operation.internal.OperationType;
import polder.scenario.operation.internal.Options;

/** The flags that set an imported layer's operation. Its settings say which of them it takes. */
final class OperationOptions {
  /** Scripts may give these with any operation, as the first release let them. */
  private static final Set<String> ALWAYS_ALLOWED = Set.of("--crest-width", "--slope");

  @Option(
      names = "--crest",
      paramLabel = "M",
      description = "A dyke's or wall's crest level, or the level to displace the ground to.")
  private @Nullable Double crest;

  @Option(
      names = "--raise",
      paramLabel = "M",
      description = "Instead of --crest: the height above the present ground.")
  private @Nullable Double raise;

  @Option(names = "--crest-width", paramLabel = "M", description = "A dyke's. Default: 3.")
  private @Nullable Double crestWidth;

  @Option(
      names = "--slope",
      paramLabel = "N",
      description = "The sides slope 1 in N. Default: 3 for a dyke, 1.5 for a ditch.")
  private @Nullable Double slope;

  @Option(
      names = "--width",
      paramLabel = "M",
      description = "That of a wall (default 1), a ditch's bed (2), a culvert (1) or a route (8).")
  private @Nullable Double width;

  @Option(
      names = "--height",
      paramLabel = "M",
      description =
          "That of a wall above the ground (default 0.5) or of a culvert (as wide as it is); a ditch's depth.")
  private @Nullable Double height;

  @Option(
      names = "--depth",
      paramLabel = "M",
      description = "That of a ditch under the ground. Default: 1.")
  private @Nullable Double depth;

  @Option(
      names = "--invert",
      paramLabel = "M",
      description =
          "The level of a ditch's bed, or of a culvert's floor (default: the ground at its ends).")
  private @Nullable Double invert;

  @Option(
      names = "--manning",
      paramLabel = "N",
      description = "A culvert's roughness. Default: 0.0145.")
  private @Nullable Double manning;

  @Option(names = "--capacity", paramLabel = "Q", description = "A pump's, in m3/s. Default: 1.")
  private @Nullable Double capacity;

  @Option(
      names = "--start-level",
      paramLabel = "M",
      description = "Where a pump starts. Default: whenever it has water.")
  private @Nullable Double startLevel;

  @Option(
      names = "--stop-level",
      paramLabel = "M",
      description = "Where it stops. Default: 0.1 m lower.")
  private @Nullable Double stopLevel;

  @Option(names = "--round", description = "The culvert is a pipe, and --width its diameter.")
  private boolean round;

  @Option(
      names = "--flap",
      description = "The culvert passes water only from its first point to its last.")
  private boolean flap;

  private Options given() {
    Map<String, Double> given = new HashMap<>();
    given.put("--crest", crest);
    given.put("--raise", raise);
    given.put("--crest-width", crestWidth);
    given.put("--slope", slope);
    given.put("--width", width);
    given.put("--height", height);
    given.put("--depth", depth);
    given.put("--invert", invert);
    given.put("--manning", manning);
    given.put("--capacity", capacity);
    given.put("--start-level", startLevel);
    given.put("--stop-level", stopLevel);
    given.put("--round", round ? 1.0 : null);
    given.put("--flap", flap ? 1.0 : null);
    given.values().removeIf(value -> value == null);
    return new Options(given);
  }

  /**
   * The usual operation of a type, with these settings.
   *
   * @throws IllegalArgumentException if a flag is missing, out of range, or of no use to it
   */
  Operation operation(OperationType type) {
    Options options = given();
    Operation operation = type.from(options);
    String taken = options.asked().isEmpty() ? "no settings" : String.join(", ", options.asked());
    refuseUnused(
        options, " does not go with --as " + type.kind().label() + ", which takes " + taken);
    return operation;
  }

  /** For an import that names no operation. */
  void requireNone() {
    refuseUnused(given(), " goes with --as and an operation that takes it");
  }

  private static void refuseUnused(Options options, String reason) {
    for (String flag : options.unused()) {
      if (!ALWAYS_ALLOWED.contains(flag)) {
        throw new IllegalArgumentException(flag + reason);
      }
    }
  }
}
