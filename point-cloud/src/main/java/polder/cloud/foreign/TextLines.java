package polder.cloud.foreign;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import polder.cloud.Channels;
import polder.cloud.CloudException;

/**
 * The lines of a text file of any size, in UTF-8, UTF-16 or Windows-1252, with or without a
 * byte-order mark.
 */
final class TextLines implements Closeable {
  private static final int LONGEST = 1 << 16;

  private final Path file;
  private final FileChannel channel;
  private final Reader reader;
  private final char[] buffer = new char[2 * LONGEST];
  private int start;
  private int end;
  private boolean afterReturn;
  private long number;

  TextLines(Path file) throws IOException {
    this.file = file;
    channel = FileChannel.open(file);
    reader =
        new InputStreamReader(
            java.nio.channels.Channels.newInputStream(channel),
            charsetOf(Channels.read(channel, 0, (int) Math.min(LONGEST, channel.size()))));
  }

  private static Charset charsetOf(ByteBuffer first) {
    int mark = first.limit() < 2 ? 0x2020 : first.getChar(0);
    if (mark == 0xFEFF || mark >> 8 == 0) {
      return UTF_16LE;
    }
    if (mark == 0xFFFE || (mark & 0xFF) == 0) {
      return UTF_16BE;
    }
    return UTF_8.newDecoder().decode(first, CharBuffer.allocate(LONGEST), false).isError()
        ? Charset.forName("windows-1252")
        : UTF_8;
  }

  /** The next line, or null after the last. */
  @Nullable String next() throws IOException {
    for (int at = start; ; at++) {
      if (at - start > LONGEST) {
        throw new CloudException(
            file,
            "has a line of over " + LONGEST + " characters",
            "choose a text file with a point on each line");
      }
      if (at == end) {
        at -= start;
        if (!fill()) {
          return at == 0 ? null : take(at, at);
        }
      }
      boolean secondHalf = afterReturn && buffer[at] == '\n';
      afterReturn = buffer[at] == '\r';
      if (secondHalf || (buffer[at] == '\uFEFF' && at == start)) {
        start++;
      } else if (afterReturn || buffer[at] == '\n') {
        return take(at, at + 1);
      }
    }
  }

  private boolean fill() throws IOException {
    System.arraycopy(buffer, start, buffer, 0, end - start);
    end -= start;
    start = 0;
    int count = reader.read(buffer, end, buffer.length - end);
    end += Math.max(0, count);
    return count > 0;
  }

  private String take(int lineEnd, int next) {
    var line = new String(buffer, start, lineEnd - start);
    start = next;
    number++;
    return line;
  }

  /** That of the line last given, from 1. */
  long number() {
    return number;
  }

  double shareRead() throws IOException {
    return (double) channel.position() / channel.size();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
