package polder.cloud.las;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import polder.cloud.CloudException;

/**
 * A LAS or LAZ file on a web server, read by range requests. Where a path is wanted, an Internet
 * shortcut stands for it: a ".url" file with a line "URL=…". Safe for any thread.
 */
public final class WebFile implements RangeChannel.Source {
  private static final int TIMEOUT_MILLIS = 20_000;
  private static final int ATTEMPTS = 3;
  private static final Pattern ADDRESS = Pattern.compile("(?i)https?://\\S+");
  private static final Pattern RANGE = Pattern.compile("bytes (\\d{1,18})-\\d+/(\\d{1,18})");

  private final Path shortcut;
  private final URL url;
  private volatile long size = -1;

  WebFile(Path shortcut) throws IOException {
    this.shortcut = shortcut;
    try (InputStream input = Files.newInputStream(shortcut)) {
      url =
          URI.create(
                  new String(input.readNBytes(1 << 16), UTF_8)
                      .lines()
                      .filter(line -> line.startsWith("URL="))
                      .map(line -> line.substring(4).strip())
                      .filter(WebFile::isAddress)
                      .findFirst()
                      .orElse(""))
              .toURL();
    } catch (IllegalArgumentException | MalformedURLException e) {
      throw new CloudException(
          shortcut, "holds no valid web address", "give it a line such as URL=https://…", e);
    }
  }

  public static boolean isAddress(String text) {
    return ADDRESS.matcher(text).matches();
  }

  static boolean isShortcut(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".url");
  }

  /**
   * The shortcut to an address, under a folder that keeps such files. It is written if it is not
   * there yet.
   */
  public static Path shortcutTo(String address, Path folder) throws IOException {
    String name =
        address
            .replaceFirst("[?#].*", "")
            .replaceFirst(".*/", "")
            .replaceAll("[^\\w.-]", "_")
            .replaceFirst("(.{80}).*", "$1");
    Path file =
        Files.createDirectories(
                folder.resolve(UUID.nameUUIDFromBytes(address.getBytes(UTF_8)).toString()))
            .resolve((name.isEmpty() ? "cloud" : name) + ".url");
    return Files.exists(file)
        ? file
        : Files.writeString(file, "[InternetShortcut]\r\nURL=" + address + "\r\n");
  }

  @Override
  public long size() throws IOException {
    if (size < 0) {
      read(0, 1);
    }
    return size;
  }

  @Override
  public byte[] read(long start, int length) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return length == 0 ? new byte[0] : request(start, length);
      } catch (CloudException e) {
        throw e;
      } catch (IOException e) {
        if (attempt == ATTEMPTS) {
          throw problem(
              "cannot be read (" + e.getMessage() + ")", "check the address and the connection");
        }
      }
    }
  }

  private CloudException problem(String cause, String remedy) {
    return new CloudException(
        requireNonNull(shortcut.getFileName()), "at " + url.getHost() + " " + cause, remedy);
  }

  private byte[] request(long start, int length) throws IOException {
    var connection = (HttpURLConnection) url.openConnection();
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    connection.setRequestProperty("Range", "bytes=" + start + "-" + (start + length - 1));
    connection.setRequestProperty("Accept-Encoding", "identity");
    int status = connection.getResponseCode();
    Matcher range = RANGE.matcher(String.valueOf(connection.getHeaderField("Content-Range")));
    if (status != HttpURLConnection.HTTP_PARTIAL
        || !range.matches()
        || Long.parseLong(range.group(1)) != start) {
      connection.disconnect();
      throw status / 100 == 2
          ? problem(
              "comes from a server that does not send parts of files", "download it, and open that")
          : new IOException("the server answers " + status);
    }
    if (size >= 0 && size != Long.parseLong(range.group(2))) {
      connection.disconnect();
      throw problem("has changed while it was open", "open it again");
    }
    size = Long.parseLong(range.group(2));
    try (var input = new DataInputStream(connection.getInputStream())) {
      byte[] bytes = new byte[length];
      input.readFully(bytes);
      return bytes;
    }
  }

  @Override
  public void close() {}
}
