package polder.cloud;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs numbered jobs on several threads, in order of their numbers. */
public final class Parallel {
  /** One of the jobs. */
  @FunctionalInterface
  public interface Job {
    void run(int number) throws IOException;
  }

  private Parallel() {}

  public static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  /**
   * Returns when every job has ended. After a failure no more jobs start, and the first failure is
   * thrown.
   *
   * @param newWorker called once on each thread, so that a worker can own its buffers
   */
  public static void run(int jobs, int threads, Supplier<Job> newWorker) throws IOException {
    var next = new AtomicInteger();
    var failure = new AtomicReference<@Nullable Throwable>();
    Runnable work =
        () -> {
          try {
            Job worker = newWorker.get();
            for (int job = next.getAndIncrement();
                job < jobs && failure.get() == null;
                job = next.getAndIncrement()) {
              worker.run(job);
            }
          } catch (IOException | RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    List<CompletableFuture<Void>> others = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, jobs); i++) {
      others.add(CompletableFuture.runAsync(work, Parallel::startThread));
    }
    work.run();
    others.forEach(CompletableFuture::join);
    Throwable thrown = failure.get();
    if (thrown instanceof IOException e) {
      throw e;
    }
    if (thrown instanceof RuntimeException e) {
      throw e;
    }
    if (thrown instanceof Error e) {
      throw e;
    }
  }

  private static void startThread(Runnable work) {
    var thread = new Thread(work, "polder-worker");
    thread.setDaemon(true);
    thread.start();
  }
}
