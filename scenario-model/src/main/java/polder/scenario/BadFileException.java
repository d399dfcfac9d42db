package polder.scenario;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file that cannot be used. The message is one sentence with the file, the cause and the remedy.
 */
public final class BadFileException extends IOException {
  private static final long serialVersionUID = 1;

  /**
   * @param problem what follows the file's name, such as "is empty"
   */
  public BadFileException(Path file, String problem, String remedy) {
    this(file, problem, remedy, null);
  }

  public BadFileException(Path file, String problem, String remedy, @Nullable Throwable cause) {
    super(file + " " + problem + "; " + remedy + ".", cause);
  }
}
