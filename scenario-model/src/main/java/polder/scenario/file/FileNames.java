package polder.scenario.file;

import java.nio.file.Path;

/** Takes the names of files apart. */
public final class FileNames {
  private FileNames() {}

  /** The name without its last extension. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
  }
}
