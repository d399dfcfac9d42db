package polder.app.ui.internal.controls;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Asks the user for files. The system's own dialogs lie beyond a test's reach, so tests answer
 * through this.
 */
public interface Choosers {
  /**
   * Empty if the user cancels.
   *
   * @param kind the key of a text that names the kind of file, whose patterns are under that key
   *     plus ".patterns"
   */
  List<Path> open(String kind);

  Optional<Path> folder();

  Optional<Path> save(String kind, String suggestedName);
}
