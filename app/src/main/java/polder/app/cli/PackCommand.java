package polder.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import polder.app.cli.internal.Console;
import polder.app.cli.internal.ProjectOpening;
import polder.app.work.Pack;
import polder.app.work.Workspace;
import polder.gl.Scan;
import polder.scenario.Project;
import polder.scenario.file.ProjectFile;

@Command(
    name = "pack",
    description = "Puts a project, its images and the points that it needs into one file.")
final class PackCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();

  @Parameters(paramLabel = "PROJECT")
  private Path file = Path.of("");

  @Option(
      names = "--no-cloud",
      description = "Leaves out the points, for a colleague who has the scan.")
  private boolean noCloud;

  @Option(
      names = "--area",
      paramLabel = "XMIN,YMIN,XMAX,YMAX",
      description =
          "The points to take. Default: those around its shapes and viewpoints, or all if it has a flood.")
  private @Nullable String area;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.polderpack")
  private Path output = Path.of("");

  @Override
  public Integer call() throws IOException {
    Envelope given = area == null ? null : console.area("--area", area);
    Project read = ProjectFile.read(file);
    Workspace workspace = noCloud ? null : ProjectOpening.open(read, console);
    Project project = workspace == null ? read : workspace.project();
    Scan scan = workspace == null ? null : workspace.scan();
    Pack.write(
        project,
        scan == null
            ? null
            : new Pack.Points(scan.index(), given == null ? Pack.needed(project, scan) : given),
        output,
        console.progress("Packing"));
    console.print("Wrote " + output + ".");
    return 0;
  }
}
