package polder.scenario.file;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import polder.scenario.BadFileException;

/**
 * Reads text as people save it: UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark.
 */
public final class TextFile {
  /** The largest text or project file that is read. */
  public static final int MAX_BYTES = 512 << 20;

  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private TextFile() {}

  public static String read(Path file) throws IOException {
    return decode(bytes(file), WINDOWS);
  }

  public static byte[] bytes(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new BadFileException(
          file, Files.exists(file) ? "is not a file" : "does not exist", "check the path");
    }
    if (Files.size(file) > MAX_BYTES) {
      throw new BadFileException(
          file, "is larger than " + (MAX_BYTES >> 20) + " MB", "cut it to the area that you need");
    }
    return Files.readAllBytes(file);
  }

  /** The charset of that name, or Windows-1252 if it is unknown or one that is detected anyway. */
  public static Charset legacyCharset(String name) {
    try {
      return name.toUpperCase(Locale.ROOT).matches("UTF.*|.*ASCII|ISO-8859-1")
          ? WINDOWS
          : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      return WINDOWS;
    }
  }

  /**
   * Without any byte-order mark.
   *
   * @param legacy used for bytes that are not Unicode
   */
  public static String decode(byte[] bytes, Charset legacy) {
    String text = decodeWithMark(bytes, legacy);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static String decodeWithMark(byte[] bytes, Charset legacy) {
    int start = bytes.length < 2 ? 0x2020 : ((bytes[0] & 0xFF) << 8) | (bytes[1] & 0xFF);
    if (start == 0xFFFE || (start & 0xFF) == 0) {
      return new String(bytes, UTF_16LE);
    }
    if (start == 0xFEFF || start >> 8 == 0) {
      return new String(bytes, UTF_16BE);
    }
    String text = new String(bytes, UTF_8);
    boolean valid = text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), bytes);
    if (valid) {
      return text;
    }
    // One stray byte must not garble every accent of a file that is plainly UTF-8.
    long broken = text.chars().filter(each -> each == '\uFFFD').count();
    return legacy.equals(WINDOWS) && text.chars().filter(each -> each > 0x7F).count() >= 2 * broken
        ? text
        : new String(bytes, legacy);
  }
}
