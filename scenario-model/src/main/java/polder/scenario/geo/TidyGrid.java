package polder.scenario.geo;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import polder.scenario.file.TextFile;

/**
 * An ASCII grid as GeoTools can read it. One that an editor has saved with a byte-order mark, in
 * UTF-16 or without a last line end is copied first.
 *
 * @param file the original, or the copy
 */
record TidyGrid(Path file, boolean copied) {
  static TidyGrid of(Path original) throws IOException {
    boolean marked;
    try (var input = new RandomAccessFile(original.toFile(), "r")) {
      byte first = input.readByte();
      marked = first <= 0 || input.readByte() == 0;
      input.seek(input.length() - 1);
      if (!marked && Character.isWhitespace(input.read())) {
        return new TidyGrid(original, false);
      }
    }
    var tidy = new TidyGrid(Files.createTempDirectory("polder-grid").resolve("grid.asc"), true);
    try {
      if (marked) {
        Files.writeString(tidy.file, TextFile.read(original));
      } else {
        try (var output = Files.newOutputStream(tidy.file)) {
          Files.copy(original, output);
        }
      }
      Files.writeString(tidy.file, "\n", StandardOpenOption.APPEND);
      if (Files.exists(systemOf(original))) {
        Files.copy(systemOf(original), systemOf(tidy.file));
      }
      return tidy;
    } catch (IOException e) {
      tidy.discard();
      throw e;
    }
  }

  private static Path systemOf(Path grid) {
    return Path.of(grid.toString().replaceFirst("[^.]*$", "prj"));
  }

  /** Deletes the copy, if there is one. */
  void discard() {
    if (copied) {
      org.apache.commons.io.FileUtils.deleteQuietly(file.toFile().getParentFile());
    }
  }
}
