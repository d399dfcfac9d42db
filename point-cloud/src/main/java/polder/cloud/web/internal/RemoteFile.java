package polder.cloud.web.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import polder.cloud.CloudException;
import polder.cloud.Progress;
import polder.cloud.internal.Shortcut;

/**
 * The file that a {@link Shortcut} leads to, read by ranges. All its bytes come from one version of
 * the file, as far as the server lets that be told. Safe for any thread.
 */
public final class RemoteFile {
  private static final int ATTEMPTS = 3;
  private static final int RANGE_NOT_SATISFIABLE = 416;
  private static final int FINGERPRINT_BYTES = 1 << 16;
  private static final Pattern RANGE = Pattern.compile("bytes (\\d{1,18})-\\d+/(\\d{1,18})");

  /** Reads go through a file channel, which has no place to pass the progress of the work. */
  private static final InheritableThreadLocal<@Nullable Progress> WORK =
      new InheritableThreadLocal<>();

  /**
   * @param tag the ETag, or else the time of the last change, or else empty
   */
  private record Version(long size, String tag) {}

  private final Path shortcut;
  private final URI address;
  private final AtomicReference<@Nullable Version> version = new AtomicReference<>();

  public RemoteFile(Path shortcut) throws IOException {
    this.shortcut = shortcut;
    address =
        Shortcut.addressIn(shortcut)
            .orElseThrow(
                () ->
                    new CloudException(
                        shortcut,
                        "holds no valid web address",
                        "give it a line such as URL=https://…"));
  }

  /**
   * From now on, a wait for a busy server on this thread, or on one that it starts, can be
   * cancelled through this progress.
   */
  public static void reportWaitsTo(Progress progress) {
    WORK.set(progress);
  }

  public void requireLas() throws IOException {
    if (size() < 4 || !new String(read(0, 4), US_ASCII).equals("LASF")) {
      throw new CloudException(
          shortcut,
          "is not a LAS or LAZ file, and only those open from the web",
          "download it, and open that");
    }
  }

  public long size() throws IOException {
    return version().size();
  }

  private Version version() throws IOException {
    if (version.get() == null) {
      read(0, 1);
    }
    return requireNonNull(version.get());
  }

  /** Another number for another version. If the server tells no versions, the start must. */
  long fingerprint() throws IOException {
    String tag = version().tag();
    return UUID.nameUUIDFromBytes(
            tag.isEmpty()
                ? read(0, (int) Math.min(size(), FINGERPRINT_BYTES))
                : tag.getBytes(UTF_8))
        .getLeastSignificantBits();
  }

  /** Exactly so many bytes, which the file has. */
  public byte[] read(long start, int length) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return length == 0 ? new byte[0] : request(start, length);
      } catch (CloudException e) {
        throw e;
      } catch (IOException | IllegalArgumentException e) {
        if (attempt == ATTEMPTS) {
          throw new CloudException(
              shortcut,
              "cannot be read ("
                  + (e instanceof UnknownHostException ? "there is no server called " : "")
                  + e.getMessage()
                  + ")",
              "check the address and the connection",
              e);
        }
      }
    }
  }

  private byte[] request(long start, int length) throws IOException {
    HttpURLConnection answer =
        new RangeRequest(shortcut, start, length)
            .send(address, requireNonNullElse(WORK.get(), Progress.NONE));
    try {
      check(answer, start);
    } catch (IOException e) {
      answer.disconnect();
      throw e;
    }
    try (InputStream input = answer.getInputStream()) {
      byte[] bytes = new byte[length];
      if (input.readNBytes(bytes, 0, length) < length) {
        throw new IOException("the server's answer is cut short");
      }
      return bytes;
    }
  }

  private void check(HttpURLConnection answer, long start) throws IOException {
    int status = answer.getResponseCode();
    Matcher range = RANGE.matcher(String.valueOf(answer.getHeaderField("Content-Range")));
    if (status == RANGE_NOT_SATISFIABLE) {
      throw version.get() != null
          ? changed()
          : new CloudException(shortcut, "is empty", "check the address");
    }
    if (status / 100 != 2) {
      throw new IOException("the server answers " + status);
    }
    if (status != HttpURLConnection.HTTP_PARTIAL
        || !range.matches()
        || Long.parseLong(range.group(1)) != start) {
      throw new CloudException(
          shortcut,
          "comes from a server that does not send parts of files",
          "download it, and open that");
    }
    String tag =
        requireNonNullElse(
            answer.getHeaderField("ETag"),
            requireNonNullElse(answer.getHeaderField("Last-Modified"), ""));
    // A proxy may mark the same tag as weak.
    var now = new Version(Long.parseLong(range.group(2)), tag.replaceFirst("^W/", ""));
    if (!version.compareAndSet(null, now) && !now.equals(version.get())) {
      throw changed();
    }
  }

  private CloudException changed() {
    return new CloudException(shortcut, "has changed while it was open", "open it again");
  }
}
