package polder.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import polder.app.work.Exports;
import polder.app.work.FloodPictures;
import polder.app.work.Workspace;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.lod.View;
import polder.flood.Flood;
import polder.gl.Appearance;
import polder.gl.Backend;
import polder.gl.Scan;
import polder.scenario.BadFileException;
import polder.scenario.Viewpoint;
import polder.styles.Colouring;

@Command(name = "render", description = "Draws a finished picture, without a display.")
final class RenderCommand implements Callable<Integer> {
  private enum Look {
    PLAIN,
    RELIEF
  }

  @Mixin private Console console = new Console();
  @Mixin private ScenarioOptions source = new ScenarioOptions();

  @Option(names = "--year", paramLabel = "Y", description = "Default: the scenario's own.")
  private @Nullable Integer year;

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

  @Option(
      names = "--look",
      paramLabel = "plain|relief",
      description = "plain has no shading. Default: relief.")
  private Look look = Look.RELIEF;

  @Option(
      names = {"--colour", "--color"},
      paramLabel = "rgb|height|class|intensity",
      description = "Default: what suits the cloud.")
  private Colouring.@Nullable Mode colour;

  @Option(names = "--water", description = "Shows the project's flood at its deepest.")
  private boolean water;

  @Option(names = "--background", paramLabel = "#RRGGBB")
  private @Nullable String background;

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
    if (background != null && !background.matches("#?\\p{XDigit}{6}")) {
      throw console.misuse("--background takes a colour such as #FFFFFF");
    }
    if (!output.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw console.misuse("The picture's name must end in .png");
    }
    Workspace workspace = source.open(console);
    View view = view(workspace, Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
    Scan scan = workspace.scan();
    var appearance =
        new Appearance(
            Exports.layers(workspace, source.scenario(workspace.project(), year, console)),
            colour == null ? scan.usualColouring() : scan.colouring(colour),
            look == Look.RELIEF,
            background == null
                ? Appearance.USUAL_BACKGROUND
                : Integer.parseInt(background.replace("#", ""), 16));
    if (water) {
      Flood flood =
          workspace
              .newFloodStudy()
              .run(
                  CompareCommand.eventOf(workspace.project(), source.file),
                  appearance.layers(),
                  soFar -> {},
                  console.progress("Flooding"));
      appearance = appearance.withWater(FloodPictures.water(flood, FloodPictures.DEEPEST));
    }
    Exports.writePicture(scan, view, appearance, backend, output, console.progress("Drawing"));
    return 0;
  }

  private View view(Workspace workspace, int width, int height) throws BadFileException {
    if (top != null) {
      double[] box = console.numbers("--top", top, "XMIN,YMIN,XMAX,YMAX");
      if (box[0] >= box[2] || box[1] >= box[3]) {
        throw console.misuse("--top needs XMIN below XMAX and YMIN below YMAX");
      }
      return View.top(
          new Box(new Xyz(box[0], box[1], 0), new Xyz(box[2], box[3], 0))
              .times(workspace.scan().metresPerUnit()),
          width,
          height);
    }
    if (viewpoint == null) {
      return workspace.firstCamera((double) width / height).view(width, height);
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
                            "choose one of " + saved.stream().map(Viewpoint::name).toList())))
        .view(width, height);
  }
}
