package polder.cloud.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** An Internet shortcut: a ".url" file with a line "URL=…". */
public final class Shortcut {
  private static final Pattern ADDRESS = Pattern.compile("(?i)https?://\\S+");

  private Shortcut() {}

  public static boolean isAddress(String text) {
    return ADDRESS.matcher(text).matches();
  }

  public static boolean isShortcut(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".url");
  }

  /** Empty if it holds no valid one. */
  public static Optional<URI> addressIn(Path file) throws IOException {
    try (InputStream input = Files.newInputStream(file)) {
      return new String(input.readNBytes(1 << 16), UTF_8)
          .lines()
          .filter(line -> line.startsWith("URL="))
          .map(line -> line.substring(4).strip())
          .filter(Shortcut::isAddress)
          .findFirst()
          .map(URI::create);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /**
   * What a message calls a file: its path or, for a shortcut, the address. The query and any
   * password are left out, as messages get passed on.
   */
  public static String nameOf(Path file) {
    try {
      return (isShortcut(file) ? addressIn(file) : Optional.<URI>empty())
          .map(uri -> uri.toString().replaceFirst("[?#].*", "").replaceFirst("//[^/]*@", "//"))
          .orElse(file.toString());
    } catch (IOException e) {
      return file.toString();
    }
  }
}
