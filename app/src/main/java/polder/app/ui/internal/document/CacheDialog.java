package polder.app.ui.internal.document;

import java.nio.file.Path;
import java.util.Optional;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import polder.app.ui.internal.controls.Dialogs;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.controls.Jobs;
import polder.app.ui.internal.controls.Notices;
import polder.app.work.Settings;
import polder.app.work.Texts;
import polder.app.work.internal.cache.CacheLimit;
import polder.app.work.internal.cache.CacheSpace;
import polder.cloud.index.IndexCache;

/** Shows the cache's size, and lets the user set its limit or empty it. */
final class CacheDialog {
  private final Jobs jobs;
  private final Dialogs dialogs;
  private final Notices notices;
  private final Path recoveryFolder;
  private final CacheSpace cache = new CacheSpace(IndexCache.folder());

  private record Facts(long bytes, CacheLimit limit) {}

  CacheDialog(Jobs jobs, Dialogs dialogs, Notices notices, Path recoveryFolder) {
    this.jobs = jobs;
    this.dialogs = dialogs;
    this.notices = notices;
    this.recoveryFolder = recoveryFolder;
  }

  void show() {
    jobs.run(
        Texts.get("job.measuring"),
        progress -> new Facts(cache.bytes(), CacheLimit.in(new Settings(recoveryFolder))),
        this::ask);
  }

  private void ask(Facts facts) {
    var field = new TextField(facts.limit().number());
    field.setId("cache-limit");
    field.setMaxWidth(120);
    Label about = Dialogs.paragraph(Texts.get("cache.about", CacheLimit.describe(facts.bytes())));
    Label place = Dialogs.paragraph(cache.folder().toString());
    var content =
        new VBox(
            14, about, Form.labelled("cache.folder", place), Form.labelled("cache.limit", field));
    dialogs
        .ask("cache", content, "ok", "empty")
        .ifPresent(answer -> apply(field.getText(), answer.equals("empty")));
  }

  private void apply(String typed, boolean empty) {
    Optional<CacheLimit> limit = CacheLimit.parse(typed);
    if (limit.isEmpty()) {
      notices.warn(Texts.get("cache.wrongLimit", typed, CacheLimit.MOST_GIGABYTES));
      return;
    }
    jobs.run(
        Texts.get("job.freeing"),
        progress -> {
          limit.get().saveIn(new Settings(recoveryFolder));
          return cache.shrinkTo(empty ? 0 : limit.get().bytes(), progress);
        },
        result -> {
          if (empty) {
            notices.say(CacheLimit.describeEmptying(result));
          }
        });
  }
}
