package polder.app.ui.internal.controls;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import polder.app.work.Problems;
import polder.app.work.Texts;
import polder.cloud.Progress;

/** Runs long work off the JavaFX thread, each with a progress bar and a button that cancels it. */
public final class Jobs extends VBox {
  /** Work that reports its progress, and is stopped through that. */
  @FunctionalInterface
  public interface Work<T> {
    T run(Progress progress) throws IOException, InterruptedException;
  }

  /** Quick work never shows a bar. */
  private static final javafx.util.Duration BAR_DELAY = javafx.util.Duration.millis(250);

  private final Notices notices;

  public Jobs(Notices notices) {
    this.notices = notices;
    getStyleClass().add("jobs");
    setPickOnBounds(false);
    setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
  }

  public static ScheduledExecutorService thread(String name) {
    return Executors.newSingleThreadScheduledExecutor(
        work -> {
          var thread = new Thread(work, "polder-" + name);
          thread.setDaemon(true);
          return thread;
        });
  }

  public <T> void run(String title, Work<T> work, Consumer<T> done) {
    run(title, work, done, () -> {});
  }

  /**
   * Exactly one of {@code done} and {@code otherwise} follows, on the JavaFX thread. A failure is
   * shown.
   */
  public <T> void run(String title, Work<T> work, Consumer<T> done, Runnable otherwise) {
    var cancelled = new AtomicBoolean();
    var bar = new ProgressBar(0);
    bar.setMaxWidth(Double.MAX_VALUE);
    var cancel = new Button(Texts.get("answer.cancel"));
    cancel.setOnAction(
        event -> {
          cancelled.set(true);
          cancel.setDisable(true);
        });
    var heading = new VBox(8, new Label(title), bar);
    HBox.setHgrow(heading, Priority.ALWAYS);
    var card = new HBox(heading, cancel);
    card.getStyleClass().add("job");
    var wait = new PauseTransition(BAR_DELAY);
    wait.setOnFinished(event -> getChildren().add(card));
    wait.play();
    var shown = new AtomicInteger();
    Progress progress =
        fraction -> {
          if (cancelled.get()) {
            throw new CancellationException();
          }
          int percent = (int) (100 * fraction);
          if (shown.getAndSet(percent) != percent) {
            Platform.runLater(() -> bar.setProgress(fraction));
          }
        };
    ExecutorService thread = thread("job");
    thread.execute(
        () -> {
          Runnable next = outcome(work, progress, cancelled, done, otherwise);
          Platform.runLater(
              () -> {
                wait.stop();
                getChildren().remove(card);
                next.run();
              });
        });
    thread.shutdown();
  }

  private <T> Runnable outcome(
      Work<T> work,
      Progress progress,
      AtomicBoolean cancelled,
      Consumer<T> done,
      Runnable otherwise) {
    try {
      T result = work.run(progress);
      return cancelled.get() ? otherwise : () -> done.accept(result);
    } catch (IOException | InterruptedException | RuntimeException | OutOfMemoryError e) {
      return () -> {
        if (!cancelled.get()) {
          notices.warn(Problems.describe(e));
        }
        otherwise.run();
      };
    }
  }
}
