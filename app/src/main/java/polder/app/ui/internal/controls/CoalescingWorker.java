package polder.app.ui.internal.controls;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import javafx.application.Platform;
import org.jspecify.annotations.Nullable;
import polder.app.work.Problems;

/**
 * Runs requests on a thread of its own. Of those that arrive while one is running, only the newest
 * is run.
 */
public final class CoalescingWorker<T> implements AutoCloseable {
  private final ExecutorService thread;
  private final AtomicReference<@Nullable Callable<T>> waiting = new AtomicReference<>();
  private final Consumer<T> done;
  private final Notices notices;

  /**
   * Starts idle. A request that fails is shown as a notice.
   *
   * @param done is called on the JavaFX thread
   */
  public CoalescingWorker(String name, Notices notices, Consumer<T> done) {
    thread = Jobs.thread(name);
    this.notices = notices;
    this.done = done;
  }

  public void request(Callable<T> work) {
    if (waiting.getAndSet(work) == null && !thread.isShutdown()) {
      thread.execute(this::work);
    }
  }

  private void work() {
    try {
      T result = requireNonNull(waiting.getAndSet(null)).call();
      Platform.runLater(
          () -> {
            if (!thread.isShutdown()) {
              done.accept(result);
            }
          });
    } catch (Exception | OutOfMemoryError e) {
      if (!(e instanceof CancellationException)) {
        Platform.runLater(() -> notices.warn(Problems.describe(e)));
      }
    }
  }

  /**
   * Whether a newer request is waiting, or no more are wanted, so that the running one may stop
   * early.
   */
  public boolean isSuperseded() {
    return waiting.get() != null || thread.isShutdown();
  }

  @Override
  public void close() {
    thread.shutdown();
  }
}
