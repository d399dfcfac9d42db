package polder.cloud.web.internal;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import polder.cloud.CloudException;
import polder.cloud.Progress;
import polder.cloud.internal.Shortcut;

/** Asks for a range of bytes, following redirects and waiting while the server is busy. */
final class RangeRequest {
  private static final int TIMEOUT_MILLIS = 20_000;
  private static final int MOST_REDIRECTS = 10;
  private static final int MOST_WAITS = 8;
  private static final long MOST_WAIT_SECONDS = 120;

  /** For a server that does not say how long to wait, the waits are 1, 2 and 4 seconds. */
  private static final int MOST_GUESSES = 3;

  private static final Set<Integer> MOVED = Set.of(301, 302, 303, 307, 308);
  private static final Set<Integer> BUSY = Set.of(429, 503);

  private final Path shortcut;
  private final String range;

  RangeRequest(Path shortcut, long start, int length) {
    this.shortcut = shortcut;
    range = "bytes=" + start + "-" + (start + length - 1);
  }

  /**
   * The first answer that says neither "moved" nor "busy".
   *
   * @param progress is called while waiting, so that it can cancel
   */
  HttpURLConnection send(URI address, Progress progress) throws IOException {
    long waited = 0;
    for (int waits = 0; ; waits++) {
      HttpURLConnection answer = follow(address);
      int status = answer.getResponseCode();
      if (!BUSY.contains(status)) {
        return answer;
      }
      long asked = retryAfter(answer);
      answer.disconnect();
      long seconds = asked < 0 ? 1L << waits : asked;
      waited += seconds;
      if (waited > MOST_WAIT_SECONDS) {
        throw new CloudException(
            shortcut,
            "is on a busy server, which asks for a wait of "
                + waited
                + " s where Polder waits at most "
                + MOST_WAIT_SECONDS
                + " s",
            "try again later");
      }
      if (waits >= (asked < 0 ? MOST_GUESSES : MOST_WAITS)) {
        throw new CloudException(
            shortcut,
            "is on a server that stays busy (it answers " + status + ")",
            "try again later");
      }
      pause(seconds, progress);
    }
  }

  /** In seconds, or -1. A date is read by the server's own clock, which may differ from ours. */
  private static long retryAfter(HttpURLConnection answer) {
    String text = String.valueOf(answer.getHeaderField("Retry-After")).strip();
    if (text.matches("\\d+")) {
      return (long) Math.min(Integer.MAX_VALUE, Double.parseDouble(text));
    }
    long until = answer.getHeaderFieldDate("Retry-After", -1);
    long now = answer.getHeaderFieldDate("Date", System.currentTimeMillis());
    return until < 0 ? -1 : Math.max(0, (until - now + 999) / 1000);
  }

  private static void pause(long seconds, Progress progress) {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    while (end - System.nanoTime() > 0) {
      progress.report(0);
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
    }
  }

  /** Java's own following stops at 308, and at a step from http to https. */
  private HttpURLConnection follow(URI address) throws IOException {
    URI at = address;
    for (int hops = 0; hops <= MOST_REDIRECTS; hops++) {
      var connection = (HttpURLConnection) at.toURL().openConnection();
      connection.setInstanceFollowRedirects(false);
      connection.setConnectTimeout(TIMEOUT_MILLIS);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      connection.setRequestProperty("Range", range);
      connection.setRequestProperty("Accept-Encoding", "identity");
      int status = connection.getResponseCode();
      String location = connection.getHeaderField("Location");
      if (!MOVED.contains(status) || location == null) {
        return connection;
      }
      connection.disconnect();
      at = next(at, location.strip().replace(" ", "%20"));
    }
    throw new CloudException(
        shortcut, "is redirected more than " + MOST_REDIRECTS + " times", "check the address");
  }

  private URI next(URI from, String location) throws CloudException {
    // URI.resolve would drop the file's name before a bare query.
    String whole = location.startsWith("?") ? from.getRawPath() + location : location;
    URI to;
    try {
      to = from.resolve(whole);
    } catch (IllegalArgumentException e) {
      throw notAnAddress();
    }
    if (!Shortcut.isAddress(to.toString())) {
      throw notAnAddress();
    }
    if ("https".equalsIgnoreCase(from.getScheme()) && !"https".equalsIgnoreCase(to.getScheme())) {
      throw new CloudException(
          shortcut,
          "is redirected from https to http, which is not secure",
          "give the http address itself if you trust it");
    }
    return to;
  }

  private CloudException notAnAddress() {
    return new CloudException(
        shortcut, "is redirected to something that is not a web address", "check the address");
  }
}
