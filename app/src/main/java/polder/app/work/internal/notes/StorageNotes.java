package polder.app.work.internal.notes;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Consumer;
import polder.app.work.internal.text.Translations;
import polder.workshop.internal.StorageWatcher;

/**
 * Puts the workshop server's trouble with storing into words for the facilitator.
 *
 * @param problem is told what is wrong
 * @param over is told that it has ended
 */
public record StorageNotes(Consumer<String> problem, Consumer<String> over)
    implements StorageWatcher {
  @Override
  public void failed(IOException cause) {
    problem.accept(
        Translations.get("storage.failed", Objects.toString(cause.getMessage(), cause.toString())));
  }

  @Override
  public void full() {
    problem.accept(Translations.get("storage.full"));
  }

  @Override
  public void resumed() {
    over.accept(Translations.get("storage.resumed"));
  }
}
