package polder.app.work.internal.saving;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import polder.app.work.internal.text.Translations;
import polder.scenario.Minutes;
import polder.scenario.Project;
import polder.scenario.file.Journal;
import polder.scenario.file.ProjectFile;
import polder.scenario.file.internal.MinutesMerge;
import polder.scenario.file.internal.ProjectLock;
import polder.scenario.file.internal.ProjectMerge;
import polder.scenario.file.internal.save.ProjectSave;
import polder.scenario.file.internal.save.ProjectSave.Found;
import polder.scenario.file.internal.save.ProjectSave.Saved;

/** Saves for the window and the command line, and words what a save found on disk. */
public final class ProjectSaving {
  private static final int MOST_CLASHES_NAMED = 4;

  /** What to do if both the file and the window have edits. */
  public enum Choice {
    ASK,
    COMBINE,
    KEEP_MINE,
    /** The file is another project's, which the user has chosen to overwrite. */
    REPLACE
  }

  /** How a save from the window ends. */
  public sealed interface Outcome {}

  /**
   * Nothing was written, as the user must choose.
   *
   * @param combinable whether {@link Choice#COMBINE} is on offer
   */
  public record Question(String text, boolean combinable) implements Outcome {}

  /**
   * The project was written.
   *
   * @param onDisk the file as it now reads, which is the base of the next save
   * @param combined whether it took edits or decisions from the file
   * @param news what the user should be told; empty if nothing
   */
  public record Written(Saved saved, Project onDisk, boolean combined, String news)
      implements Outcome {}

  private ProjectSaving() {}

  /**
   * Saves where nobody can be asked: the changes of both sides are combined, and the file's version
   * is kept beside it if some of them clash.
   *
   * @param read the project as it was read from the file
   * @param notes is told if the file had changed
   */
  public static void update(Project read, Project changed, Path file, Consumer<String> notes)
      throws IOException {
    String news =
        ProjectLock.holding(
            file,
            () -> {
              var save = new ProjectSave(read, changed, file);
              Saved saved = save.combine();
              boolean onlyMinutes =
                  save.found() == Found.CHANGED
                      && saved.otherVersion() == null
                      && ProjectMerge.sameDesign(read, changed);
              return onlyMinutes ? "" : news(save, saved, file, true);
            });
    if (!news.isEmpty()) {
      notes.accept(news);
    }
  }

  /**
   * Saves the window's project, with its waiting images beside it.
   *
   * @param base the project as it was read from the file; null if that is not known
   */
  public static Outcome save(@Nullable Project base, Project project, Path file, Choice choice)
      throws IOException {
    Project mine = UnsavedImages.copiedBeside(project, file);
    return ProjectLock.holding(
        file,
        () -> {
          var save = new ProjectSave(base, mine, file);
          // An open window cannot change over to other points.
          boolean combinable =
              save.merge()
                  .map(ProjectMerge::project)
                  .filter(merged -> merged.clouds().equals(mine.clouds()))
                  .filter(merged -> merged.georeference().equals(mine.georeference()))
                  .filter(merged -> !clashesOnSystem(save))
                  .isPresent();
          if (choice == Choice.ASK && needsAnswer(save, combinable)) {
            return new Question(question(save, file, combinable), combinable);
          }
          boolean combining = combinable && (choice == Choice.ASK || choice == Choice.COMBINE);
          Saved saved =
              choice == Choice.REPLACE
                  ? save.replace()
                  : combining ? save.combine() : save.keepMine();
          return new Written(
              saved,
              ProjectFile.read(file),
              combining && save.found() == Found.CHANGED,
              choice == Choice.REPLACE && saved.otherVersion() == null
                  ? ""
                  : news(save, saved, file, combining));
        });
  }

  private static boolean clashesOnSystem(ProjectSave save) {
    return save.clashes().stream().anyMatch(each -> each.subject() == ProjectMerge.Subject.SYSTEM);
  }

  private static boolean needsAnswer(ProjectSave save, boolean combinable) {
    return switch (save.found()) {
      case UNCHANGED, MISSING -> false;
      case UNREADABLE -> true;
      case CHANGED ->
          !combinable || !save.clashes().isEmpty() || save.merge().orElseThrow().bothEdited();
    };
  }

  private static String question(ProjectSave save, Path file, boolean combinable) {
    Path name = file.getFileName();
    if (save.found() == Found.UNREADABLE) {
      return Translations.get("changed.unreadable", name);
    }
    if (!combinable) {
      return Translations.get("changed.apart", name);
    }
    return save.clashes().isEmpty()
        ? Translations.get("changed.compatible", name)
        : Translations.get("changed.clashing", name, named(save.clashes()));
  }

  private static String news(ProjectSave save, Saved saved, Path file, boolean combined) {
    Path name = file.getFileName();
    Path other = saved.otherVersion();
    if (other != null) {
      return combined && !save.clashes().isEmpty()
          ? Translations.get("saved.clashed", name, named(save.clashes()), other.getFileName())
          : Translations.get(
              save.found() == Found.UNREADABLE ? "saved.unreadable" : "saved.replaced",
              name,
              other.getFileName());
    }
    return switch (save.found()) {
      case CHANGED -> Translations.get("saved.combined", name);
      case MISSING -> Translations.get("saved.missing", name);
      case UNCHANGED, UNREADABLE -> "";
    };
  }

  private static String named(List<ProjectMerge.Clash> clashes) {
    String first =
        clashes.stream()
            .limit(MOST_CLASHES_NAMED)
            .map(
                clash ->
                    Translations.get(
                        "clash." + clash.subject().name().toLowerCase(Locale.ROOT), clash.name()))
            .collect(Collectors.joining(", "));
    return clashes.size() > MOST_CLASHES_NAMED
        ? Translations.get("clash.more", first, clashes.size() - MOST_CLASHES_NAMED)
        : first;
  }

  /** A project's minutes with all that its file and journal have gained, for a new workshop. */
  public static Minutes latestMinutes(Project project, Path file) throws IOException {
    Minutes stored =
        ProjectSave.readable(file)
            .filter(read -> ProjectMerge.sameSystem(read, project))
            .map(Project::minutes)
            .orElse(Minutes.NONE);
    return Journal.replay(project.withMinutes(MinutesMerge.union(project.minutes(), stored)), file)
        .minutes();
  }
}
