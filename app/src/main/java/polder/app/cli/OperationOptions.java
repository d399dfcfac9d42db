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
      description = "A dyke's crest level, or the level to displace the ground to.")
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
      description = "A dyke's sides fall 1 in N. Default: 3.")
  private @Nullable Double slope;

  @Option(names = "--width", paramLabel = "M", description = "That of a route.")
  private @Nullable Double width;

  private Options given() {
    Map<String, Double> given = new HashMap<>();
    given.put("--crest", crest);
    given.put("--raise", raise);
    given.put("--crest-width", crestWidth);
    given.put("--slope", slope);
    given.put("--width", width);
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
