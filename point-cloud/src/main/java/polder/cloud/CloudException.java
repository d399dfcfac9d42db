package polder.cloud;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import polder.cloud.internal.Shortcut;

/**
 * A cloud that cannot be used. The message is one sentence with the file, the cause and the remedy.
 */
public final class CloudException extends IOException {
  public static final String FETCH_AGAIN = "download or export it again";
  private static final long serialVersionUID = 1;

  /**
   * @param problem what follows the file's name, such as "is empty"
   */
  public CloudException(Path file, String problem, String remedy) {
    this(file, problem, remedy, null);
  }

  public CloudException(Path file, String problem, String remedy, @Nullable Throwable cause) {
    super(Shortcut.nameOf(file) + " " + problem + "; " + remedy + ".", cause);
  }
}
