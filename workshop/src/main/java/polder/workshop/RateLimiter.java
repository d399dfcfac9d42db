package polder.workshop;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** Lets each caller make a burst of requests, and then so many a second. Safe for any thread. */
final class RateLimiter {
  private static final int MOST_CALLERS = 10_000;

  private final int burst;
  private final long nanosEach;
  private final LongSupplier clock;

  /** For each caller, the time at which its allowance is whole again. */
  private final Map<String, Long> whole = new LinkedHashMap<>(64, 0.75f, true);

  RateLimiter(int burst, double perSecond, LongSupplier nanoClock) {
    this.burst = burst;
    nanosEach = (long) (1e9 / perSecond);
    clock = nanoClock;
  }

  synchronized void spend(String caller) {
    long now = clock.getAsLong();
    long owed = Math.max(0, whole.getOrDefault(caller, now) - now) + nanosEach;
    if (owed > burst * nanosEach) {
      throw new Refusal(
          429,
          "busy",
          burst,
          "Too many requests: after "
              + burst
              + " at once, "
              + 60_000_000_000L / nanosEach
              + " a minute are allowed. Wait a moment.");
    }
    whole.put(caller, now + owed);
    if (whole.size() > MOST_CALLERS) {
      whole.remove(whole.keySet().iterator().next());
    }
  }
}
