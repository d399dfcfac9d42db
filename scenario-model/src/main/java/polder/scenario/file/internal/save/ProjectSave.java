package polder.scenario.file.internal.save;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import polder.scenario.BadFileException;
import polder.scenario.Minutes;
import polder.scenario.Project;
import polder.scenario.file.AtomicFile;
import polder.scenario.file.FileNames;
import polder.scenario.file.Journal;
import polder.scenario.file.ProjectFile;
import polder.scenario.file.internal.MinutesMerge;
import polder.scenario.file.internal.ProjectMerge;

/**
 * One save of a project whose file may have changed since it was read, which is told by its
 * content. Proposals and votes are always joined, and a version that would lose anything else is
 * first copied beside the file. Make it and use it under the {@code ProjectLock}.
 */
public final class ProjectSave {
  /** What has become of the file since it was read. */
  public enum Found {
    /** It has at most gained proposals and votes, or the very changes that are being saved. */
    UNCHANGED,
    CHANGED,
    MISSING,
    UNREADABLE
  }

  /**
   * What was written.
   *
   * @param otherVersion the copy of what the file held before, if one was needed
   */
  public record Saved(Project project, @Nullable Path otherVersion) {}

  private final Project mine;
  private final Path file;
  private final Found found;
  private final @Nullable Project theirs;
  private final @Nullable ProjectMerge merge;

  /**
   * @param base the project as it was read from the file; null if that is not known
   */
  public ProjectSave(@Nullable Project base, Project mine, Path file) throws IOException {
    this.mine = mine;
    this.file = file;
    theirs = readable(file).orElse(null);
    if (theirs == null) {
      found = Files.exists(file) ? Found.UNREADABLE : Found.MISSING;
      merge = null;
    } else {
      boolean same = ProjectMerge.sameDesign(mine, theirs);
      Project from = base == null && same ? theirs.withMinutes(Minutes.NONE) : base;
      merge = from == null ? null : new ProjectMerge(from, mine, theirs);
      found =
          from != null && (isOnlyHeard(from, theirs) || isOnlyHeard(mine, theirs))
              ? Found.UNCHANGED
              : Found.CHANGED;
    }
  }

  private static boolean isOnlyHeard(Project before, Project after) {
    return ProjectMerge.sameDesign(before, after)
        && before.minutes().decisions().equals(after.minutes().decisions());
  }

  /** Empty if the file is missing, damaged, or from a newer Polder. */
  public static Optional<Project> readable(Path file) throws IOException {
    try {
      return Optional.of(ProjectFile.read(file));
    } catch (BadFileException e) {
      if (Files.isDirectory(file)) {
        throw new BadFileException(file, "is a folder", "name a file", e);
      }
      return Optional.empty();
    }
  }

  public Found found() {
    return found;
  }

  /** Empty if there is no version on disk, or no base, to merge with. */
  public Optional<ProjectMerge> merge() {
    return Optional.ofNullable(merge);
  }

  public List<ProjectMerge.Clash> clashes() {
    return merge == null ? List.of() : merge.clashes();
  }

  /** Writes the changes of both sides or, where there is no merge, does as {@link #keepMine}. */
  public Saved combine() throws IOException {
    return merge == null ? keepMine() : write(merge.project(), !merge.clashes().isEmpty());
  }

  /** Writes this side's version, with the proposals and votes of both if they share a system. */
  public Saved keepMine() throws IOException {
    if (theirs == null) {
      return write(Journal.replay(mine, file), found == Found.UNREADABLE);
    }
    Minutes all =
        merge == null
            ? MinutesMerge.union(mine.minutes(), theirs.minutes())
            : mine.minutes().hearing(merge.project().minutes());
    return write(ProjectMerge.sameSystem(mine, theirs) ? mine.withMinutes(all) : mine, true);
  }

  /**
   * Writes this side's version over another project, as the user asked. That one is copied only if
   * it holds what participants sent in, which is not the user's to make again.
   */
  public Saved replace() throws IOException {
    return write(
        mine,
        theirs != null
            && !MinutesMerge.union(mine.minutes(), theirs.minutes()).equals(mine.minutes()));
  }

  private Saved write(Project project, boolean keepOther) throws IOException {
    Path copy = keepOther ? copyAside(file) : null;
    ProjectFile.write(project, file);
    return new Saved(project, copy);
  }

  /** Copies a project file within its folder, so that the paths in it stay right. */
  public static Path copyAside(Path file) throws IOException {
    for (int number = 1; ; number++) {
      Path copy =
          file.resolveSibling(
              FileNames.stem(file)
                  + (number == 1 ? " (other version)" : " (other version " + number + ")")
                  + ProjectFile.EXTENSION);
      if (!Files.exists(copy)) {
        AtomicFile.write(copy, temporary -> Files.copy(file, temporary));
        return copy;
      }
    }
  }
}
