package polder.app.work.internal.cache;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import polder.app.work.Problems;
import polder.app.work.Settings;
import polder.app.work.Texts;
import polder.app.work.internal.saving.UnsavedImages;
import polder.cloud.Progress;
import polder.cloud.index.IndexCache;
import polder.cloud.index.internal.cache.CacheUse;

/** What is done unasked once something has been opened. */
public final class CacheUpkeep {
  private CacheUpkeep() {}

  /**
   * Brings images to safety and, if this process has used the cache, cuts that back to its limit.
   *
   * @param problem is told of a failure, which does not undo the work that came before
   */
  public static void run(Path recoveryFolder, Consumer<String> problem) {
    try {
      if (CacheUse.of(IndexCache.folder()).uses() > 0) {
        CacheLimit.in(new Settings(recoveryFolder)).enforce(Progress.NONE);
      }
      UnsavedImages.rescueFromCache();
    } catch (IOException e) {
      problem.accept(Texts.get("cache.failed", Problems.describe(e)));
    }
  }
}
