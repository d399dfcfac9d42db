package polder.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import polder.app.cli.internal.Console;
import polder.app.work.Texts;
import polder.demo.Demo;
import polder.scenario.file.TextFile;
import polder.scenario.file.internal.save.ProjectSave;

@Command(
    name = "demo",
    description = "Writes a generated landscape to DIR/tiles, and DIR/demo.polder.")
final class DemoCommand implements Callable<Integer> {
  private enum Format {
    LAS,
    LAZ
  }

  @Mixin private Console console = new Console();

  @Parameters(paramLabel = "DIR")
  private Path folder = Path.of("");

  @Option(
      names = "--points",
      paramLabel = "N",
      description = "Default: ${DEFAULT-VALUE}. With more, the landscape grows.")
  private long points = Demo.USUAL_POINTS;

  @Option(names = "--format", paramLabel = "las|laz", description = "Default: las.")
  private Format format = Format.LAS;

  @Override
  public Integer call() throws IOException {
    if (points < 1 || points > Demo.MAX_POINTS) {
      throw console.misuse("--points must lie between 1 and " + Demo.MAX_POINTS);
    }
    Path file = folder.resolve(Demo.PROJECT);
    Path earlier = Files.isRegularFile(file) ? ProjectSave.copyAside(file) : null;
    console.print(
        "Wrote "
            + Demo.write(folder, points, format == Format.LAZ, console.progress("Generating"))
            + ", with "
            + points
            + " generated points.");
    if (earlier != null && withoutIds(earlier).equals(withoutIds(file))) {
      Files.delete(earlier);
    } else if (earlier != null) {
      console.note(Texts.get("saved.replaced", file.getFileName(), earlier.getFileName()));
    }
    return 0;
  }

  /** Layers get new ids each time that the demo is generated. */
  private static String withoutIds(Path project) throws IOException {
    return TextFile.read(project).replaceAll("\"id\" : \"[-\\p{XDigit}]{36}\"", "");
  }
}
