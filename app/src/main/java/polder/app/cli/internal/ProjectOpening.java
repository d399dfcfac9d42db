package polder.app.cli.internal;

import java.io.IOException;
import polder.app.work.Workspace;
import polder.scenario.Project;

/** Opens a project for a command. */
public final class ProjectOpening {
  private ProjectOpening() {}

  /** Says what was corrected or found odd. Go on with the workspace's project, which is right. */
  public static Workspace open(Project project, Console console) throws IOException {
    Workspace workspace = Workspace.open(project, console.progress("Indexing"));
    workspace.notes().forEach(console::note);
    return workspace;
  }

  /** A project that was read again, with the units that its open workspace measures in. */
  public static Project inUnitsOf(Workspace workspace, Project read) {
    return new Project(
        workspace.project().georeference(),
        read.clouds(),
        read.scenarios(),
        read.current(),
        read.viewpoints(),
        read.flood(),
        read.prices(),
        read.minutes(),
        read.base());
  }
}
