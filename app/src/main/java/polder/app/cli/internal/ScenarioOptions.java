package polder.app.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import polder.app.work.Workspace;
import polder.scenario.BadFileException;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.file.ProjectFile;

/** The project and scenario that a command works on. */
public final class ScenarioOptions {
  @Parameters(index = "0", paramLabel = "PROJECT", description = "A .polder file.")
  public Path file = Path.of("");

  @Option(
      names = "--scenario",
      paramLabel = "S",
      description = "Default: the project's current one.")
  public @Nullable String name;

  public Workspace open(Console console) throws IOException {
    return ProjectOpening.open(ProjectFile.read(file), console);
  }

  /** Lets a command take another year than the scenario's own. */
  public static final class Year {
    @Option(names = "--year", paramLabel = "Y", description = "Default: the scenario's own.")
    public @Nullable Integer value;
  }

  /**
   * The scenario that the options name, or else the current one.
   *
   * @param year takes the place of the scenario's own, if given
   */
  public Scenario scenario(Project project, @Nullable Integer year, Console console)
      throws BadFileException {
    Scenario scenario = named(project, name == null ? project.current() : name, file);
    try {
      return year == null ? scenario : scenario.withYear(year);
    } catch (IllegalArgumentException e) {
      throw console.misuse("--year is wrong: " + e.getMessage());
    }
  }

  public static Scenario named(Project project, String name, Path file) throws BadFileException {
    return project
        .scenario(name)
        .orElseThrow(
            () ->
                new BadFileException(
                    file,
                    "has no scenario \"" + name + "\"",
                    "choose "
                        + project.scenarios().stream()
                            .map(scenario -> '"' + scenario.name() + '"')
                            .collect(Collectors.joining(" or "))));
  }
}
