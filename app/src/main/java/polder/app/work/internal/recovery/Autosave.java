package polder.app.work.internal.recovery;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import polder.app.work.Problems;
import polder.app.work.Recovery;
import polder.app.work.Texts;
import polder.scenario.Project;

/**
 * Brings the recovery copy up to date each time that it is called, until that has worked. For one
 * thread.
 */
public final class Autosave {
  /**
   * What to keep.
   *
   * @param unsaved null while there is nothing unsaved
   * @param base the project as it was read from the file, if that is known
   */
  public record State(@Nullable Project unsaved, @Nullable Path file, @Nullable Project base) {}

  private final Recovery recovery;
  private final Consumer<String> problem;
  private final Consumer<String> over;
  private Recovery.@Nullable Leftover leftover;
  private @Nullable State kept;
  private boolean failing;

  /**
   * @param leftover the crashed work that this goes on with; it is dropped once there is a new copy
   * @param problem is told when keeping starts to fail
   * @param over is told when it works again
   */
  public Autosave(
      Path folder,
      Recovery.@Nullable Leftover leftover,
      Consumer<String> problem,
      Consumer<String> over) {
    recovery = new Recovery(folder);
    this.leftover = leftover;
    this.problem = problem;
    this.over = over;
  }

  public void keep(State now) {
    if (!failing && now.equals(kept) && (now.unsaved() == null || recovery.isKept())) {
      return;
    }
    try {
      if (now.unsaved() == null) {
        recovery.close();
      } else {
        recovery.keep(now.unsaved(), now.file(), now.base());
      }
      if (leftover != null) {
        leftover.discard();
        leftover = null;
      }
      kept = now;
      if (failing) {
        over.accept(Texts.get(now.unsaved() == null ? "autosave.needless" : "autosave.resumed"));
      }
      failing = false;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (!failing) {
        problem.accept(Texts.get("autosave.failed", Problems.describe(e)));
      }
      failing = true;
    }
  }

  /** Drops the copy, as the work has been saved or knowingly discarded. */
  public void drop() throws IOException {
    recovery.close();
  }
}
