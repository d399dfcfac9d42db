package polder.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import polder.app.cli.internal.Console;
import polder.app.cli.internal.LookOptions;
import polder.app.cli.internal.ScenarioOptions;
import polder.app.work.Exports;
import polder.app.work.FloodPictures;
import polder.app.work.Workspace;
import polder.app.work.internal.notes.FloodNotes;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.lod.Camera;
import polder.cloud.lod.View;
import polder.flood.Flood;
import polder.gl.Appearance;
import polder.gl.Backend;
import polder.gl.Scan;
import polder.scenario.BadFileException;
import polder.scenario.Viewpoint;

@Command(name = "render", description = "Draws a finished picture, without a display.")
final class RenderCommand implements Callable<Integer> {

  @Mixin private Console console = new Console();
  @Mixin private ScenarioOptions source = new ScenarioOptions();

  @Mixin private ScenarioOptions.Year year = new ScenarioOptions.Year();

  @Option(
      names = "--top",
      paramLabel = "XMIN,YMIN,XMAX,YMAX",
      description = "Straight down and north up, filling the picture with this box.")
  private @Nullable String top;

  @Option(
      names = "--viewpoint",
      paramLabel = "NAME",
      description = "A saved viewpoint. Default: the first, or the whole cloud.")
  private @Nullable String viewpoint;

  @Option(names = "--size", paramLabel = "WxH", description = "Default: ${DEFAULT-VALUE}.")
  private String size = "1600x900";

  @Mixin private LookOptions look = new LookOptions();

  @Option(
      names = "--exaggerate",
      paramLabel = "F",
      description = "Draws heights so many times taller.")
  private double exaggeration = 1;

  @Option(names = "--water", description = "Shows the project's flood at its deepest.")
  private boolean water;

  @Option(
      names = "--backend",
      paramLabel = "compute|points",
      description = "Default: compute where the driver has it.")
  private @Nullable Backend backend;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.png")
  private Path output = Path.of("");

  @Override
  public Integer call() throws IOException, InterruptedException {
    Matcher sides = Pattern.compile("([1-9]\\d{0,5})[xX×]([1-9]\\d{0,5})").matcher(size);
    if (!sides.matches()) {
      throw console.misuse("--size takes a width and a height in pixels, such as 1920x1080");
    }
    if (!(exaggeration >= 0.1 && exaggeration <= 100)) {
      throw console.misuse("--exaggerate must lie between 0.1 and 100");
    }
    if (!output.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw console.misuse("The picture's name must end in .png");
    }
    Workspace workspace = look.open(source, console);
    View view = view(workspace, Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
    Scan scan = workspace.scan();
    Appearance appearance =
        look.appearance(
            workspace,
            Exports.layers(workspace, source.scenario(workspace.project(), year.value, console)),
            console);
    if (water) {
      Flood flood =
          workspace
              .newFloodStudy()
              .run(
                  CompareCommand.eventOf(workspace.project(), source.file),
                  appearance.layers(),
                  soFar -> {},
                  console.progress("Flooding"));
      FloodNotes.of(flood, appearance.layers(), workspace.project().georeference())
          .forEach(console::note);
      appearance = appearance.withWater(FloodPictures.water(flood, FloodPictures.DEEPEST));
    }
    Exports.writePicture(scan, view, appearance, backend, output, console.progress("Drawing"));
    return 0;
  }

  private View view(Workspace workspace, int width, int height) throws BadFileException {
    if (top != null) {
      Envelope box = console.area("--top", top);
      return View.top(
              new Box(
                      new Xyz(box.getMinX(), box.getMinY(), 0),
                      new Xyz(box.getMaxX(), box.getMaxY(), 0))
                  .times(workspace.scan().metresPerUnit()),
              width,
              height)
          .stretched(exaggeration, 0);
    }
    Camera camera = camera(workspace, (double) width / height);
    return camera.view(width, height).stretched(exaggeration, camera.target().z());
  }

  private Camera camera(Workspace workspace, double aspect) throws BadFileException {
    if (viewpoint == null) {
      return workspace.firstCamera(aspect);
    }
    List<Viewpoint> saved = workspace.project().viewpoints();
    return Workspace.cameraAt(
        saved.stream()
            .filter(point -> point.name().equals(viewpoint))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadFileException(
                        source.file,
                        "has no viewpoint \"" + viewpoint + "\"",
                        "choose one of " + saved.stream().map(Viewpoint::name).toList())));
  }
}
