package polder.flood.internal.solver;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * A barrier for threads that wait for each other thousands of times a second, which spins before it
 * yields: parking would take longer than the work between them.
 */
final class SpinBarrier {
  private static final int SPINS = 2000;
  private static final int YIELDS = 200;

  private final int parties;
  private final AtomicInteger arrived = new AtomicInteger();
  private final AtomicInteger round = new AtomicInteger();
  private volatile boolean abandoned;

  SpinBarrier(int parties) {
    this.parties = parties;
  }

  /** Returns when all have come and the last of them has run the action. */
  @SuppressWarnings("ThreadPriorityCheck") // yielding only saves time; nothing depends on it
  void await(Runnable action) {
    int current = round.get();
    if (arrived.incrementAndGet() == parties) {
      arrived.set(0);
      action.run();
      round.incrementAndGet();
    }
    for (int waited = 0; round.get() == current; waited++) {
      if (abandoned) {
        throw new CancellationException();
      }
      if (waited < SPINS) {
        Thread.onSpinWait();
      } else if (waited < SPINS + YIELDS) {
        Thread.yield();
      } else {
        LockSupport.parkNanos(50_000);
      }
    }
  }

  /** Lets the others go, as one will not come. */
  void abandon() {
    abandoned = true;
  }
}
