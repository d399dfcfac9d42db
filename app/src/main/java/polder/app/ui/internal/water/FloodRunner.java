package polder.app.ui.internal.water;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.CoalescingWorker;
import polder.app.ui.internal.document.Session;
import polder.app.work.Problems;
import polder.flood.Flood;
import polder.flood.FloodStudy;
import polder.scenario.FloodEvent;
import polder.scenario.layers.LayerStack;

/**
 * Runs one flood at a time in the background: first on coarse cells if it would take long, and then
 * on its own.
 */
final class FloodRunner {
  private static final long UPDATE_NANOS = 300_000_000;

  /** How far an answer can be relied on. */
  enum Stage {
    /** The first hours of a run that is going on. */
    PARTIAL,
    /** A whole run on coarse cells. */
    ROUGH,
    FINAL
  }

  /** A flood, or why there is none. */
  record Answer(Stage stage, @Nullable Flood flood, String problem) {}

  /** From 0 to 1; 1 when nothing is running. */
  final DoubleProperty progress = new SimpleDoubleProperty(1);

  private final Consumer<Answer> answered;
  private final CoalescingWorker<Runnable> worker;

  /** Counts the requests, so that what an earlier one still sends is dropped. */
  private int latest;

  FloodRunner(Session session, Consumer<Answer> answered) {
    this.answered = answered;
    worker = session.worker("flood", Runnable::run);
  }

  void stop() {
    latest++;
    progress.set(1);
    worker.request(() -> () -> {});
  }

  void start(Supplier<FloodStudy> study, FloodEvent event, LayerStack layers) {
    var run = new Run(++latest, layers);
    progress.set(0);
    worker.request(
        () -> {
          Answer answer = run.answer(study.get(), event);
          return run.ifLatest(
              () -> {
                progress.set(1);
                answered.accept(answer);
              });
        });
  }

  private final class Run {
    private final int number;
    private final LayerStack layers;
    private @Nullable Flood rough;
    private long shownAt;
    private int percent;

    Run(int number, LayerStack layers) {
      this.number = number;
      this.layers = layers;
    }

    Runnable ifLatest(Runnable action) {
      return () -> {
        if (number == latest) {
          action.run();
        }
      };
    }

    Answer answer(FloodStudy study, FloodEvent event) {
      try {
        double cell = study.roughCellFor(event);
        if (cell > study.cellFor(event) && !study.isKnown(event, layers)) {
          runRough(study, event.withSettings(event.hours(), event.manning(), cell));
        }
        return new Answer(Stage.FINAL, study.run(event, layers, this::showSoFar, this::report), "");
      } catch (CancellationException e) {
        throw e;
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        return new Answer(rough == null ? Stage.FINAL : Stage.ROUGH, rough, Problems.describe(e));
      }
    }

    private void runRough(FloodStudy study, FloodEvent coarse) throws IOException {
      rough = study.run(coarse, layers, this::showSoFar, this::report);
      send(new Answer(Stage.ROUGH, rough, ""));
    }

    private void send(Answer answer) {
      Platform.runLater(ifLatest(() -> answered.accept(answer)));
    }

    private void showSoFar(Flood soFar) {
      if (rough == null && (shownAt == 0 || System.nanoTime() - shownAt > UPDATE_NANOS)) {
        shownAt = System.nanoTime();
        send(new Answer(Stage.PARTIAL, soFar, ""));
      }
    }

    private void report(double fraction) {
      if (worker.isSuperseded()) {
        throw new CancellationException();
      }
      if (percent != (int) (99 * fraction)) {
        percent = (int) (99 * fraction);
        Platform.runLater(ifLatest(() -> progress.set(0.99 * fraction)));
      }
    }
  }
}
