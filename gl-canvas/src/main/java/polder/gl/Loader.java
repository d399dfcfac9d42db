package polder.gl;

import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Makes batches on a thread of its own, the most wanted first, and holds a bounded number until
 * they are taken.
 */
final class Loader implements AutoCloseable {
  private static final int MAX_WAITING = 256;

  /**
   * @param key equal for orders that give the same batch
   */
  record Order(Object key, Supplier<Batch> work) {}

  private final Deque<Order> orders = new ArrayDeque<>();
  private final Map<Object, Batch> done = new HashMap<>();
  private @Nullable Object inHand;
  private @Nullable Throwable failure;
  private boolean closed;

  Loader() {
    var thread = new Thread(this::work, "polder-loader");
    thread.setDaemon(true);
    thread.start();
  }

  /** Replaces all earlier orders, and drops what was made for them but is no longer wanted. */
  synchronized void order(List<Order> wanted) {
    done.keySet().retainAll(wanted.stream().map(Order::key).collect(Collectors.toSet()));
    orders.clear();
    wanted.stream()
        .filter(order -> !done.containsKey(order.key()) && !order.key().equals(inHand))
        .forEach(orders::add);
    notifyAll();
  }

  synchronized @Nullable Batch take(Object key) {
    if (failure instanceof UncheckedIOException unreadable) {
      throw unreadable;
    }
    if (failure != null) {
      throw new IllegalStateException(
          "Points could not be loaded: " + failure.getMessage(), failure);
    }
    Batch batch = done.remove(key);
    if (batch != null) {
      notifyAll();
    }
    return batch;
  }

  /** Waits a moment, unless there is no more that it can do. */
  synchronized void awaitWork() throws InterruptedException {
    long deadline = System.nanoTime() + 20_000_000;
    while ((inHand != null || !orders.isEmpty())
        && done.size() < MAX_WAITING
        && System.nanoTime() < deadline) {
      wait(5);
    }
  }

  private void work() {
    try {
      for (Order order = next(); order != null; order = next()) {
        Batch batch = order.work().get();
        synchronized (this) {
          done.put(order.key(), batch);
          inHand = null;
          notifyAll();
        }
      }
    } catch (InterruptedException | RuntimeException | Error e) {
      synchronized (this) {
        failure = e;
      }
    }
  }

  private synchronized @Nullable Order next() throws InterruptedException {
    while (!closed && (orders.isEmpty() || done.size() >= MAX_WAITING)) {
      wait();
    }
    Order order = closed ? null : orders.remove();
    inHand = order == null ? null : order.key();
    return order;
  }

  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
  }
}
