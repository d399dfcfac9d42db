package polder.app.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.stage.Stage;
import polder.app.ui.internal.controls.NativeChoosers;
import polder.app.ui.internal.shell.Preferences;
import polder.app.work.Recovery;
import polder.app.work.Settings;

/** Starts the window. */
public final class Desktop {
  /**
   * Held, as a logger that nothing refers to forgets its level. It warns that JavaFX is on the
   * class path.
   */
  private static final Logger JAVAFX = Logger.getLogger("javafx");

  private Desktop() {}

  /** Returns when the window has been closed. */
  public static void open(List<Path> paths) {
    open(paths, true);
  }

  /** The same, perhaps without indexing the clouds. */
  public static void open(List<Path> paths, boolean indexed) {
    JAVAFX.setLevel(Level.SEVERE);
    String language = new Settings(Recovery.usualFolder()).get("language", Preferences.LANGUAGES);
    System.getProperties()
        .putIfAbsent(
            "polder.language",
            language.equals("system") ? Locale.getDefault().getLanguage() : language);
    var closed = new CompletableFuture<Void>();
    Platform.startup(
        () -> {
          try {
            var stage = new Stage();
            stage.setOnHidden(event -> closed.complete(null));
            new MainWindow(stage, new NativeChoosers(stage), Recovery.usualFolder())
                .start(paths, indexed);
          } catch (RuntimeException e) {
            closed.completeExceptionally(e);
          }
        });
    closed.join();
  }
}
