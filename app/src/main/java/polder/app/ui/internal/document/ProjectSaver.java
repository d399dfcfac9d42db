package polder.app.ui.internal.document;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.Choosers;
import polder.app.ui.internal.controls.Dialogs;
import polder.app.ui.internal.controls.Jobs;
import polder.app.work.Texts;
import polder.app.work.internal.saving.ProjectSaving;
import polder.app.work.internal.saving.ProjectSaving.Choice;
import polder.app.work.internal.saving.ProjectSaving.Outcome;
import polder.app.work.internal.saving.ProjectSaving.Question;
import polder.app.work.internal.saving.ProjectSaving.Written;
import polder.scenario.Project;
import polder.scenario.file.internal.ProjectMerge;

/**
 * Saves sessions, one save after the other, and asks what to do if the file has other edits. For
 * the JavaFX thread.
 */
final class ProjectSaver {
  private final Jobs jobs;
  private final Dialogs dialogs;
  private final Choosers choosers;
  private final Consumer<Path> remember;
  private final Queue<Runnable> waiting = new ArrayDeque<>();
  private boolean busy;

  /**
   * @param remember is told of each file that was written
   */
  ProjectSaver(Jobs jobs, Dialogs dialogs, Choosers choosers, Consumer<Path> remember) {
    this.jobs = jobs;
    this.dialogs = dialogs;
    this.choosers = choosers;
    this.remember = remember;
  }

  /**
   * @param next follows only if the project was saved
   */
  void save(Session session, boolean askName, Runnable next) {
    if (busy) {
      waiting.add(() -> save(session, askName, next));
      return;
    }
    Optional.ofNullable(askName ? null : session.file.get())
        .or(() -> choosers.save("files.project", session.name()))
        .ifPresent(file -> write(session, file.toAbsolutePath(), Choice.ASK, next));
  }

  private void write(Session session, Path file, Choice choice, Runnable next) {
    Project project = session.project.get();
    Project base = session.onDisk.get();
    Path own = session.file.get();
    // A save that is cancelled too late has still replaced the file, which the session must know.
    var outcome = new AtomicReference<@Nullable Outcome>();
    busy = true;
    jobs.run(
        Texts.get("job.saving"),
        progress -> {
          boolean same =
              own != null
                  && (own.equals(file)
                      || (Files.exists(own) && Files.exists(file) && Files.isSameFile(own, file)));
          outcome.set(
              same
                  ? ProjectSaving.save(base, project, file, choice)
                  : ProjectSaving.save(null, project, file, Choice.REPLACE));
          return same ? own : file;
        },
        written -> {
          busy = false;
          if (outcome.get() instanceof Question question) {
            waiting.clear();
            ask(session, file, question, next);
          } else if (outcome.get() instanceof Written done) {
            adopt(session, project, written, done);
            next.run();
          }
          resume();
        },
        () -> {
          busy = false;
          if (outcome.get() instanceof Written done) {
            adopt(session, project, file, done);
          }
          resume();
        });
  }

  private void resume() {
    while (!busy && !waiting.isEmpty()) {
      waiting.remove().run();
    }
  }

  private void ask(Session session, Path file, Question question, Runnable next) {
    String[] answers =
        question.combinable()
            ? new String[] {"combine", "keepMine", "saveAs"}
            : new String[] {"keepMine", "saveAs"};
    dialogs
        .ask("changed", question.text(), answers)
        .ifPresent(
            answer -> {
              switch (answer) {
                case "combine" -> write(session, file, Choice.COMBINE, next);
                case "keepMine" -> write(session, file, Choice.KEEP_MINE, next);
                default -> save(session, true, next);
              }
            });
  }

  /**
   * Shows what the save took from the file, and keeps what was edited while it ran.
   *
   * @param sent the project as it was when the save began
   */
  private void adopt(Session session, Project sent, Path file, Written done) {
    Project written = done.saved().project();
    Project saved =
        done.combined() ? written : sent.withMinutes(sent.minutes().hearing(written.minutes()));
    Project now = session.history.project();
    var merge = new ProjectMerge(sent, saved, now);
    Project latest = merge.project();
    // After a clash with those edits the file counts as changed, so the next save asks again.
    boolean taken = merge.clashes().isEmpty();
    session.history.hear(latest.minutes());
    if (taken && done.combined()) {
      session.edit(
          "edit.combine",
          unused ->
              latest.scenario(now.current()).isPresent() ? latest.showing(now.current()) : latest);
    }
    session.file.set(file);
    session.onDisk.set(taken ? done.onDisk() : sent);
    session.saved.set(saved);
    remember.accept(file);
    if (done.saved().otherVersion() != null) {
      session.notices.warn(done.news());
    } else if (!done.news().isEmpty()) {
      session.notices.say(done.news());
    }
  }
}
