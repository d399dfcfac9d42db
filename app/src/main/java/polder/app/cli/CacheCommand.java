package polder.app.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import polder.app.cli.internal.Console;
import polder.app.work.Recovery;
import polder.app.work.Settings;
import polder.app.work.internal.cache.CacheLimit;
import polder.app.work.internal.cache.CacheSpace;
import polder.cloud.index.IndexCache;
import polder.scenario.file.Json;

@Command(name = "cache", description = "Says how large the cache is, limits it, or empties it.")
final class CacheCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();

  @Option(names = "--empty", description = "Deletes all that can be made again and is not in use.")
  private boolean empty;

  @Option(
      names = "--limit",
      paramLabel = "GB",
      description = "Sets the size from now on. What was used least recently goes first.")
  private @Nullable String wanted;

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    var settings = new Settings(Recovery.usualFolder());
    if (wanted != null) {
      CacheLimit.parse(wanted)
          .orElseThrow(
              () ->
                  console.misuse(
                      "--limit takes a number of gigabytes from 0 to " + CacheLimit.MOST_GIGABYTES))
          .saveIn(settings);
    }
    CacheLimit limit = CacheLimit.in(settings);
    var cache = new CacheSpace(IndexCache.folder());
    CacheSpace.Freed result =
        empty || wanted != null
            ? cache.shrinkTo(empty ? 0 : limit.bytes(), console.progress("Deleting"))
            : new CacheSpace.Freed(0, cache.bytes());
    if (json) {
      console.print(
          Json.MAPPER
              .createObjectNode()
              .put("folder", cache.folder().toString())
              .put("bytes", result.left())
              .put("limit", limit.bytes())
              .put("freed", result.freed())
              .toString());
    } else if (empty) {
      console.print(CacheLimit.describeEmptying(result));
    } else {
      console.print(
          cache.folder()
              + " holds "
              + CacheLimit.describe(result.left())
              + ", and is limited to "
              + limit.number()
              + " GB.");
    }
    return 0;
  }
}
