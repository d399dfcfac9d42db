package polder.workshop;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import polder.workshop.internal.StorageWatcher;

/** Tells watchers when storing fails and when it works again. Safe for any thread. */
final class StorageAlarm {
  private static final long REPEAT_NANOS = TimeUnit.MINUTES.toNanos(1);

  /** Writes something that a phone sent. */
  interface Storing {
    void run() throws IOException;
  }

  private final List<StorageWatcher> watchers = new CopyOnWriteArrayList<>();
  private boolean failing;
  private long failureTold;
  private long fullTold = System.nanoTime() - REPEAT_NANOS;

  void add(StorageWatcher watcher) {
    watchers.add(watcher);
  }

  synchronized void storing(Storing work) throws IOException {
    try {
      work.run();
    } catch (IOException e) {
      failed(e);
      throw e;
    }
    if (failing) {
      failing = false;
      watchers.forEach(StorageWatcher::resumed);
    }
  }

  synchronized void failed(IOException cause) {
    if (!failing || System.nanoTime() - failureTold >= REPEAT_NANOS) {
      failing = true;
      failureTold = System.nanoTime();
      watchers.forEach(watcher -> watcher.failed(cause));
    }
  }

  synchronized void full() {
    if (System.nanoTime() - fullTold >= REPEAT_NANOS) {
      fullTold = System.nanoTime();
      watchers.forEach(StorageWatcher::full);
    }
  }
}
