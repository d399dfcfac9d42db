package polder.app.work.internal.saving;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/** Where settings and unsaved work are kept. Unlike the cache, it cannot be made again. */
public final class StateFolder {
  private StateFolder() {}

  /** {@code POLDER_STATE}, or the platform's usual place. */
  public static Path path() {
    Path home = Path.of(System.getProperty("user.home"));
    Function<String, Optional<Path>> variable =
        name ->
            Optional.ofNullable(System.getenv(name)).filter(path -> !path.isEmpty()).map(Path::of);
    return variable
        .apply("POLDER_STATE")
        .orElseGet(
            () ->
                variable
                    .apply("XDG_STATE_HOME")
                    .or(() -> variable.apply("APPDATA"))
                    .orElse(
                        home.resolve(
                            System.getProperty("os.name").startsWith("Mac")
                                ? "Library/Application Support"
                                : ".local/state"))
                    .resolve("polder"));
  }
}
